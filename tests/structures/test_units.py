import pytest

from structures import units
from structures.errors import InputError

KN_M = units.UnitSystem.named("m", "kN")


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [
        ("38.95 cm2", units.AREA, 38.95e-4),
        ("38,95 см²", units.AREA, 38.95e-4),
        ("12 200 cm^4", units.INERTIA, 12200e-8),
        ("206 GPa", units.STRESS, 206e9),
        ("2.06e5 Н/мм2", units.STRESS, 206e9),
        ("240 МПа", units.STRESS, 240e6),
        ("2400 кгс/см2", units.STRESS, 2400 * 9.80665e4),
        ("300 tf", units.FORCE, 300 * 9806.65),
        ("− 5 KN", units.FORCE, -5000),
        ("0,125 тс·м", units.MOMENT, 0.125 * 9806.65),
        ("1000 kN*m/rad", units.MOMENT, 1e6),
        ("10kNm", units.MOMENT, 1e4),
        ("50 т", units.WEIGHT, 50 * 9806.65),
        ("7850 kg/m3", units.UNIT_WEIGHT, 7850 * 9.80665),
        ("60 MPa*m^0.5", units.TOUGHNESS, 60e6),
        ("60 МПа√м", units.TOUGHNESS, 60e6),
        ("1000 N/mm^1.5", units.TOUGHNESS, 1000 / 1e-3**1.5),
        ("6 m/min", units.SPEED, 0.1),
        ("0.035 1/s", units.RATE, 0.035),
        ("180°", units.DEGREES, 3.141592653589793),
        ("2.5", units.FORCE, 2500),
    ],
)
def test_quantities_convert_by_the_units_definitions(text, dimension, si):
    assert units.to_si(text, dimension, KN_M) == pytest.approx(si, rel=1e-12)


def test_a_bare_number_is_in_the_models_units():
    system = units.UnitSystem.named("СМ", "тс")
    assert units.to_si(2.1, units.STRESS, system) == pytest.approx(2.1 * 9806.65 / 1e-4)
    assert system.force_name == "tf"


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("5 m", "wrong kind of unit"),
        ("5 t", "is a mass"),
        ("5 kips", "unknown unit"),
        ("5 mN", "unknown unit"),
        ("1,250 kN", "ambiguous"),
        ("kN", "not a number"),
        ("nan", "not a number"),
        ("1.2.3 kN", "unknown unit"),
        ("25e618 kN", "finite"),
        (float("nan"), "finite"),
        (10**400, "finite"),
        (True, "expected a force"),
        ([1], "expected a force"),
    ],
)
def test_what_is_not_a_force_is_refused(value, cause):
    with pytest.raises(InputError, match=cause):
        units.to_si(value, units.FORCE, KN_M)
