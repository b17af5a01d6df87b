"""Straight lines and layers of a DXF drawing."""

import codecs
import re
import tempfile
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from structures.errors import InputError
from structures.files.drawings.drawing import Linework, left_out
from structures.files.text import decode, is_wide

MOST_ENTITIES = 500_000
DEEPEST_BLOCK = 20
_SMOOTHED = 2 | 4
"""The flags of a polyline that is fitted to a curve or a spline."""
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)", re.I)
_RUSSIAN_WORD = re.compile(rb"[\xc0-\xff]{3}|(?<![A-Za-z])[\xc0-\xff]{1,2}(?![A-Za-z])")
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}


def read_dxf(content: bytes) -> Linework:
    import ezdxf.filemanagement

    if was_wide := is_wide(content):
        content = decode(content).encode()
    if content.startswith(b"AC10"):
        raise InputError("is a DWG file. Save it as DXF.")
    if not content.startswith(b"AutoCAD Binary"):
        content = b"\n".join(line.rstrip() for line in content.removeprefix(codecs.BOM_UTF8).splitlines())
    encoding = "utf-8" if was_wide else _true_encoding(content)
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "drawing.dxf")
            path.write_bytes(content)
            document = ezdxf.filemanagement.readfile(path, encoding)
        found = _Finds(document)
        found.add(document.modelspace(), None, "0", 0)
    except InputError:
        raise
    except Exception:  # ezdxf's own errors, and whatever a damaged entity makes it raise
        raise InputError("is not a DXF drawing, or is damaged. Save it as DXF again.") from None
    for layout in document.layouts:
        if not layout.is_modelspace:
            found.others.update("entity in paper space" for e in layout if e.dxftype() != "VIEWPORT")
    # ezdxf supplies a header, in metres, to a file that has none.
    unit = _UNITS.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in content else None
    return Linework(
        points=np.array(found.points, dtype=float).reshape(-1, 3),
        lines=np.array(found.lines, dtype=np.intp).reshape(-1, 2),
        groups=found.groups,
        marks=found.marks,
        unit=unit,
        numbered=False,
        notes=left_out(found.others) + _about_encoding(encoding),
    )


def _true_encoding(content: bytes) -> str | None:
    """That of the names, where the file states no code page or only the Western default; else None."""
    stated = _CODE_PAGE.search(content)
    if content.isascii() or content.startswith(b"AutoCAD Binary") or (stated and stated[1] != b"1252"):
        return None
    with suppress(UnicodeDecodeError):
        content.decode()
        return "utf-8"
    # Western words have an accent here and there; Russian ones lie wholly beyond ASCII.
    return "cp1251" if _RUSSIAN_WORD.search(content) else None


def _about_encoding(encoding: str | None) -> list[str]:
    return ["The drawing states no Cyrillic code page; its names were read as Windows-1251."] * (encoding == "cp1251")


class _Finds:
    """What the model space holds, with its blocks and polylines taken apart."""

    def __init__(self, document: Any) -> None:
        self.points: list[tuple[float, float, float]] = []
        self.lines: list[tuple[int, int]] = []
        self.groups: list[str] = []
        self.marks: list[tuple[int, str]] = []
        self.others: Counter[str] = Counter()
        self._layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self._seen = 0

    def add(self, entities: Iterable[Any], matrix: Any, parent_layer: str, depth: int) -> None:
        """Inside a block, layer 0 stands for the layer of the insert."""
        from ezdxf.lldxf.encoding import decode_dxf_unicode

        for entity in entities:
            self._count(1)
            kind = entity.dxftype()
            name = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
            name = parent_layer if name == "0" else name
            layer = self._layers.get(name.casefold())
            name = layer.dxf.name if layer else name
            group = decode_dxf_unicode(name)
            is_hidden = layer and (layer.is_frozen() or (layer.is_off() and kind != "INSERT"))
            if is_hidden or (entity.dxf.is_supported("invisible") and entity.dxf.invisible):
                self.others[f'hidden {kind} on layer "{group}"'] += 1
            elif kind == "LINE":
                self.lines.append((self._point(entity.dxf.start, matrix), self._point(entity.dxf.end, matrix)))
                self.groups.append(group)
            elif kind == "POINT" and name.casefold() != "defpoints":
                self.marks.append((self._point(entity.dxf.location, matrix), group))
            elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and not entity.dxf.flags & _SMOOTHED):
                self.add(entity.virtual_entities(), matrix, name, depth)
            elif kind == "INSERT":
                self._insert(entity, matrix, name, depth)
            else:
                self.others[f'{kind} on layer "{group}"'] += 1

    def _insert(self, insert: Any, matrix: Any, layer: str, depth: int) -> None:
        block = insert.block()
        if block is None or block.block_record.is_xref:
            raise InputError(f'the block "{insert.dxf.name}" is not in this file. Bind or detach external references.')
        if depth >= DEEPEST_BLOCK:
            raise InputError(f"blocks are nested deeper than the limit of {DEEPEST_BLOCK}, or hold themselves")
        self._count(insert.mcount - 1)
        self.others.update("block attribute" for _ in insert.attribs)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.add(block, copy.matrix44() if matrix is None else copy.matrix44() @ matrix, layer, depth + 1)

    def _point(self, point: Any, matrix: Any) -> int:
        self.points.append((point if matrix is None else matrix.transform(point)).xyz)
        return len(self.points) - 1

    def _count(self, entities: int) -> None:
        self._seen += entities
        if self._seen > MOST_ENTITIES:
            raise InputError(f"holds more than the limit of {MOST_ENTITIES:,} entities, with its blocks")
