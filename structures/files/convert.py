"""From any form of a model, or from a drawing, to any form of a model."""

import datetime
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from structures.errors import InputError, listed, located
from structures.files.documents import parse_document, to_json, to_toml
from structures.files.models import model_files, read_document
from structures.files.output import replace_files, write_file
from structures.files.tables import storage
from structures.files.tables.layout import NOTE, sheet_key
from structures.files.tables.shapes import FieldType, model_shape
from structures.files.tables.words import Language
from structures.files.text import decode, read_bytes
from structures.model.model import build_model
from structures.plausibility import findings
from structures.schema.document import Document, Spec, is_override, parse

TOLERANCE = "1 mm"
_FILES = (".toml", ".json", ".xlsx")
_DRAWINGS = (".dxf", ".msh")


def convert(
    source: Path,
    target: Path,
    *,
    overwrite: bool = False,
    language: Language = "en",
    unit: str | None = None,
    tolerance: str | None = None,
    base: Path | None = None,
    layers: Sequence[str] = (),
) -> list[str]:
    """Write `source` as a .toml, .json or .xlsx file, or as a folder of CSV files, and return notes.

    `language` is that of sheet names and headings. The last four options are for a .dxf or .msh source: its
    length unit, the distance within which ends are joined, a model that gives all but the geometry, and the layers
    to read.
    """
    inputs = [source, *model_files(source), *([base, *model_files(base)] if base else [])]
    is_folder = _check_target(target, inputs, overwrite)
    if source.suffix.lower() in _DRAWINGS:
        document, notes = _from_drawing(source, unit, tolerance or TOLERANCE, base, layers)
    elif (unit, tolerance, base) != (None, None, None) or layers:
        raise InputError(f"{source}: a unit, a tolerance, layers and a base model apply only to .dxf and .msh files")
    else:
        document, notes = _checked(source), _about_remarks(source)
    with located(source):
        spec, _ = parse(document)
    document = _with_dates(document, model_shape())
    with located(target):
        files = _csv_files(document, spec, language) if is_folder else {}
        content = b"" if is_folder else _file(document, spec, target.suffix.lower(), language)
    if is_folder:
        replace_files(target, files, stale=[path.name for path in _earlier_tables(target)], protect=inputs)
    else:
        write_file(target, content, protect=inputs)
    return notes + _left_to_do(document, spec)


def _check_target(target: Path, inputs: list[Path], overwrite: bool) -> bool:
    """Whether the target is a folder."""
    try:
        exists, is_folder = target.exists(), target.is_dir()
        if exists and any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(f"{target}: is an input of this conversion. Choose another name.")
    except OSError as error:
        raise InputError(f"{target}: cannot be written ({error.strerror})") from None
    if target.suffix.lower() in _FILES:
        is_folder = False
    elif not is_folder and re.fullmatch(r"\.[a-zA-Z]\w{1,4}", target.suffix):
        raise InputError(
            f"{target}: cannot write {target.suffix}. Name a .toml, .json or .xlsx file, or a folder for CSV files."
        )
    else:
        is_folder = True
    if not overwrite and (_earlier_tables(target) if is_folder else exists):
        raise InputError(f"{target}: exists already. Choose another name, or ask to overwrite it.")
    return is_folder


def _earlier_tables(folder: Path) -> list[Path]:
    """Those that would change the model if they stayed."""
    keys = {path: sheet_key(storage.stem(path.name)) for path in storage.table_files(folder)} if folder.is_dir() else {}
    if foreign := [
        path.name for path, key in keys.items() if key != NOTE and (not key or path.suffix.lower() != ".csv")
    ]:
        raise InputError(f"{folder}: holds other tables ({listed(foreign)}). Give the model a folder of its own.")
    return [path for path, key in keys.items() if key != NOTE]


def _checked(path: Path) -> Document:
    written = read_document(path)
    with located(path), written.explaining():
        parse(written.document)
    return written.document


