"""The keys of a plant file. Money is in any one currency; time is in years unless the key says hours."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from structures.errors import InputError
from structures.schema.fields import (
    LOWER_CASE,
    NOT_NEGATIVE,
    Flag,
    Id,
    PositiveRatio,
    Ratio,
    Share,
    Table,
    Text,
    count,
    within,
)

MOST_INDICATORS = 100
MOST_OBSERVATIONS = 10_000

Amount = Annotated[Ratio, NOT_NEGATIVE]
Period = Annotated[Ratio, within(0.01, 200)]


def _all_different(items: tuple[Any, ...]) -> tuple[Any, ...]:
    seen: set[str] = set()
    for name in (getattr(item, "name", item) for item in items):
        if name.casefold() in seen:
            raise InputError(f'the name "{name}" is given twice')
        seen.add(name.casefold())
    return items


_DIFFERENT = AfterValidator(_all_different)


class StatedElement(Table):
    """`risk` is a probability of failure, `grade` the x of "very^x", and `loss` what a failure costs."""

    name: Id
    weight: Share = 1
    risk: Share | None = None
    grade: Annotated[Ratio, within(0, 100)] | None = None
    bridge: Flag = False
    loss: Amount | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.risk is not None) + (self.grade is not None) + self.bridge != 1:
            raise InputError("give exactly one of risk, grade and bridge = true")
        return self


class StatedSubsystem(Table):
    name: Id
    weight: Share = 1
    elements: Annotated[tuple[StatedElement, ...], Field(min_length=1, max_length=100), _DIFFERENT]


class AcceptableLoss(Table):
    """Rc and nR of Σ P·U ≤ Rc/nR."""

    critical: PositiveRatio
    safety_factor: Annotated[Ratio, within(1, 1000)] = 1


class Record(Table):
    """`cranes` were each watched for `years`."""

    name: Id
    cranes: Annotated[int, count(1, 10**7)]
    years: Period
    accidents: Annotated[int, count(0, 10**9)]


class StatedFleetLoss(Table):
    """`rate` is in accidents a crane a year; without it the records give it."""

    cranes: Annotated[int, count(1, 10**7)]
    years: Period
    unit_loss: Amount
    rate: Amount | None = None


class StatedAccidents(Table):
    records: Annotated[tuple[Record, ...], Field(min_length=1, max_length=100), _DIFFERENT]
    confidence: Annotated[Ratio, within(0.5, 0.9999)] = 0.95
    loss: StatedFleetLoss | None = None


class StatedExtension(Table):
    """`initial` is the probability of no accident when the warranty ends, and the rate is rate + growth·t."""

    initial: Share
    rate: Annotated[Ratio, within(0, 10)] | None = None
    growth: Annotated[Ratio, within(0, 10)]
    least_quality: Annotated[Ratio, within(1.01, 1e12)]
    years: Annotated[int, count(1, 100)] = 5


Row = Annotated[tuple[Share, ...], Field(max_length=20)]


class StatedCondition(Table):
    states: Annotated[tuple[Id, ...], Field(min_length=2, max_length=20), _DIFFERENT]
    initial: Row
    matrices: Annotated[tuple[tuple[Row, ...], ...], Field(min_length=1, max_length=200)]
    steps: Annotated[int, count(1, 200)] = 10

    @model_validator(mode="after")
    def _one_number_a_state(self) -> Self:
        size = len(self.states)
        if len(self.initial) != size:
            raise InputError(f"initial has {len(self.initial)} numbers for {size} states")
        for number, matrix in enumerate(self.matrices, 1):
            if {len(matrix), *map(len, matrix)} != {size}:
                raise InputError(f"matrix {number} must have {size} rows of {size} numbers, one for each state")
        return self


class StatedDecision(Table):
    """`income`, `upkeep` and `monitoring_cost` are yearly."""

    income: Amount
    upkeep: Amount
    condition: Annotated[int, count(1, 1000)]
    improvement: Share
    years: Annotated[int, count(1, 1000)]
    accident_cost: Amount
    monitoring_cost: Amount
    acceptable_risk: Share | None = None


class Hours(Table):
    law: Annotated[Literal["normal", "lognormal", "weibull", "exponential", "uniform"], LOWER_CASE]
    mean: Annotated[Ratio, within(1e-3, 1e9)]
    std: Annotated[Ratio, within(0, 1e10)] | None = None

    @model_validator(mode="after")
    def _scatter(self) -> Self:
        if self.law == "exponential" and self.std not in (None, self.mean):
            raise InputError("an exponential law's std equals its mean; leave it out")
        if self.law != "exponential" and self.std is None:
            raise InputError('the key "std" is missing; 0 makes the time fixed')
        return self


class StatedPart(Table):
    """Parts with one `parallel` back each other up; those that also share a `branch` are in series."""

    name: Id
    price: Amount
    life_hours: Hours
    repair_hours: Hours
    parallel: Id | None = None
    branch: Id | None = None

    @model_validator(mode="after")
    def _branch_of_a_group(self) -> Self:
        if self.branch and not self.parallel:
            raise InputError('a branch belongs to a parallel group; add parallel = "name"')
        return self


Parts = Annotated[tuple[StatedPart, ...], Field(max_length=200), _DIFFERENT]


class StatedVariant(Table):
    """The same machine, with parts of the same name `changed` and new ones `added`."""

    name: Id
    changed: Parts = ()
    added: Parts = ()


class StatedRepairs(Table):
    """`overhead` multiplies the price of a failed part; `output_price` is that of a unit of output."""

    hours: Annotated[Ratio, within(1, 1e6)]
    parts: Annotated[Parts, Field(min_length=1)]
    overhead: Annotated[Ratio, within(1, 100)] = 1
    output_per_hour: Amount = 0
    output_price: Amount = 0
    runs: Annotated[int, count(10, 10_000)] = 1000
    seed: Annotated[int, count(0, 2**32)] = 1
    variant: StatedVariant | None = None

    @model_validator(mode="after")
    def _output_has_a_price(self) -> Self:
        if len({"output_per_hour", "output_price"} & self.model_fields_set) == 1:
            raise InputError("give both output_per_hour and output_price, or neither")
        return self


class StatedIndicators(Table):
    """A `file`, or `columns` and `rows`. The column called `label` names the rows and is no indicator."""

    file: Text | None = None
    columns: Annotated[tuple[Id, ...], Field(max_length=MOST_INDICATORS), _DIFFERENT] = ()
    rows: Annotated[tuple[tuple[Ratio, ...], ...], Field(max_length=MOST_OBSERVATIONS)] = ()
    label: Id | None = None

    @model_validator(mode="after")
    def _one_table(self) -> Self:
        if (bool(self.columns), bool(self.rows)) != (not self.file,) * 2:
            raise InputError("give either file, or columns and rows")
        for number, row in enumerate(self.rows, 1):
            if len(row) != len(self.columns):
                raise InputError(f"row {number} has {len(row)} numbers for {len(self.columns)} columns")
        return self


class Plant(Table):
    """`bridge` is a model's path from the plant file's folder, or the name of a bundled example."""

    format: Annotated[int, count(1, 1)] = 1
    title: Text = ""
    currency: Annotated[Text, Field(max_length=20)] = ""
    bridge: Annotated[Text, Field(min_length=1)] | None = None
    subsystems: Annotated[tuple[StatedSubsystem, ...], Field(max_length=30), _DIFFERENT] = ()
    acceptable_loss: AcceptableLoss | None = None
    accidents: StatedAccidents | None = None
    extension: StatedExtension | None = None
    condition: StatedCondition | None = None
    decision: StatedDecision | None = None
    repairs: StatedRepairs | None = None
    indicators: StatedIndicators | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        parts = (self.accidents, self.extension, self.condition, self.decision, self.repairs, self.indicators)
        if not (self.bridge or self.subsystems or any(parts)):
            raise InputError("there is nothing to assess. `sprengel example plant` prints a file to start from.")
        if self.extension and self.extension.rate is None and not self.accidents:
            raise InputError("extension: give rate, or [accidents] records to take it from")
        elements = [element for subsystem in self.subsystems for element in subsystem.elements]
        marked = [element.name for element in elements if element.bridge]
        if marked and not self.bridge:
            raise InputError(
                f'subsystems: "{marked[0]}" is the bridge, but no model is named. '
                'Add bridge = "model.toml" above the first table.'
            )
        if self.bridge and elements and len(marked) != 1:
            raise InputError(f"subsystems: mark exactly one element with bridge = true, not {len(marked)}")
        unpriced = [element.name for element in elements if element.loss is None]
        if self.acceptable_loss and not elements:
            raise InputError("acceptable_loss: needs subsystems, with a loss for each element")
        if unpriced and (self.acceptable_loss or len(unpriced) < len(elements)):
            raise InputError(f'subsystems: "{unpriced[0]}" has no loss. The expected loss needs every element\'s.')
        return self
