"""Buckling of webs to EN 1993-1-5. Expected values are its formulas, worked one girder at a time."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
from pytest import approx

from structures.codes.en1993.webs import shear_buckling_usage
from tests.structures.codes.girders import CLAMPED, FACTORED_EN, GAMMA_M1, E, Girder, all_checks, usage
from tests.structures.codes.rows import actions, members

SHEARED = [
    Girder(tw=tw, spacing=spacing, fy=fy, tau=50e6, overhang=overhang)
    for tw, spacing, fy, overhang in product((0.006, 0.013, 0.03), (0.8, 2, math.nan), (245e6, 345e6), (None, 0.03))
]
RIBBED = Girder(tw=0.006, ribs=((0.25, 0.08, 0.008),), spacing=1.8, sigma=150e6, tau=30e6)


def in_shear(g):
    """(5.6), (A.5) and table 5.1; None where the web yields before it buckles."""
    inverse = 0 if math.isnan(g.spacing) else g.depth / g.spacing
    k = 5.34 + 4 * inverse**2 if inverse <= 1 else 4 + 5.34 * inverse**2
    chi = 0.83 / (g.depth / (37.4 * g.tw * math.sqrt(235e6 / g.fy) * math.sqrt(k)))
    return g.tau / (chi * g.fy / math.sqrt(3) / GAMMA_M1) if chi < 1 else None


def test_shear_buckling_beside_a_girder_with_a_rib():
    *found, _ = all_checks(FACTORED_EN, [*SHEARED, RIBBED])
    assert [usage(checks, "web-stability") for checks in found] == approx([in_shear(g) for g in SHEARED])
    assert found[0]["web-stability"][0].of_a_panel


def test_only_a_plain_web_that_buckles_in_shear_lowers_the_bending_resistance():
    girders = [*SHEARED, RIBBED]
    fy, spacing, shear = np.transpose([(g.fy, g.spacing, g.forces[2]) for g in girders])
    rows = members(*(g.section for g in girders), fy=fy, stiffener_spacing=spacing)
    found = shear_buckling_usage(FACTORED_EN, rows, actions(len(girders), Vz=shear))
    assert found == approx([*(in_shear(g) or 0 for g in SHEARED), 0])


def under_a_patch(g):
    """(6.1) to (6.10). A box's flange counts 15·ε·tf on each side of the web."""
    spacing, reach = np.nan_to_num(g.spacing, nan=math.inf), 15 * math.sqrt(235e6 / g.fy) * g.tf
    width = g.b if g.webs == 1 else min(g.overhang, reach) + g.tw + min(g.b / 2 - g.overhang - g.tw, reach)
    central = g.gear.rail_at == "centre"
    bearing = min(g.short_spacing if central else g.seat.loaded_length - 2 * g.tf, g.depth)
    critical = 0.9 * (6 + 2 * (g.depth / spacing) ** 2) * E * g.tw**3 / g.depth
    for m2 in (0.02 * (g.depth / g.tf) ** 2, 0):
        length = min(bearing + 2 * g.tf * (1 + math.sqrt(width / g.tw + m2)), spacing)
        slenderness = math.sqrt(length * g.tw * g.fy / critical)
        if slenderness > 0.5:
            break
    return g.wheel / (1 + central) / (g.fy * min(0.5 / slenderness, 1) * length * g.tw / GAMMA_M1)


def test_a_wheel_alone_and_with_the_bending_of_7_2():
    shapes = [{"tw": tw, "spacing": spacing} for tw in (0.006, 0.017, 0.03) for spacing in (0.3, 1.5, math.nan)]
    shapes += [{"overhang": overhang, "b": b, "spacing": 1.5} for overhang, b in ((0.03, 0.4), (0.3, 1.3))]
    central = {"overhang": 0.03, "spacing": 2.4, "gear": replace(CLAMPED, rail_at="centre")}
    shapes += [central | {"short_spacing": 0.4}, central | {"depth": 0.7, "short_spacing": 0.8}]
    girders = [
        Girder(**{"gear": CLAMPED, "wheel": 1e5, "fy": 345e6, "sigma": sigma} | shape)
        for shape in shapes
        for sigma in (0, 10e6, 200e6, -200e6)
    ]
    *found, unloaded = all_checks(FACTORED_EN, [*girders, Girder(sigma=100e6)])
    assert "web-stability" not in unloaded
    for g, checks in zip(girders, found, strict=True):
        alone = under_a_patch(g)
        together = (alone + 0.8 * usage(checks, "strength")) / 1.4 if g.sigma > 0 else 0
        (check,) = checks["web-stability"]
        assert check.utilization == approx(max(alone, together)), g


