"""How a beam-column's loads share its resistance, and what bounds the buckling modes that were not found."""

import math
from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx

from sprengel.assessing.capacity.global_buckling import critical_states, members_in, rough_utilization
from sprengel.assessing.capacity.resistance import unit_stresses
from sprengel.assessing.capacity.states import States
from sprengel.assessing.risk.limit_states import find_limit_states
from tests.models import AREA, DEPTH, FY, IY, IZ, LIGHT_DUTY, ROUNDING, E, bar, beam, case, sp16_phi
from tests.sprengel.assessing.stages import evaluated
from tests.sprengel.assessing.test_limit_states import end_moments

LENGTH, MODULUS = 6, IY / (DEPTH / 2)
PHI = sp16_phi(LENGTH / (IZ / AREA) ** 0.5, "c")
EULER = math.pi**2 * E * IZ / LENGTH**2


def beam_column(compression, moment, **keys):
    """The thrust is permanent, and the uniform moment comes from the hoist."""
    cases = [case("dead", nodal=[{"node": 2, "fx": -compression / 1e3}]), end_moments("lift", *[moment / 1e3] * 2)]
    return evaluated(beam(LENGTH, load_cases=cases, duty=LIGHT_DUTY, **keys))


def worst_limit_state(found):
    every = find_limit_states(found.capacity)
    return every.take(np.array([(every.permanent + every.variable).argmax()]))


def test_a_beam_columns_loads_share_its_resistance_as_their_stresses_do_with_the_thrust_over_phi():
    """N/(φ·A) against M/W."""
    thrust, bending = 200e3 / (PHI * AREA), 40e3 / MODULUS
    worst = worst_limit_state(beam_column(200e3, 40e3))
    assert worst.permanent / worst.variable == approx([thrust / bending], rel=3 * ROUNDING)
    assert worst.bending_share == approx([bending / (thrust + bending)], rel=3 * ROUNDING)


def test_a_pull_takes_no_share_of_the_resistance_to_tipping():
    worst = worst_limit_state(beam_column(-20e3, 80e3))
    assert (worst.permanent, worst.bending_share) == (approx([0]), approx([1]))
    assert worst.variable > 80e3 / MODULUS / FY
    assert worst.yield_share == approx(80e3 / MODULUS / FY / worst.variable, rel=3 * ROUNDING)


def test_the_shares_of_bending_and_of_yield_are_those_of_both_loads_together():
    """A hoist that pushes and bends adds to the dead thrust. By Rankine, the yield share is σ/fy over the load."""
    lift = end_moments("lift", 40, 40)
    lift["nodal"][1]["fx"] = -80
    cases = [case("dead", nodal=[{"node": 2, "fx": -120}]), lift]
    worst = worst_limit_state(evaluated(beam(LENGTH, load_cases=cases, duty=LIGHT_DUTY)))
    axial, bending = 200e3 / AREA, 40e3 / MODULUS
    assert worst.bending_share == approx([bending / (axial / PHI + bending)], rel=3 * ROUNDING)
    assert worst.yield_share == approx((axial + bending) / FY / (worst.permanent + worst.variable), rel=3 * ROUNDING)


def test_a_heavier_combination_does_not_hide_the_buckling_of_a_lighter_one():
    """The lighter has the same limit state as when it is alone."""

    def hoist_share(*names):
        cases = [end_moments("dead", 90, 90), end_moments("lift", 40, 40)]
        combinations = [{"name": f"{name} design", "factors": {name: 1.2}} for name in names]
        model = beam(LENGTH, load_cases=[each for each in cases if each["name"] in names], combinations=combinations)
        return find_limit_states(evaluated(model).capacity).variable.max()

    alone = hoist_share("lift")
    assert alone > 40e3 / MODULUS / FY
    assert (hoist_share("dead", "lift"), hoist_share("lift", "dead")) == approx((alone, alone))


def test_a_strut_is_held_to_phi_about_its_weak_axis():
    """Q/(φ·A·fy), with φ by SP 16 formula (8)."""
    every = find_limit_states(evaluated(bar(-200, length=LENGTH)).capacity)
    assert every.variable[every.mode == 1].max() == approx(200e3 / (PHI * AREA * FY), rel=3 * ROUNDING)
    assert every.yield_share[every.mode == 1].max() == approx(PHI, rel=3 * ROUNDING)
    assert every.known.all()


