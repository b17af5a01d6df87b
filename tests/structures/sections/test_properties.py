"""Computed properties against the standards' tables and closed forms. Sizes in cm."""

import pickle
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from structures.errors import InputError
from structures.sections import FAMILIES, SectionTable, box, catalogue, find_section, generic, rolled_i, tube, welded_i

POWERS = {"A": 2, "Avz": 2, "Iy": 4, "Iz": 4, "Imin": 4, "It": 4, "Iw": 6, "centroid": 1}


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("20Ш1", {"A": 38.95, "Iy": 2660, "Iz": 507}),  # GOST 26020-83
        ("30Ш2", {"A": 77.65, "Iy": 12200, "Iz": 1737, "Wy": 827}),
        ("60Ш4", {"A": 298.34, "Iy": 182500}),
        ("IPE300", {"A": 53.81, "Iy": 8356, "Iz": 603.8, "Wpl_y": 628.4, "Wpl_z": 125.2, "Iw": 125900}),
        ("HEB300", {"A": 149.1, "Iy": 25170, "Iz": 8563, "Wpl_y": 1869, "Wz": 570.9, "Avz": 47.43}),
        ("L100x8", {"A": 15.6, "Iy": 147.19, "Imin": 60.92, "centroid": 2.75}),  # GOST 8509
        ("20У", {"A": 23.4, "Iy": 1520, "Iz": 113, "centroid": 2.07}),  # GOST 8240-97
        ("20П", {"A": 23.4, "Iy": 1530, "Iz": 134, "centroid": 2.30}),
        ("I30", {"A": 46.5, "Iy": 7080, "Iz": 337}),  # GOST 8239-89
        ("45М", {"A": 98.8, "Iy": 31900, "Iz": 892}),  # GOST 19425-74
        ("L125x80x8", {"A": 15.98, "Iy": 255.62, "Imin": 48.82}),  # GOST 8510
        ("RHS100x100x6", {"A": 21.63, "Iy": 311.5, "It": 514}),  # EN 10219-2
        ("UPN200", {"A": 32.2, "Iy": 1910, "Iz": 148}),  # EN 10365
        ("UPN400", {"A": 91.5, "Iy": 20350}),
        ("UPE200", {"A": 29.0, "Iy": 1909, "Iz": 187}),
        ("IPN200", {"A": 33.4, "Iy": 2140, "Iz": 117}),
        ("2L100x8", {"A": 31.2, "Iy": 294.38, "Iz": 2 * (147.19 + 15.6 * 3.25**2), "Wy": 294.38 / 7.25}),
        ("2x20П", {"A": 46.8, "Iy": 3060, "Iz": 2 * (134 + 23.4 * 2.8**2), "Wpl_z": 46.8 * 2.8}),
    ],
)
def test_published_values(name, published):
    section = find_section(name)
    for key, value in published.items():  # three figures may be off by half a percent
        assert getattr(section, key) * 100 ** POWERS.get(key, 3) == approx(value, rel=5e-3), key


def strips(*rectangles, step=2e-4):
    """The centres of small squares that fill rectangles (y0, y1, z0, z1), and the area of one."""
    grids = [
        np.meshgrid(np.arange(y0 + step / 2, y1, step), np.arange(z0 + step / 2, z1, step))
        for y0, y1, z0, z1 in rectangles
    ]
    return *(np.concatenate([grid[k].ravel() for grid in grids]) for k in (0, 1)), step**2


@pytest.mark.parametrize(
    ("section", "rectangles"),
    [
        (
            welded_i(0.3, 0.2, 0.008, 0.012),
            [(-0.1, 0.1, 0, 0.012), (-0.1, 0.1, 0.288, 0.3), (-0.004, 0.004, 0.012, 0.288)],
        ),
        (
            box(0.3, 0.2, 0.008, 0.012),
            [(0, 0.2, 0, 0.012), (0, 0.2, 0.288, 0.3), (0, 0.008, 0.012, 0.288), (0.192, 0.2, 0.012, 0.288)],
        ),
    ],
)
def test_welded_shapes_against_a_sum_over_squares(section, rectangles):
    y, z, area = strips(*rectangles)
    y, z = y - y.mean(), z - z.mean()
    expected = area * np.array([len(y), z @ z, y @ y, abs(z).sum(), abs(y).sum()])
    assert [section.A, section.Iy, section.Iz, section.Wpl_y, section.Wpl_z] == approx(expected, rel=1e-5)


