"""A model from a path, whatever form it is saved in."""

import hashlib
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from structures.errors import InputError, located
from structures.files.documents import parse_document
from structures.files.sheets.workbook import is_workbook
from structures.files.text import read_bytes
from structures.model.model import Model, build_model
from structures.schema.document import Document
from structures.schema.key_paths import keyed

_NOT_A_MODEL = {
    ".csv": "is one table. Give the folder that holds all of the model's tables.",
    ".dxf": "is a drawing, which holds only geometry. Convert it to a model file first.",
    ".msh": "is a mesh, which holds only geometry. Convert it to a model file first.",
}


@dataclass(frozen=True, eq=False)
class Written:
    """A document not yet checked. Within `explaining()`, a message about it gains the place of its cell."""

    document: Document
    explaining: Callable[[], AbstractContextManager[None]] = nullcontext


def load_model(path: str | Path) -> Model:
    """Read a .toml, .json or .xlsx file, or a folder of CSV files, and check the model.

    Raises InputError, naming the place, if it cannot be used.
    """
    path = Path(path)
    if _is_folder(path):
        return _build(read_document(path), str(path), None)
    return model_from_bytes(read_bytes(path), str(path))


def model_from_bytes(content: bytes, source: str) -> Model:
    return _build(document_from_bytes(content, source), source, hashlib.sha256(content).hexdigest())


def model_files(path: Path) -> list[Path]:
    """The files that a model is read from, which no output may overwrite."""
    if not _is_folder(path):
        return [path]
    from structures.files.tables.storage import table_files

    return table_files(path)


def read_document(path: Path) -> Written:
    if not _is_folder(path):
        return document_from_bytes(read_bytes(path), str(path))
    from structures.files.tables.storage import from_csv_files

    files = {file.name: read_bytes(file) for file in model_files(path)}
    with located(path):
        document, places = from_csv_files(files)
    return Written(document, partial(places.explaining, document))


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def document_from_bytes(content: bytes, source: str) -> Written:
    with located(source):
        if cause := _NOT_A_MODEL.get(Path(source).suffix.lower()):
            raise InputError(cause)
        if not is_workbook(content) and not source.lower().endswith(".xlsx"):
            return Written(parse_document(content))
        from structures.files.tables.storage import from_workbook

        document, places = from_workbook(content)
    return Written(document, partial(places.explaining, document))


def _build(written: Written, source: str, file_hash: str | None) -> Model:
    with located(source), written.explaining(), keyed(written.document):
        try:
            return build_model(written.document, source, file_hash)
        except InputError as error:
            raise error.reworded(str(error).removeprefix(f"{source}: ")) from None
