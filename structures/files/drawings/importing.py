"""A drawing to a model's document."""

import re
from collections import defaultdict
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from structures.arrays import Floats
from structures.errors import InputError, listed, located
from structures.files.drawings.drawing import Linework
from structures.files.drawings.joining import Network, join
from structures.schema.document import FORMAT, Document, Spec, unit_system
from structures.schema.structure import FREEDOMS
from structures.units import LENGTH, UnitSystem, to_si

_SIZES = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "dm": 0.1, "in": 0.0254, "ft": 0.3048}
_RUSSIAN = {"м": "m", "см": "cm", "мм": "mm", "дм": "dm"}
_SUPPORTS = {
    **dict.fromkeys(("pin", "pinned", "шарнир"), FREEDOMS[:3]),
    **dict.fromkeys(("roller", "каток"), ("uz",)),
    **dict.fromkeys(("fixed", "заделка"), FREEDOMS),
}
_FARTHEST = 1e7


def drawing_to_document(
    drawing: Linework, unit: str | None, tolerance: str, base: Document
) -> tuple[Document, list[str]]:
    """`base` gives every key but the nodes and members. A bare `tolerance` is in millimetres."""
    if not len(drawing.lines):
        raise InputError(" ".join(["holds no straight lines to make members of.", *drawing.notes]))
    unit, notes = _unit(drawing.unit, unit)
    with located("tolerance"):
        reach = to_si(tolerance, LENGTH, UnitSystem(length=1e-3))
        if reach < 1e-6:
            raise InputError("must be at least 0.001 mm")
    points = drawing.points * _SIZES[unit]
    if not (np.abs(points) < _FARTHEST).all():
        raise InputError("a coordinate is not a number, or is over 10,000 km from the origin. Check the unit.")
    joints = np.array([point for point, name in drawing.marks if _fixed(name)], dtype=np.intp)
    network = join(points, drawing.lines, drawing.groups, joints, reach, drawing.numbered)
    axes, view = _axes(network.xyz, reach)
    document: Document = {"format": FORMAT, "units": {"length": _model_unit(unit), "force": "kN"}} | base
    document |= _geometry(network, axes, unit_system(document).length)
    names = [name for name in dict.fromkeys(network.groups) if name]
    if names:
        document["groups"] = {name: {} for name in names} | base.get("groups", {})
    supports, about_marks = _supports(drawing, points, network.xyz, "y" not in axes, reach)
    notes = [*notes, _summary(network, axes, names), view, *drawing.notes, *network.notes, *about_marks]
    notes += _add_supports(document, supports) + _about_base(base)
    return {key: document[key] for key in Spec.model_fields if key in document}, notes


def _unit(stated: str | None, asked: str | None) -> tuple[str, list[str]]:
    if asked is None:
        if stated is None:
            raise InputError("does not say its length unit. Give the unit: m, cm or mm.")
        return stated, [f"Lengths are in {stated}, as the drawing says."]
    unit = _RUSSIAN.get(asked.strip().casefold(), asked.strip().casefold())
    if unit not in _SIZES:
        raise InputError(f'unknown length unit "{asked}". Use {", ".join(_SIZES)}.')
    against = f", although the drawing says {stated}" if stated not in (None, unit) else ""
    return unit, [f"Lengths are taken in {unit}{against}."]


def _model_unit(unit: str) -> str:
    return unit if unit in ("cm", "mm") else "m"


def _axes(xyz: Floats, tolerance: float) -> tuple[dict[str, int], str]:
    """The drawing's axis for each of the model's."""
    _, flat_y, flat_z = np.ptp(xyz, axis=0) <= tolerance
    if flat_y:
        return {"x": 0, "z": 2}, "The lines lie in an x-z plane, so the model is plane."
    if flat_z:
        return {"x": 0, "z": 1}, "The lines lie in an x-y plane, so the model is plane, with the drawing's y as z (up)."
    return {"x": 0, "y": 1, "z": 2}, "The lines lie in neither x-y nor x-z, so this is a space model, with z up."


