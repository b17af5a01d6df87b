"""Keys that describe loads and the crane."""

from typing import Annotated, Literal

from pydantic import Field

from structures.schema.bracing import Level
from structures.schema.crane_loads import DynamicFactor, FurtherLoads
from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    POSITIVE,
    UPPER_CASE,
    Acceleration,
    Distance,
    Flag,
    Force,
    Id,
    Length,
    LineLoad,
    Moment,
    PositiveRatio,
    Radians,
    Ratio,
    Share,
    Size,
    Speed,
    Table,
    Weight,
    count,
)
from structures.schema.wheels import WheelBearing

FORCES = ("fx", "fy", "fz", "mx", "my", "mz")

Path = Annotated[tuple[Id, ...], Field(min_length=2)]


class Forces(Table):
    fx: Force = 0
    fy: Force = 0
    fz: Force = 0
    mx: Moment = 0
    my: Moment = 0
    mz: Moment = 0


class NodalLoad(Forces):
    node: Id
    level: Level | None = None


class PointLoad(Forces):
    """`at` is the distance from the member's first node."""

    member: Id
    at: Distance
    level: Level | None = None


class OnMembers(Table):
    members: tuple[Id, ...] | None = None
    group: Id | None = None


class DistributedLoad(OnMembers):
    """Global axes, per unit of member length; linear from `start` to `end` if an end value is given."""

    qx: LineLoad = 0
    qy: LineLoad = 0
    qz: LineLoad = 0
    qx_end: LineLoad | None = None
    qy_end: LineLoad | None = None
    qz_end: LineLoad | None = None
    start: Distance | None = None
    end: Size | None = None
    level: Level | None = None


class ThermalLoad(OnMembers):
    """In kelvins: `dT` throughout, and `dTz` by which the local +z face is warmer than the other."""

    dT: Ratio = 0
    dTz: Ratio = 0


class Settlement(Table):
    node: Id
    ux: Length = 0
    uy: Length = 0
    uz: Length = 0
    rx: Radians = 0
    ry: Radians = 0
    rz: Radians = 0


class LoadCase(Table):
    """A hoist load comes and goes with every lift; a variable one, such as wind, does not."""

    name: Id
    kind: Annotated[Literal["permanent", "hoist", "variable"], LOWER_CASE] | None = None
    self_weight: Annotated[Ratio, NOT_NEGATIVE] = 0
    nodal: tuple[NodalLoad, ...] = ()
    distributed: tuple[DistributedLoad, ...] = ()
    point: tuple[PointLoad, ...] = ()
    thermal: tuple[ThermalLoad, ...] = ()
    settlements: tuple[Settlement, ...] = ()


class Wheel(Table):
    """`load` acts downward; `empty` is the part of it that stays when the hook is empty."""

    offset: Length
    load: Annotated[Force, NOT_NEGATIVE]
    empty: Annotated[Force, NOT_NEGATIVE] = 0


class OnRails(WheelBearing):
    """Without `path`, the rails of the generated bridge. `clearance` parts the wheels of two trolleys."""

    path: Path | None = None
    second_path: Path | None = None
    travel: tuple[Distance, Distance] | None = None
    trolleys: Annotated[int, count(1, 2)] = 1
    clearance: Distance | None = None
    separate_beam: Flag = Field(default=False, description="A beam of its own takes the wheels to the bars' nodes.")


class MovingLoad(OnRails):
    name: Id
    wheels: Annotated[tuple[Wheel, ...], Field(min_length=1, max_length=32)]
    reversible: Flag = True


class Combination(Table):
    name: Id
    factors: Annotated[dict[Id, Ratio], Field(min_length=1)]


class Crane(FurtherLoads, OnRails):
    """The crane's own data, from which loads and combinations are built. Loads are for each trolley."""

    rated_load: Annotated[Weight, POSITIVE]
    trolley_mass: Annotated[Weight, NOT_NEGATIVE]
    wheelbase: Size
    hoisting_speed: Speed
    hoisting_class: Annotated[Literal["HC1", "HC2", "HC3", "HC4"], UPPER_CASE] = "HC2"
    girders: Annotated[int, count(1, 2)] = 1
    axle_share: Share = 0.5
    trolley_acceleration: Acceleration = 0.2
    bridge_acceleration: Acceleration = 0.2
    phi1: DynamicFactor = 1.1
    phi2: DynamicFactor | None = None
    phi4: DynamicFactor = 1.0
    phi5: DynamicFactor = 1.5
    gamma_dead: DynamicFactor = 1.22
    gamma_hoist: DynamicFactor = 1.34
    gamma_test: DynamicFactor = 1.1
    static_test: DynamicFactor = 1.25
    dynamic_test: DynamicFactor = 1.1


class LoadTest(Table):
    """The deflection measured at `node` under `factor` times the hoist part of a load."""

    load: Id
    node: Id
    deflection: Size
    factor: PositiveRatio = 1
    position: Length | None = None