def test_section_10_takes_the_least_reduction_factor():
    """The critical factor is the solver's, which has tests of its own."""
    wheel = {"wheel": 1e5, "gear": CLAMPED}
    girders = [replace(RIBBED, tw=tw, **load) for tw in (0.003, 0.007, 0.0105, 0.02) for load in ({}, wheel)]
    girders.append(replace(RIBBED, tw=0.004, sigma=0))
    *found, _ = all_checks(FACTORED_EN, [*girders, Girder(sigma=100e6)])
    for g, checks in zip(girders, found, strict=True):
        (check,) = checks["web-stability"]
        stress, critical_factor = (float(check.inputs[symbol].values) for symbol in ("σeq", "αcr"))
        slenderness = math.sqrt(g.fy / stress / critical_factor)
        factors = [1, 0.83 / slenderness]
        if slenderness > 0.673:
            factors.append((slenderness - 0.055 * 4) / slenderness**2)
        if g.wheel and slenderness > 0.8:
            phi = 0.5 * (1 + 0.34 * (slenderness - 0.8) + slenderness)
            factors.append(1 / (phi + math.sqrt(phi**2 - slenderness)))
        assert check.utilization == approx(stress / (min(factors) * g.fy / GAMMA_M1))
        assert check.material_factor == approx(GAMMA_M1 * min(1.18, 1 / min(factors)))


def as_a_strut(g, number):
    """(A.4) and curve c. The rib works with 15 thicknesses of web on each side, and shares the web's support."""
    (b1, width, thickness), t, s = g.ribs[number], g.tw, g.section
    b2, rib, strip = g.depth - b1, width * thickness, 30 * t**2
    area = rib + strip
    inertia = rib * width**2 / 12 + strip * t**2 / 12 + rib * strip / area * ((width + t) / 2) ** 2
    support = t**3 * g.depth / len(g.ribs)
    if g.spacing < 4.33 * (inertia * b1**2 * b2**2 / support) ** 0.25:
        critical = math.pi**2 * E * inertia / (area * g.spacing**2)
        critical += E * support * g.spacing**2 / (4 * math.pi**2 * 0.91 * area * b1**2 * b2**2)
    else:
        critical = 1.05 * E * math.sqrt(inertia * support) / (area * b1 * b2)
    slenderness = math.sqrt(g.fy / critical)
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    chi = min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1)
    return g.forces[4] * (s.top - g.tf - b1) / s.Iy / (chi * g.fy / GAMMA_M1)


def test_the_worst_rib_is_a_strut_on_the_webs_support():
    stout, slight = (0.2, 0.1, 0.01), (0.4, 0.04, 0.004)
    girders = [replace(RIBBED, spacing=spacing) for spacing in (0.3, 1.8, math.nan)]
    girders += [replace(RIBBED, ribs=(stout, slight)), replace(RIBBED, ribs=((0.2, 0.04, 0.004), (0.4, 0.1, 0.01)))]
    girders += [
        replace(RIBBED, ribs=((0.19, 0.05, 0.005), (0.38, 0.045, 0.005))),
        replace(RIBBED, overhang=0.03, other_web=0.012),
    ]
    found = all_checks(FACTORED_EN, [*girders, replace(RIBBED, sigma=-150e6), Girder(sigma=100e6)])
    expected = [max(as_a_strut(g, number) for number in range(len(g.ribs))) for g in girders]
    *struts, stretched, plain = (usage(checks, "plate-stiffener") for checks in found)
    assert struts == approx(expected, rel=3e-3)
    assert stretched is plain is None
