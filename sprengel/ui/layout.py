"""Which keys the form asks for, on which step and card. It follows the kind of crane that the model describes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from results.tables.contents.words import group_name
from sprengel.ui.kinds import bridge_keys
from sprengel.ui.paths import Place, rows_at, table_at
from structures.model.stated_sections import shape_keys
from structures.schema.document import Document

STEPS = ("passport", "sections", "duty", "survey", "remedies")
_MOST_SECTIONS = 60
"""Of a model that has more, the rest are edited as text."""


@dataclass(frozen=True)
class Rows:
    """A list in the model, with the keys of each of its rows."""

    place: Place
    keys: str


@dataclass(frozen=True)
class Shape:
    """The choice between a rolled section and one given by its plates."""

    group: str


Item = Place | Rows | Shape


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
        *_duty(document),
        *_survey(document, member),
        _remedies(),
    ]


def _passport(document: Document) -> Iterator[Card]:
    yield Card("passport", "identity", places((), "title identity.crane identity.owner identity.engineer"))
    if "bridge" in document:
        needed, usual, further = (places(("bridge",), keys) for keys in bridge_keys(table_at(document, "bridge")))
        yield Card("passport", "bridge", (*needed, *usual), further, needed=needed, subject=("bridge",))
    if "crane" not in document and "bridge" not in document:
        return
    crane, bridge = ("crane",), table_at(document, "bridge")
    share = "girders" if "gauge" not in bridge or "girders" in table_at(document, *crane) else ""
    yield Card(
        "passport",
        "crane",
        places(crane, f"rated_load trolley_mass wheelbase hoisting_speed {share} hoisting_class"),
        places(crane, "trolleys clearance axle_share trolley_acceleration bridge_acceleration"),
        subject=crane,
    )
    on_rail = "rail_section.name rail_at rail_fixing", "rail_wear web_weld diaphragm_thickness wheel_edge_distance"
    is_under = table_at(document, *crane).get("wheels_on") == "bottom-flange" or bridge.get("type") == "underslung"
    usual_keys, further_keys = ("wheel_edge_distance", "web_weld") if is_under else on_rail
    yield Card("passport", "wheels", places(crane, f"wheels_on {usual_keys}"), places(crane, further_keys))


# LOADS


def _sections(document: Document, lacking_group: str) -> Iterator[Card]:
    sections, shown = table_at(document, "sections"), set()
    groups = dict.fromkeys([*table_at(document, "groups"), *[lacking_group] * bool(lacking_group)])
    for group in list(groups)[:_MOST_SECTIONS]:
        own, name = ("groups", group), str(table_at(document, "groups", group).get("section"))
        section = table_at(document, "sections", name)
        needed, optional = _dimensions(name, section) if section else (places(own, "section"), ())
        shown.add(name)
        is_girder = group == "girder" or section.get("shape") in ("box", "welded-i")
        diaphragms = places(own, "stiffener_spacing short_stiffener_spacing")
        yield Card(
            "sections",
            "group",
            (Shape(group), *needed, *optional, *(diaphragms if is_girder else ()), *places(own, "detail")),
            (*places(own, "material roll"), *(() if is_girder else diaphragms), *_connection(document, own)),
            name=group_name(group),
            needed=needed if section or "bridge" in document else (),
            subject=("sections", name) if section else own,
        )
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
    stiffeners = Rows((*own, "longitudinal_stiffeners"), "depth width thickness section")
    return places(own, needed), tuple(stiffeners if key == stiffeners.place[-1] else (*own, key) for key in optional)


def _connection(document: Document, group: Place) -> tuple[Place, ...]:
    return ()


def _duty(document: Document) -> Iterator[Card]:
    duty, assessment = ("duty",), ("assessment",)
    yield Card(
        "duty",
        "duty",
        (*places(duty, "group years cycles_per_day days_per_year"), Rows((*duty, "spectrum"), "load share")),
        places(duty, "utilization_class pick_up set_down"),
        subject=duty,
    )
    yield Card(
        "duty",
        "past",
        (*places(duty, "age as_of further_years records"), Rows((*duty, "history"), "years cycles_per_day")),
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
    if member:
        defect: Place = ("defects", {"member": member})
        yield Card(
            "survey",
            "member",
            places(defect, "corrosion corrosion_rate bow bow_plane crack crack_kind repaired out_of_action"),
            places(defect, "corrosion_top_flange corrosion_bottom_flange corrosion_web"),
            name=member,
            subject=defect,
        )
    yield Card("survey", "survey", places(("survey",), "sag sweep twist"), subject=("survey",))
    yield Card("survey", "inspections", (Rows(("inspections",), "age method"),), subject=("inspections",))
    if "crane" in document or rows_at(document, "load_tests"):
        tests = Rows(("load_tests",), "node position factor deflection")
        yield Card("survey", "load_tests", (tests,), subject=tests.place)


def _remedies() -> Card:
    own = ("reinforcement",)
    options = Rows((*own, "options"), "name cover_plates.group replace.group replace.section tie.depth jacked")
    prices = "prices.steel_per_tonne prices.per_member prices.per_detail prices.jacking"
    return Card("remedies", "remedies", (), (*places(own, f"stronger_steel {prices}"), options), subject=own)
