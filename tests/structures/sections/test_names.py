import pytest

from structures.errors import InputError
from structures.sections import box, find_section, hollow, rolled_i, tee, tube, welded_i
from structures.sections.rails import find_rail
from structures.sections.standards import SERIES, nominal_sizes


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("30Ш2", ["30ш2", "30Sh2", "30 SH 2", "I30Ш2", "I 30sh2"]),
        ("30Б1", ["30B1", "30б1", "30В1"]),
        ("30К1", ["30K1", "30к1"]),
        ("HEB300", ["HE 300 B", "he300b", "HEB 300", "НЕВ300", "HE-300-B"]),
        ("IPE200", ["ipe 200"]),
        ("L70x4.5", ["l70х4,5", "∟70×70×4.5", "L 70*4,5"]),
        ("L100x8", ["L100x8,0", "L100X100X8"]),
        ("2L100x8", ["2xL100x8", "2 L 100 х 8", "2∟100x100x8"]),
        ("20П", ["20P", "[20п", "[ №20П"]),
        ("6.5У", ["6,5U", "6.5Y", "6,5у"]),
        ("16аП", ["16aP", "16АП"]),
        ("12Л", ["12L"]),
        ("2x20П", ["2[20П", "2х20P", "2×[20П"]),
        ("BOX600x400x12x20", ["box 600х400х12х20"]),
        ("I30", ["I 30", "I №30", "Двутавр 30", "двутавр №30 ГОСТ 8239-89", "30 ГОСТ 8239"]),
        ("36М", ["36M", "I36М", "Двутавр 36м по ГОСТ 19425-74*"]),
        ("20У", ["[20", "Швеллер 20У ГОСТ 8240-97", "швеллер №20"]),
        ("L100x63x8", ["∟100×63×8", "Уголок 100х63х8 ГОСТ 8510-86"]),
        ("2L100x63x8", ["2∟100×63×8", "2 уголка 100х63х8"]),
        ("UPN200", ["UPN 200", "unp200"]),
        ("2xUPE200", ["2UPE200", "2 x UPE 200"]),
        ("IPN200", ["INP 200"]),
        ("RHS100x100x6", ["SHS100x6", "SHS 100x100x6", "□100х6", "Гн.□100х100х6", "Труба 100х100х6", "Гн100х6"]),
        ("TUBE219x8", ["Труба Ø219х8", "CHS219x8"]),
        ("ROUND36", ["Ø36", "Круг 36"]),
        ("FLAT100x10", ["-100х10", "Полоса 100х10"]),
        ("30Ш2 STO ASChM 20-93", ["30Ш2 СТО АСЧМ 20-93", "I30Sh2 (ASChM)"]),
    ],
)
def test_spellings(name, spellings):
    assert {find_section(spelling).name for spelling in [name, *spellings]} == {name}


def test_names_read_back():
    for section in (
        welded_i(0.6, 0.4, 0.0125, 0.025),
        rolled_i(0.3, 0.2, 0.008, 0.012, 0.018),
        box(0.6, 0.4, 0.012, 0.02),
        tube(0.2191, 0.008),
        tee(0.264, 0.25, 0.014, 0.014),
        hollow(0.11, 0.07, 0.005, 0.002),
        find_section("2L100x8", gap=0.014, standard="EN 10056"),
        find_section("RHS90x45x3 EN 10219"),
        find_section("2L100x8", gap=0.014),
        find_section("2x20П", gap=0.0),
    ):
        again = find_section(section.name)
        assert (again.name, again.Iz) == (section.name, pytest.approx(section.Iz))


def test_a_wider_gap_stiffens_only_one_way():
    narrow, wide = find_section("2L100x8"), find_section("2L100x8", gap=0.02)
    assert (narrow.gap, narrow.Iy) == (0.01, pytest.approx(wide.Iy, rel=1e-12))
    assert wide.Iz - narrow.Iz == pytest.approx(31.2e-4 * (0.0375**2 - 0.0325**2), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "gap", "words"),
    [
        ("30Ш2 ГОСТ 8239-89", None, "That name is in GOST 26020-83 and"),
        ("I30 ГОСТ 8239-56", None, "Unknown"),
        ("RHS100x100x30", None, "two corners"),
        ("30Ш2*", None, "Unknown"),
        ("20", None, "Unknown"),
        ("", None, "Names look like"),
        ("BOX600x400x12", None, "h, b, tw, tf"),
        ("I40x400x12x25", None, "two flanges"),
        ("2x30Ш2", None, "pairs"),
        ("30Ш2", 0.01, "not a pair"),
        ("2L100x8", 10.0, "Check its unit"),
        ("2L100x8 gap 12", 0.01, "second gap"),
        ("9" * 101, None, "that long"),
    ],
)
def test_refusals(name, gap, words):
    with pytest.raises(InputError, match=words):
        find_section(name, gap)


@pytest.mark.parametrize("name", ["30Ш9", "2L100x9", "L100x64x8", "I31", "I30a", "37М", "UPN210", "IPE310", "21П"])
def test_an_unknown_size_is_answered_with_no_other(name):
    with pytest.raises(InputError, match="No catalogue holds that size") as refusal:
        find_section(name)
    assert not any(map(str.isdigit, str(refusal.value).replace(name, "")))


def test_a_shared_name_keeps_its_meaning_and_the_other_standard_can_be_chosen():
    """The areas are those that the three standards publish."""
    usual = find_section("30Ш2")
    assert (usual.standard, usual.A) == ("GOST 26020-83", pytest.approx(77.65e-4, rel=1e-3))
    for standard in ("STO ASChM 20-93", "GOST R 57837-2017"):
        other = find_section("30Ш2", standard=standard)
        assert (other.standard, other.A) == (standard, pytest.approx(87.38e-4, rel=1e-3))
    assert [find_section(name).standard for name in ("L100x8", "L130x12")] == ["GOST 8509-93", "EN 10056-1"]
    with pytest.raises(InputError, match="second standard"):
        find_section("30Ш2 СТО АСЧМ", standard="GOST 26020")
    with pytest.raises(InputError, match="Unknown standard"):
        find_section("30Ш2", standard="GOST 26021")


def test_a_name_that_only_the_later_standards_share_is_the_same_section_in_both():
    oldest, national, industrial = map(nominal_sizes, SERIES[:3])
    shared = national.keys() & industrial.keys() - oldest.keys()
    assert shared and all(national[name] == industrial[name] for name in shared)


@pytest.mark.parametrize("typed", ["Труба профильная 100x50x4 ГОСТ 30245-2003", "проф. труба 100х50х4"])
def test_a_hollow_section_is_known_by_the_words_of_the_trade(typed):
    assert find_section(typed).name == "RHS100x50x4"


@pytest.mark.parametrize(
    ("typed", "name"), [("Рельс КР-70 ГОСТ 4121-96", "КР70"), ("□60", "60×60"), ("50x30 mm", "50×30"), ("P38", "Р38")]
)
def test_a_rail_is_known_by_the_words_of_a_drawing(typed, name):
    assert find_rail(typed).name == name
