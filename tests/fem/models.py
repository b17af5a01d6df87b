"""Frames and loads that several test files use."""

import numpy as np

from fem import Frame, Loads, PatchLoads, PointLoads, factorise

PIN, ROLLER, CLAMP = [0, 1, 2], [1, 2], [0, 1, 2, 3, 4, 5]


def supports(count, held):
    fixed = np.zeros((count, 6), bool)
    for node, freedoms in held.items():
        fixed[node, freedoms] = True
    return fixed


def plane(points, ends, held, EA=2e8, **more):
    """A plane frame from (x, z) points."""
    return Frame(np.insert(np.array(points, float), 1, 0, 1), ends, True, supports(len(points), held), EA, **more)


def beam(xs, held, EI=1e6, **more):
    """Beams in a row along x."""
    ends = [(i, i + 1) for i in range(len(xs) - 1)]
    return plane([(x, 0) for x in xs], ends, held, is_beam=True, EIy=EI, **more)


def nodal(frame, forces=None):
    """One case from {(node, freedom): force}."""
    loads = np.zeros((1, len(frame.xyz), 6))
    for place, force in (forces or {}).items():
        loads[0][place] = force
    return loads


def point(member, x, freedom, value):
    return PointLoads([0], [member], [x], [np.eye(6)[freedom] * value])


def solve(frame, forces=None, **more):
    return factorise(frame).solve(Loads(nodal(frame, forces), **more))


def pratt(panels, crossed=False, **more):
    """Panels of 2 by 1.5 m. Even nodes and the first `panels` members are the bottom chord."""
    i = np.arange(panels)
    falling, rising = np.c_[2 * i + 1, 2 * i + 2], np.c_[2 * i, 2 * i + 3]
    web = [falling, rising] if crossed else [np.where(2 * i[:, None] < panels, falling, rising)]
    nodes = np.arange(2 * panels + 2)
    ends = np.vstack([np.c_[2 * i, 2 * i + 2], np.c_[2 * i + 1, 2 * i + 3], nodes.reshape(-1, 2), *web])
    return plane(np.c_[nodes // 2 * 2.0, nodes % 2 * 1.5], ends, {0: PIN, 2 * panels: ROLLER}, **more)


def random_frame(seed, is_plane, beams=0.7, nodes=8, shear=False):
    """Each node is tied to the three or four before it. The first members form a chain through all nodes."""
    rng = np.random.default_rng(seed)
    xyz = rng.uniform(-1.5, 1.5, (nodes, 3)) + np.arange(nodes)[:, None] * [2.0, 0, 0]
    xyz[:, 1] *= not is_plane
    ends = np.array([(i - back, i) for back in range(1, 4 if is_plane else 5) for i in range(back, nodes)])
    ends = np.where(rng.random((len(ends), 1)) < 0.3, ends[:, ::-1], ends)
    m = len(ends)
    releases = rng.random((m, 2, 3)) < 0.15
    releases[:, 1, 0] = False
    stiffness = {name: rng.uniform(1e6, 8e6, m) for name in ("EIy", "EIz", "GIt")}
    if shear:
        stiffness |= {name: rng.uniform(2e7, 8e7, m) for name in ("GAy", "GAz")}
    roll = rng.integers(0, 4, m) * np.pi / 2 if is_plane else rng.uniform(-3, 3, m)
    fixed = supports(nodes, {0: CLAMP, 3: PIN, nodes - 1: ROLLER})
    springs = np.zeros((nodes, 6))
    springs[1] = rng.uniform(1e6, 1e7, 6)
    EA, is_beam = rng.uniform(2e8, 9e8, m), rng.random(m) < beams
    return Frame(xyz, ends, is_plane, fixed, EA, is_beam, releases=releases, roll=roll, springs=springs, **stiffness)


def random_loads(seed, frame, imposed=True):
    """One case with every kind of load; `imposed` adds free strain and curvature."""
    rng = np.random.default_rng(seed + 1000)
    n, m = len(frame.xyz), len(frame.ends)
    keep = np.array([1, 0, 1, 0, 1, 0]) if frame.plane else np.ones(6)
    forces = rng.normal(0, 1e4, (1, n, 6)) * keep * [1, 1, 1, 0, 0, 0]
    on = rng.integers(0, m, 8)
    force = rng.normal(0, 1e4, (8, 6)) * keep
    force[:, 3:] *= (frame.is_beam[on] & ~frame.releases[on].any((1, 2)))[:, None]
    points = PointLoads(0, on, rng.uniform(0.05, 0.95, 8) * frame.length[on], force)
    on = rng.integers(0, m, 6)
    start, end = np.sort(rng.random((2, 6)), 0) * frame.length[on]
    patches = PatchLoads(0, on, start, end, *rng.normal(0, 8e3, (2, 6, 3)) * keep[:3])
    return Loads(
        forces,
        uniform=rng.normal(0, 3e3, (1, m, 3)) * keep[:3],
        strain=rng.normal(0, 3e-5, (1, m)) if imposed else None,
        curvature=rng.normal(0, 3e-4, (1, m, 2)) if imposed else None,
        settlement=rng.normal(0, 3e-4, (1, n, 6)) * frame.fixed * keep,
        points=points,
        patches=patches,
    )
