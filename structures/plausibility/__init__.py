"""Input that is well formed and still wrong: what no real crane could be, and what few are."""

from weakref import WeakKeyDictionary

from structures.model.model import Model
from structures.plausibility.details import detail_findings
from structures.plausibility.finding import Finding
from structures.plausibility.lengths import length_findings
from structures.plausibility.loads import load_findings
from structures.plausibility.masses import mass_findings
from structures.plausibility.overlaps import overlap_findings
from structures.plausibility.quantities import stated_quantities
from structures.plausibility.ranges import range_findings
from structures.plausibility.sections import section_findings
from structures.plausibility.signs import sign_findings

__all__ = ["Finding", "findings"]

# A search for the permitted load asks about one model many times.
_FOUND: WeakKeyDictionary[Model, tuple[Finding, ...]] = WeakKeyDictionary()


def findings(model: Model) -> tuple[Finding, ...]:
    """The impossible first. Each key is named once, for the gravest thing that is found about it."""
    if model not in _FOUND:
        _FOUND[model] = _examine(model)
    return _FOUND[model]


def _examine(model: Model) -> tuple[Finding, ...]:
    quantities = stated_quantities(model)
    found = [
        *range_findings(quantities),
        *section_findings(model, quantities),
        *length_findings(model, quantities),
        *detail_findings(model, quantities),
        *mass_findings(model, quantities),
        *load_findings(model, quantities),
        *sign_findings(model, quantities),
        *overlap_findings(model),
    ]
    by_key: dict[object, Finding] = {}
    for finding in sorted(found, key=lambda finding: not finding.impossible):
        by_key.setdefault(finding.path or finding.message, finding)
    return tuple(by_key.values())
