"""The whole model file."""

from typing import Annotated, Any, Literal

from pydantic import Field

from structures.errors import InputError
from structures.schema.assessment import Assessment, Identity
from structures.schema.bracing import LateralSupportOrNode
from structures.schema.bridge import Bridge
from structures.schema.cracks import Cracks, Inspection
from structures.schema.duty import Duty
from structures.schema.fields import Id, Table, Text
from structures.schema.loads import Combination, Crane, LoadCase, LoadTest, MovingLoad
from structures.schema.random import Random, StressProcess
from structures.schema.remedies import Reinforcement
from structures.schema.sections import Section
from structures.schema.structure import Analysis, Group, Material, Member, Node, Support
from structures.schema.survey import Defect, Survey
from structures.schema.validation import validate
from structures.units import UnitSystem

FORMAT = 1
MOST_MEMBERS = 500_000
MOST_LOADS = 200

Document = dict[str, Any]
"""A file's content as it was written: plain tables and lists, in the user's units."""


class Units(Table):
    length: Text
    force: Text


class _Preamble(Table):
    units: Units


class Spec(Table):
    """A Sprengel model file."""

    format: Literal[1] = 1
    title: Text = ""
    identity: Identity = Field(default_factory=Identity)
    units: Units
    bridge: Bridge | None = None
    nodes: tuple[Node, ...] = ()
    members: tuple[Member, ...] = ()
    supports: tuple[Support, ...] = ()
    lateral_supports: tuple[LateralSupportOrNode, ...] | None = None
    groups: dict[Id, Group] = Field(default_factory=dict)
    materials: dict[Id, Material] = Field(default_factory=dict)
    sections: dict[Id, Section] = Field(default_factory=dict)
    crane: Crane | None = None
    load_cases: Annotated[tuple[LoadCase, ...], Field(max_length=MOST_LOADS)] = ()
    moving_loads: Annotated[tuple[MovingLoad, ...], Field(max_length=MOST_LOADS)] = ()
    combinations: Annotated[tuple[Combination, ...], Field(max_length=MOST_LOADS)] = ()
    analysis: Analysis = Field(default_factory=Analysis)
    assessment: Assessment = Field(default_factory=Assessment)
    duty: Duty = Field(default_factory=Duty)
    random: Random = Field(default_factory=Random)
    cracks: Cracks = Field(default_factory=Cracks)
    survey: Survey = Field(default_factory=Survey)
    defects: tuple[Defect, ...] = ()
    inspections: Annotated[tuple[Inspection, ...], Field(max_length=1000)] = ()
    load_tests: tuple[LoadTest, ...] = ()
    stress_processes: tuple[StressProcess, ...] = ()
    sweep: dict[str, Annotated[tuple[Any, ...], Field(min_length=1)]] = Field(default_factory=dict)
    reinforcement: Reinforcement = Field(default_factory=Reinforcement)


def parse(document: Document) -> tuple[Spec, UnitSystem]:
    """Check every key and convert every quantity."""
    version = document.get("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise InputError(f"format: this program reads format {FORMAT}, not {repr(version)[:20]}")
    for key in ("nodes", "members"):
        if isinstance(document.get(key), list) and len(document[key]) > MOST_MEMBERS:
            raise InputError(f"{key}: more than the limit of {MOST_MEMBERS:,}")
    units = unit_system(document)
    return validate(Spec, _with_stand_in_nodes(document), units), units


def is_override(member: object) -> bool:
    """Beside [bridge], a member with an id and no nodes changes the generated member of that id."""
    return isinstance(member, dict) and "id" in member and "nodes" not in member


def _with_stand_in_nodes(document: Document) -> Document:
    """An override's other keys can then be checked in their place, before the bridge is spelt out."""
    if "bridge" not in document or not isinstance(members := document.get("members"), list):
        return document
    return document | {"members": [row | {"nodes": ("-", "-")} if is_override(row) else row for row in members]}


def unit_system(document: Document) -> UnitSystem:
    if "units" not in document:
        raise InputError('units: missing. Add, above the first table, units = { length = "m", force = "kN" }')
    names = validate(_Preamble, {"units": document["units"]}).units
    try:
        return UnitSystem.named(names.length, names.force)
    except InputError as error:
        raise InputError(f"units: {error}") from None


def json_schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Spec.model_json_schema()}
