"""Loads against gravity, against each other and against the bridge's own weight."""

from collections.abc import Iterator

from structures import units
from structures.model.model import Model
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each
from structures.plausibility.masses import HEAVIEST_LIFT
from structures.plausibility.quantities import StatedQuantity
from structures.plausibility.ranges import as_read, unit_meant
from structures.schema.loads import LoadCase

_VERTICAL = ("fz", "qz", "qz_end")
_LOAD_LISTS = ("nodal", "point", "distributed")
_WIDEST_SPREAD = 250.0
"""The greatest usual ratio of two like loads of one case, or of two wheels of one trolley."""
_LIGHTEST_HOIST = 0.03
"""Of the structure's own weight: a one-tonne crane of long span has about twice this on a girder."""
_LIGHTEST_LOAD = 0.002


def load_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    own_weight = model.mass * units.GRAVITY
    loads: dict[object, list[StatedQuantity]] = {}
    for quantity in quantities:
        is_load = quantity.path[0] == "load_cases" and quantity.path[2] in _LOAD_LISTS and quantity.dimension.powers[0]
        if (is_load or quantity.key == "moving_loads.wheels.load") and quantity.value:
            loads.setdefault(quantity.path[:2], []).append(quantity)
    for index, case in enumerate(model.spec.load_cases[: len(model.written.get("load_cases") or ())]):
        yield from _about_case(model, case, loads.get(("load_cases", index), []), own_weight)
    for together in loads.values():
        yield from first_of_each(_out_of_scale(together))
    yield from _about_trolleys(model, quantities, own_weight)


def _about_case(model: Model, case: LoadCase, loads: list[StatedQuantity], own_weight: float) -> Iterator[Finding]:
    upward = [load for load in loads if load.name in _VERTICAL and load.value > 0]
    net, gross = _totals(model, case)
    is_lift = case.kind == "hoist" and net > gross / 2
    yield from first_of_each(
        (
            "upward",
            Finding(
                load.path,
                Phrase("{stated} acts upward, since z points up. Is a minus sign missing?", stated=load.stated),
                is_lift,
            ),
        )
        for load in upward
    )
    forces = [load for load in loads if load.dimension is not units.MOMENT]
    least = own_weight * (_LIGHTEST_HOIST if case.kind == "hoist" else _LIGHTEST_LOAD)
    if forces and 0 < gross < least:
        yield _too_light(max(forces, key=lambda load: abs(load.value)), gross, own_weight)


def _totals(model: Model, case: LoadCase) -> tuple[float, float]:
    """The upward resultant of a case's applied forces, and the sum of their sizes."""
    geometry = model.geometry
    forces = [(load.fx, load.fy, load.fz) for load in (*case.nodal, *case.point)]
    for line in case.distributed:
        lengths = geometry.length[geometry.chosen(line)]
        loaded = float((lengths.clip(0.0, line.end) - (line.start or 0.0)).sum())
        pairs = ((line.qx, line.qx_end), (line.qy, line.qy_end), (line.qz, line.qz_end))
        x, y, z = (loaded * (start if end is None else (start + end) / 2) for start, end in pairs)
        forces.append((x, y, z))
    return sum(force[2] for force in forces), sum(abs(part) for force in forces for part in force)


def _too_light(largest: StatedQuantity, total: float, own_weight: float) -> Finding:
    scale = abs(largest.value) / total
    message = Phrase(
        "{stated} makes a load of only {percent:.2g} % of the structure's own weight. {hint}",
        stated=as_read(largest),
        percent=100 * total / own_weight,
        hint=unit_meant(largest, _LIGHTEST_HOIST * own_weight * scale, HEAVIEST_LIFT * own_weight * scale),
    )
    return Finding(largest.path, message)


def _out_of_scale(loads: list[StatedQuantity]) -> Iterator[tuple[str, Finding]]:
    largest: dict[str, StatedQuantity] = {}
    for load in sorted(loads, key=lambda load: -abs(load.value)):
        other = largest.setdefault(load.name, load)
        if abs(other.value) > _WIDEST_SPREAD * abs(load.value):
            message = Phrase(
                "{stated} is {ratio:.0f} times smaller than {other}. Check the units of both.",
                stated=load.stated,
                ratio=abs(other.value / load.value),
                other=other.stated,
            )
            yield load.name, Finding(load.path, message)


def _about_trolleys(model: Model, quantities: list[StatedQuantity], own_weight: float) -> Iterator[Finding]:
    crane = {quantity.name: quantity for quantity in quantities if quantity.key == f"crane.{quantity.name}"}
    rated, trolley = crane.get("rated_load"), crane.get("trolley_mass")
    if rated and rated.value < _LIGHTEST_HOIST * own_weight:
        yield _too_light(rated, rated.value, own_weight)
    if rated and trolley and trolley.value and not rated.value / 50 <= trolley.value <= 10 * rated.value:
        message = Phrase(
            "{stated} does not fit {other}. Check the units of both.", stated=as_read(trolley), other=as_read(rated)
        )
        yield Finding(trolley.path, message)
    for index in range(len(model.spec.moving_loads)):
        wheels = [q for q in quantities if q.path[:2] == ("moving_loads", index) and q.name == "load"]
        if 0 < (total := sum(wheel.value for wheel in wheels)) < _LIGHTEST_HOIST * own_weight:
            yield _too_light(max(wheels, key=lambda wheel: wheel.value), total, own_weight)
