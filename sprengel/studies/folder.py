"""Which of a folder's files are models."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from sprengel.studies.outcomes import writable
from structures.errors import InputError
from structures.files.text import read_bytes

MOST_CRANES = 100_000
_SUFFIXES = (".toml", ".json", ".xlsx")
_OUR_JSON = {f"{name}.json" for name in ("fleet", "compare", "sweep", "verdicts", "options", "risk")}
_OUR_OTHERS = {"fleet.csv", "fleet.png", "report.html"}
_UNITS_TABLE = re.compile(rb'"units"\s*:\s*\{')


def survey(folder: Path, out: Path | None) -> tuple[dict[str, Path], tuple[str, ...]]:
    """The model files by name, and the names of all else that a person put there."""
    try:
        paths = sorted(folder.iterdir(), key=lambda path: path.name)
    except FileNotFoundError:
        raise InputError(f"{folder}: no such folder") from None
    except NotADirectoryError:
        raise InputError(f"{folder}: is a file. Give the folder that holds the models.") from None
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror})") from None
    models, others = {}, []
    for path in paths:
        if _is_hidden(path) or _is_our_output(path):
            continue
        if os.path.isdir(path):  # noqa: PTH112 (never raises)
            others += [] if out and out.resolve().is_relative_to(path.resolve()) else [f"{path.name}/"]
        elif path.suffix.lower() in _SUFFIXES:
            models[writable(path.name)] = path
        else:
            others.append(path.name)
    if not models:
        raise InputError(f"{folder}: holds no .toml, .json or .xlsx file. Sub-folders are not searched.")
    if len(models) > MOST_CRANES:
        raise InputError(f"{folder}: holds more than the limit of {MOST_CRANES:,} models")
    return models, tuple(map(writable, others))


def model_bytes(path: Path, name: str) -> bytes:
    """Messages give `name` alone, so that results do not depend on where the folder is."""
    if not os.path.isfile(path):  # noqa: PTH113 (never raises)
        raise InputError(f"{name}: is a broken link, or not a file that can be read")
    try:
        return read_bytes(path)
    except InputError as error:
        raise InputError(name + str(error).removeprefix(str(path))) from None


def _is_hidden(path: Path) -> bool:
    """Excel marks an open workbook with a file whose name begins with ~$."""
    with suppress(OSError):
        if getattr(path.lstat(), "st_file_attributes", 0) & stat.FILE_ATTRIBUTE_HIDDEN:
            return True
    return path.name.startswith((".", "~$"))


def _is_our_output(path: Path) -> bool:
    """A name alone never hides what may be a model."""
    if path.name in _OUR_JSON:
        with suppress(InputError):
            content = model_bytes(path, path.name)
            return content.startswith(b'{\n "format": ') and not _UNITS_TABLE.search(content)
    if path.name == "results.xlsx":
        return _is_our_output(path.with_name("verdicts.json"))
    return path.name in _OUR_OTHERS
