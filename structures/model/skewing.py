"""The forces on the wheels of a crane that runs askew: the method of EN 1991-3, 2.7.4."""

from dataclasses import dataclass

import numpy as np

from structures.arrays import Floats, Ints
from structures.errors import InputError
from structures.model.crane_layout import CraneLayout
from structures.schema.crane_loads import GREATEST_SKEW, Skewing
from structures.schema.loads import Crane

_FULL_FRICTION, _FRICTION_GROWTH = 0.3, 250.0
_WEAR_OF_HEAD, _MISALIGNMENT = 0.1, 0.001


@dataclass(frozen=True, eq=False)
class SkewForces:
    """The `guide` force, the friction `against` it (rails, pairs), and the `drag` of a coupled pair along the rails."""

    pole_distance: float
    guide: float
    against: Floats
    drag: float


def skew_angle(skewing: Skewing, wheelbase: float) -> float:
    """The greatest for which the method holds, unless the file gives less."""
    if (skewing.play is None) != (skewing.rail_head is None) or (skewing.play and skewing.skew_angle):
        raise InputError('skewing: give "skew_angle", or both "play" and "rail_head"')
    if skewing.play is None or skewing.rail_head is None:
        return skewing.skew_angle or GREATEST_SKEW
    return min((skewing.play + _WEAR_OF_HEAD * skewing.rail_head) / wheelbase + _MISALIGNMENT, GREATEST_SKEW)


def friction(angle: float) -> float:
    return _FULL_FRICTION * float(1 - np.exp(-_FRICTION_GROWTH * angle))


def skew_forces(
    angle: float, rail_loads: Floats, span: float, behind: Floats, coupled: int, loose: int | None = None
) -> SkewForces:
    """`behind` is the distance of each pair of wheels from the guide that touches the rail.

    The wheels on the `loose` rail, under a pendulum leg, take no force along the bridge.
    """
    weight, pairs = rail_loads.sum(), len(behind)
    shares, force = rail_loads / weight, friction(angle) * weight
    coupling = shares.prod() if loose is None else shares[loose]
    pole = (coupled * coupling * span**2 + behind @ behind) / behind.sum()
    against = force * np.outer(shares * (np.arange(2) != loose), 1 - behind / pole) / pairs
    return SkewForces(pole, against.sum(), against, force * shares.prod() * span / (pairs * pole) if coupled else 0.0)


def wheel_places(layout: CraneLayout, skewing: Skewing) -> Floats | None:
    """Of the pairs of wheels, across the bridge; None if a plane model does not give them."""
    assert layout.runway is not None
    if layout.geometry.plane:
        return None if skewing.carriage_wheelbase is None else np.array([-0.5, 0.5]) * skewing.carriage_wheelbase
    if skewing.carriage_wheelbase is not None:
        raise InputError('skewing: a space model shows its own wheels. Remove "carriage_wheelbase".')
    places = np.mean([layout.geometry.xyz[wheels] @ layout.across for wheels in layout.runway], axis=0)
    return places if np.ptp(places) > 0 else None


def skewing_patterns(layout: CraneLayout, skewing: Skewing, places: Floats) -> list[tuple[Floats, Floats]]:
    """Nodal loads (n,6) with the hook empty and laden, for each wheel that may lead. Each may also act reversed.

    The trolley is at the end that makes them greatest. Four wheels with separate drives give the same pair of
    forces whichever rail guides, and a plane model is the same whichever way it travels.
    """
    if skewing.coupled > len(places):
        raise InputError(f'skewing: "coupled" counts pairs of wheels, of which this crane has {len(places)}')
    patterns = []
    for leading in (0,) if layout.geometry.plane else (0, -1):
        by_guide = [
            max((_pattern(layout, skewing, places, leading, guiding, loaded) for loaded in (0, 1)), key=_size)
            for guiding in (0, 1)
            if guiding != layout.pendulum_rail
        ]
        patterns += by_guide if skewing.coupled or len(places) > 2 else [max(by_guide, key=_size)]
    return patterns


