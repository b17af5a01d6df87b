"""The horizontal loads that a crane's data give: inertia, buffers, wind and skewing."""

from dataclasses import dataclass, field, replace

import numpy as np

import fem
from structures.arrays import Flags, Floats
from structures.errors import InputError
from structures.model import skewing, wheel_slip, wind
from structures.model.crane_layout import CraneLayout
from structures.model.geometry import IN_PLANE
from structures.model.static_loads import LoadComponent, StaticLoads
from structures.phrase import Phrase
from structures.schema.crane_loads import Buffer, Skewing, Wind
from structures.units import GRAVITY

INERTIA = "bridge inertia at 1 g"
_PHI7_SPRING, _PHI7_HYDRAULIC = 1.25, 1.6
_SPREAD = "spread of the legs"


@dataclass(frozen=True, eq=False)
class Push:
    """One horizontal action: factors on static parts, and forces (x, y) per unit weight of the trolley and its load.

    A combination lists it as `size` times its `name`.
    """

    name: Phrase
    size: float = 1.0
    parts: dict[str, float] = field(default_factory=dict)
    on_trolley: Floats = field(default_factory=lambda: np.zeros(2))
    on_load: Floats = field(default_factory=lambda: np.zeros(2))

    def times(self, factor: float) -> "Push":
        parts = {name: factor * each for name, each in self.parts.items()}
        return Push(self.name, factor * self.size, parts, factor * self.on_trolley, factor * self.on_load)


@dataclass(eq=False)
class HorizontalLoads:
    """Each push is at its nominal size, and may act either way. `parts` has one case for each name.

    `lacking` says why a load that the file asks for could not be applied.
    """

    parts: dict[str, fem.Loads] = field(default_factory=dict)
    of_hoist_load: set[str] = field(default_factory=set)
    trolley_drive: Push | None = None
    bridge_drive: Push | None = None
    buffers: list[Push] = field(default_factory=list)
    winds: list[Push] = field(default_factory=list)
    storms: list[Push] = field(default_factory=list)
    skews: list[Push] = field(default_factory=list)
    skew_angle: float | None = None
    guide_force: float | None = None
    spread: tuple[str, str] | None = None
    """The parts that free a gantry's legs of the thrust of its permanent loads, and of the hoist load."""
    lacking: list[Phrase] = field(default_factory=list)

    def add_pair(self, name: str, loads: fem.Loads) -> tuple[str, str]:
        """Two cases: what acts with the hook empty, and what the hoist load adds."""
        names = name, f"{name}, from the hoist load"
        self.parts |= {each: loads.combine(case) for each, case in zip(names, np.eye(2), strict=True)}
        self.of_hoist_load.add(names[1])
        return names


@dataclass(frozen=True, eq=False)
class CraneLoads:
    """`sideways` holds, for a plane girder, what each static part does out of its plane."""

    layout: CraneLayout
    horizontal: HorizontalLoads
    sideways: fem.Loads | None


def with_crane_loads(static: StaticLoads, layout: CraneLayout) -> tuple[StaticLoads, CraneLoads]:
    horizontal = _horizontal_loads(layout)
    static, sideways = _with_parts(static, horizontal, layout.geometry.plane)
    return static, CraneLoads(layout, horizontal, sideways if layout.takes_sideways_loads else None)


def loads_on_another_frame(static: StaticLoads, loads: CraneLoads | None, frame: fem.Frame) -> fem.Loads:
    """The same static parts for the bridge before it was reinforced, whose legs spread further."""
    if loads is None or loads.horizontal.spread is None or loads.layout.runway is None:
        return static.loads
    slip = wheel_slip.spread_of_legs(replace(loads.layout, frame=frame), loads.layout.runway)
    if slip is None:
        return static.loads
    of_spread = np.array([static.factors({name: 1.0}) for name in loads.horizontal.spread]).T
    return static.loads.combine(np.diag(1 - of_spread.sum(axis=1))) + slip.combine(of_spread)


