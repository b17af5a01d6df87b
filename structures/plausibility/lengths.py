"""Stated lengths against the size of the structure."""

from collections.abc import Iterator

import numpy as np

from structures.model.model import Model
from structures.phrase import Phrase
from structures.plausibility.finding import Finding, first_of_each
from structures.plausibility.quantities import StatedQuantity
from structures.plausibility.ranges import as_read, unit_meant

_USUAL_EXTENT = (0.3, 400.0)
"""In metres: from one short member to the longest reloader's bridge."""
_POSSIBLE_EXTENT = (0.05, 2000.0)
_SHARES_OF_EXTENT = {
    # Least usual, greatest usual, greatest possible. A cantilever's span or buckling length is twice its length.
    "assessment.span": (0.05, 2.5, 30.0),
    "buckling_length_in": (0.002, 5.0, 100.0),
    "buckling_length_out": (0.002, 5.0, 100.0),
    "bridge.depth": (0.015, 0.5, 10.0),
    "tie.depth": (0.005, 0.5, 10.0),
    "wheelbase": (0.0, 0.6, 30.0),
    "wheels.offset": (0.0, 1.5, 30.0),
}
_LEAST_TRAVEL = 0.2
"""Of the rail's length."""


def length_findings(model: Model, quantities: list[StatedQuantity]) -> Iterator[Finding]:
    extent = float(np.ptp(model.geometry.xyz, axis=0).max())
    if not _USUAL_EXTENT[0] <= extent <= _USUAL_EXTENT[1]:
        yield _about_extent(model, extent)
        return
    if model.written.get("bridge") and (spans := [q.value for q in quantities if q.key == "bridge.span"]):
        extent = max(spans[0], float(np.ptp(model.geometry.xyz[:, :2], axis=0).max()))
    yield from first_of_each(_against_extent(quantities, extent))
    for track in model.tracks:
        if track.travel and track.travel[1] - track.travel[0] < _LEAST_TRAVEL * track.length:
            yield Finding(
                (),
                Phrase(
                    'The wheels of "{name}" travel over only {travel:.3g} m of a rail {length:.3g} m long. '
                    "Places beyond that are not checked.",
                    name=track.name,
                    travel=track.travel[1] - track.travel[0],
                    length=track.length,
                ),
            )


def _about_extent(model: Model, extent: float) -> Finding:
    message = Phrase(
        "The structure is {extent:.3g} m overall, which is not the size of a crane. "
        'Check the coordinates and units.length, which is "{unit}".',
        extent=extent,
        unit=model.spec.units.length,
    )
    return Finding(("units", "length"), message, not _POSSIBLE_EXTENT[0] <= extent <= _POSSIBLE_EXTENT[1])


def _against_extent(quantities: list[StatedQuantity], extent: float) -> Iterator[tuple[str, Finding]]:
    for quantity in quantities:
        shares = _SHARES_OF_EXTENT.get(".".join(quantity.key.split(".")[-2:])) or _SHARES_OF_EXTENT.get(quantity.name)
        if shares is None:
            continue
        low, high, most = (share * extent for share in shares)
        if not low <= abs(quantity.value) <= high:
            message = Phrase(
                "{stated} does not fit a structure that is {extent:.3g} m overall. {hint}",
                stated=as_read(quantity),
                extent=extent,
                hint=unit_meant(quantity, low, high),
            )
            yield quantity.key, Finding(quantity.path, message, abs(quantity.value) > most)
