"""Keys that say how the bridge is judged, and whose it is."""

from typing import TYPE_CHECKING, Annotated, Literal

from structures.codes import CODES, DEFAULT_CODE
from structures.schema.fields import (
    LOWER_CASE,
    POSITIVE,
    UPPER_CASE,
    Flag,
    Id,
    PositiveRatio,
    PositiveStress,
    Ratio,
    Size,
    Table,
    Text,
    within,
)

if TYPE_CHECKING:
    CodeKey = str
else:
    CodeKey = Annotated[Literal[tuple(CODES)], UPPER_CASE]
SafetyFactor = Annotated[Ratio, within(0.8, 2)]
Basis = Literal["new", "existing"]
Index = Annotated[Ratio, within(0.5, 6)]


class Assessment(Table):
    """`deflection_limit` divides the span; `derating` multiplies every hoist load; `loss` ranks a fleet.

    `load_limiter` is the share of the rated load at which one trips; `temperature` the lowest in service, in °C.
    """

    code: CodeKey = DEFAULT_CODE.key
    gamma_n: SafetyFactor = 1.0
    gamma_c: Annotated[Ratio, within(0.3, 1.2)] = 1.0
    gamma_m0: SafetyFactor = 1.0
    gamma_m1: SafetyFactor = 1.0
    gamma_mf: SafetyFactor = 1.35
    stress_limit: PositiveStress | None = None
    deflection_limit: Annotated[Ratio, within(50, 5000)] = 700
    span: Size | None = None
    basis: Annotated[Basis, LOWER_CASE] = "new"
    target_beta: Index = 3.8
    target_beta_fatigue: Index = 3.1
    load_limiter: Annotated[Ratio, within(1, 1.5)] | None = None
    temperature: Annotated[Ratio, within(-70, 60)] | None = None
    detail: Id = "lapped-gusset"
    derating: Annotated[Ratio, POSITIVE, within(0, 1)] = 1
    loss: PositiveRatio | None = None
    thesis_classes: Flag = False


class Identity(Table):
    """For the report's first page."""

    crane: Text = ""
    owner: Text = ""
    engineer: Text = ""
