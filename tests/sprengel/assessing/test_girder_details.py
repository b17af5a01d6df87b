"""A girder's fatigue is judged on no better a detail than the welds that its file describes."""

import pytest

from tests.models import HEAVY, assessed, beam, case

STIFFENED = {"stiffener_spacing": 1}
MODULI = {"I400x200x8x10": (0.2 * 0.4**3 - 0.192 * 0.38**3) / 12 / 0.2, "IPE400": 1156e-6}


@pytest.mark.parametrize(
    ("section", "own", "category"),
    [
        ("IPE400", {"detail": "rolled"}, 160),
        ("IPE400", {"detail": "rolled"} | STIFFENED, 80),
        ("I400x200x8x10", {"detail": "rolled"}, 125),
        ("I400x200x8x10", {"detail": "ground-butt"}, 112),
        ("I400x200x8x10", {"detail": "ground-butt"} | STIFFENED, 80),
        ("I400x200x8x10", {"detail": 100} | STIFFENED, 100),
        ("I400x200x8x10", {"detail": 160} | STIFFENED, 125),
        ("I400x200x8x10", {"detail": "transverse-fillet"} | STIFFENED, 56),
    ],
)
def test_stiffeners_and_welded_plates_bound_the_detail(section, own, category):
    """EN 1993-1-9, tables 8.2 and 8.4. At two million cycles the utilization is γMf·Δσ over the category."""
    lift = case(kind="hoist", nodal=[{"node": 2, "fz": -100e3 * MODULI[section]}])
    model = beam(4, 2, section=section, load_cases=[lift], duty=HEAVY, assessment={"code": "EN1993"})
    model["members"] = [member | own for member in model["members"]]
    assert assessed(model).member(1).fatigue_utilization == pytest.approx(1.35 * 100 / category, rel=2e-3)
