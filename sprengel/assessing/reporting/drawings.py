"""Sampled curves for the figures."""

import numpy as np

from results.records.drawings import AppliedLoads, CrackCurves, Drawings, InfluenceLine, State, Wheels
from results.records.scheme import FORCES
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import governing
from sprengel.solving.mechanics import Mechanics, trolley_names, trolley_positions
from sprengel.solving.modes import most_deflecting
from structures.arrays import Floats, Ints
from structures.model.combinations import Mix
from structures.model.tracks import Running

_STATIONS = 21
_MOST_SAMPLES = 60_000
_CURVES = 4


def drawings_of(evaluation: Evaluation) -> Drawings:
    frame = evaluation.model.frame
    x = frame.length[:, None] * np.linspace(0, 1, _STATIONS if frame.is_beam.any() else 2)
    member = np.broadcast_to(np.arange(len(x))[:, None], x.shape)
    return Drawings(
        _applied_loads(evaluation.subject.mechanics, x),
        _state(evaluation, member, x),
        *_envelope(evaluation, member, x),
        influence_lines=_influence_lines(evaluation),
        crack_curves=_crack_curves(evaluation),
    )


def _points(mechanics: Mechanics, member: Ints, x: Floats) -> Floats:
    frame = mechanics.model.frame
    return frame.xyz[frame.ends[member, 0]] + x[:, None] * frame.axes[member, 0]


def _applied_loads(mechanics: Mechanics, x: Floats) -> AppliedLoads:
    model = mechanics.model
    loads = mechanics.loads.combine(mechanics.factors(Mix(np.where(model.static.are("inertia"), 0.0, 1.0))))
    line = np.zeros((*x.shape, 3)) + (0 if loads.uniform is None else loads.uniform[0, :, None])
    patches = loads.patches
    along = (x[patches.member] - patches.start[:, None]) / (patches.end - patches.start)[:, None]
    varying = patches.q_start[:, None] + along[..., None] * (patches.q_end - patches.q_start)[:, None]
    np.add.at(line, patches.member, varying * ((along >= 0) & (along <= 1))[..., None])
    wheels = []
    for track in model.tracks:
        mix = Mix(model.static.factors({}), (Running(track),))
        on_rail = mechanics.loads_at(mix, *most_deflecting(mechanics, mix)).points
        wheels.append(Wheels(track.name, _points(mechanics, on_rail.member, on_rail.x), -on_rail.force[:, 2]))
    points = loads.points
    return AppliedLoads(loads.nodal[0], line, _points(mechanics, points.member, points.x), points.force, tuple(wheels))


def _state(evaluation: Evaluation, member: Ints, x: Floats) -> State:
    deflection = evaluation.deflection
    mix = deflection.combination.working or deflection.mix
    solution = evaluation.subject.mechanics.solution_at(mix, deflection.position[None], deflection.facing[None])
    return State(
        combination=deflection.combination.name,
        trolleys=trolley_positions(mix, deflection.position, deflection.facing),
        displacements=solution.displacements[0],
        shape=solution.displacements_at(0, member, x),
        forces=solution.forces_at(0, member, x),
    )


def _envelope(evaluation: Evaluation, member: Ints, x: Floats) -> tuple[Floats, Floats]:
    """Over each member's own governing placements and, on beams, a sweep of the trolleys together."""
    mechanics, states = evaluation.subject.mechanics, evaluation.capacity.states
    least, greatest = np.full((*x.shape, 6), np.inf), np.full((*x.shape, 6), -np.inf)
    for number, combination in enumerate(evaluation.subject.combinations):
        loading, trolleys = mechanics.loading(combination.design), len(trolley_names(combination.design))
        own = states.take(states.combination == number)
        rows, position, facing = own.member, own.position[:, :trolleys], own.facing[:, :trolleys]
        on_rail = np.unique([row for r in combination.design.running for rail in r.track.rails for row in rail.members])
        bent = np.array([row for row in on_rail if mechanics.model.frame.is_beam[row]], dtype=int)
        if len(bent) and trolleys == 1:
            train = loading.moving[0][1]
            length = combination.design.running[0].track.length
            steps = max(_MOST_SAMPLES // (len(bent) * x.shape[1] * len(train.facings)), 2)
            sweep = np.array(
                [(at, way) for way in train.facings for at in np.linspace(*train.positions(way, length, 0), steps)]
            )
            rows = np.concatenate([rows, bent.repeat(len(sweep))])
            position, facing = (
                np.vstack([old, np.tile(sweep[:, [k]], (len(bent), 1))]) for k, old in enumerate((position, facing))
            )
        stations = x.shape[1]
        forces = loading.forces_at(
            member[rows].ravel(), x[rows].ravel(), position.repeat(stations, 0), facing.repeat(stations, 0)
        )
        np.minimum.at(least, rows, forces.reshape(len(rows), stations, 6))
        np.maximum.at(greatest, rows, forces.reshape(len(rows), stations, 6))
    return least, greatest


def _influence_lines(evaluation: Evaluation) -> tuple[InfluenceLine, ...]:
    """For the most utilized member of each of the worst groups, of the force that stresses it most."""
    model, capacity = evaluation.model, evaluation.capacity
    if not model.tracks:
        return ()
    track, states = model.tracks[-1], capacity.states
    stresses = np.abs(states.forces) * unit_stresses(capacity.members.section)[states.member]
    worst_state = governing(states.member, stresses.sum(axis=1), len(capacity.gain))
    by_group: dict[str, int] = {}
    for row in np.argsort(-stresses.sum(axis=1)[worst_state], kind="stable").tolist():
        by_group.setdefault(model.geometry.groups[row] or str(row), row)
    knots = track.rails[0].knots(model.frame)
    distances = np.unique(np.concatenate([knots, np.linspace(0, knots[-1], 401)]))
    lines = []
    for row in list(by_group.values())[:_CURVES]:
        force, x = int(stresses[worst_state[row]].argmax()), float(states.x[worst_state[row]])
        ordinates = evaluation.subject.mechanics.influences[track.rails].member_line(row, x, force, distances)
        lines.append(InfluenceLine(model.geometry.members.names[row], FORCES[force], x, distances, ordinates))
    return tuple(lines)


def _crack_curves(evaluation: Evaluation) -> CrackCurves | None:
    cracks, duty = evaluation.cracks, evaluation.model.duty
    if cracks.forecast is None:
        return None
    years = duty.age + (duty.end - duty.age) * np.geomspace(1e-3, 1.5, 60)
    worst = np.argsort(cracks.forecast.life_quantile(1e-3), kind="stable")[:_CURVES]
    simulated = cracks.clock.simulated_years(years)
    pf = np.array([cracks.forecast.failure_probability(simulated[site])[site] for site in worst])
    survivability = 1 - np.asarray(cracks.forecast.any_failure_probability(simulated[worst[0]]))
    return CrackCurves(years, tuple(evaluation.model.geometry.members.at(cracks.simulated[worst])), pf, survivability)