def _horizontal_loads(layout: CraneLayout) -> HorizontalLoads:
    crane, found = layout.crane, HorizontalLoads()
    if along := crane.phi5 * crane.trolley_acceleration / GRAVITY:
        found.trolley_drive = _of_trolley(layout, Phrase("weight as inertia along the bridge")).times(along)
    if layout.takes_sideways_loads:
        found.parts[INERTIA] = _turned(layout.permanent, layout.across)
        if across := crane.phi5 * crane.bridge_acceleration / GRAVITY:
            found.bridge_drive = _of_bridge(layout, Phrase("weight as inertia across the bridge")).times(across)
    _add_buffers(found, layout)
    if stated := wind.wind_of(crane):
        _add_wind(found, layout, stated)
    if crane.skewing:
        _add_skewing(found, layout, crane.skewing)
    if crane.legs_spread and layout.runway and (slip := wheel_slip.spread_of_legs(layout, layout.runway)):
        found.spread = found.add_pair(_SPREAD, slip)
    return found


def _with_parts(static: StaticLoads, horizontal: HorizontalLoads, plane: bool) -> tuple[StaticLoads, fem.Loads | None]:
    """The static loads with these parts after them. What would leave a plane model's plane is returned apart."""
    if not (parts := horizontal.parts):
        return static, None
    before, count = len(static.parts), len(static.parts) + len(parts)
    cases = [loads.combine(np.eye(count)[:, [number]]) for number, loads in enumerate(parts.values(), before)]
    added, sideways = sum(cases[1:], cases[0]), None
    if plane:
        added, sideways = _components(added, IN_PLANE), _components(added, ~IN_PLANE)
    components = tuple(
        LoadComponent(name, "inertia", locked_in=False, follows_hoist=name in horizontal.of_hoist_load)
        for name in parts
    )
    loads = static.loads.combine(np.eye(count, before)) + added
    return replace(static, parts=static.parts + components, loads=loads), sideways


def buffer_deceleration(buffer: Buffer, weight: float) -> float:
    """Over g, with φ7, of a moving `weight`. A spring's greatest force is twice its mean; a damper's is constant."""
    if buffer.stroke is not None and buffer.stiffness is None:
        peak = _PHI7_HYDRAULIC / 2 if buffer.hydraulic else _PHI7_SPRING
        return peak * buffer.speed**2 / buffer.stroke / GRAVITY
    if buffer.stiffness is None or buffer.stroke is not None or buffer.hydraulic:
        raise InputError('a buffer needs its "stroke", or else the "stiffness" of its springs')
    if weight <= 0:
        raise InputError('a buffer with a "stiffness" needs the weight that it stops')
    return _PHI7_SPRING * buffer.speed * float(np.sqrt(buffer.stiffness * GRAVITY / weight)) / GRAVITY


def _of_trolley(layout: CraneLayout, name: Phrase, *, with_load: bool = True) -> Push:
    return Push(name, on_trolley=layout.along[:2], on_load=with_load * layout.along[:2])


def _of_bridge(layout: CraneLayout, name: Phrase, *, with_load: bool = True) -> Push:
    return Push(name, parts={INERTIA: 1.0}, on_trolley=layout.across[:2], on_load=with_load * layout.across[:2])


def _add_buffers(found: HorizontalLoads, layout: CraneLayout) -> None:
    """A load that swings on its ropes does not strike with the crane."""
    crane = layout.crane
    if (buffer := crane.buffer) and not layout.takes_sideways_loads:
        found.lacking.append(_needs_a_space_model(Phrase("Buffer impact")))
    elif buffer:
        weight = layout.bridge_weight + layout.trolley_weight + buffer.guided_load * crane.trolleys * crane.rated_load
        push = _of_bridge(layout, Phrase("weight as the bridge's buffer impact"), with_load=buffer.guided_load)
        found.buffers.append(push.times(buffer_deceleration(buffer, weight)))
    if buffer := crane.trolley_buffer:
        weight = crane.trolley_mass + buffer.guided_load * crane.rated_load
        push = _of_trolley(layout, Phrase("weight as the trolley's buffer impact"), with_load=buffer.guided_load)
        found.buffers.append(push.times(buffer_deceleration(buffer, weight)))


