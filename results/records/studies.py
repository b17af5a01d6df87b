"""The results of `fleet`, `sweep` and `compare`."""

from dataclasses import dataclass, field, fields
from typing import Any, Literal

from results.exports.plain import FORMAT, plain, provenance
from results.records.assessment import Assessment
from results.records.member import Verdict
from results.records.scheme import Header
from results.records.summary import Summary, summarise

Value = bool | int | float | str


@dataclass(frozen=True)
class Outcome:
    """What is kept of one assessment: a summary, or else why there is none."""

    summary: Summary | None = None
    error: str | None = None
    header: Header | None = None
    pf_complete: bool = False
    """False if some check could not be made, so that the failure probability may be too low."""
    least_force: float | None = None
    """The axial force, over all members and design combinations."""
    greatest_force: float | None = None
    loss: float | None = None
    """As the model states it."""

    @property
    def verdict(self) -> Verdict | Literal["error"]:
        return self.summary.verdict if self.summary else "error"


def outcome_of(assessment: Assessment, loss: float | None) -> Outcome:
    members = assessment.members
    checks = (*assessment.bridge_checks, *(check for member in members for check in member.checks))
    unchecked = assessment.verdict == "unchecked" or any(check.verdict == "unchecked" for check in checks)
    return Outcome(
        summary=summarise(assessment),
        header=assessment.analysis.header,
        pf_complete=assessment.system.complete and not unchecked,
        least_force=min(member.least_force for member in members),
        greatest_force=max(member.greatest_force for member in members),
        loss=loss,
    )


def _outcome_fields(outcome: Outcome) -> dict[str, Any]:
    """The same keys whether or not the model could be assessed."""
    summary = plain(outcome.summary) or dict.fromkeys(field.name for field in fields(Summary))
    rest = plain(outcome, without=("summary", "header", "loss"))
    return {"verdict": None, "error": None} | summary | rest | {"verdict": outcome.verdict}


@dataclass(frozen=True)
class FleetCrane:
    """`risk` is the failure probability times `loss`. Only a crane whose risk is known in full has a rank."""

    file: str
    outcome: Outcome
    rank: int | None
    risk: float | None
    loss: float | None
    loss_assumed: bool

    @property
    def verdict(self) -> str:
        return self.outcome.verdict


@dataclass(frozen=True, repr=False)
class Fleet:
    cranes: tuple[FleetCrane, ...]
    """Those without a rank come first, and then the greatest risk."""
    assumed_loss: float
    """For a model that states none: the greatest that any states, or else 1."""
    not_read: tuple[str, ...]
    """Sub-folders, and files of other kinds."""
    version: str
    reused: int = field(default=0, compare=False)
    """How many cranes were taken from an earlier run."""

    def to_dict(self) -> dict[str, Any]:
        """What fleet.json holds."""
        return {
            "format": FORMAT,
            "version": self.version,
            "units": "SI",
            "assumed_loss": self.assumed_loss,
            "not_read": list(self.not_read),
            "cranes": [
                {"file": crane.file, "verdict": crane.verdict}
                | plain(crane, without=("outcome",))
                | _outcome_fields(crane.outcome)
                | {"sha256": crane.outcome.header.sha256 if crane.outcome.header else None}
                for crane in self.cranes
            ],
        }

    def __repr__(self) -> str:
        return f"<Fleet of {len(self.cranes)} cranes>"


@dataclass(frozen=True)
class Variant:
    """`values` follow the sweep's keys. They are as written, in the model's units."""

    values: tuple[Value, ...]
    outcome: Outcome


@dataclass(frozen=True, repr=False)
class Sweep:
    header: Header
    keys: tuple[str, ...]
    variants: tuple[Variant, ...]
    """The last key varies fastest."""

    def to_dict(self) -> dict[str, Any]:
        """What sweep.json holds."""
        return {
            **provenance(self.header),
            "keys": list(self.keys),
            "variants": [
                {"values": dict(zip(self.keys, variant.values, strict=True))} | _outcome_fields(variant.outcome)
                for variant in self.variants
            ],
        }

    def __repr__(self) -> str:
        return f"<Sweep of {self.header.title!r}: {len(self.variants)} variants>"


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """Each tuple has one item for each model. No two names are the same."""

    names: tuple[str, ...]
    outcomes: tuple[Outcome, ...]
    assessments: tuple[Assessment, ...]

    def to_dict(self) -> dict[str, Any]:
        """What compare.json holds."""
        headers = [assessment.analysis.header for assessment in self.assessments]
        return {
            "format": FORMAT,
            "version": headers[0].version,
            "units": "SI",
            "models": [
                {"file": name} | _outcome_fields(outcome) | {"sha256": header.sha256}
                for name, outcome, header in zip(self.names, self.outcomes, headers, strict=True)
            ],
        }

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self.names)}>"
