"""The rated load at which Sprengel's checks of the frame are just met."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from sprengel.assessing.capacity.checking import check_capacity
from sprengel.assessing.capacity.global_buckling import KEY
from sprengel.assessing.prepared import prepare_model
from sprengel.models import from_dict
from structures.model.carriage_joints import ends_held_in_plan, with_webs_alone
from structures.model.model import Model
from validation.bridges import Bridge

_OF_THE_CODE = ("strength", "buckling-in-plane", "buckling-out-of-plane", "torsional-buckling", "lateral-torsional")
"""What a model of beams can be compared with: no plate buckles in it, and no fibre yields in shear."""
_PRECISION, _MOST_TRIALS, _LEAST_SHARE = 0.004, 12, 1e-3


@dataclass(frozen=True)
class Permitted:
    """Loads in N. `by_code_alone` leaves out `global-buckling`. `place` is the trolley's, as a share of the rail."""

    load: float
    by_code_alone: float
    governing: str
    place: float


def permitted_load(bridge: Bridge, code: str) -> Permitted:
    """As in an assessment, it must hold whichever way an unstated joint to the carriages is built."""
    models = [model := from_dict(bridge.document | {"assessment": {"code": code}})]
    if (ends := ends_held_in_plan(model, "unknown")).any():
        models.append(from_dict(with_webs_alone(model, ends)))
    return min((_permitted_for(each, bridge.name) for each in models), key=lambda found: found.load)


def _permitted_for(model: Model, name: str) -> Permitted:
    prepared, track = prepare_model(model), model.tracks[-1]

    @cache
    def checks_at(share: float) -> dict[str, tuple[float, float]]:
        """Each check's utilization, and the place of the trolley that causes it."""
        found = check_capacity(prepared.with_hoist(share).linear, prepared.combinations, prepared.buckling)
        if found.stability.failure:
            raise RuntimeError(f"{name}: {found.stability.failure}")
        states = found.states
        places = (states.position[:, 0] + states.facing[:, 0] * np.ptp(track.offsets) / 2) / track.length
        worst = {"overall-stability": (found.stability.utilization, float(places[found.stability.state]))}
        for check in found.checks:
            if check.key in (*_OF_THE_CODE, KEY):
                own = float(np.nanmax(check.utilization)), float(places[np.nanargmax(check.utilization)])
                worst[check.key] = max(own, worst.get(check.key, own))
        return worst

    def limit(keys: tuple[str, ...], start: float) -> float:
        """By the secant method."""
        tried: list[tuple[float, float]] = []
        share = start
        while len(tried) < _MOST_TRIALS:
            used = max(checks_at(share)[key][0] for key in keys)
            if abs(used - 1) < _PRECISION:
                break
            earlier, then = tried[-1] if tried and tried[-1][0] != share else (0.0, 0.0)
            tried.append((share, used))
            slope = max((used - then) / (share - earlier), 0.1 * used / share)
            share = max(share + (1 - used) / slope, share / 5, _LEAST_SHARE)
        return share

    of_the_code = (*_OF_THE_CODE, "overall-stability")
    share = limit((*of_the_code, KEY), 1.0)
    governing, (_, place) = max(checks_at(share).items(), key=lambda item: item[1])
    alone = limit(of_the_code, share)
    rated = float(track.payload.sum())
    return Permitted(share * rated, alone * rated, governing, place)
