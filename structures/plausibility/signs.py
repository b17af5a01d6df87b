"""Numbers that may have either sign, where the one given is the rare one. Loads against gravity are in loads.py."""

from collections.abc import Iterator

import numpy as np

from structures.model.model import Model
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each
from structures.plausibility.quantities import StatedQuantity

_WARMEST_LOW = 24.0
"""In degrees Celsius. Even a hot shop cools to this when it stands."""
_GREATEST_CAMBER = 1 / 500
"""Of the span: twice what bridges are commonly built with."""


def sign_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    doubts = ((quantity, _doubt(model, quantity)) for quantity in quantities)
    return first_of_each((quantity.key, Finding(quantity.path, doubt)) for quantity, doubt in doubts if doubt)


def _doubt(model: Model, quantity: StatedQuantity) -> Phrase | None:
    key, value = quantity.key, quantity.value
    if key == "combinations.factors" and value < 0:
        if not any(case.name == str(quantity.path[-1]) and case.kind == "variable" for case in model.spec.load_cases):
            return Phrase('{stated} reverses a load that is not of kind "variable".', stated=quantity.stated)
    elif quantity.name == "prestress" and value < 0:
        return Phrase("{stated} is a compression, and a prestress is usually a tension.", stated=quantity.stated)
    elif key == "moving_loads.wheels.offset" and value < 0:
        steps = np.diff([wheel.offset for wheel in model.spec.moving_loads[int(quantity.path[1])].wheels])
        if (steps > 0).any() and (steps < 0).any():
            return Phrase("{stated} puts the wheels out of order. Check its sign.", stated=quantity.stated)
    elif key == "assessment.temperature" and value > _WARMEST_LOW:
        return Phrase("{stated} is warm for the lowest temperature. Is a minus sign missing?", stated=quantity.stated)
    elif key == "survey.sag" and -value > _GREATEST_CAMBER * np.ptp(model.geometry.xyz[:, :2], axis=0).max():
        return Phrase("{stated} is an unusually large camber. A sag below level is positive.", stated=quantity.stated)
    return None
