"""What must hold for every section, length and load, under both codes."""

import re
from dataclasses import replace

import numpy as np
import pytest

from structures.codes import CODES, Rules, StressSpectrum, assumptions, buckling_factors, check_fatigue, check_members
from structures.phrase import Phrase
from tests.structures.codes.rows import DIMENSIONS, actions, as_a_reader_computes, by_key, members, random_rows

COUNT = 4000
ROWS, FORCES = random_rows(COUNT, seed=1)
EVEN = ~ROWS.section.is_lopsided  # elsewhere one force may relieve the fibre that another stresses


@pytest.fixture(params=CODES)
def rules(request):
    return Rules(CODES[request.param], gamma_n=1.1, gamma_m0=1.05, gamma_m1=1.15, stress_limit=160e6)


def loaded(factor=1.0, **changes):
    return actions(COUNT, **({name: factor * values for name, values in FORCES.items()} | changes))


def test_the_formula_and_inputs_give_the_utilization(rules):
    high, low = np.random.default_rng(2).uniform(-100e6, 100e6, (2, COUNT))
    high, low = np.maximum(high, low), np.minimum(high, low)
    spectrum = np.outer(high - low, [1, 0.5]), np.full((COUNT, 2), 2e4)
    fatigue = check_fatigue(
        rules.code, ROWS, StressSpectrum(np.full(COUNT, 7), np.full(COUNT, 45e6), high, low, *spectrum, 15), 1.35
    )
    for check in (*check_members(rules, ROWS, loaded()), fatigue):
        if check.clause.endswith("table 5.2") or check.clause == "—" == check.formula:  # these are only ever unchecked
            continue
        made = check.take(check.applies & np.isfinite(check.utilization))
        assert len(made.utilization) > 10, check.clause
        assert as_a_reader_computes(made) == pytest.approx(made.utilization, rel=1e-9), check.clause


def test_each_derived_input_follows_from_the_others(rules):
    derived = set()
    for check in check_members(rules, ROWS, loaded()):
        made = check.take(np.flatnonzero(check.applies & np.isfinite(check.utilization))[:300])
        for symbol, given in made.inputs.items():
            formulas = np.array([given.formula_at(row) for row in range(len(given.values))])
            for formula in set(formulas) - {""}:
                force, length = DIMENSIONS[given.dimension]
                own = made.take(formulas == formula)
                expected = own.inputs[symbol].values * 1e-3**force * 1e2**length
                assert as_a_reader_computes(own, formula) == pytest.approx(expected, rel=1e-6), formula
                derived.add(symbol)
    assert derived >= ({"φ", "φb", "φc"} if rules.code.key == "SP16" else {"χ", "χLT", "χT"})


def test_every_catalogue_shape_gets_a_result_and_one_formula_a_key(rules):
    alike_webs = ~(ROWS.section.tw2 < ROWS.section.tw)  # unequal ones are checked one by one
    for factor in (1, 50, 1e4):
        seen = {}
        for check in check_members(rules, ROWS, loaded(factor)):
            assert np.isfinite(check.utilization).all(), check.clause
            assert (check.utilization[check.applies] >= 0).all()
            assert isinstance(check.title, Phrase)
            seen[check.key] = seen.get(check.key, 0) + check.applies
        assert max(count[alike_webs].max() for count in seen.values()) == 1


def test_no_utilization_falls_as_the_load_grows(rules):
    before = by_key(rules, ROWS, loaded(1e-3))
    for factor in np.geomspace(2e-3, 50, 25):
        after = by_key(rules, ROWS, loaded(factor))
        for key in after:
            assert (after[key] >= before[key] * (1 - 1e-12)).all(), (key, factor)
        before = after


def greatest(rules, rows, forces):
    return np.max([u for key, u in by_key(rules, rows, forces).items() if key != "slenderness"], axis=0)


@pytest.mark.parametrize("force", ["N", "My", "Mz", "Vz"])
def test_no_member_gains_from_one_force_growing_alone(rules, force):
    slack, held = 1e-12, {}
    if (rules.code.key, force) == ("SP16", "N"):
        # Two traits of the code itself: m·φe wavers in table D.3, and (116) may fall as N alone grows.
        slack, held = 0.03, {"Mz": FORCES["Mz"] * (FORCES["My"] == 0)}
    peak = np.zeros(COUNT)
    for factor in np.geomspace(1e-2, 10, 12):
        now = greatest(rules, ROWS, loaded(**held, **{force: factor * FORCES[force]}))
        assert (np.minimum(now, 1.5) >= np.minimum(peak, 1.5) * (1 - slack))[EVEN].all()
        peak = np.maximum(peak, now)


