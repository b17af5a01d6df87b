"""Member checks to SP 16.13330 and EN 1993-1-1, on rows: one member in one load state at one section."""

from structures.codes.checks import assumptions, buckling_factors, check_members
from structures.codes.imperfections import dynamic_sensitivity, imperfection_sensitivity
from structures.codes.records import CODES, ROLES, Actions, Check, Input, Members, Rules

__all__ = [
    "CODES",
    "ROLES",
    "Actions",
    "Check",
    "Input",
    "Members",
    "Rules",
    "assumptions",
    "buckling_factors",
    "check_members",
    "dynamic_sensitivity",
    "imperfection_sensitivity",
]
