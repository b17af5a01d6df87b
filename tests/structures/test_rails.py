"""The bundled rails."""

import pytest
from pytest import approx

from structures.errors import InputError
from structures.sections.rails import find_rail, usual_rail


@pytest.mark.parametrize(
    ("typed", "name"),
    [("кр 70", "КР70"), ("KR-70", "КР70"), ("KP70", "КР70"), ("А 55", "A55"), ("R43", "Р43"), ("60х40", "60×40")],
)
def test_a_rail_is_found_as_people_type_it(typed, name):
    assert find_rail(typed).name == name


@pytest.mark.parametrize(("name", "mass"), [("A45", 22.1), ("A75", 56.2), ("A120", 100.0), ("Р50", 51.67)])
def test_areas_give_the_published_masses(name, mass):
    """DIN 536 and GOST 7174, in kg/m."""
    assert approx(mass, rel=0.005) == 7850 * find_rail(name).A


def test_a_bar_is_width_by_height():
    """Saint-Venant's coefficient for sides of 1.5 to 1 is 0.196."""
    rail = find_rail("60x40")
    assert (rail.Iy, rail.It) == approx((0.06 * 0.04**3 / 12, 0.196 * 0.06 * 0.04**3), rel=0.003)


@pytest.mark.parametrize("name", ["КР75", "0.06x0.06", "", "600x60"])
def test_an_unknown_rail_is_refused(name):
    with pytest.raises(InputError, match="rail"):
        find_rail(name)


def test_the_assumed_rail_is_lighter_than_the_rolled_one_for_the_load():
    assert usual_rail(100e3).Iy < find_rail("A65").Iy
