"""Wheel loads and design combinations from the crane's own data, after EN 13001-2."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from structures.model.combinations import FactoredLoads, LoadCombination, choices
from structures.model.geometry import Geometry
from structures.model.static_loads import StaticLoads
from structures.model.tracks import FactoredTrolley, Track
from structures.phrase import Phrase
from structures.schema.loads import Crane, MovingLoad, OnRails, Wheel
from structures.units import GRAVITY

TROLLEY = "trolley"
GUSSETS = 1.1
"""The factor on the members' weight where the file gives none."""
_HOISTING_CLASSES = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}
_FAVOURABLE_DEAD = 0.9
_MOST_VARIABLE = 4


def hoisting_factor(crane: Crane) -> float:
    """φ2 = φ2,min + β2·vh."""
    least, per_speed = _HOISTING_CLASSES[crane.hoisting_class]
    return crane.phi2 or least + per_speed * crane.hoisting_speed


def trolley(crane: Crane, geometry: Geometry) -> MovingLoad:
    """The laden trolley's wheels on one rail. It cannot leave the rail."""
    on_rail = 1 / (2 if crane.second_path else crane.girders)
    wheels = tuple(
        Wheel(
            offset=offset,
            load=share * on_rail * (crane.trolley_mass + crane.rated_load),
            empty=share * on_rail * crane.trolley_mass,
        )
        for offset, share in ((0.0, crane.axle_share), (crane.wheelbase, 1 - crane.axle_share))
    )
    rails = {key: getattr(crane, key) for key in OnRails.model_fields}
    if crane.path and crane.travel is None:
        points = geometry.xyz[geometry.nodes.rows(crane.path)]
        rails["travel"] = (0.0, float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()))
    return MovingLoad(name=TROLLEY, wheels=wheels, **rails)


def rail_direction(track: Track, geometry: Geometry) -> tuple[float, float]:
    x, y, _ = geometry.xyz[track.paths[0][-1]] - geometry.xyz[track.paths[0][0]]
    angle = np.arctan2(y, x)
    return float(np.cos(angle)), float(np.sin(angle))


def crane_combinations(
    crane: Crane, tracks: Sequence[Track], static: StaticLoads, geometry: Geometry, free: Sequence[str]
) -> list[LoadCombination]:
    """The crane's own trolley is the last track. `free` are the loads that the file's combinations leave out."""
    phi2, dead, hoist, test = hoisting_factor(crane), crane.gamma_dead, crane.gamma_hoist, crane.gamma_test
    along_x, along_y = rail_direction(tracks[-1], geometry)
    others = [track for track in tracks[:-1] if track.name in free]

    def factored(on_dead: float, on_hoist: float, along: float = 0, across: float = 0) -> FactoredLoads:
        factors = on_dead * static.are("permanent") + on_hoist * static.are("hoist") + across * static.are("inertia")
        inertia = (along * along_x - across * along_y, 0.0 if geometry.plane else along * along_y + across * along_x)
        running = [
            FactoredTrolley(tracks[-1], on_dead, on_hoist, inertia),
            *(FactoredTrolley(t, on_dead, on_hoist) for t in others),
        ]
        return FactoredLoads(factors + static.are("prestress"), tuple(running))

    def combination(
        name: str, design: FactoredLoads, characteristic: FactoredLoads | None, *extra: tuple[str, float]
    ) -> LoadCombination:
        factors = design.running[0]
        terms = ((Phrase("bridge and trolley"), factors.tare), (Phrase("hoist load"), factors.payload), *extra)
        return LoadCombination(name, terms, design, characteristic)

    along = crane.phi5 * crane.trolley_acceleration / GRAVITY
    across = 0.0 if geometry.plane else crane.phi5 * crane.bridge_acceleration / GRAVITY
    heavy = combination(Phrase("hoisting"), factored(dead * crane.phi1, hoist * phi2), factored(1, phi2))
    light = combination(
        Phrase("hoisting, least dead load"), factored(_FAVOURABLE_DEAD, hoist * phi2), factored(1, phi2)
    )
    inertia_loads = tuple(factored(0, 0, *inertia) for inertia in ((along, 0), (0, across)) if any(inertia))
    found = [
        replace(heavy, nominal=factored(1, 1), impact=(1 + phi2) / 2, inertia_loads=inertia_loads),
        light,
    ]  # EN 1991-3 2.12.1
    for chosen in choices([name for name in static.cases_of("variable") if name in free], _MOST_VARIABLE):
        found += [_with_variable_loads(base, static, chosen, hoist) for base in (heavy, light)]
    for number, (x, y) in enumerate(product(dict.fromkeys((along, -along)), dict.fromkeys((across, -across))), 1):
        design = factored(dead * crane.phi4, hoist * crane.phi4, hoist * x, hoist * y)
        inertia = [(Phrase("weight as inertia along the bridge"), hoist * x)]
        inertia += [(Phrase("weight as inertia across the bridge"), hoist * y)] if y else []
        found.append(combination(Phrase("travel {n}", n=number), design, factored(1, crane.phi4, x, y), *inertia))
    found.append(combination(Phrase("static test"), factored(test, test * crane.static_test), None))
    swung = crane.dynamic_test * (1 + phi2) / 2
    found.append(combination(Phrase("dynamic test"), factored(test * crane.phi1, test * swung), None))
    return found


def _with_variable_loads(
    base: LoadCombination, static: StaticLoads, cases: Sequence[str], factor: float
) -> LoadCombination:
    present = static.factors(dict.fromkeys(cases, 1.0)) * static.are("variable")
    return LoadCombination(
        name=Phrase("{combination}, with {loads}", combination=base.name, loads=" + ".join(cases)),
        terms=(*base.terms, *((name, factor) for name in cases)),
        design=replace(base.design, static=base.design.static + factor * present),
        characteristic=base.characteristic
        and replace(base.characteristic, static=base.characteristic.static + present),
    )
