"""The [bridge] table, expanded into the nodes, members and supports that it stands for."""

from itertools import pairwise
from typing import Any

from structures.errors import InputError, located
from structures.generators.sketch import Sketch
from structures.generators.spans import add_girder, add_truss
from structures.generators.taper import with_tapered_ends
from structures.generators.tie import add_tie
from structures.schema.bridge import MOST_PANELS, Bridge
from structures.schema.document import Document, Spec
from structures.units import UnitSystem

# A group that the file does not describe joins a broader one.
_BROADER = {"end-posts": "posts", "end-diagonals": "diagonals", "sprengels": "posts", "tie-posts": "posts"}
_TRUSS_KEYS = ("depth", "web", "ends", "sprengels", "joints", "rail")


def expand_bridge(document: Document, spec: Spec, units: UnitSystem) -> Document:
    """The same model with no [bridge] table. The file's own nodes and members are kept beside the new ones."""
    if spec.bridge is None:
        return document
    with located("bridge"):
        sketch = with_tapered_ends(_sketch(spec.bridge), spec, spec.bridge)
        members = [_with_group(row, spec, spec.bridge) for row in sketch.members]
    plane = spec.bridge.gauge is None
    expanded = {key: value for key, value in document.items() if key != "bridge"}
    expanded["nodes"] = node_rows(sketch.nodes, units, plane) + list(document.get("nodes", []))
    expanded["members"] = members + list(document.get("members", []))
    expanded["supports"] = document.get("supports") or sketch.supports
    paths = dict(zip(("path", "second_path"), sketch.rails, strict=False))
    if "crane" in document and "path" not in document["crane"]:
        expanded["crane"] = paths | document["crane"]
    if "moving_loads" in document:
        expanded["moving_loads"] = [row if "path" in row else paths | row for row in document["moving_loads"]]
    if plane and spec.lateral_supports is None:
        expanded["lateral_supports"] = sketch.braced
    return expanded


def node_rows(nodes: dict[str, tuple[float, float, float]], units: UnitSystem, plane: bool) -> list[Document]:
    return [
        {"id": name}
        | {axis: at / units.length for axis, at in zip("xyz", xyz, strict=True) if axis != "y" or not plane}
        for name, xyz in nodes.items()
    ]


def _with_group(row: dict[str, Any], spec: Spec, bridge: Bridge) -> dict[str, Any]:
    name = row["group"] if row["group"] in spec.groups else _BROADER.get(row["group"], row["group"])
    group = spec.groups.get(name)
    if group is None or group.section is None:
        raise InputError(f'the group "{name}" has no section. Add, under [groups], a line like {name} = "30Ш2"')
    defaults = row | {"group": name, "material": bridge.material}
    return {key: value for key, value in defaults.items() if key not in group.model_fields_set}


def _sketch(bridge: Bridge) -> Sketch:
    _refuse_unused_keys(bridge)
    if bridge.panel_length:
        bridge = bridge.model_copy(update={"panels": _panels(bridge, bridge.panel_length)})
    sketch = Sketch()
    for side, y in [("", 0.0)] + ([("b", bridge.gauge)] if bridge.gauge else []):
        if bridge.depth is None:
            add_girder(sketch, bridge, y, side)
        else:
            add_truss(sketch, bridge, bridge.depth, y, side)
        if bridge.tie:
            bottom = [f"B{i}{side}" for i in range(bridge.panels + 1)]
            add_tie(sketch, bridge.tie, bottom, side, rigid_posts=bridge.gauge is not None)
    if bridge.gauge is None:
        ends = ("B0", f"B{bridge.panels}")
        sketch.supports = [{"node": ends[0], "fix": ["uz"]}, {"node": ends[1], "fix": ["ux", "uz"]}]
    else:
        _add_end_carriages(sketch, bridge, bridge.gauge)
        if bridge.type == "truss":
            _add_bracing(sketch, bridge.panels)
    return sketch


def _panels(bridge: Bridge, panel_length: float) -> int:
    panels = bridge.span / panel_length
    if "panels" in bridge.model_fields_set:
        raise InputError('give "panels" or "panel_length", not both')
    if not 2 <= round(panels) <= MOST_PANELS or abs(panels - round(panels)) > 1e-3:
        raise InputError(f'"panel_length" must divide the span into 2 to {MOST_PANELS:,} whole panels, not {panels:g}')
    return round(panels)


def _refuse_unused_keys(bridge: Bridge) -> None:
    if bridge.type == "truss" and bridge.depth is None:
        raise InputError('a truss needs the key "depth"')
    for key in _TRUSS_KEYS if bridge.type == "girder" else ():
        if getattr(bridge, key):
            raise InputError(f'"{key}" is for a truss; a girder takes its shape from its section')
    if bridge.gauge is None and bridge.carriage_wheelbase is not None:
        raise InputError('"carriage_wheelbase" is for a space bridge: give "gauge" too')
    if bridge.gauge is not None and bridge.joints not in (None, "rigid"):
        raise InputError('the main trusses of a space bridge have rigid joints: remove "joints"')


def _add_end_carriages(sketch: Sketch, bridge: Bridge, gauge: float) -> None:
    """Wheels W1 to W4. One rail's flanges hold the bridge along the span, one wheel a side holds it in travel."""
    if bridge.carriage_wheelbase is None or bridge.carriage_wheelbase <= gauge:
        raise InputError('a space bridge needs a "carriage_wheelbase" greater than its "gauge"')
    overhang = (bridge.carriage_wheelbase - gauge) / 2
    for end, (driven, idle), flanges in ((0, ("W1", "W2"), []), (bridge.panels, ("W3", "W4"), ["ux"])):
        x = sketch.nodes[f"B{end}"][0]
        sketch.nodes |= {driven: (x, -overhang, 0.0), idle: (x, gauge + overhang, 0.0)}
        for first, second in pairwise([driven, f"B{end}", f"B{end}b", idle]):
            sketch.join(first, second, "end-carriages", "chord", beam=True)
        sketch.supports += [{"node": driven, "fix": [*flanges, "uy", "uz"]}, {"node": idle, "fix": [*flanges, "uz"]}]


def _add_bracing(sketch: Sketch, panels: int) -> None:
    """Horizontal trusses between the top chords and between the bottom ones, and a diagonal across each end."""
    pairs = [(f"T{end}", f"B{end}b") for end in (0, panels)]
    pairs += [(f"T{i}", f"T{i}b") for i in range(panels + 1)] + [(f"B{i}", f"B{i}b") for i in range(1, panels)]
    for level in "BT":
        for i in range(panels):
            near, far = (i, i + 1) if i % 2 == 0 else (i + 1, i)
            pairs.append((f"{level}{near}", f"{level}{far}b"))
    for first, second in pairs:
        sketch.join(first, second, "bracing", "bracing", beam=False)