def test_a_strut_whose_phi_cannot_be_told_has_no_known_limit_state_in_compression():
    model = bar(-200, own={"section": "own"}, sections={"own": {"A": AREA}})
    every = find_limit_states(evaluated(model).capacity)
    assert every.known.tolist() == (every.mode != 1).tolist()


def test_tipping_is_shared_by_the_loads_at_the_most_stressed_section():
    """The hoist bends only the end that has a third of the peak moment. There it counts against yield: M/(W·fy)."""
    cases = [end_moments("dead", 90, 0), end_moments("lift", 0, 30)]
    every = find_limit_states(evaluated(beam(2 * LENGTH, load_cases=cases, duty=LIGHT_DUTY)).capacity)
    assert every.variable.max() == approx(30e3 / MODULUS / FY, rel=3 * ROUNDING)


def test_a_ties_utilization_is_its_own_however_small():
    """N/(A·Ry)."""
    model = bar(0.25 * AREA * 240e3, length=0.5, combinations=[{"name": "design", "factors": {"lift": 1}}])
    assert evaluated(model).capacity.utilization == approx([0.25], rel=ROUNDING)


def test_shear_and_torsion_stress_a_tube_root_three_times_as_much_as_their_shear_stress():
    """Von Mises, with τ = 2·V/A for a thin tube, and τ = T·r/Ip."""
    section = evaluated(beam(3, section="TUBE200x4", load_cases=[case(self_weight=1)])).capacity.members.section
    area, inertia = math.pi * (0.2**2 - 0.192**2) / 4, math.pi * (0.2**4 - 0.192**4) / 64
    shear, torsion, bending = math.sqrt(3) * 2 / area, math.sqrt(3) * 0.1 / (2 * inertia), 0.1 / inertia
    assert unit_stresses(section)[0] == approx([1 / area, shear, shear, torsion, bending, bending], rel=0.025)


def in_no_mode(found, unseen):
    """The member as the checks take it, if it has rigid joints, no mode was found, and 1/α is at most `unseen`."""
    capacity, restraints = found.capacity, found.prepared.restraints
    worst = capacity.states.take(np.array([capacity.states.segment_peaks.sum(axis=1).argmax()]))
    states = States(**{field.name: getattr(worst, field.name) for field in fields(States)})
    framed = replace(restraints, framed=np.ones_like(restraints.framed))
    given = np.zeros((1, 4)), np.array([unseen]), np.zeros((1, 2)), np.ones((1, 2))
    bounded = critical_states(found.model, framed, np.zeros((1, 2), dtype=bool), capacity.members, states, *given)
    return members_in(capacity.members, bounded)


UNFACTORED = [{"name": "design", "factors": {"dead": 1, "lift": 1}}]


def test_rigid_joints_shorten_a_strut_no_further_than_the_bound_on_unfound_modes_bears_out():
    """Euler: a strut that may buckle at 20·N has the length π·√(EI/(20·N)), here 0.95 of its own."""
    own = in_no_mode(beam_column(EULER / 20 / 0.95**2, 0, combinations=UNFACTORED), unseen=1 / 20)
    assert own.mode_length_z == approx([0.95 * LENGTH], rel=ROUNDING)
    assert np.isnan(own.critical_moment).all()


def test_in_an_unfound_mode_the_moment_does_no_more_than_its_share_of_the_stress():
    """With M/W a quarter of the stress and α at least 20, the critical moment is at least 4·20·M."""
    own = in_no_mode(beam_column(3 * 5e6 * AREA, 5e6 * MODULUS, combinations=UNFACTORED), unseen=1 / 20)
    assert own.critical_moment == approx([4 * 20 * 5e6 * MODULUS], rel=3 * ROUNDING)


@pytest.mark.parametrize(("critical_factor", "counts"), [(2, True), (9, True), (11, False)])
def test_the_search_for_the_worst_state_weighs_stress_over_chi_up_to_a_critical_factor_of_ten(critical_factor, counts):
    """EN 1993-1-1 formula (6.49) on curve b, with λ̄² = fy/(σ·αcr) and σ = 0.2·fy."""
    capacity = beam_column(0.2 * AREA * FY, 0, combinations=UNFACTORED).capacity
    squared = 1 / (0.2 * critical_factor)
    phi = 0.5 * (1 + 0.34 * (math.sqrt(squared) - 0.2) + squared)
    expected = counts * 0.2 * (phi + math.sqrt(phi**2 - squared))
    reciprocal = np.full(len(capacity.states.member), 1 / critical_factor)
    assert rough_utilization(capacity.members, capacity.states, reciprocal).max() == approx(expected, rel=ROUNDING)