def test_a_channels_plastic_modulus_and_shear_centre():
    y, _, area = strips((0, 0.0052, 0, 0.2), (0.0052, 0.076, 0, 0.009), (0.0052, 0.076, 0.191, 0.2))
    s = find_section("20П")  # rounding moves a little metal from the toes to the roots
    assert 0.96 < s.Wpl_z / (area * abs(y - np.median(y)).sum()) < 1
    thin_walled = 0.0734**2 * 0.191**2 * 0.009 / (4 * s.Iy)
    assert s.shear_centre - (s.centroid - 0.0026) == approx(thin_walled, rel=0.02)


def test_an_angles_modulus_is_that_of_bending_about_both_principal_axes():
    s = find_section("L100x8")  # at the inner corner of a toe, were it not rounded
    u, v = (0.1 - 0.008) / sqrt(2), (0.1 + 0.008) / sqrt(2) - sqrt(2) * s.centroid
    sharp = (u / (2 * s.Iy - s.Imin) + v / s.Imin) / sqrt(2)
    assert 0.95 < 1 / s.Wy / sharp < 1
    assert s.Wy < 0.85 * s.Iy / (s.b - s.centroid)


def test_closed_shapes_follow_bredt():
    pipe, square = tube(1.001, 0.001), box(1.001, 1.001, 0.001, 0.001)
    assert [pipe.A, pipe.It, pipe.Wpl_y, pipe.Wt] == approx([pi / 1e3, pi / 4e3, 1e-3, pi / 2e3], rel=2e-3)
    assert [square.It, square.Wt] == approx([1e-3, 2e-3])


@pytest.mark.parametrize("family", FAMILIES)
def test_catalogues(family):
    sections = catalogue(family)
    assert len({section.name for section in sections}) == len(sections)
    t = SectionTable.of(sections)
    assert (np.diff(t.A) >= 0).all()
    assert all(find_section(section.name) == section for section in sections)
    for column in (t.Imin, t.It, t.Wy, t.Wz, t.Wt, t.Aqy, t.Aqz, t.web_depth, t.flange_width, t.crack_width):
        assert (column > 0).all()
    assert t.family[0] == "angle" or ((t.Wpl_y > t.Wy) & (t.Wpl_z > t.Wz)).all()
    if family in ("welded-i", "box"):
        assert (t.h.max(), t.A.max() >= 0.399) == (3.0, True)


def test_sections_survive_pickling_and_serve_as_keys():
    for section in (generic(1e-3), find_section("L100x8")):
        assert {section: 1}[pickle.loads(pickle.dumps(section))] == 1
    assert generic(1e-3) != generic(1e-3, Iy=1e-6)


def test_table_rows():
    table = SectionTable.of([find_section("30Ш2"), generic(1e-3), find_section("30Ш2")]).take([2, 1])
    assert list(table.shape) == ["i", "generic"]
    assert list(table.is_family("box", "generic")) == [False, True]
    assert approx([77.65e-4, 1e-3], rel=1e-3) == table.A


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: welded_i(0.04, 0.2, 0.01, 0.02), "two flanges"),
        (lambda: welded_i(0.4, 0.01, 0.01, 0.02), "web"),
        (lambda: welded_i(600, 400, 12, 25), "Check its unit"),
        (lambda: rolled_i(0.3, 0.05, 0.01, 0.01, 0.025), "fillets"),
        (lambda: rolled_i(0.3, 0.2, 0.01, 0.01, -0.01), "r is"),
        (lambda: box(0.3, 0.02, 0.01, 0.01), "two webs"),
        (lambda: tube(0.1, 0.06), "wall"),
        (lambda: tube(float("nan"), 0.01), "d is"),
        (lambda: generic(0), "A must"),
        (lambda: generic(1e-3, Iz=-1), "Iz must"),
        (lambda: catalogue("gost"), '"gost-i"'),
    ],
)
def test_refusals(make, words):
    with pytest.raises(InputError, match=words):
        make()