def _add_wind(found: HorizontalLoads, layout: CraneLayout, stated: Wind) -> None:
    """Only a gantry shows the wind along its bridge anything to push."""
    blows = []
    if layout.takes_sideways_loads:
        blows.append((layout.across, Phrase("wind across the bridge"), Phrase("storm across the bridge")))
    else:
        found.lacking.append(_needs_a_space_model(Phrase("Wind")))
    if layout.on_legs:
        blows.append((layout.along, Phrase("wind along the bridge"), Phrase("storm along the bridge")))
    if stated.out_of_service is None:
        found.lacking.append(
            Phrase("The storm on this outdoor crane is not checked: give its pressure in crane.wind.out_of_service.")
        )
    on_trolley, on_load = wind.on_trolley(layout.crane, stated), wind.on_load(layout.crane, stated)
    for direction, in_service, storm in blows:
        part = f"{in_service} at 1 Pa"
        found.parts[part] = wind.on_bridge(layout, stated, direction)
        unit = Push(in_service, 1.0, {part: 1.0}, on_trolley * direction[:2], on_load * direction[:2])
        found.winds.append(replace(unit.times(stated.in_service), size=1.0))
        if stated.out_of_service:
            found.storms.append(replace(unit.times(stated.out_of_service), name=storm, size=1.0, on_load=np.zeros(2)))


def _add_skewing(found: HorizontalLoads, layout: CraneLayout, stated: Skewing) -> None:
    if not layout.takes_sideways_loads:
        found.lacking.append(_needs_a_space_model(Phrase("Skewing")))
        return
    places = skewing.wheel_places(layout, stated) if layout.runway else None
    if layout.runway is None or places is None:
        found.lacking.append(
            Phrase(
                "Skewing is not checked: it needs two or more wheels on each of two rails, as supports of a space "
                "model or by crane.skewing.carriage_wheelbase."
            )
        )
        return
    nodal = [(empty, laden - empty) for empty, laden in skewing.skewing_patterns(layout, stated, places)]
    balanced = fem.Loads(np.concatenate(nodal))
    loads = balanced if layout.geometry.plane else wheel_slip.unrestrained(layout, layout.runway, balanced)
    if loads is None:
        found.lacking.append(
            Phrase(
                "Skewing is not checked: this crane cannot stand once its wheels slip. Give the forces as a load case."
            )
        )
        return
    found.skew_angle = skewing.skew_angle(stated, float(np.ptp(places)))
    found.guide_force = skewing.guide_force(layout, stated, places)
    for number, pair in enumerate(np.split(np.eye(len(loads.nodal)), len(nodal)), 1):
        names = found.add_pair(f"skewing forces {number}", loads.combine(pair))
        found.skews.append(Push(Phrase("skewing forces {n}", n=number), parts=dict.fromkeys(names, 1.0)))


def _needs_a_space_model(load: Phrase) -> Phrase:
    return Phrase(
        "{load} is not checked: it acts across the bridge, and needs a space model or a girder whose section has a "
        "shape.",
        load=load,
    )


def _turned(loads: fem.Loads, direction: Floats) -> fem.Loads:
    """Every downward force, turned to act along the direction."""

    def turn(forces: Floats) -> Floats:
        return -forces[..., 2:3] * np.pad(direction, (0, forces.shape[-1] - 3))

    points, patches = loads.points, loads.patches
    return fem.Loads(
        nodal=turn(loads.nodal),
        uniform=None if loads.uniform is None else turn(loads.uniform),
        points=replace(points, force=turn(points.force)),
        patches=replace(patches, q_start=turn(patches.q_start), q_end=turn(patches.q_end)),
    )


def _components(loads: fem.Loads, kept: Flags) -> fem.Loads:
    """`kept` (6,) picks among the forces and moments."""
    points, patches = loads.points, loads.patches
    return fem.Loads(
        nodal=loads.nodal * kept,
        uniform=None if loads.uniform is None else loads.uniform * kept[:3],
        points=replace(points, force=points.force * kept),
        patches=replace(patches, q_start=patches.q_start * kept[:3], q_end=patches.q_end * kept[:3]),
    )