def guide_force(layout: CraneLayout, skewing: Skewing, places: Floats) -> float:
    """The greatest, with the rated load."""
    return max(_forces(layout, skewing, places, leading, loaded, 1).guide for leading in (0, -1) for loaded in (0, 1))


def _runway_rails(layout: CraneLayout) -> Floats:
    """Where the two lie along the bridge."""
    return np.array([(layout.geometry.xyz[wheels] @ layout.along).mean() for wheels in layout.runway or ()])


def _forces(
    layout: CraneLayout, skewing: Skewing, places: Floats, leading: int, loaded: int, hoist: float
) -> SkewForces:
    rails, angle = _runway_rails(layout), skew_angle(skewing, float(np.ptp(places)))
    behind = np.abs(places - places[leading])
    loads, span = _rail_loads(layout, rails, loaded, hoist), rails[1] - rails[0]
    return skew_forces(angle, loads, span, behind, skewing.coupled, layout.pendulum_rail)


def _size(pattern: tuple[Floats, Floats]) -> float:
    return float(np.linalg.norm(pattern[1]))


def _pattern(
    layout: CraneLayout, skewing: Skewing, places: Floats, leading: int, guiding: int, loaded: int
) -> tuple[Floats, Floats]:
    """The `leading` pair's wheel on the `guiding` rail touches it, and the trolley is by the `loaded` rail."""
    assert layout.runway is not None
    span, nodal = np.ptp(_runway_rails(layout)), []
    for hoist in (0, 1):
        found = _forces(layout, skewing, places, leading, loaded, hoist)
        along = -found.against
        along[guiding, leading] += found.guide
        # The coupled wheels' drag balances the couple of the forces along the bridge.
        drag = (along.sum(axis=0) @ places) / span * np.array([-1.0, 1.0])
        nodal.append(_on_wheels(layout, layout.runway, places, along, drag))
    return nodal[0], nodal[1]


def _rail_loads(layout: CraneLayout, rails: Floats, loaded: int, hoist: float) -> Floats:
    """On the two runway rails, with the trolleys as near as they come to the `loaded` one."""
    crane, track = layout.crane, layout.track
    start, end = track.travel or (0.0, track.length)
    reach = (crane.trolleys * crane.wheelbase + (crane.clearance or 0.0)) / 2
    centre = layout.geometry.xyz[track.paths[0][0]] @ layout.along + (end - reach if loaded else start + reach)
    forces, at = layout.weights
    lifted = hoist * crane.trolleys * _heaviest_lift(crane)
    forces = np.append(forces / layout.modelled_share, layout.trolley_weight + lifted)
    on_second = forces @ (np.append(at, centre) - rails[0]) / (rails[1] - rails[0])
    # A rail that the trolley on a cantilever would lift still guides the crane.
    return np.maximum([forces.sum() - on_second, on_second], 1e-6 * forces.sum() + 1e-9)


def _heaviest_lift(crane: Crane) -> float:
    """Of one trolley, on either hook or on both."""
    if (hook := crane.auxiliary_hook) is None:
        return crane.rated_load
    return crane.rated_load + hook.rated_load if hook.with_main else max(crane.rated_load, hook.rated_load)


def _on_wheels(layout: CraneLayout, runway: tuple[Ints, Ints], places: Floats, along: Floats, drag: Floats) -> Floats:
    """A plane girder takes its share of each end carriage's moment in plan."""
    nodal = np.zeros((len(layout.geometry.xyz), 6))
    for wheels, forces, pull in zip(runway, along, drag, strict=True):
        if layout.geometry.plane:
            nodal[wheels, 5] = -layout.modelled_share * (forces @ places) / len(wheels)
        else:
            nodal[wheels, :3] = np.outer(forces, layout.along) + pull * layout.across / len(wheels)
    return nodal
