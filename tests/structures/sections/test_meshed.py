"""Thin-walled properties against sectionproperties, which solves Saint-Venant's problems on six-node triangles."""

import pytest
from pytest import approx
from sectionproperties.analysis import Section as Meshed
from sectionproperties.pre import Geometry, library
from shapely import Polygon, box, union_all

from structures import sections
from structures.sections import Stiffener, find_section


def plates(*rectangles):
    """From y, to y, from z, to z, in mm."""
    return Geometry(union_all([box(y0, z0, y1, z1) for y0, y1, z0, z1 in rectangles]))


def mm(*sizes):
    return [size / 1e3 for size in sizes]


FLANGES = [(-100, 100, 288, 300), (-60, 60, 0, 10)]
CASES = {
    "unequal flanges": (sections.welded_i(*mm(300, 200, 8, 12, 120, 10)), lambda: plates(*FLANGES, (-4, 4, 10, 288))),
    "an angle on one side of the web": (
        sections.welded_i(*mm(300, 200, 8, 12, 120, 10), stiffeners=[Stiffener(*mm(68, 50, 6, 40))]),
        lambda: plates(*FLANGES, (-4, 4, 10, 288), (4, 54, 217, 223), (48, 54, 183, 217)),
    ),
    "cover plates on unequal flanges": (
        sections.cover_plated(sections.welded_i(*mm(300, 200, 8, 12, 120, 10)), *mm(100, 8)),
        lambda: plates(*FLANGES, (-4, 4, 10, 288), (-50, 50, 300, 308), (-50, 50, -8, 0)),
    ),
    "a box with nothing alike": (
        sections.box(*mm(400, 240, 10, 12, 200, 8, 6, 30), stiffeners=[Stiffener(*mm(88, 50, 8))]),
        lambda: plates(
            *[(-120, 120, 388, 400), (-100, 100, 0, 8), (-90, -80, 8, 388), (84, 90, 8, 388)],
            *[(-80, -30, 296, 304), (34, 84, 296, 304)],
        ),
    ),
    "tee": (sections.tee(*mm(160, 150, 10, 12)), lambda: plates((-75, 75, 148, 160), (-5, 5, 0, 148))),
    "unequal angle": (sections.rolled_angle(*mm(125, 80, 8)), lambda: plates((0, 80, -8, 0), (0, 8, -125, -8))),
    "channel": (
        sections.rolled_channel(*mm(200, 80, 6, 9)),
        lambda: plates((0, 80, 191, 200), (0, 80, 0, 9), (0, 6, 9, 191)),
    ),
    "flat": (sections.flat_bar(*mm(60, 20)), lambda: plates((-10, 10, 0, 60))),
    "hollow": (find_section("RHS160x80x6"), lambda: library.rectangular_hollow_section(160, 80, 6, 12, 12)),
}


def solved(geometry):
    geometry.create_mesh(mesh_sizes=geometry.calculate_area() / 40)
    meshed = Meshed(geometry)
    meshed.calculate_geometric_properties()
    meshed.calculate_warping_properties()
    return meshed


def wagner(meshed):
    """The constant for a moment about y with the section free to deflect sideways, by Gauss's rule on the mesh."""
    (yc, zc), (Iy, Iz, Iyz), zs = meshed.get_c(), meshed.get_ic(), meshed.get_sc()[1]
    total = 0.0
    for element in meshed.elements:
        corners = element.coords[:, :3].T - (yc, zc)
        middle = corners.mean(axis=0)
        for (y, z), weight in [(middle, -27 / 48), *((0.6 * middle + 0.4 * corner, 25 / 48) for corner in corners)]:
            total += Polygon(corners).area * weight * (Iz * z - Iyz * y) * (y**2 + z**2)
    return 2 * (zs - zc) - total / (Iy * Iz - Iyz**2)


@pytest.mark.parametrize("name", CASES)
def test_against_sectionproperties(name):
    s, draw = CASES[name]
    geometry = draw()
    meshed = solved(geometry)
    (yc, zc), (ys, zs) = meshed.get_c(), meshed.get_sc()
    # Only the hollow section's corners are drawn differently: by eleven chords there.
    assert [s.A * 1e6, s.bottom * 1e3] == approx([meshed.get_area(), zc - geometry.geom.bounds[1]], rel=2e-3)
    assert [s.Iy * 1e12, s.Iz * 1e12, s.Iyz * 1e12] == approx(meshed.get_ic(), rel=2e-3, abs=1)
    assert s.Imin * 1e12 == approx(meshed.get_ip()[1], rel=2e-3)
    # Thin-walled theory neglects terms of the order of thickness over width, and a cover plate doubles them.
    slack = (0.01 if s.plate_thickness else 0.006) * s.h * 1e3
    assert [s.shear_centre_y * 1e3, s.shear_centre_z * 1e3] == approx([ys - yc, zs - zc], abs=slack)
    assert s.monosymmetry_y * 1e3 == approx(wagner(meshed), abs=2 * slack)
    if s.plate_thickness:  # welded along its edges only, so it is not taken to twist as one with the flange
        assert s.It * 1e12 < meshed.get_j()
    else:
        assert s.It * 1e12 == approx(meshed.get_j(), rel=0.04)
    if s.family != "solid":
        assert s.Iw * 1e18 == approx(meshed.get_gamma(), rel=0.05)


def test_plastic_moduli_and_peak_stresses_of_a_section_with_no_symmetry():
    s, draw = CASES["a box with nothing alike"]
    geometry = draw()
    geometry.create_mesh(mesh_sizes=0)
    meshed = Meshed(geometry)
    meshed.calculate_geometric_properties()
    meshed.calculate_plastic_properties()
    assert [s.Wpl_y * 1e9, s.Wpl_z * 1e9] == approx(meshed.get_s(), rel=1e-4)
    # Its moments are positive when they stretch the top and the left.
    stress = meshed.calculate_stress(n=-2e5, mxx=-9e7, myy=2e7).get_stress()[0]["sig_zz"]
    ours = s.unit_stresses @ [-2e5, 9e4, 2e4] / 1e6
    assert [ours.min(), ours.max()] == approx([stress.min(), stress.max()], rel=1e-6)
