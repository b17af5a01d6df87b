from collections import Counter

import numpy as np
import pytest
import rainflow

from probabilistic.errors import ProbabilityError
from probabilistic.fatigue.rainflow import count_cycles, repeating_ranges

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


def tally(history):
    cycles, totals = count_cycles(history), Counter()
    for size, count in zip(cycles.ranges, cycles.counts, strict=True):
        totals[size] += count
    return totals


def test_the_example_of_astm_e1049():
    assert tally(ASTM) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert repeating_ranges([ASTM]).tolist() == [[9, 7, 4, 3]]


def test_counts_agree_with_the_rainflow_package():
    history = np.random.default_rng(1).integers(-9, 9, 3000).astype(float)
    cycles = count_cycles(history)
    expected = [cycle[:3] for cycle in rainflow.extract_cycles(history)]
    assert list(zip(cycles.ranges, cycles.means, cycles.counts, strict=True)) == expected


def test_repeating_ranges_are_what_one_more_repetition_adds():
    histories = np.random.default_rng(2).integers(-5, 6, (200, 15)).astype(float)
    histories[3] = 2
    table = repeating_ranges(histories)
    assert (np.diff(table, axis=1) <= 0).all()
    for history, ranges in zip(histories, table, strict=True):
        assert Counter(ranges[ranges > 0]) == tally(np.tile(history, 4)) - tally(np.tile(history, 3))


def test_histories_without_cycles():
    assert tally([]) == tally([1]) == tally([2, 2, 2]) == {}
    assert tally([0, 1, 1, 3]) == {3: 0.5}
    assert repeating_ranges([[1.0], [2.0]]).tolist() == [[0], [0]]
    assert repeating_ranges(np.zeros((0, 5))).shape == (0, 1)


def test_a_gap_in_the_record_is_refused():
    with pytest.raises(ProbabilityError, match="entry 2"):
        count_cycles([1, np.nan, 2])
