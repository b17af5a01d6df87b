"""The result of `reinforce`."""

from dataclasses import dataclass
from typing import Any

from results.exports.plain import plain, provenance
from results.records.assessment import Assessment
from results.records.summary import Summary, summarise


@dataclass(frozen=True)
class OptionRecord:
    """One set of remedies, assessed in full. `cost` is in kilograms of added steel unless prices are given."""

    name: str
    changes: tuple[str, ...]
    added_mass: float
    cost: float
    at_full_load: bool
    after: Summary
    limited_by: str
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class Skipped:
    name: str
    reason: str


@dataclass(frozen=True, eq=False, repr=False)
class Reinforcement:
    """`options` that pass at the full load come first, cheapest first; `best` is the first of those, if any.

    Derating is `before.permitted_load`: it is listed beside the options, and never chosen.
    """

    before: Assessment
    options: tuple[OptionRecord, ...]
    skipped: tuple[Skipped, ...]
    priced: bool
    best: OptionRecord | None
    best_assessment: Assessment | None
    best_toml: str | None
    """The complete model file of the best option."""

    def to_dict(self) -> dict[str, Any]:
        """What options.json holds."""

        def option(found: OptionRecord) -> dict[str, Any]:
            return plain(found.after, without=("title", "decision", "permitted_load")) | plain(
                found, without=("after",)
            )

        return {
            **provenance(self.before.analysis.header),
            "ranked_by": "price" if self.priced else "added_mass",
            "best": str(self.best.name) if self.best else None,
            "before": plain(summarise(self.before)),
            "derating": plain(self.before.permitted_load),
            "options": [option(found) for found in self.options],
            "skipped": plain(self.skipped),
        }

    def __repr__(self) -> str:
        return f"<Reinforcement of {self.before.analysis.header.title!r}: {self.best.name if self.best else None}>"