def _geometry(network: Network, axes: dict[str, int], length: float) -> Document:
    def tidy(metres: float) -> int | float:
        """To a nanometre, which drops the noise of a drawing's arithmetic."""
        value = round(metres / length, 9 + round(np.log10(length)))
        return int(value) if value.is_integer() else value

    nodes = [
        {"id": number} | {name: tidy(point[axis]) for name, axis in axes.items()}
        for number, point in enumerate(network.xyz.tolist(), 1)
    ]
    members = [
        {"id": number, "nodes": ends} | ({"group": group} if group else {})
        for number, (ends, group) in enumerate(zip((network.ends + 1).tolist(), network.groups, strict=True), 1)
    ]
    return {"nodes": nodes, "members": members}


def _summary(network: Network, axes: dict[str, int], groups: list[str]) -> str:
    extent = np.ptp(network.xyz, axis=0)
    size = " × ".join(f"{extent[axis]:.6g}" for axis in axes.values())
    doubt = "" if 1 <= extent.max() <= 200 else " That is an odd size for a crane: check the length unit."
    named = f" Groups: {listed(groups, 30)}." if groups else ""
    return f"{len(network.xyz)} nodes and {len(network.ends)} members, {size} m overall.{doubt}{named}"


def _fixed(name: str) -> tuple[str, ...]:
    """What a point's name fixes: "pin left" or "fix_ux_uz"."""
    first, *rest = re.findall(r"[^\W\d_]+", name.casefold()) or [""]
    stated = tuple(freedom for freedom in FREEDOMS if freedom in rest)
    return stated if first == "fix" or (stated and first in _SUPPORTS) else _SUPPORTS.get(first, ())


def _supports(
    drawing: Linework, points: Floats, xyz: Floats, plane: bool, tolerance: float
) -> tuple[dict[int, list[str]], list[str]]:
    tree = KDTree(xyz)
    fixed: dict[int, set[str]] = defaultdict(set)
    others: dict[str, list[str]] = defaultdict(list)
    for point, name in drawing.marks:
        distance, node = tree.query(points[point])
        is_at_node = distance <= 2 * tolerance
        where = f"({', '.join(f'{value:g}' for value in drawing.points[point])})"
        if not _fixed(name):
            others[name].append(f"node {node + 1}" if is_at_node else f"no node {where}")
        elif is_at_node:
            fixed[int(node) + 1].update(_fixed(name))
        else:
            raise InputError(f'the support "{name}" at {where} is on no line. Move it, or raise the tolerance.')
    freedoms = ("ux", "uz", "ry") if plane else FREEDOMS
    notes = [f'The points "{name}" are not supports; they are at {listed(at)}.' for name, at in others.items()]
    return {node: [name for name in freedoms if name in fixed[node]] for node in sorted(fixed)}, notes


def _add_supports(document: Document, supports: dict[int, list[str]]) -> list[str]:
    stated: list[Any] = document.get("supports", [])
    taken = {str(support["node"]) for support in stated}
    added = {node: fix for node, fix in supports.items() if str(node) not in taken}
    notes = []
    if added:
        document["supports"] = [*stated, *({"node": node, "fix": fix} for node, fix in added.items())]
        made = (f"node {node} ({' '.join(fix)})" for node, fix in added.items())
        notes.append(f"Supports from named points: {listed(made)}.")
    if overruled := [node for node in supports if node not in added]:
        notes.append(f"At node {listed(overruled)} the base model's support is kept, not the drawing's.")
    return notes


def _about_base(base: Document) -> list[str]:
    if not base:
        return ["Forces are in kN; change units.force if you work in another unit."]
    replaced = "Its own nodes and members were replaced. " if base.get("nodes") or base.get("members") else ""
    return [
        f"The other keys come from the base model. {replaced}"
        "Check that any node and member numbers in it mean the same in the new model."
    ]
