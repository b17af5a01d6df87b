"""Grades against SP 16.13330 annex V, SNiP II-23-81* and EN 1993-1-1 table 3.1."""

from math import nan

import pytest

from structures.errors import InputError
from structures.sections import cover_plated, find_section, generic
from structures.steels import STEELS, find_steel, transition_temperature

PLATE, ROLLED = True, False


@pytest.mark.parametrize(
    ("name", "plate", "rows"),
    [
        ("C235", PLATE, {4: (235, 360, 230, 350), 8: (235, 360, 230, 350)}),
        ("C245", PLATE, {20: (245, 370, 240, 360), 30: (235, 370, 230, 360)}),
        ("C245", ROLLED, {20: (245, 370, 240, 360), 40: (235, 370, 230, 360)}),
        ("C255", PLATE, {3: (255, 380, 250, 370), 4: (245, 380, 240, 370), 20: (245, 370), 40: (235, 370, 230)}),
        ("C255", ROLLED, {10: (255, 380, 250, 370), 10.5: (245, 370, 240, 360), 40: (235, 370, 230, 360)}),
        ("C345", ROLLED, {10: (345, 480, 340, 470), 20: (325, 470, 320, 460), 40: (305, 460, 300, 450)}),
        (
            "C345",
            PLATE,
            {10: (345, 490, 340, 480), 60: (285, 450, 280, 440), 80: (275, 440, 270), 160: (265, 430, 260)},
        ),
        ("ВСт3сп5", ROLLED, {20: (245, 370, 235), 40: (225, 370, 215)}),
        ("ВСт3сп5", PLATE, {20: (235, 370, 225), 20.5: (225, 370, 215), 40: (225, 370, 215)}),
        ("09Г2С", PLATE, {9: (345, 490, 330), 10: (325, 470, 310), 32: (305, 460, 290), 60: (285, 450, 270)}),
        ("15ХСНД", PLATE, {32: (345, 490, 330)}),
        ("15ХСНД", ROLLED, {9: (345, 490, 330), 32: (325, 470, 310)}),
        ("S235", ROLLED, {40: (235, 360), 80: (215, 360)}),
        ("S275", PLATE, {40: (275, 430), 80: (255, 410)}),
        ("S355", PLATE, {40: (355, 490), 80: (335, 470)}),
    ],
)
def test_strength_by_thickness(name, plate, rows):
    steel = find_steel(name)
    for thickness, values in rows.items():
        assert steel.strength(thickness * 1e-3, plate)[: len(values)] == tuple(1e6 * value for value in values)
    assert steel.strength((max(rows) + 0.1) * 1e-3, plate) is None
    assert steel.strength(nan, plate) == steel.strength(max(rows) * 1e-3, plate)
    assert steel.strength(0.0, plate) is None


def test_thicker_is_never_stronger_and_design_is_below_characteristic():
    """The material factors of the Soviet codes run from 1.025 to 1.15."""
    for steel in STEELS:
        assert ((210e9, 81e9) if steel.name.startswith("S") else (206e9, 79e9)) == (steel.E, steel.G)
        for table in (steel.plate, steel.rolled):
            for column in zip(*((-up_to, *row) for up_to, row in table), strict=True):
                assert list(column) == sorted(column, reverse=True)
            assert all(1 < row.fy / row.Ry < 1.15 and 1 < row.fu / row.Ru < 1.15 for _, row in table)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("ВСт3сп5", ["вст3сп5", "VSt3sp5", "BCт3cп5", "Ст3сп", "St3sp5", "ВСт3сп-5", " ВСт 3 сп 5 "]),
        ("09Г2С", ["09G2S", "09г2c", "09Г2С-12"]),
        ("15ХСНД", ["15KhSND", "15hsnd", "15XCHД", "15ХСНД-12"]),
        ("ВСт3кп", ["ВСт3кп2", "Ст3кп", "VSt3kp2", "ВСт3кп2-1"]),
        ("ВСт3пс", ["ВСт3пс6", "ст3пс5", "VSt3ps", "ВСт3пс6-2", "ВСт3пс-5"]),
        ("09Г2", ["09G2", "09Г2-12"]),
        ("10ХСНД", ["10KhSND", "10ХСНД-12"]),
        ("16Д", ["16D", "16д"]),
        ("М16С", ["M16C", "M16S"]),
        ("C355", ["С355", "С355-5"]),
        ("C390", ["С390"]),
        ("St37", ["St 37", "RSt 37-2", "st37-3"]),
        ("St52", ["St 52-3", "ST52"]),
        ("C235", ["С235", "с 235", "c235"]),
        ("C345", ["С345-3"]),
        ("S235", ["s235jr", "S 235 J0"]),
        ("S355", ["S355J2+N", "S355J2H", "S355K2"]),
    ],
)
def test_spellings(name, spellings):
    assert {find_steel(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize("name", ["Ст3", "09Г2Д", "S245", "C440", "S355MC", "", "x" * 100_000], ids=range(7))
def test_another_steel_is_never_taken_for_a_known_one(name):
    with pytest.raises(InputError, match=r"Unknown steel grade.*C255") as refusal:
        find_steel(name)
    assert "Did you mean" not in str(refusal.value)


def test_the_subgrade_sets_the_transition_temperature():
    """EN 10025-2: 27 J at +20, 0 and −20 °C for JR, J0 and J2. No subgrade gets the worst."""
    names = ["S355", "S355JR", "s355 j0", "S355J2+N", None]
    assert [transition_temperature(name) for name in names] == [20, 20, 0, -20, 20]
    rimmed, killed, tested, alloyed = map(transition_temperature, ["ВСт3кп2", "ВСт3сп", "ВСт3сп5", "09Г2С"])
    assert rimmed > killed > tested > alloyed


def test_a_section_of_both_products_takes_the_lower():
    rolled = find_section("30Ш2")
    for name, expected in [("ВСт3сп5", [245, 235, 235, 235]), ("15ХСНД", [325, 345, 325, 325])]:
        sections = [
            rolled,
            find_section("I300x200x8x14"),
            cover_plated(rolled, 0.18, 0.01),
            generic(1, thickness=0.014),
        ]
        assert [find_steel(name).strength_of(section).fy / 1e6 for section in sections] == expected
    assert find_steel("C245").strength_of(cover_plated(rolled, 0.18, 0.036)) is None