@pytest.mark.parametrize("force", ["My", "Mz", "Vy", "Vz", "T", "N"])
def test_a_trace_of_a_force_changes_nothing(rules, force):
    s = ROWS.section
    trace = -1e-8 * 235e6 * s.A * (1 if force in ("N", "Vy", "Vz") else np.sqrt(s.A))
    plain = Rules(rules.code)
    without, with_it = (greatest(plain, ROWS, loaded(**{force: value})) for value in (0.0, trace))
    matters = EVEN & (without > 0.6)  # above the limits on proportions, which hold under any load
    if (rules.code.key, force) == ("SP16", "N"):
        # Any compression brings in an angle's own γc, and a slender web's reduced area unless My acts.
        walls = np.fmax(s.web_depth / np.fmin(s.tw, s.tw2), s.is_family("box") * s.flange_width / s.tf_bottom)
        slender = walls * np.sqrt(ROWS.Ry / ROWS.E) > 1.2
        steps = s.is_family("angle", "paired-angles") | (slender & (FORCES["My"] == 0))
        assert (with_it >= without)[steps & EVEN].all()
        matters &= ~steps
    assert with_it[matters] == pytest.approx(without[matters], rel=1e-3)


def test_a_row_does_not_depend_on_its_neighbours(rules):
    forces = loaded()
    together = by_key(rules, ROWS, forces)
    for row in range(40):
        for key, alone in by_key(rules, ROWS.take([row]), forces.take([row])).items():
            assert alone[0] == pytest.approx(together[key][row], rel=1e-12)
    assert all(len(c.utilization) == 0 for c in check_members(rules, ROWS.take([]), forces.take([])))


def test_the_signs_of_shears_and_moments_do_not_matter_unless_the_section_is_lopsided(rules):
    flipped = by_key(rules, ROWS, loaded(-1.0, N=FORCES["N"]))
    for key, utilization in by_key(rules, ROWS, loaded()).items():
        assert np.array_equal(utilization[EVEN], flipped[key][EVEN])


def test_a_longer_member_is_never_stronger(rules):
    rows = members(*["30Ш2"] * 400, length=np.geomspace(2, 40, 400))
    for factor in buckling_factors(rules, rows):
        assert (np.diff(factor) <= 0).all()
    result = by_key(rules, rows, actions(400, N=-2e5, My=3e4, Mz=3e3))
    for key in ("buckling-in-plane", "buckling-out-of-plane", "lateral-torsional"):
        assert (np.diff(result[key]) >= -1e-12).all(), key


def test_a_bow_lowers_capacity_smoothly_from_the_allowance(rules):
    bows = np.linspace(0, 0.06, 601)
    rows = members(*["30Ш2"] * 601, length=6.0, bow_z=bows)
    about_y, about_z = buckling_factors(rules, rows)
    allowed = bows <= 6 / (750 if rules.code.key == "SP16" else 1000) + 1e-9
    assert np.ptp(about_y) == 0
    assert np.ptp(about_z[allowed]) < 1e-12
    steps = np.diff(about_z)[~allowed[1:]]
    assert (steps < 0).all()
    assert steps.min() > -0.002
    bent = actions(601, N=-3e5, My=2e4, Mz=2e3)
    assert (np.diff(by_key(rules, rows, bent)["buckling-out-of-plane"])[~allowed[1:]] > 0).all()


def test_a_bowed_strut_stays_below_first_yield(rules):
    # The amplified sine bow of Timoshenko and Gere: N/A + N·e/(W·(1 − N/Ncr)).
    for bow in (0.02, 0.06, 0.2):
        row = members("30Ш2", length=6.0, bow_z=bow, fy=240e6)
        s = row.section
        N = buckling_factors(rules, row)[1] * s.A * 240e6
        stress = N / s.A + N * bow / s.Wz / (1 - N * 36 / (np.pi**2 * 206e9 * s.Iz))
        assert 0.6 * 240e6 < stress[0] < 240e6


def test_the_plane_decides_which_axis_is_which(rules):
    upright = members("30Ш2", length_y=2.0, length_z=5.0)
    one, other = (by_key(rules, replace(upright, y_in_plane=y), actions(N=-5e5)) for y in (True, False))
    assert one["buckling-in-plane"] == other["buckling-out-of-plane"] < one["buckling-out-of-plane"]
    assert one["buckling-out-of-plane"] == other["buckling-in-plane"]


def test_assumptions_can_be_translated(rules):
    assert all(isinstance(sentence, Phrase) for sentence in assumptions(rules, ROWS))
    assert any("analogy" in sentence for sentence in assumptions(rules, ROWS))


def test_only_the_assumptions_that_bear_on_the_members_are_listed(rules):
    def listed(*arguments, **keys):
        return " ".join(assumptions(rules, members(*arguments, **keys)))

    assert not re.search("angle|measured bow|a tie", listed("30Ш2"))
    assert "packing plates" in listed("2L100x8")
    assert "measured bow" in listed("30Ш2", bow_z=0.01)
