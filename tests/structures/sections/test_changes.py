"""Replaced values, corrosion and cover plates."""

import numpy as np
import pytest
from pytest import approx

from structures.errors import InputError
from structures.sections import (
    FAMILIES,
    SectionTable,
    Stiffener,
    at_depth,
    box,
    can_take_plates,
    catalogue,
    corroded,
    cover_plated,
    find_section,
    generic,
    tube,
    welded_i,
    with_properties,
)

BEAM = find_section("30Ш2")
STRENGTHS = ("A", "Iy", "Iz", "Imin", "It", "Wy", "Wz", "Wt", "Aqy", "Aqz")


def values(section, names=("A", "Iy", "Iz", "Wy", "Wz", "Wpl_y", "Wpl_z")):
    return [getattr(section, name) for name in names]


def test_replaced_values_lower_what_depends_on_them_and_never_raise_it():
    less = with_properties(BEAM, A=75.5e-4, Iy=12040e-8, Iz=1740e-8)
    assert (less.name, less.A, less.Imin, less.Wz) == ("30Ш2*", 75.5e-4, 1740e-8, BEAM.Wz)
    assert less.Wy == approx(12040e-8 / 0.1475)
    assert less.Wpl_y == approx(BEAM.Wpl_y * 75.5e-4 / BEAM.A)
    assert with_properties(BEAM, A=BEAM.A / 2).Wy == approx(BEAM.Wy / 2)
    assert with_properties(generic(1e-3), Iy=2e-6, Iz=1e-6).Imin == 1e-6


def test_corrosion_takes_half_the_loss_from_each_face():
    for before, after in [
        (welded_i(0.6, 0.4, 0.012, 0.022), welded_i(0.597, 0.397, 0.009, 0.019)),
        (box(0.6, 0.4, 0.012, 0.022), box(0.597, 0.397, 0.009, 0.019)),
        (tube(0.219, 0.022), tube(0.216, 0.019)),
    ]:
        assert values(corroded(before, 0.003)) == approx(values(after))
        assert corroded(before, 0.003).thickness == 0.022  # thinning does not make the steel stronger
    assert corroded(BEAM, 0) is BEAM


@pytest.mark.parametrize("family", FAMILIES)
def test_corrosion_weakens_every_section(family):
    sections = catalogue(family)[:: len(catalogue(family)) // 4]
    tables = [SectionTable.of(corroded(s, share * s.tw) for s in sections) for share in (0, 1e-6, 0.3, 0.8)]
    for name in STRENGTHS:
        rows = np.array([getattr(table, name) for table in tables])
        assert rows[1] == approx(rows[0], rel=1e-4)
        assert (np.diff(rows, axis=0) < 0).all(), name
        assert (rows > 0).all()


def test_corrosion_starts_from_replaced_values():
    half = with_properties(BEAM, A=BEAM.A / 2)
    assert values(corroded(half, 0.002), ["A"]) == approx([corroded(BEAM, 0.002).A / 2])


def test_full_width_plates_make_thicker_flanges():
    for make in (welded_i, box):
        plated = cover_plated(make(0.6, 0.4, 0.012, 0.02), 0.4, 0.01)
        assert values(plated) == approx(values(make(0.62, 0.4, 0.012, 0.03)))
        assert (plated.tf, plated.plate_thickness) == (0.02, 0.01)
        assert values(corroded(plated, 0.002), ["A"]) == approx(
            [corroded(make(0.6, 0.4, 0.012, 0.02), 0.002).A + 2 * 0.398 * 0.008]
        )


def test_plates_shift_a_channels_centroid():
    one = find_section("20П")
    plated = cover_plated(one, 0.06, 0.01)
    centroid = (one.A * one.centroid + 12e-4 * 0.038) / (one.A + 12e-4)
    about_back = one.Iz + one.A * one.centroid**2 + 12e-4 * (0.038**2 + 0.06**2 / 12)
    inertia = about_back - plated.A * centroid**2
    assert values(plated, ("centroid", "Iz", "Wz")) == approx([centroid, inertia, inertia / (0.076 - centroid)])


def test_which_sections_take_plates():
    names = ("30Ш2", "20П", "2x20П", "BOX400x300x10x12", "L100x8", "2L100x8", "TUBE219x8")
    assert [can_take_plates(find_section(name)) for name in names] == [True] * 4 + [False] * 3


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: corroded(BEAM, 0.0085), "8.5 mm plate of 30Ш2"),
        (lambda: corroded(cover_plated(BEAM, 0.18, 0.004), 0.005), "4 mm plate"),
        (lambda: corroded(BEAM, -0.001), "zero or more"),
        (lambda: corroded(generic(1e-3, thickness=0.01), 0.001), "shape"),
        (lambda: cover_plated(cover_plated(BEAM, 0.18, 0.01), 0.16, 0.01), "bare flanges"),
        (lambda: cover_plated(BEAM, 0.01, 0.18), "wider"),
        (lambda: cover_plated(BEAM, 0.18, 0), "thickness"),
        (lambda: with_properties(BEAM, Ix=1e-4), "no property"),
        (lambda: with_properties(BEAM, A=float("nan")), "positive"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_corrosion_plate_by_plate():
    worn = corroded(welded_i(0.6, 0.4, 0.012, 0.022), 0.001, bottom_flange=0.005, web=0)
    assert values(worn) == approx(values(welded_i(0.597, 0.399, 0.012, 0.021, 0.395, 0.017)))
    assert worn.shear_centre_z > 0

    ribs = [Stiffener(0.3, 0.09, 0.008)], [Stiffener(0.302, 0.09, 0.006)]
    rusted = corroded(box(1.5, 0.55, 0.006, 0.014, overhang=0.025, stiffeners=ribs[0]), 0, top_flange=0.004, web=0.002)
    assert values(rusted) == approx(values(box(1.498, 0.546, 0.004, 0.01, 0.55, 0.014, None, 0.024, ribs[1])))


def test_a_shape_with_like_plates_takes_the_greatest_of_their_losses():
    angle, channel = find_section("L100x8"), find_section("20П")
    assert corroded(angle, 0, web=0.002) == corroded(angle, 0.002)
    assert corroded(channel, 0, top_flange=0.002) == corroded(channel, 0.002, web=0)
    with pytest.raises(InputError, match="5 mm plate of 30Ш2"):
        corroded(BEAM, 0.001, web=0.0085)


def test_a_web_cut_shallower_keeps_the_flanges_and_the_stiffeners_that_fit():
    ribs = [Stiffener(0.3, 0.09, 0.008), Stiffener(0.6, 0.09, 0.008)]
    cut = at_depth(box(1.5, 0.55, 0.006, 0.014, stiffeners=ribs), 0.65)
    assert values(cut) == approx(values(box(0.65, 0.55, 0.006, 0.014, stiffeners=ribs[:1])))
    for section, depth, words in ((find_section("L100x8"), 0.05, "I-section or a box"), (BEAM, 0.02, "two flanges")):
        with pytest.raises(InputError, match=words):
            at_depth(section, depth)
