"""Batched re-analysis and member removal against a fresh solution of each changed frame."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fem import InvalidInput, Loads, Mechanism, factorise, reanalyse, redundancy, removal
from tests.fem.models import CLAMP, PIN, beam, nodal, pratt, random_frame, random_loads

TRUSSES = [pratt(6), *(pratt(n, crossed=True) for n in (8, 30, 110)), random_frame(1, False, beams=0)]


def test_redundancy():
    assert [redundancy(frame) for frame in TRUSSES[:3]] == [0, 8, 30]
    with pytest.raises(InvalidInput, match="beam"):
        redundancy(beam([0, 1], {0: CLAMP}))


@pytest.mark.parametrize("scatter", [0.2, 3])
@pytest.mark.parametrize("frame", TRUSSES)
def test_reanalysis(frame, scatter):
    loads = np.concatenate([random_loads(seed, frame).nodal for seed in (0, 1)])
    samples = frame.EA * np.random.default_rng(0).lognormal(0, scatter, (6, len(frame.ends)))
    expected = np.array([factorise(replace(frame, EA=EA)).solve(Loads(loads)).end_forces for EA in samples])
    assert abs(reanalyse(frame, loads, samples) - expected[..., 0, 0]).max() < 1e-9 * abs(expected).max()


def test_bad_samples_are_refused():
    with pytest.raises(InvalidInput, match="EA"):
        reanalyse(TRUSSES[0], nodal(TRUSSES[0]), np.full((2, 25), np.nan))


def without(frame, member):
    names = ("ends", "EA", "is_beam", "EIy", "EIz", "GIt", "GAy", "GAz", "releases", "roll")
    return replace(frame, **{name: np.delete(getattr(frame, name), member, 0) for name in names})


@pytest.mark.parametrize(
    "frame",
    [
        pratt(4),
        pratt(4, crossed=True, EA=np.geomspace(1e5, 1e12, 21)),
        pratt(4, is_beam=True, EIy=1e5),
        beam([0, 1, 2, 3], {0: CLAMP, 2: PIN}),
        *(random_frame(seed, seed % 2 == 0, beams=0.4, nodes=6) for seed in range(6)),
    ],
)
def test_removal(frame):
    loads = Loads(random_loads(0, frame).nodal)
    system = factorise(frame)
    result = removal(system, system.solve(loads))
    for member in range(len(frame.ends)):
        try:
            expected = factorise(without(frame, member)).solve(loads).end_forces
        except Mechanism:
            assert result.mechanism[member]
            continue
        assert not result.mechanism[member]
        assert abs(np.delete(result.end_forces[:, member], member, 1) - expected).max() < 1e-7 * abs(expected).max()
        assert result.N[0, member, member] == approx(0)
