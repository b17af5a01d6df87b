"""Which keys the form asks for, on which step and card. It follows the kind of crane that the model describes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from results.tables.contents.words import group_name
from sprengel.ui.paths import Place, rows_at, table_at
from structures.errors import listed
from structures.generators.bridge import GENERATORS
from structures.model.stated_sections import shape_keys
from structures.schema.bridge import Bridge
from structures.schema.document import Document

_MOST_SECTIONS = 60
"""Of a model that has more, the rest are edited as text."""
_PLANE_KINDS = ("truss", "girder")
_PARTS: dict[str, list[Place]] = {
    "overhangs": [(0,), (1,)],
    "taper": [("length",), ("depth",)],
    "tie": [("depth",), ("posts",), ("prestress",)],
}
_FURTHER_LOADS = {
    "equipment": "cab.weight cab.at walkway",
    "buffer": "buffer.speed buffer.stroke trolley_buffer.speed trolley_buffer.stroke buffer.hydraulic",
    "skewing": "skewing.play skewing.rail_head skewing.carriage_wheelbase skewing.coupled",
    "wind": "wind.in_service wind.out_of_service wind.trolley_area wind.load_area outdoor held_down",
    "auxiliary_hook": "auxiliary_hook.rated_load auxiliary_hook.hoisting_speed release.device release.released",
}
_FRAME_GROUPS = ("end-carriages", "legs", "sills", "cross-beams")
"""Like girders, these are not lapped on gussets."""
_WELDS = ("weld", "toe_weld", "heel", "toe", "electrode", "process")
_FASTENERS = ("bolts", "rivets", "diameter", "grade", "pitch", "end_distance", "rows", "row_spacing")


@dataclass(frozen=True)
class RowFields:
    """A list in the model, with the keys of each of its rows."""

    place: Place
    keys: str


@dataclass(frozen=True)
class Shape:
    """The choice between a rolled section and one given by its plates."""

    group: str


Item = Place | RowFields | Shape


@dataclass(frozen=True)
class Card:
    """`more` is folded away until it holds something. `name` is that of a group, a section or a member."""

    step: str
    title: str
    items: tuple[Item, ...]
    more: tuple[Item, ...] = ()
    name: str = ""
    needed: tuple[Place, ...] = ()
    """Keys that the schema leaves optional, and this crane must have."""
    subject: Place = ()
    """Of the errors that belong to the card and to none of its fields."""


def places(table: Place, keys: str | Iterable[str]) -> tuple[Place, ...]:
    return tuple((*table, *key.split(".")) for key in (keys.split() if isinstance(keys, str) else keys))


def cards(document: Document, member: str, lacking_group: str) -> list[Card]:
    """`member` is the one whose findings are being entered, and `lacking_group` one that has no section yet."""
    return [
        *_passport(document),
        *_sections(document, lacking_group),
        *_duty(),
        *_survey(document, member),
        _remedies(),
    ]


def _passport(document: Document) -> Iterator[Card]:
    yield Card("passport", "identity", places((), "title identity.crane identity.owner identity.engineer units.force"))
    if "bridge" in document:
        yield _bridge(table_at(document, "bridge"))
    else:
        yield Card("passport", "own_nodes", ())
    if document.keys() & {"load_cases", "moving_loads", "combinations"}:
        yield Card("passport", "own_loads", ())
    if "crane" in document or ("bridge" in document and not document.keys() & {"moving_loads", "load_cases"}):
        yield from _crane(table_at(document, "bridge"), table_at(document, "crane"))


def _bridge(bridge: Document) -> Card:
    kind = _kind_of(bridge)
    needed = ("span", "material", *GENERATORS[kind].needs)
    taken = [key for key in ("panels", "panel_length", *GENERATORS[kind].takes) if key not in needed]
    is_truss = "depth" in needed or "depth" in bridge
    usual = {"legs", *(("depth", "panels", "web", "rail") if is_truss else ())}
    usual |= set() if kind in _PLANE_KINDS else {"overhangs"}
    usual |= bridge.keys() & {"gauge", "carriage_wheelbase"}
    return Card(
        "passport",
        "bridge",
        _bridge_places([*needed, *(key for key in taken if key in usual)]),
        _bridge_places(key for key in taken if key not in usual),
        needed=_bridge_places(needed),
        subject=("bridge",),
    )


def _kind_of(bridge: Document) -> str:
    kind = str(bridge.get("type")).strip().casefold()
    return kind if kind in GENERATORS else Bridge.model_fields["type"].default


def _bridge_places(keys: Iterable[str]) -> tuple[Place, ...]:
    return tuple(("bridge", key, *part) for key in keys for part in _PARTS.get(key, [()]))


def _crane(bridge: Document, crane: Document) -> Iterator[Card]:
    own, kind = ("crane",), _kind_of(bridge)
    may_share = "girders" in crane or (kind in _PLANE_KINDS and "gauge" not in bridge)
    yield Card(
        "passport",
        "crane",
        places(own, f"rated_load trolley_mass wheelbase hoisting_speed {'girders' * may_share} hoisting_class"),
        places(own, "trolleys clearance axle_share trolley_acceleration bridge_acceleration"),
        subject=own,
    )
    on_top, below = "rail_section.name rail_at rail_fixing", "wheel_edge_distance"
    if crane.get("wheels_on") == "bottom-flange" or kind == "underslung":
        usual, further = below, on_top
    else:
        usual, further = on_top, below
    further += " rail_wear web_weld diaphragm_thickness"
    yield Card("passport", "wheels", places(own, f"wheels_on {usual}"), places(own, further))
    for title, keys in _FURTHER_LOADS.items():
        drives = [RowFields((*own, "drives"), "weight at")] * (title == "equipment")
        yield Card("passport", title, (), (*places(own, keys), *drives), subject=(*own, title))


def _sections(document: Document, lacking_group: str) -> Iterator[Card]:
    sections, shown = table_at(document, "sections"), set()
    members = [row for row in rows_at(document, "members") if isinstance(row, dict)]
    if own_ids := [row.get("id") for row in members if row.keys() & {"section", "material", "detail", "connection"}]:
        yield Card("sections", "own_members", (), name=listed(own_ids))
    groups = dict.fromkeys([*table_at(document, "groups"), *[lacking_group] * bool(lacking_group)])
    for group in list(groups)[:_MOST_SECTIONS]:
        own, name = ("groups", group), str(table_at(document, "groups", group).get("section"))
        section = table_at(document, "sections", name)
        needed, optional = _dimensions(name, section) if section else (places(own, "section"), ())
        shown.add(name)
        is_girder = group == "girder" or section.get("shape") in ("box", "welded-i")
        is_girder |= "stiffener_spacing" in table_at(document, *own)
        diaphragms = places(own, "stiffener_spacing short_stiffener_spacing")
        on_carriages = group == "girder" and "gauge" in table_at(document, "bridge")
        joint = "carriage_joint" if on_carriages else "" if is_girder or "bridge" in document else "gusseted"
        yield Card(
            "sections",
            "group",
            (Shape(group), *needed, *optional, *(diaphragms if is_girder else ()), *places(own, "detail")),
            (*places(own, f"material roll {joint}"), *(() if is_girder else diaphragms)),
            name=group_name(group),
            needed=needed if section or "bridge" in document else (),
            subject=("sections", name) if section else own,
        )
        if (not is_girder and group not in _FRAME_GROUPS) or "connection" in table_at(document, *own):
            yield _connection(document, group)
    for name in [name for name in sections if name not in shown][:_MOST_SECTIONS]:
        needed, optional = _dimensions(name, table_at(document, "sections", name))
        if needed:
            yield Card(
                "sections", "section", (*needed, *optional), name=name, needed=needed, subject=("sections", name)
            )


def _dimensions(name: str, section: Document) -> tuple[tuple[Place, ...], tuple[Item, ...]]:
    """Those needed and those optional. A section that is given by its properties has none."""
    own = ("sections", name)
    if "catalogue" in section:
        return places(own, "catalogue"), ()
    try:
        needed, optional = shape_keys(str(section.get("shape")).strip().casefold())
    except LookupError:
        return (), ()
    stiffeners = RowFields((*own, "longitudinal_stiffeners"), "depth width thickness section")
    return places(own, needed), tuple(stiffeners if key == stiffeners.place[-1] else (*own, key) for key in optional)


def _connection(document: Document, group: str) -> Card:
    """It asks for a weld or for fasteners, and then for the sizes of whichever was given."""
    own = ("groups", group, "connection")
    stated = table_at(document, *own).keys()
    keys = [key for kind in (_WELDS, _FASTENERS) if stated & set(kind) for key in kind] or ["weld", "bolts", "rivets"]
    needed = (
        ("heel", "toe") if "weld" in stated else ("diameter", "end_distance") if stated & {"bolts", "rivets"} else ()
    )
    fields = places(own, [*keys, "gusset"])
    return Card("sections", "connection", (), fields, group_name(group), places(own, needed), own)


def _duty() -> Iterator[Card]:
    duty, assessment = ("duty",), ("assessment",)
    yield Card(
        "duty",
        "duty",
        (*places(duty, "group years cycles_per_day days_per_year"), RowFields((*duty, "spectrum"), "load share")),
        places(duty, "utilization_class pick_up set_down"),
        subject=duty,
    )
    yield Card(
        "duty",
        "past",
        (*places(duty, "age as_of further_years records"), RowFields((*duty, "history"), "years cycles_per_day")),
        places(duty, "changed_at"),
    )
    yield Card(
        "duty",
        "assessment",
        places(assessment, "code basis temperature deflection_limit"),
        places(assessment, "load_limiter derating detail"),
        subject=assessment,
    )


def _survey(document: Document, member: str) -> Iterator[Card]:
    bridge = table_at(document, "bridge")
    is_plane = _kind_of(bridge) in _PLANE_KINDS and "gauge" not in bridge
    is_plane &= not any(isinstance(node, dict) and "y" in node for node in rows_at(document, "nodes"))
    if member:
        defect: Place = ("defects", {"member": member})
        found_joint = "connection.web_weld connection.weld connection.heel connection.toe connection.missing"
        yield Card(
            "survey",
            "member",
            places(defect, "corrosion corrosion_rate bow bow_plane crack crack_kind repaired out_of_action"),
            places(defect, f"corrosion_top_flange corrosion_bottom_flange corrosion_web {found_joint}"),
            name=member,
            subject=defect,
        )
    if is_plane and not any(isinstance(row, dict) for row in rows_at(document, "lateral_supports")):
        yield Card("survey", "bracing", places((), "lateral_supports"))
    yield Card("survey", "survey", places(("survey",), "sag sweep twist"), subject=("survey",))
    yield Card("survey", "inspections", (RowFields(("inspections",), "age method"),), subject=("inspections",))
    if "crane" in document or rows_at(document, "load_tests"):
        tests = RowFields(("load_tests",), "node position factor deflection")
        yield Card("survey", "load_tests", (tests,), subject=tests.place)


def _remedies() -> Card:
    own = ("reinforcement",)
    options = RowFields(
        (*own, "options"),
        "name sprengels.group cover_plates.group stiffeners.group replace.group replace.section tie.depth jacked",
    )
    prices = "prices.steel_per_tonne prices.per_member prices.per_detail prices.jacking"
    return Card("remedies", "remedies", (), (*places(own, f"stronger_steel {prices}"), options), subject=own)
