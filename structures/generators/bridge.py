"""The [bridge] table, expanded into the nodes, members and supports that it stands for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from structures.errors import InputError, located
from structures.generators.carriages import hinge_girders_in_plan
from structures.generators.four_truss import four_truss_bridge
from structures.generators.gantry import gantry
from structures.generators.overhead import overhead_bridge
from structures.generators.sketch import Sketch
from structures.generators.taper import with_tapered_ends
from structures.generators.underslung import underslung_crane
from structures.schema.bridge import MOST_PANELS, Bridge
from structures.schema.document import Document, Spec, is_override
from structures.units import UnitSystem

# A group that the file does not describe joins a broader one.
_BROADER = {
    "end-posts": "posts",
    "end-diagonals": "diagonals",
    "sprengels": "posts",
    "tie-posts": "posts",
    "auxiliary-web": "bracing",
    "leg-braces": "legs",
    "cross-beams": "sills",
}
_OF_EVERY_KIND = ("type", "span", "material", "panels", "panel_length")
_TRUSS_KEYS = ("depth", "web", "ends", "sprengels", "joints", "rail")
_OF_OVERHEAD = ("tie", "overhangs", "gauge", "carriage_wheelbase")


@dataclass(frozen=True)
class Generator:
    """One kind of bridge, with the keys that it `needs` and those that it also `takes`."""

    title: str
    sketch: Callable[[Bridge], Sketch]
    needs: tuple[str, ...]
    takes: tuple[str, ...]


GENERATORS = {
    "truss": Generator("a truss", overhead_bridge, ("depth",), (*_TRUSS_KEYS, *_OF_OVERHEAD)),
    "girder": Generator("a girder", overhead_bridge, (), (*_OF_OVERHEAD, "taper")),
    "four-truss": Generator(
        "a four-truss bridge", four_truss_bridge, ("depth", "gauge", "width", "carriage_wheelbase"), _TRUSS_KEYS
    ),
    "underslung": Generator("an underslung crane", underslung_crane, ("carriage_wheelbase",), ("overhangs",)),
    "gantry": Generator(
        "a gantry", gantry, ("height", "carriage_wheelbase"), (*_TRUSS_KEYS, "legs", "overhangs", "gauge")
    ),
}


def expand_bridge(document: Document, spec: Spec, units: UnitSystem) -> Document:
    """The same model with no [bridge] table. The file's own nodes and members are kept beside the new ones."""
    if spec.bridge is None:
        return document
    with located("bridge"):
        sketch = with_tapered_ends(_sketch(spec.bridge), spec, spec.bridge)
    girder = spec.groups.get("girder")
    if girder and girder.carriage_joint == "web" and spec.bridge.type == "girder" and not sketch.plane:
        hinge_girders_in_plan(sketch, spec.bridge)
    overrides, own = _overrides(document, spec, sketch)
    with located("bridge"):
        members = [_described(row, overrides.get(str(row["id"]), {}), spec, spec.bridge) for row in sketch.members]
    expanded = {key: value for key, value in document.items() if key != "bridge"}
    expanded["nodes"] = node_rows(sketch.nodes, units, sketch.plane) + list(document.get("nodes", []))
    expanded["members"] = members + own
    expanded["supports"] = document.get("supports") or sketch.supports
    rails = dict(zip(("path", "second_path"), sketch.rails, strict=False)) | sketch.running_gear
    if "crane" in document:
        expanded["crane"] = ({} if "path" in document["crane"] else rails) | sketch.crane | document["crane"]
    if "moving_loads" in document:
        expanded["moving_loads"] = [row if "path" in row else rails | row for row in document["moving_loads"]]
    if sketch.plane and spec.lateral_supports is None:
        expanded["lateral_supports"] = sketch.braced
    return expanded


def node_rows(nodes: dict[str, tuple[float, float, float]], units: UnitSystem, plane: bool) -> list[Document]:
    return [
        {"id": name}
        | {axis: at / units.length for axis, at in zip("xyz", xyz, strict=True) if axis != "y" or not plane}
        for name, xyz in nodes.items()
    ]


def _overrides(document: Document, spec: Spec, sketch: Sketch) -> tuple[dict[str, Document], list[Document]]:
    """The file's rows that change generated members, by id, and those that are members of its own.

    A row with other nodes than the generated member of its id is a slip, and is refused as defined twice.
    """
    generated = {str(row["id"]): tuple(row["nodes"]) for row in sketch.members}
    overrides: dict[str, Document] = {}
    own = []
    for row, member in zip(document.get("members", []), spec.members, strict=True):
        if member.id in overrides:
            raise InputError(f"members (id {member.id}): it is changed twice. Put all its keys in one row.")
        if member.id in generated and (is_override(row) or member.nodes == generated[member.id]):
            overrides[member.id] = row
        elif is_override(row):
            raise InputError(
                f"members (id {member.id}): the bridge has no such member to change; its last is "
                f'{sketch.members[-1]["id"]}. A member of your own needs its "nodes".'
            )
        else:
            own.append(row)
    return overrides, own


def _described(row: dict[str, Any], override: Document, spec: Spec, bridge: Bridge) -> dict[str, Any]:
    """The file's row for this member wins over its group, and its group over the generator."""
    name = str(override.get("group", row["group"]))
    if name not in spec.groups and "group" not in override:
        name = _BROADER.get(name, name)
    group = spec.groups.get(name)
    if group is None or (group.section is None and "section" not in override):
        raise InputError(f'the group "{name}" has no section. Add, under [groups], a line like {name} = "30Ш2"')
    defaults = row | {"group": name, "material": bridge.material}
    return {key: value for key, value in defaults.items() if key not in group.model_fields_set} | override


def _sketch(bridge: Bridge) -> Sketch:
    generator = GENERATORS[bridge.type]
    _require_its_keys(bridge, generator)
    if bridge.panel_length:
        bridge = bridge.model_copy(update={"panels": _panels(bridge, bridge.panel_length)})
    return generator.sketch(bridge)


def _panels(bridge: Bridge, panel_length: float) -> int:
    panels = bridge.span / panel_length
    if "panels" in bridge.model_fields_set:
        raise InputError('give "panels" or "panel_length", not both')
    if not 2 <= round(panels) <= MOST_PANELS or abs(panels - round(panels)) > 1e-3:
        raise InputError(f'"panel_length" must divide the span into 2 to {MOST_PANELS:,} whole panels, not {panels:g}')
    return round(panels)


def _require_its_keys(bridge: Bridge, generator: Generator) -> None:
    for key in generator.needs:
        if getattr(bridge, key) is None:
            raise InputError(f'{generator.title} needs the key "{key}"')
    for key in (key for key, value in bridge if value and key not in _OF_EVERY_KIND):
        taken = key in generator.needs + generator.takes
        if key in _TRUSS_KEYS and not (taken and bridge.depth):
            raise InputError(f'"{key}" is for a truss; a girder takes its shape from its section')
        if not taken:
            kinds = " or ".join(each.title for each in GENERATORS.values() if key in each.needs + each.takes)
            raise InputError(f'"{key}" is for {kinds}')
    if bridge.gauge is not None and bridge.joints not in (None, "rigid"):
        raise InputError('the main trusses of a space bridge have rigid joints: remove "joints"')
