import pytest

from structures.errors import InputError
from structures.sections import box, find_section, rolled_i, tube, welded_i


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
        ("30Ш9", None, 'Did you mean "30Ш'),
        ("2L100x9", None, 'Did you mean "2L1'),
        ("L100x63x8", None, "Unknown"),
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
