"""Keys that describe the steelwork."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from structures.schema.connections import Connection
from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    Degrees,
    Flag,
    Force,
    Id,
    Length,
    LineLoad,
    Moment,
    PositiveStress,
    Ratio,
    Size,
    Table,
    UnitWeight,
    within,
)

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")

Freedom = Annotated[Literal["ux", "uy", "uz", "rx", "ry", "rz"], LOWER_CASE]
Rotation = Annotated[Literal["rx", "ry", "rz"], LOWER_CASE]
Role = Annotated[Literal["chord", "support-web", "web", "bracing", "tie"], LOWER_CASE]
Direction = tuple[Ratio, Ratio, Ratio]


class Node(Table):
    id: Id
    x: Length
    y: Length | None = None
    z: Length


class CoverPlates(Table):
    """One plate on each flange, added to a standing bridge."""

    width: Size
    thickness: Size


class Properties(Table):
    """What a member may state itself or take from its group.

    An `added` member joins a standing bridge; a `renewed` one replaces another, and has no fatigue history.
    """

    type: Annotated[Literal["truss", "beam"], LOWER_CASE] | None = None
    section: Id | None = None
    section_depth: Size | None = None
    material: Id | None = None
    role: Role | None = None
    roll: Degrees | None = None
    detail: Id | None = None
    gamma_c: Annotated[Ratio, within(0.3, 1.2)] | None = None
    buckling_length_in: Size | None = None
    buckling_length_out: Size | None = None
    stiffener_spacing: Size | None = None
    short_stiffener_spacing: Size | None = None
    connection: Connection | None = None
    gusseted: Flag | None = None
    carriage_joint: Annotated[Literal["flanges", "web", "unknown"], LOWER_CASE] | None = None
    web_weld: Size | None = None
    bottom_web_weld: Size | None = None
    cover_plates: CoverPlates | None = None
    added: Flag | None = None
    renewed: Flag | None = None
    former_section: Id | None = None
    former_detail: Id | None = None
    former_stiffener_spacing: Size | None = None
    former_short_stiffener_spacing: Size | None = None

    @property
    def has_new_stiffeners(self) -> bool:
        return bool(self.former_stiffener_spacing or self.former_short_stiffener_spacing)


def _section_shorthand(value: object) -> object:
    return {"section": value} if isinstance(value, str) else value


Group = Annotated[Properties, BeforeValidator(_section_shorthand, json_schema_input_type=Properties | str)]


class Member(Properties):
    id: Id
    nodes: tuple[Id, Id]
    group: Id | None = None
    release_i: tuple[Rotation, ...] = ()
    release_j: tuple[Rotation, ...] = ()
    z_axis: Direction | None = None
    prestress: Force | None = None


class Springs(Table):
    ux: Annotated[LineLoad, NOT_NEGATIVE] = 0
    uy: Annotated[LineLoad, NOT_NEGATIVE] = 0
    uz: Annotated[LineLoad, NOT_NEGATIVE] = 0
    rx: Annotated[Moment, NOT_NEGATIVE] = 0
    ry: Annotated[Moment, NOT_NEGATIVE] = 0
    rz: Annotated[Moment, NOT_NEGATIVE] = 0


class Support(Table):
    """`angle` turns the support's axes from x towards z; `normal` gives its z axis in space."""

    node: Id
    fix: tuple[Freedom, ...] = ()
    springs: Springs | None = None
    angle: Degrees | None = None
    normal: Direction | None = None


class Material(Table):
    """A steel grade, or the constants themselves; constants override the grade's. `coupons` are tested yields."""

    grade: Id | None = None
    E: PositiveStress | None = None
    G: PositiveStress | None = None
    fy: PositiveStress | None = None
    fu: PositiveStress | None = None
    Ry: PositiveStress | None = None
    alpha: Annotated[Ratio, NOT_NEGATIVE] = 1.2e-5
    density: UnitWeight | None = None
    coupons: Annotated[tuple[PositiveStress, ...], Field(max_length=1000)] = ()


class Analysis(Table):
    rigid_joints: Flag = False
    shear_deformation: Flag = False
    second_order: Flag = False
    jacked: Flag = Field(default=False, description="The bridge was unloaded by jacks while steel was added.")
