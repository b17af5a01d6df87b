"""Envelopes of large frames: lines by reciprocity, work in blocks, its limits and its progress."""

import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import sprengel
import structures
from fem import Influence, InvalidInput, passage
from fem.moving import cells, lines
from fem.moving.lines import CompactLines, ReciprocalLines, StoredLines
from fem.moving.work import envelope_progress
from tests.fem.models import PIN, ROLLER, beam, pratt
from tests.fem.test_moving import (
    TROLLEY,
    check_against_direct_solutions,
    down,
    loading_of,
    random_loading,
    round_loading,
)


@pytest.fixture
def tiny_blocks(monkeypatch):
    """Treat every frame as a large one."""
    for name, numbers in (("MOST_STORED", 0), ("MOST_RECENT", 200), ("SOLVED_AT_ONCE", 150)):
        monkeypatch.setattr(lines, name, numbers)
    monkeypatch.setattr(cells, "CELLS_AT_ONCE", 400)


@pytest.mark.parametrize("seed", range(10))
def test_reciprocal_lines_equal_those_of_unit_loads(seed, monkeypatch):
    system, _, loading = random_loading(seed, 1)
    influence, frame = loading.moving[0][0], system.frame
    monkeypatch.setattr(lines, "SOLVED_AT_ONCE", 150)
    members, nodes = np.arange(len(frame.ends))[::-1], np.arange(len(frame.xyz))[::-1]
    for axis in (0, 2):
        direct = influence.lines(axis)
        with monkeypatch.context() as large:
            large.setattr(lines, "MOST_STORED", 0)
            reciprocal = Influence(system, influence.rails).lines(axis)
        assert isinstance(direct, StoredLines) and isinstance(reciprocal, ReciprocalLines)
        for effect, rows in (("basic", members), ("vertical", nodes), ("reactions", nodes)):
            expected = getattr(direct, effect)(rows)
            assert getattr(reciprocal, effect)(rows) == approx(expected, abs=1e-9 * abs(expected).max())


@pytest.mark.parametrize(("seed", "trains", "steps"), [(0, 1, 41), (1, 1, 41), (3, 1, 41), (2, 2, 9)])
@pytest.mark.parametrize("example", [random_loading, round_loading])
def test_blocks_against_direct_solutions(tiny_blocks, example, seed, trains, steps):
    check_against_direct_solutions(example, seed, trains, steps)


@pytest.mark.parametrize(("example", "seed"), [(random_loading, 0), (random_loading, 3), (round_loading, 3)])
def test_bars_kept_apart_from_beams_against_direct_solutions(monkeypatch, example, seed):
    monkeypatch.setattr(lines, "MANY_STORED", 0)
    monkeypatch.setattr(lines, "SOLVED_AT_ONCE", 150)
    assert isinstance(example(seed, 1)[2].moving[0][0].lines(2), CompactLines)
    check_against_direct_solutions(example, seed, 1, 41)


def test_a_very_slender_truss_keeps_its_digits(tiny_blocks):
    # The method of sections: under a unit load at midspan the top chord there carries L / (4 h).
    panels, panel, depth = 2500, 2, 1.5
    ((influence, _),) = loading_of(pratt(panels), range(panels), TROLLEY).moving
    line = influence.member_line(panels + panels // 2 - 1, 0, 0, [panels * panel / 2])
    assert line == approx([-panels * panel / 4 / depth], rel=1e-9)


def test_memory_grows_no_faster_than_the_frame(monkeypatch):
    monkeypatch.setattr(lines, "MOST_STORED", 0)
    monkeypatch.setattr(lines, "MOST_RECENT", 100_000)
    peaks = []
    for panels in (200, 600):
        loading = loading_of(pratt(panels), range(panels), TROLLEY)
        tracemalloc.start()
        low, _ = loading.envelope()
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        # One wheel at midspan and the other a panel away.
        assert low.value[:, 0].min() == approx(-1e5 * (panels - 1) / 1.5)
    assert peaks[1] < 1.5 * peaks[0]


def test_long_work_reports_its_progress(tiny_blocks):
    loading, calls = loading_of(pratt(30), range(30), TROLLEY), []
    with envelope_progress(lambda done, total: calls.append((done, total))):
        loading.deflection()
    assert len(calls) > 1
    assert calls == [(done, len(calls)) for done in range(1, len(calls) + 1)]
    loading.deflection()
    assert calls[-1][0] == len(calls)


def test_too_much_work_is_refused_before_it_starts():
    long = loading_of(pratt(4000), range(4000), TROLLEY)
    with pytest.raises(InvalidInput, match="16,001 members may be at most 100,000,000"):
        long.envelope()
    with pytest.raises(InvalidInput, match="too much work"):
        passage(*long.moving[0], [0], [0], np.eye(6)[:1])
    train = {"offsets": np.arange(32.0), "forces": down(*[1e3] * 32)}
    crowded = loading_of(beam(range(201), {0: PIN, 200: ROLLER}), range(200), train, train, clearance=1)
    with pytest.raises(InvalidInput, match="64 wheels may be at most 100,000"):
        crowded.deflection()


def test_an_assessment_is_the_same_in_blocks(monkeypatch):
    model = sprengel.load(Path(structures.__file__).parent / "examples" / "bridge.toml")
    whole = sprengel.assess(model, permitted_load=False)
    monkeypatch.setattr(lines, "MOST_STORED", 0)
    monkeypatch.setattr(lines, "MOST_RECENT", 2000)
    in_blocks = sprengel.assess(model, permitted_load=False)
    assert in_blocks.verdict == whole.verdict
    # Single checks may differ: at a peak under a wheel, rounding decides which side's shear goes with the moment.
    assert [member.utilization for member in in_blocks.members] == approx([each.utilization for each in whole.members])
