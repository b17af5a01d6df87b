"""A check that applies but cannot be made never passes, and says what to supply."""

from dataclasses import replace

import numpy as np
import pytest

from structures.codes import CODES, Rules, imperfection_sensitivity
from structures.errors import InputError
from structures.phrase import Phrase
from structures.sections import box, generic, with_properties
from tests.structures.codes.rows import EN, SP16, checked, members

both = pytest.mark.parametrize("rules", [SP16, EN], ids=["SP16", "EN1993"])


def unmade(checks):
    for check in checks.values():
        assert isinstance(check.reason, Phrase) == np.isnan(check.utilization)
    return {key: check.reason for key, check in checks.items() if check.reason}


@both
def test_an_area_alone_gives_strength_but_not_buckling(rules):
    bar = members(generic(20e-4), fy=240e6)
    pulled, pushed = checked(rules, bar, N=240e3), checked(rules, bar, N=-240e3)
    assert pulled["strength"].utilization == pushed["strength"].utilization == pytest.approx(0.5)
    assert set(unmade(pulled)) == {"slenderness"}
    assert set(unmade(pushed)) == {"buckling-in-plane", "buckling-out-of-plane", "local-stability", "slenderness"}
    reasons = unmade(pushed)
    assert "plates" in reasons.pop("local-stability")
    assert all("lacks Iy, Iz:" in reason for reason in reasons.values())


@both
def test_a_section_of_properties_names_just_those_that_its_forces_need(rules):
    section = generic(77.65e-4, Iy=12200e-8, Iz=1737e-8, Wy=827e-6)
    assert "lacks It, Wt, Avz:" in unmade(checked(rules, members(section), My=2e4, Vz=1e4, T=10))["shear"]
    whole = with_properties(section, It=44e-8, Wt=34e-6, Avz=23e-4)
    assert set(unmade(checked(rules, members(whole), My=2e4, Vz=1e4, T=10))) == {"local-stability"}


@both
def test_a_box_that_cannot_be_turned_upright_is_unchecked_in_shear(rules):
    plain, overhanging = (box(0.4, 1.0, 0.012, 0.008, overhang=overhang) for overhang in (0.0, 0.03))
    assert "web-stability" in checked(rules, members(plain, y_in_plane=False), Vy=1e5)
    assert "on its side" in unmade(checked(rules, members(overhanging, y_in_plane=False), Vy=1e5))["plate-shear"]


@both
def test_properties_alone_give_buckling_but_not_local_stability(rules):
    section = generic(77.65e-4, Iy=12200e-8, Iz=1737e-8, It=44e-8, Wy=827e-6, Wz=173.7e-6)
    known = checked(rules, members("30Ш2"), N=-3e5, My=2e4, Mz=2e3, Vz=1e4)
    checks = checked(rules, members(section), N=-3e5, My=2e4, Mz=2e3, Vz=1e4)
    assert set(unmade(checks)) - {"combined-stress"} == {"local-stability", "shear"}
    for key in ("buckling-in-plane", "buckling-out-of-plane", "lateral-torsional"):
        assert checks[key].utilization >= known[key].utilization


@both
def test_a_moment_needs_its_modulus(rules):
    assert "strength" in unmade(checked(rules, members(generic(20e-4, Wy=1e-4)), Mz=1e3))
    assert "strength" not in unmade(checked(rules, members(generic(20e-4, Wy=1e-4)), My=1e3))


@both
def test_an_unknown_length_leaves_only_its_own_checks_unmade(rules):
    reasons = unmade(checked(rules, members("30Ш2", length_z=np.nan), N=-1e5))
    assert set(reasons) == {"buckling-out-of-plane", "torsional-buckling", "slenderness"}
    assert all("length" in reason for reason in reasons.values())
    assert set(unmade(checked(rules, members("30Ш2", length_lt=np.nan), My=1e4))) == {"lateral-torsional"}


@both
def test_an_unknown_steel(rules):
    row = members("30Ш2", fy=np.nan, fu=np.nan, Ry=np.nan, Ru=np.nan)
    reasons = unmade(checked(rules, row, N=-1e5, My=1e4, Vz=1e3))
    assert {"strength", "shear", "buckling-in-plane", "lateral-torsional", "local-stability"} <= set(reasons)
    assert all("grade" in reason for reason in reasons.values())


@both
@pytest.mark.parametrize("force", ["N", "Vy", "Vz", "T", "My", "Mz", "N_segment", "My_segment"])
def test_a_force_that_is_not_a_number(rules, force):
    reasons = unmade(checked(rules, members("30Ш2"), **{force: np.nan}))
    assert reasons
    assert all("forces" in reason for reason in reasons.values())


@both
def test_round_off_is_no_load(rules):
    checks = checked(rules, members("2L75x6"), N=-1e-5, My=1e-7, Mz=1e-7, Vz=1e-5, T=1e-8)
    assert set(checks) == {"strength", "slenderness"}
    assert checks["strength"].utilization == 0
    assert 0 < checks["slenderness"].utilization < 1


def test_a_thin_tube_is_a_shell():
    assert "EN 1993-1-6" in unmade(checked(EN, members("TUBE1000x5"), N=-1e5))["local-stability"]
    assert checked(SP16, members("TUBE1000x5"), N=-1e6)["local-stability"].utilization > 1


def test_the_users_own_limit_is_an_extra_check():
    checks = checked(Rules(CODES["SP16"], stress_limit=160e6), members(generic(20e-4), Ry=np.nan), N=-400e3)
    assert checks["stress-limit"].utilization == pytest.approx(1.25)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Rules(CODES["SP16"], gamma_n=0), "gamma_n"),
        (lambda: Rules(CODES["SP16"], stress_limit=float("nan")), "stress_limit"),
        (lambda: checked(SP16, members("30Ш2", role="cord")), 'Did you mean "chord"'),
        (lambda: imperfection_sensitivity(np.nan), "finite"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_imperfection_sensitivity_is_the_limit_point_of_the_cusp():
    x = np.linspace(1e-3, 1, 200_000)
    for bow in (1e-3, 1e-2):  # equilibrium: (1 − F)·x − x³ − ε = 0
        assert imperfection_sensitivity(-bow) == pytest.approx((1 - x**2 - bow / x).max(), rel=1e-8)
    assert imperfection_sensitivity([0, 9]) == pytest.approx([1, 0])


@both
def test_a_shape_that_the_code_does_not_cover_is_unchecked(rules):
    without_boxes = replace(rules, code=replace(rules.code, families=rules.code.families - {"box"}))
    assert "no rules" in checked(without_boxes, members("BOX600x400x8x12"), My=1e3)["section-shape"].reason
    assert "section-shape" not in checked(without_boxes, members("30Ш2"), My=1e3)
