"""Keys of the loads that a crane's data may ask for, beyond hoisting and travel."""

from typing import Annotated, Literal

from pydantic import Field

from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Distance,
    Flag,
    LineLoad,
    PositiveStress,
    Radians,
    Ratio,
    Share,
    Size,
    Speed,
    Table,
    Weight,
    count,
    within,
)

GREATEST_SKEW = 0.015
"""In radians. The law of friction between wheel and rail is given no further."""
_MOST_DRIVES = 20

DynamicFactor = Annotated[Ratio, within(1, 3)]
RailNumber = Annotated[int, count(1, 2)]


class Skewing(Table):
    """The `skew_angle`, or the `play` and `rail_head` that give it. `coupled` counts pairs of wheels on one shaft."""

    skew_angle: Annotated[Radians, within(0.001, GREATEST_SKEW)] | None = None
    play: Size | None = None
    rail_head: Size | None = None
    coupled: Annotated[int, count(0, 8)] = 0
    carriage_wheelbase: Size | None = None


class Buffer(Table):
    """The `speed` at impact, and the `stroke` or the `stiffness` of all the buffers that meet together."""

    speed: Annotated[Speed, POSITIVE]
    stroke: Size | None = None
    stiffness: Annotated[LineLoad, POSITIVE] | None = None
    hydraulic: Flag = False
    guided_load: Flag = False


class Wind(Table):
    """Dynamic pressures, and what catches them beside the members."""

    in_service: PositiveStress = 250.0
    out_of_service: PositiveStress | None = None
    force_coefficient: Annotated[Ratio, within(0.5, 3)] | None = None
    trolley_area: Area | None = None
    load_area: Area | None = None


class Release(Table):
    """A grab or a magnet lets go of the share `released` of the hoist load at once."""

    device: Annotated[Literal["grab", "magnet"], LOWER_CASE]
    released: Share = 1.0


class AuxiliaryHook(Table):
    """A second hook on the same trolley. It lifts alone, unless `with_main` says that both lift at once."""

    rated_load: Annotated[Weight, POSITIVE]
    hoisting_speed: Speed
    axle_share: Share | None = None
    with_main: Flag = False


class Equipment(Table):
    """A weight that stands `at` a distance along the first or the second rail."""

    weight: Annotated[Weight, POSITIVE]
    at: Distance
    on_rail: RailNumber = 1
    wind_area: Area | None = None


class FurtherLoads(Table):
    skewing: Skewing | None = None
    buffer: Buffer | None = None
    trolley_buffer: Buffer | None = None
    outdoor: Flag | None = None
    wind: Wind | None = None
    release: Release | None = None
    auxiliary_hook: AuxiliaryHook | None = None
    cab: Equipment | None = None
    drives: Annotated[tuple[Equipment, ...], Field(max_length=_MOST_DRIVES)] = ()
    walkway: Annotated[LineLoad, NOT_NEGATIVE] = 0
    legs_spread: Flag = Field(default=False, description="A gantry is also checked without the thrust of its legs.")
    held_down: Annotated[Literal["parked", "always"], LOWER_CASE] | None = Field(
        default=None, description="When anchors or rollers keep a gantry's wheels from lifting."
    )
    gamma_dead_occasional: DynamicFactor = 1.16
    gamma_occasional: DynamicFactor = 1.22
    gamma_skewing: DynamicFactor = 1.16
    gamma_exceptional: DynamicFactor = 1.1
