"""Results must not land among the tables of a model, whichever model they are the results of."""

import re
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from structures.errors import InputError
from structures.files.tables import words
from structures.files.text import decode

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt")
_OF_EVERY_MODEL = ("settings", "nodes")
"""Every model in tables has one of these, and no result is so named."""
_SHEET_NAME = re.compile(r'<(?:\w+:)?sheet [^>]*?name="([^"]*)"')
_LONGEST_HEAD = 4096


def refuse_model_tables(folder: Path, names: Iterable[str]) -> None:
    """Raise InputError if writing these files would replace a model's table, or be read as one more."""
    for path in (folder / name for name in names):
        if path.suffix == ".csv" and (_holds_a_model(path.parent) or _lists_members(path)):
            raise InputError(f"{path.parent}: holds a model's tables. Choose another folder for the results.")
        if path.suffix == ".xlsx" and _is_model_workbook(path):
            raise InputError(f"{path}: is a model, which the results would overwrite. Choose another folder.")


def _sheet_key(name: str) -> str | None:
    return words.index(words.SHEETS, words.SHEETS).get(words.folded(name))


def _holds_a_model(folder: Path) -> bool:
    with suppress(OSError):
        tables = (path for path in folder.iterdir() if path.suffix.lower() in _TABLE_SUFFIXES)
        return any(_sheet_key(path.name.partition(".")[0]) in _OF_EVERY_MODEL for path in tables)
    return False


def _lists_members(path: Path) -> bool:
    """A model's members.csv names each member's nodes; that of the results does not."""
    with suppress(OSError, InputError):
        if path.is_file() and _sheet_key(path.stem) == "members":
            with path.open("rb") as file:
                head = decode(file.read(_LONGEST_HEAD).rpartition(b"\n")[0])
            known = words.index(("node_i", "node_j", "nodes"), words.KEYS)
            return any(words.folded(cell.strip('"')) in known for cell in re.split("[,;\t|]", head.partition("\n")[0]))
    return False


def _is_model_workbook(path: Path) -> bool:
    with suppress(OSError, KeyError, ValueError, zipfile.BadZipFile):
        if path.is_file():
            with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as part:
                keys = [_sheet_key(name) for name in _SHEET_NAME.findall(part.read(2**20).decode())]
            return None not in keys and any(key in _OF_EVERY_MODEL for key in keys)
    return False
