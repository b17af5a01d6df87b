"""A model in any of its forms, as the TOML text that the workbench edits."""

from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from sprengel.ui.guards import LARGEST_UPLOAD
from structures.errors import InputError, located
from structures.files.documents import to_toml
from structures.files.models import document_from_bytes, read_document
from structures.files.sheets.workbook import is_workbook
from structures.files.text import decode, read_bytes

TOO_LARGE = f"larger than the limit of {LARGEST_UPLOAD // 2**20} MB"


@dataclass(frozen=True)
class Opened:
    name: str
    text: str


def open_path(path: Path) -> Opened:
    if path.is_dir():
        return Opened(f"{path.resolve().name}.toml", to_toml(read_document(path).document))
    return open_bytes(read_bytes(path), path.name)


def open_bytes(content: bytes, name: str) -> Opened:
    """TOML opens as it is, even with a fault, so that the fault can be mended."""
    file = PureWindowsPath(name)
    with located(file.name):
        if len(content) > LARGEST_UPLOAD:
            raise InputError(TOO_LARGE)
        if file.suffix.lower() in (".toml", ".txt", "") and not is_workbook(content):
            text = decode(content)
            if not text.lstrip().startswith("{"):
                return Opened(f"{file.stem or 'model'}.toml", text)
    return Opened(f"{file.stem or 'model'}.toml", to_toml(document_from_bytes(content, file.name).document))
