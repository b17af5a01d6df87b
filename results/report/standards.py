"""The standards that an assessment draws on."""

import re

from results.records.assessment import Assessment
from results.tables.contents.groups import all_checks
from results.tables.contents.summary import working_period
from structures.phrase import Phrase

_DUTY, _CRANE_LOADS, _WORKING_PERIOD = "ISO 4301-1", "EN 13001-2", "ISO 12482"
_TITLES = {
    "SP 16.13330": Phrase("SP 16.13330. Steel structures."),
    "EN 1993-1-1": Phrase("EN 1993-1-1. Design of steel structures: general rules."),
    "EN 1993-1-5": Phrase("EN 1993-1-5. Design of steel structures: plated structural elements."),
    "EN 1993-1-8": Phrase("EN 1993-1-8. Design of steel structures: joints."),
    "EN 1993-1-9": Phrase("EN 1993-1-9. Design of steel structures: fatigue."),
    "EN 1993-6": Phrase("EN 1993-6. Design of steel structures: crane supporting structures."),
    "EN 1991-3": Phrase("EN 1991-3. Actions induced by cranes and machinery."),
    "EN 1990": Phrase("EN 1990. Basis of structural design."),
    _CRANE_LOADS: Phrase("EN 13001-2. Crane safety, general design: load actions."),
    _DUTY: Phrase("ISO 4301-1. Cranes: classification."),
    _WORKING_PERIOD: Phrase("ISO 12482. Cranes: monitoring for the design working period."),
}


def standards_used(assessment: Assessment) -> tuple[Phrase, ...]:
    """Those that a check or an assumption cites, and those behind the duty class, the crane's loads and the lives."""
    checks = (*assessment.bridge_checks, *(check for member in assessment.members for check in all_checks(member)))
    cited = {assessment.code, _DUTY, *assessment.assumptions, *(check.clause for check in checks)}
    if any(setting.key.startswith("crane.") for setting in assessment.settings):
        cited.add(_CRANE_LOADS)
    if any(member.fatigue and member.fatigue.life_used is not None for member in assessment.members):
        cited.add("EN 1993-1-9")
    if working_period(assessment):
        cited.add(_WORKING_PERIOD)
    text = "\n".join(cited)
    return tuple(title for name, title in _TITLES.items() if re.search(rf"{re.escape(name)}(?![\d-])", text))
