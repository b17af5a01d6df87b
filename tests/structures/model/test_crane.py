"""Loads from the crane's data, and its duty class."""

import pytest

import sprengel
from tests.models import TF, solved

SPAN, BASE, RATED, TROLLEY = 20, 2, 30 * TF, 10 * TF
CRANE = {
    "units": {"length": "m", "force": "kN"},
    "bridge": {"type": "girder", "span": SPAN, "material": "C255"},
    "groups": {"girder": "100Б4"},
    "load_cases": [{"name": "weightless", "self_weight": 0}],
    "crane": {
        "rated_load": "30 t",
        "trolley_mass": "10 t",
        "wheelbase": BASE,
        "hoisting_speed": "30 m/min",
        "girders": 2,
    },
}


def greatest_moment(envelope):
    return max(member["My"]["max"] for member in envelope["members"].values())


@pytest.mark.parametrize(
    ("combination", "on_trolley", "on_load"),
    [
        ("trolley", 1, 1),
        ("hoisting", 1.22 * 1.1, 1.34 * 1.27),  # HC2 at 0.5 m/s: φ2 = 1.10 + 0.34·0.5
        ("travel 1", 1.22, 1.34),
        ("static test", 1.1, 1.1 * 1.25),
        ("dynamic test", 1.1 * 1.1, 1.1 * 1.1 * (1 + 1.27) / 2),
    ],
)
def test_combinations_follow_en_13001(combination, on_trolley, on_load):
    wheel = (on_trolley * TROLLEY + on_load * RATED) / 4
    # Two equal wheels on a simple span: M = P·(L − a/2)²/(2L).
    expected = wheel * (SPAN - BASE / 2) ** 2 / (2 * SPAN)
    assert greatest_moment(solved(CRANE)["envelopes"][combination]) == pytest.approx(expected)


def test_travel_inertia_is_mass_times_acceleration_both_ways():
    envelopes = solved(CRANE)["envelopes"]
    force = 1.34 * 1.5 * 0.2 * 40_000 / 2
    assert envelopes["travel 1"]["reactions"]["B8"]["fx"]["min"] == pytest.approx(-force)
    assert envelopes["travel 2"]["reactions"]["B8"]["fx"]["max"] == pytest.approx(force)


def test_a_space_bridge_takes_its_own_inertia_and_the_trolleys_across():
    bridge = CRANE["bridge"] | {"gauge": 2, "carriage_wheelbase": 4}
    model = CRANE | {"bridge": bridge, "groups": {"girder": "100Б4", "end-carriages": "40К5"}, "load_cases": []}
    reactions = solved(model)["envelopes"]["travel 1"]["reactions"]
    across = sum(reactions[wheel]["fy"]["min"] + reactions[wheel]["fy"]["max"] for wheel in ("W1", "W3")) / 2
    mass = 1.1 * sprengel.from_dict(model).mass + 40_000
    # The trolley's worst positions for the two ends mirror each other only nearly, as its inertia along x has one sign.
    assert -across == pytest.approx(1.34 * 1.5 * 0.2 * mass, rel=0.02)


def test_two_trolleys_keep_their_clearance():
    model = CRANE | {"crane": CRANE["crane"] | {"trolleys": 2, "clearance": 1}}
    reaction = solved(model)["envelopes"]["trolley"]["reactions"]["B0"]["fz"]["max"]
    assert reaction == pytest.approx((TROLLEY + RATED) / 4 * sum(1 - at / SPAN for at in (0, 2, 3, 5)))


@pytest.mark.parametrize(
    ("duty", "cycles", "factor", "classes"),
    [
        # Izvekov (2021), formulas 1.1 and 5.12, with the cube that ISO 4301-1 requires.
        ({"spectrum": [(1, 0.9), (0.25, 0.1)]}, 2.34e6, 0.9016, (8, 4, 8)),
        (
            {"cycles_per_day": 100, "days_per_year": 240, "years": 10, "spectrum": [(1, 0.1), (0.5, 0.4), (0.25, 0.5)]},
            2.4e5,
            0.1578,
            (4, 2, 4),
        ),
    ],
)
def test_duty_classes(duty, cycles, factor, classes):
    steps = [{"load": load, "share": share} for load, share in duty["spectrum"]]
    found = sprengel.from_dict(CRANE | {"duty": duty | {"spectrum": steps}}).duty
    assert (found.cycles, round(found.spectrum_factor, 4)) == (cycles, factor)
    assert (found.utilization_class, found.spectrum_class, found.group) == classes
