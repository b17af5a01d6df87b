"""Member checks to a design code, on rows: one member in one load state at one section.

A code is one folder and one entry of `CODES`. Nothing outside this package asks which code it has.
"""

from structures.codes import en1993, sp16
from structures.codes.check import Check, Input
from structures.codes.checking import assumptions, buckling_factors, check_fatigue, check_members, fatigue_assumptions
from structures.codes.common.imperfections import imperfection_sensitivity
from structures.codes.interface import ROLES, Actions, DesignCode, Members, Rules, StressSpectrum

CODES = {code.key: code for code in (sp16.CODE, en1993.CODE)}
DEFAULT_CODE = sp16.CODE
CODE_OF_MINERS_SUM = en1993.CODE
"""The default for a measured record, which holds stress ranges but no peak stress."""

__all__ = [
    "CODES",
    "CODE_OF_MINERS_SUM",
    "DEFAULT_CODE",
    "ROLES",
    "Actions",
    "Check",
    "DesignCode",
    "Input",
    "Members",
    "Rules",
    "StressSpectrum",
    "assumptions",
    "buckling_factors",
    "check_fatigue",
    "check_members",
    "fatigue_assumptions",
    "imperfection_sensitivity",
]
