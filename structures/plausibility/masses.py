"""Passports give masses in tonnes or kilograms, and a bare number is a weight in the model's unit of force."""

import math
from collections.abc import Iterator

import numpy as np

from structures import units
from structures.model.model import Model
from structures.phrase import Phrase
from structures.plausibility.finding import Finding
from structures.plausibility.quantities import StatedQuantity
from structures.plausibility.ranges import as_read, range_of

HEAVIEST_LIFT = 60.0
"""In the structure's own weights. No bridge is meant to lift more."""
_MODULUS_SHARE = 1 / 3
"""W/(A·h) of a rolled beam. A box, or a truss with its web, has about as much or less."""
_HEAVIEST_TROLLEY = 2.5
"""In rated loads. A grab crane's trolley comes nearest."""
_MASS_UNITS = {"t": 1e3 * units.GRAVITY, "kg": units.GRAVITY}
_CONVERSIONS = (units.GRAVITY, 9.81, 9.8)


def mass_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    masses = [quantity for quantity in quantities if quantity.dimension is units.WEIGHT and quantity.value]
    heaviest = HEAVIEST_LIFT * model.mass * units.GRAVITY
    rated = next((mass for mass in masses if mass.key == "crane.rated_load"), None)
    if rated:
        masses.remove(rated)
        if unit := _mass_unit(rated, min(heaviest, _lift_at_yield(model, quantities))):
            yield _without_unit(rated, unit)
        elif units.is_bare(rated.written):  # its author gives weights, so a lighter mass is the likelier reading
            heaviest = rated.value
        else:
            heaviest = _HEAVIEST_TROLLEY * rated.value
    for mass in masses:
        if unit := _mass_unit(mass, heaviest):
            yield _without_unit(mass, unit)


def _mass_unit(quantity: StatedQuantity, heaviest: float) -> str | None:
    """The unit of mass in which a bare number may have been meant, if it would then weigh no more than `heaviest`."""
    number, usual = units.number_of(quantity.written), range_of(quantity.key, quantity.dimension)
    if usual is None or not units.is_bare(quantity.written) or _is_converted(number):
        return None
    for unit, size in _MASS_UNITS.items():
        is_confusable = 2 < size / quantity.model.units.force < 20
        if is_confusable and usual.is_usual(number * size) and number * size < heaviest:
            return unit
    return None


def _lift_at_yield(model: Model, quantities: list[StatedQuantity]) -> float:
    """Roughly, the hook load that alone would yield a generated span: over twice what any is rated for."""
    span = next((quantity.value for quantity in quantities if quantity.key == "bridge.span"), None)
    crane = model.spec.crane
    if span is None or crane is None:
        return math.inf
    column = model.steelwork.column
    area = float(column(lambda kind: kind.nominal.A) @ model.geometry.length) / span
    depth = np.ptp(model.geometry.xyz[:, 2]) or column(lambda kind: kind.nominal.h).max()
    fy = column(lambda kind: kind.material.strength(kind.nominal).fy).max()
    lift = 4 * fy * _MODULUS_SHARE * area * depth / span * (1 if crane.second_path else crane.girders)
    return float(np.nan_to_num(lift, nan=math.inf))


def _is_converted(number: float) -> bool:
    """Whether this is a round mass times g, as 313.8 is, and is not round itself."""

    def is_round(value: float) -> bool:
        return abs(float(f"{value:.2g}") - value) <= 3e-4 * value

    return not is_round(number) and any(is_round(number / gravity) for gravity in _CONVERSIONS)


def _without_unit(quantity: StatedQuantity, unit: str) -> Finding:
    number = units.number_of(quantity.written)
    message = Phrase(
        '{stated} has no unit. Was "{meant}" meant? If not, write "{read}".',
        stated=as_read(quantity),
        meant=f"{number:g} {unit}",
        read=f"{number:g} {quantity.model.units.force_name}",
    )
    return Finding(quantity.path, message)
