"""Tables that describe the crane: its sections, steels, supports, nodes and members."""

import math
from collections.abc import Iterator

import numpy as np

from results.records.scheme import DISPLACEMENTS, MemberKind, Scheme
from results.tables.contents.analysis import MEMBER, NODE
from results.tables.contents.words import group_name, id_ranges, joined
from results.tables.table import Cell, Column, Table
from structures.phrase import Phrase
from structures.sections.section import Section

_SHAPES = {
    "i": Phrase("I-section"),
    "channel": Phrase("channel"),
    "angle": Phrase("angle"),
    "paired-angles": Phrase("two angles"),
    "paired-channels": Phrase("two channels"),
    "box": Phrase("box"),
    "tube": Phrase("round tube"),
    "hollow": Phrase("rectangular tube"),
    "tee": Phrase("tee"),
    "round": Phrase("round bar"),
    "flat": Phrase("flat bar"),
    "generic": Phrase("given by its properties"),
}
_USED_BY = Column("members", Phrase("Members"))


def section_rows(scheme: Scheme) -> list[tuple[MemberKind, list[int]]]:
    """Each section once for each steel and spacing of stiffeners, with the rows of its members."""
    found: dict[tuple[object, ...], tuple[MemberKind, list[int]]] = {}
    for row, index in enumerate(scheme.kind_of.tolist()):
        kind = scheme.kinds[index]
        key = (kind.section_name, kind.steel, kind.stiffener_spacing, kind.short_stiffener_spacing)
        found.setdefault(key, (kind, []))[1].append(row)
    return list(found.values())


def section_table(scheme: Scheme) -> Table:
    """In the order of `section_rows`."""
    columns = (
        Column("section", Phrase("Section")),
        Column("dimensions", Phrase("Shape, and dimensions in mm")),
        _USED_BY,
        Column("steel", Phrase("Steel")),
        Column("A", "A", "area", ".1f"),
        Column("Iy", "Iy", "inertia", ".5g"),
        Column("Iz", "Iz", "inertia", ".5g"),
        Column("Wy", "Wy", "modulus", ".5g"),
    )
    rows = tuple(
        (kind.section_name, described(kind), _used_by(scheme, members), kind.steel, s.A, s.Iy, s.Iz, s.Wy)
        for kind, members in section_rows(scheme)
        for s in [kind.section]
    )
    note = Phrase(
        "As built, with the y axis level. A check may use smaller figures: after corrosion, or of the effective "
        "part of a thin-walled section."
    )
    return Table(Phrase("Sections"), columns, rows, note=note)


def _used_by(scheme: Scheme, rows: list[int]) -> str:
    groups = [group_name(group) for group in dict.fromkeys(scheme.groups[row] for row in rows) if group]
    ids = id_ranges([scheme.member_ids[row] for row in rows])
    return Phrase("{a}: {b}", a=joined(groups), b=ids) if groups else ids


def described(kind: MemberKind) -> str:
    section = kind.section
    parts = [_SHAPES.get(section.shape, section.shape), *_dimensions(section)]
    if kind.stiffener_spacing:
        parts.append(Phrase("transverse stiffeners every {spacing:g}", spacing=1e3 * kind.stiffener_spacing))
    if kind.short_stiffener_spacing:
        parts.append(Phrase("short diaphragms every {spacing:g}", spacing=1e3 * kind.short_stiffener_spacing))
    return joined(parts)


def _size(*metres: float) -> str:
    """As 500 × 14, with the language's decimal mark."""
    first, *rest = (Phrase("{n:g}", n=round(1e3 * value, 1)) for value in metres)
    for other in rest:
        first = Phrase("{a}\xa0×\xa0{b}", a=first, b=other)
    return first


def _dimensions(s: Section) -> Iterator[str]:
    if s.outline is None:
        return
    if s.is_round:
        yield Phrase("⌀{size}", size=_size(s.h, s.tf) if s.shape == "tube" else _size(s.h))
    elif s.shape in ("i", "box", "tee", "channel", "paired-channels"):
        unequal = math.isfinite(s.b_bottom) and (s.b_bottom, s.tf_bottom) != (s.b, s.tf)
        yield Phrase("depth {size}", size=_size(s.h))
        if unequal:
            yield Phrase("top flange {size}", size=_size(s.b, s.tf))
            yield Phrase("bottom flange {size}", size=_size(s.b_bottom, s.tf_bottom))
        else:
            yield Phrase("flange {size}", size=_size(s.b, s.tf))
        yield Phrase("web {size}", size=_size(s.tw))
        if math.isfinite(s.tw2) and s.tw2 != s.tw:
            yield Phrase("other web {size}", size=_size(s.tw2))
    else:
        yield _size(s.h, s.b) if s.shape == "flat" else _size(s.h, s.b, s.tf)
    if s.overhang:
        yield Phrase("overhang {size}", size=_size(s.overhang))
    if s.gap:
        yield Phrase("gap {size}", size=_size(s.gap))
    for rib in s.stiffeners:
        size = _size(rib.width, rib.thickness)
        if rib.lip:
            size = Phrase("L{size}", size=_size(rib.width, rib.lip, rib.thickness))
        yield Phrase("longitudinal stiffener {size} at {depth}", size=size, depth=_size(rib.depth))
    if s.plate_thickness:
        yield Phrase("cover plates {size}", size=_size(s.plate_width, s.plate_thickness))


