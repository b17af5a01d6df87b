"""Wheel loads and dynamic factors from the crane's own data, after EN 13001-2."""

import numpy as np

from structures.model.geometry import Geometry
from structures.schema.crane_loads import Release
from structures.schema.loads import Crane, MovingLoad, OnRails, Wheel

TROLLEY = "trolley"
GUSSETS = 1.1
"""The factor on the members' weight where the file gives none."""
_HOISTING_CLASSES = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}
_REBOUND = {"grab": 0.5, "magnet": 1.0}
"""β3."""


def hoisting_factor(crane: Crane) -> float:
    """φ2 = φ2,min + β2·vh."""
    return crane.phi2 or hoisting_factor_at(crane, crane.hoisting_speed)


def hoisting_factor_at(crane: Crane, speed: float) -> float:
    least, per_speed = _HOISTING_CLASSES[crane.hoisting_class]
    return least + per_speed * speed


def release_factor(release: Release) -> float:
    """φ3 = 1 − (Δm/m)·(1 + β3). Below zero, the bridge rebounds past its unloaded shape."""
    return 1 - release.released * (1 + _REBOUND[release.device])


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
