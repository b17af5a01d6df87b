"""A section's stated properties against its shape, and against each other."""

import math
from collections.abc import Iterator

from structures.model.model import Model
from structures.model.stated_sections import stated_section
from structures.phrase import Phrase
from structures.plausibility.finding import Finding
from structures.plausibility.quantities import StatedQuantity
from structures.plausibility.ranges import as_read, unit_meant
from structures.sections import Section

_PROPERTIES = ("A", "Iy", "Iz", "It", "Wy", "Wz", "Avy", "Avz")
_USUAL_EXCESS = 1.5
"""Fillets, a rail or a stiffener that the shape leaves out add less than this."""
_POSSIBLE_EXCESS = 8.0
_USUAL_SHORTFALL = 0.1
_LOOSELY_DEFINED = {"It": 20.0, "Avy": 3.0, "Avz": 3.0}
"""Tables and programs differ on these, so their bounds are this many times wider."""
_ROUNDING = 1.1
_THINNEST, _MOST_OPEN = 1e-3, 300.0
"""I/A² of a flat 80 times as wide as it is thick, and of a deep lattice girder taken as one member."""
_FARTHEST_FIBRE = 6.0
"""In radii of gyration. It is 1.7 in a rectangle, and about 3 in a tee."""


def section_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    stated: dict[str | int, dict[str, StatedQuantity]] = {}
    for quantity in quantities:
        if quantity.key == f"sections.{quantity.name}" and quantity.name in _PROPERTIES:
            stated.setdefault(quantity.path[1], {})[quantity.name] = quantity
    for written, (name, keys) in zip(model.written.get("sections") or (), model.spec.sections.items(), strict=False):
        properties = stated.get(written, {})
        if properties and (keys.catalogue or keys.shape):
            shape = stated_section(name, keys.model_copy(update=dict.fromkeys(_PROPERTIES)))
            yield from _against_shape(properties, shape)
        if properties:
            yield from _against_each_other(properties, model.library.section(name))


def _against_shape(properties: dict[str, StatedQuantity], shape: Section) -> Iterator[Finding]:
    for name, quantity in properties.items():
        own, slack = getattr(shape, name), _LOOSELY_DEFINED.get(name, 1.0)
        low, high = own * _USUAL_SHORTFALL / slack, own * _USUAL_EXCESS * slack
        if quantity.value < low or quantity.value > high:
            message = Phrase(
                "{stated} is {ratio:.3g} times what the section's shape gives. {hint}",
                stated=as_read(quantity),
                ratio=quantity.value / own,
                hint=unit_meant(quantity, low, high),
            )
            # Battens may close an open section, and raise its torsion constant a thousandfold.
            yield Finding(quantity.path, message, name != "It" and quantity.value > own * _POSSIBLE_EXCESS * slack)


def _against_each_other(properties: dict[str, StatedQuantity], section: Section) -> Iterator[Finding]:
    """With all its area at the outer fibres a section has W = √(A·I), and a round one has It = Iy + Iz."""
    A = section.A
    bounds = {"Avy": (A / 50, A), "Avz": (A / 50, A), "It": (0.0, section.Iy + section.Iz)}
    for axis in "yz":
        most = math.sqrt(A * getattr(section, f"I{axis}"))
        bounds[f"W{axis}"] = (most / _FARTHEST_FIBRE, most)
        bounds[f"I{axis}"] = (_THINNEST * A**2, _MOST_OPEN * A**2)
    for name, quantity in properties.items():
        low, high = bounds.get(name, (0.0, math.inf))
        values = {"stated": as_read(quantity), "hint": unit_meant(quantity, low, high)}
        if quantity.value > high * _ROUNDING and name not in ("Iy", "Iz"):
            message = Phrase("{stated} is more than any section of that area and stiffness can have. {hint}", **values)
            yield Finding(quantity.path, message, impossible=name != "It")
        elif quantity.value < low or quantity.value > high * _ROUNDING:
            yield Finding(
                quantity.path, Phrase("{stated} does not fit the section's other properties. {hint}", **values)
            )
