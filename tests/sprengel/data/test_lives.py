"""Counts, codes and inspections in life data, against SciPy's censored fit."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import sprengel
from sprengel.data.weibull import analyse_lives
from structures.errors import InputError

AGES, COUNTS = [400, 900, 1500, 2200], [5, 3, 1, 1]
SPANS = [(0, 40), (0, 40), (40, 80), (30, 90), (80, 120), (120, 160)]


@pytest.fixture
def fitted(tmp_path):
    def fit(header, rows, **options):
        lines = [header, *(",".join(map(str, row)) for row in rows)]
        (tmp_path / "lives.csv").write_text("\n".join(lines), encoding="utf-8")
        return analyse_lives(tmp_path / "lives.csv", **options)

    return fit


def scipys(**lives):
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(**lives), floc=0)
    return approx((shape, scale), rel=1e-3)


@pytest.mark.parametrize("name", ["frequency", "Freq", "n", "number", "n_events", "Число отказов", "Кол-во"])
def test_counts_under_their_usual_names(fitted, name):
    found = fitted(f"life,{name}", zip(AGES, COUNTS, strict=True))
    assert (found.shape, found.scale) == scipys(uncensored=np.repeat(AGES, COUNTS))


def test_serial_numbers_are_no_counts_unless_the_user_says_so(fitted):
    rows = [(n, age, "failed") for n, age in enumerate(AGES, 1)]
    found = fitted("number,life,status", rows)
    assert found.failures == 4 and found.warnings[-1] == "These columns were not used: number."
    assert fitted("number,life,status", rows, count_column="number").failures == 10


def test_failures_and_survivors_counted_side_by_side(fitted):
    found = fitted("time,failures,suspensions", zip(AGES, COUNTS, [0, 2, 0, 4], strict=True))
    assert (found.shape, found.scale) == scipys(uncensored=np.repeat(AGES, COUNTS), right=[900] * 2 + [2200] * 4)


def test_a_row_with_no_life_is_not_taken_for_the_header(fitted):
    with pytest.raises(InputError, match=r"row 3.*empty"):
        fitted("name,life,status", [("A", 100, "F"), ("B", "", "F"), (7, 300, "F"), (8, 350, "F")])


def test_the_flag_says_what_one_means(fitted):
    rows = list(zip([*AGES, 3000], [1, 1, 1, 0, 0], strict=True))
    with pytest.raises(InputError, match="--one-means"):
        fitted("life,status", rows)
    assert fitted("life,status", rows, one_means="failed").failures == 3
    assert fitted("life,status", rows, one_means="censored").failures == 2
    with pytest.raises(InputError, match="disagree"):
        fitted("life,failed", rows, one_means="censored")


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("last inspected [h],time [h],status", [*((*span, "F") for span in SPANS), (70, 70, "F"), (100, 160, "S")]),
        ("от,до", [*SPANS, (70, 70), (160, "")]),
    ],
)
def test_lives_between_inspections(fitted, header, rows):
    found = fitted(header, rows)
    assert (found.shape, found.scale) == scipys(uncensored=[70], right=[160], interval=SPANS)
    assert (found.failures, found.between_inspections, found.censored) == (7, 6, 1)


def test_the_bound_on_a_life_is_where_scipys_profile_likelihood_has_dropped():
    fit = sprengel.fit_weibull([], [160], intervals=SPANS)
    lower, sound, found = fit.gamma_life(90).lower, *np.array(SPANS).T

    def misfit(shape):
        law = stats.weibull_min(shape, scale=lower / (-np.log(0.9)) ** (1 / shape))
        return -np.log(law.cdf(found) - law.cdf(sound)).sum() - law.logsf(160)

    drop = fit.log_likelihood + optimize.minimize_scalar(misfit, bounds=(0.2, 1.2)).fun
    assert drop == approx(stats.chi2.ppf(0.9, 1) / 2, rel=5e-3)


def test_narrow_intervals_give_the_fit_of_exact_lives():
    exact = sprengel.fit_weibull(AGES, [2500])
    narrow = sprengel.fit_weibull([], [2500], intervals=[(age - 0.01, age) for age in AGES])
    assert narrow.gamma_life(90) == approx(exact.gamma_life(90), rel=5e-3)


@pytest.mark.parametrize(
    ("rows", "message"),
    [([(0, 40), (10, 50)], "too few"), ([(0, 40), (80, "")], "too few"), ([(50, 40)], "row 2.*must lie between")],
)
def test_inspections_that_fit_no_law_are_refused(fitted, rows, message):
    with pytest.raises(InputError, match=message):
        fitted("from,to", rows)