def _from_drawing(
    source: Path, unit: str | None, tolerance: str, base: Path | None, layers: Sequence[str]
) -> tuple[Document, list[str]]:
    from structures.files.drawings.drawing import on_layers
    from structures.files.drawings.dxf import read_dxf
    from structures.files.drawings.gmsh import read_gmsh
    from structures.files.drawings.importing import drawing_to_document

    rest = _checked(base) if base else {}
    if "bridge" in rest:
        raise InputError(f"{base}: a base model cannot generate a bridge, since the drawing gives the geometry")
    content = read_bytes(source)
    with located(source):
        drawing = read_dxf(content) if source.suffix.lower() == ".dxf" else read_gmsh(content)
        return drawing_to_document(on_layers(drawing, layers) if layers else drawing, unit, tolerance, rest)


def _about_remarks(source: Path) -> list[str]:
    if source.is_dir() or source.suffix.lower() == ".xlsx":
        return ["Note columns, title rows and comments are not part of the model, and are not carried over."]
    if source.suffix.lower() == ".toml" and re.search(r'(?m)^[^"\'\n#]*#|#[^"\'\n]*$', decode(read_bytes(source))):
        return ["Comments are not part of the model, and are not carried over."]
    return []


def _with_dates(value: Any, shape: FieldType) -> Any:
    """JSON holds dates as text."""
    if shape.kind == "date":
        from pydantic import TypeAdapter

        return TypeAdapter(datetime.date).validate_python(value)
    if isinstance(value, dict):
        return {key: _with_dates(inner, shape.fields.get(key, shape.item)) for key, inner in value.items()}
    if isinstance(value, list):
        return [_with_dates(inner, shape.item) for inner in value]
    return value


def _file(document: Document, spec: Spec, suffix: str, language: Language) -> bytes:
    if suffix == ".xlsx":
        content = storage.to_workbook(document, language)
        _require_same(storage.from_workbook(content)[0], spec)
    else:
        content = (to_toml if suffix == ".toml" else to_json)(document).encode()
        _require_same(parse_document(content), spec)
    return content


def _csv_files(document: Document, spec: Spec, language: Language) -> dict[str, bytes]:
    files = storage.to_csv_files(document, language)
    _require_same(storage.from_csv_files(files)[0], spec)
    return files


def _require_same(read_back: Document, spec: Spec) -> None:
    """Nothing is written that would read as another model, as two load cases of one name would."""
    again, _ = parse(read_back)
    if changed := [key for key in Spec.model_fields if getattr(again, key) != getattr(spec, key)]:
        raise InputError(f"this form cannot hold {listed(changed)} unchanged. Is a name given twice?")


def _left_to_do(document: Document, spec: Spec) -> list[str]:
    keys_lacked: dict[str, list[str]] = {}
    # A row that only changes a generated member takes the rest from the generator.
    changed = {str(row["id"]) for row in document.get("members", ()) if is_override(row)}
    own = [member for member in spec.members if member.id not in changed]
    for key in ("type", "section", "material"):
        bare = [m for m in own if not (getattr(m, key) or getattr(spec.groups.get(m.group or ""), key, None))]
        if owners := dict.fromkeys(f'group "{m.group}"' if m.group else f"member {m.id}" for m in bare):
            keys_lacked.setdefault(listed(owners), []).append(key)
    lacking = [f"the {', '.join(keys)} of {owners}" for owners, keys in keys_lacked.items()]
    if not spec.supports and not spec.bridge:
        lacking.append("supports")
    if not (spec.load_cases or spec.moving_loads or spec.crane):
        lacking.append("loads or a crane")
    if lacking:
        return [f"Left to fill in: {'; '.join(lacking)}."]
    try:
        model = build_model(document)
    except InputError as error:
        return [f"The model cannot be used yet: {error}"]
    return [finding.message for finding in findings(model)]