def steel_table(scheme: Scheme) -> Table:
    """A steel has a row for each strength, since that falls with thickness."""
    used: dict[tuple[Cell, ...], dict[str, None]] = {}
    for kind in scheme.kinds:
        figures = (value if math.isfinite(value) else None for value in (kind.fy, kind.fu, kind.Ry, kind.E))
        used.setdefault((kind.steel, *figures), {})[kind.section_name] = None
    columns = (
        Column("steel", Phrase("Steel")),
        Column("sections", Phrase("Sections")),
        Column("fy", Phrase("Yield strength fy"), "stress", ".0f"),
        Column("fu", Phrase("Tensile strength fu"), "stress", ".0f"),
        Column("Ry", Phrase("Design strength Ry"), "stress", ".0f"),
        Column("E", "E", "stress", ".0f"),
    )
    rows = tuple((steel, ", ".join(names), *figures) for (steel, *figures), names in used.items())
    return Table(Phrase("Steels"), columns, rows)


def _place_columns(scheme: Scheme) -> tuple[list[int], list[Column]]:
    axes = [0, 2] if scheme.plane else [0, 1, 2]
    return axes, [Column("xyz"[k], "xyz"[k], "length", ".3f") for k in axes]


def support_table(scheme: Scheme) -> Table:
    axes, places = _place_columns(scheme)

    def restraints(node: int) -> Iterator[str]:
        freedoms = [k for k in (range(6) if not scheme.plane else (0, 2, 4)) if scheme.fixed[node, k]]
        if moves := ", ".join("xyz"[k] for k in freedoms if k < 3):
            yield Phrase("held along {axes}", axes=moves)
        if turns := ", ".join("xyz"[k - 3] for k in freedoms if k >= 3):
            yield Phrase("held against turning about {axes}", axes=turns)
        for k in np.flatnonzero(scheme.springs[node]).tolist():
            values = {"freedom": DISPLACEMENTS[k], "stiffness": float(scheme.springs[node, k]) / 1e3}
            if k < 3:
                yield Phrase("spring {freedom}, {stiffness:.4g} kN/m", **values)
            else:
                yield Phrase("spring {freedom}, {stiffness:.4g} kN·m/rad", **values)
        if tilt := round(math.degrees(math.acos(min(scheme.support_axes[node, 2, 2], 1))), 1):
            yield Phrase("its axes are tilted by {angle:g}°", angle=tilt)

    rows = tuple(
        (scheme.node_ids[node], *scheme.xyz[node, axes].tolist(), joined(list(restraints(node))))
        for node in scheme.supported.tolist()
    )
    return Table(Phrase("Supports"), (NODE, *places, Column("restraints", Phrase("Restraints"))), rows)


def node_table(scheme: Scheme) -> Table:
    axes, places = _place_columns(scheme)
    rows = tuple((name, *xyz) for name, xyz in zip(scheme.node_ids, scheme.xyz[:, axes].tolist(), strict=True))
    return Table(Phrase("Nodes"), (NODE, *places), rows)


def connectivity_table(scheme: Scheme) -> Table:
    columns = (
        MEMBER,
        Column("first", Phrase("First node")),
        Column("second", Phrase("Second node")),
        Column("type", Phrase("Kind")),
        Column("section", Phrase("Section")),
    )
    types = {True: Phrase("beam"), False: Phrase("pin-ended bar")}
    rows = tuple(
        (name, scheme.node_ids[first], scheme.node_ids[second], types[is_beam], scheme.kinds[kind].section_name)
        for name, (first, second), is_beam, kind in zip(
            scheme.member_ids, scheme.ends.tolist(), scheme.is_beam.tolist(), scheme.kind_of.tolist(), strict=True
        )
    )
    return Table(Phrase("Members"), columns, rows)
