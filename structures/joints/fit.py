"""Why a connection cannot exist as it is described."""

from collections.abc import Iterator
from typing import NamedTuple

from structures.joints.hardware import LEAST_PRELOADED_STRENGTH, WEAKEST_BOLT_CLASS, bolt_class
from structures.joints.laps import Lap
from structures.joints.layout import HoleLayout
from structures.phrase import Phrase
from structures.schema.connections import Connection

LARGEST_LEG = 1.2
"""Of the thinner part (SP 16.13330, 14.1.7)."""
USUAL_TOE_LEG = 0.9
"""Of the thickness of a rolled edge. A larger leg can be laid, but seldom has its full throat."""
_ROUND_OFF = 1e-6  # metres
_WIDEST_CLEARANCE = 0.006


class Spacings(NamedTuple):
    """The least that a code allows, in hole diameters."""

    pitch: float
    rows: float
    end: float
    edge: float


def weld_faults(stated: Connection, lap: Lap) -> Iterator[Phrase]:
    """`lap` is of the section as built."""
    heel_leg, toe_leg = stated.weld or 0.0, stated.toe_weld or stated.weld or 0.0
    thinner = min(lap.thickness, stated.gusset or lap.thickness)
    if (leg := max(heel_leg, toe_leg)) > LARGEST_LEG * thinner + _ROUND_OFF:
        yield Phrase(
            "A weld's leg of {leg:g} mm is more than 1.2 times the thinner part, of {t:.3g} mm.",
            leg=1e3 * leg,
            t=1e3 * thinner,
        )
    for leg, edge in ((toe_leg, lap.toe_thickness), (heel_leg, lap.heel_thickness)):
        if leg > edge + _ROUND_OFF:
            yield Phrase(
                "A weld's leg of {leg:g} mm is beyond the edge of {t:.3g} mm that it lies on. A smaller one at the "
                'toe is given by "toe_weld".',
                leg=1e3 * leg,
                t=1e3 * edge,
            )
    if stated.end_weld and lap.form == "slot":
        yield Phrase("A member that is slotted onto its gusset has no place for an end weld.")


def fastener_faults(holes: HoleLayout, least: Spacings) -> Iterator[Phrase]:
    stated, lap, hole = holes.stated, holes.lap, holes.hole
    if lap.form == "slot":
        yield Phrase("This section has no flat plate that bolts or rivets could hold to a gusset.")
        return
    if not -_ROUND_OFF <= hole - holes.diameter <= _WIDEST_CLEARANCE + _ROUND_OFF:
        yield Phrase(
            "A hole of {hole:g} mm does not suit a fastener of {d:g} mm.", hole=1e3 * hole, d=1e3 * holes.diameter
        )
    if stated.friction and bolt_class(stated.grade or WEAKEST_BOLT_CLASS).fub < LEAST_PRELOADED_STRENGTH:
        yield Phrase('A friction joint needs bolts of "grade" 8.8 or 10.9.')
    if not _clear_of_standing_plates(holes):
        yield Phrase(
            "Holes of {hole:g} mm, so placed, do not fit on the flat of a plate {width:.4g} mm wide.",
            hole=1e3 * hole,
            width=1e3 * lap.width,
        )
    for name, distance, holes_needed in (
        (Phrase("The distance to the edge"), holes.least_edge_distance, least.edge),
        (Phrase("The distance to the end"), stated.end_distance or 0.0, least.end),
        (Phrase("The pitch"), holes.pitch, least.pitch),
        (Phrase("The distance between rows"), holes.row_distance, least.rows),
    ):
        if distance < holes_needed * hole - _ROUND_OFF:
            yield Phrase(
                "{what}, {distance:.3g} mm, is less than the {least:.3g} mm that holes of {hole:g} mm need.",
                what=name,
                distance=1e3 * distance,
                least=1e3 * holes_needed * hole,
                hole=1e3 * hole,
            )


def gusset_faults(stated: Connection, breadth: float) -> Iterator[Phrase]:
    """`breadth` is what the welds or the holes take up across the member."""
    if stated.gusset_width and stated.gusset_width < breadth - _ROUND_OFF:
        yield Phrase(
            "A gusset {width:g} mm wide is narrower than the {breadth:.4g} mm that its welds or holes take up.",
            width=1e3 * stated.gusset_width,
            breadth=1e3 * breadth,
        )


def _clear_of_standing_plates(holes: HoleLayout) -> bool:
    lap, places = holes.lap, holes.row_places
    (start, end), room = lap.flat, holes.hole / 2 + holes.lap.fillet - _ROUND_OFF
    if lap.form == "flange":
        return bool((abs(places - lap.width / 2) >= lap.web / 2 + room).all())
    return bool(places[0] >= start + room and (lap.form != "web" or places[-1] <= end - room))
