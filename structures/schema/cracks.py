"""Keys for crack growth and inspections."""

from typing import Annotated, Literal

from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    Distance,
    PositiveRatio,
    Ratio,
    Size,
    Stress,
    Table,
    Years,
    count,
    within,
)
from structures.schema.loads import OnMembers
from structures.schema.random import FactorVariable, SizeVariable, ToughnessVariable, Variable
from structures.schema.survey import CrackKind

Method = Annotated[
    Literal[
        "magnetic",
        "magnetic-good",
        "magnetic-poor",
        "eddy-current",
        "ultrasonic",
        "visual",
        "visual-easy",
        "visual-difficult",
    ],
    LOWER_CASE,
]


class StressVariable(Variable[Annotated[Stress, NOT_NEGATIVE]]):
    pass


class Cracks(Table):
    """`paris_c` is always in mm a cycle for a stress intensity in N/mm^1.5, whatever the model's units.

    `transition_temperature` is that, in degrees Celsius, at which the steel's Charpy V energy is 27 J.
    """

    kind: CrackKind = "edge"
    initial_size: SizeVariable | None = None
    paris_c: FactorVariable | None = None
    paris_m: Annotated[Ratio, within(2.1, 6)] = 2.88
    stress_model: FactorVariable | None = None
    toughness: ToughnessVariable | None = None
    transition_temperature: Annotated[Ratio, within(-120, 60)] | None = None
    residual_stress: StressVariable | None = None
    threshold: ToughnessVariable | None = None
    critical_size: Size | None = None
    geometry_factor: PositiveRatio | None = None
    concentration: PositiveRatio | None = None
    aspect: Annotated[Ratio, within(0.05, 1)] = 0.62
    samples: Annotated[int, count(256, 100_000)] | None = None
    inspection_method: Method = "magnetic"
    longest_interval: Annotated[Ratio, within(0.01, 200)] = 3


class Inspection(OnMembers):
    """At the crane's `age`, of the given members or else of all; `crack` is the size found, if any."""

    age: Years
    method: Method
    crack: Size | None = None
    sizing_error: Distance = 0.0005
