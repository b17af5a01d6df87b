from dataclasses import replace

import numpy as np
import pytest
from matplotlib.colors import to_rgb

from results.figures import scales
from results.figures.layers import LAYER_NAMES, layer_named, layers, on_one_scale
from results.figures.projection import project, view
from results.figures.scales import FAILING, MISSING, PASSING, UNCHECKED
from structures.errors import InputError
from tests.results.figures.bridges import example, five_bars, tripod, with_member

# Machado, Oliveira and Fernandes (2009), severity 1, on linear RGB.
VISION = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def cielab(colours, vision):
    rgb = np.array([to_rgb(colour) for colour in colours])
    linear = np.where(rgb < 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    seen = (linear @ np.transpose(VISION[vision])).clip(0, 1)
    xyz = seen @ np.transpose([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
    x, y, z = np.cbrt(np.maximum(xyz / (0.9505, 1, 1.089), 0.009)).T
    return np.column_stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
def test_failing_passing_and_unchecked_colours_stay_apart(vision):
    """A CIE76 difference of about 2 is just noticeable; 20 reads as another colour."""
    calm = (*PASSING, MISSING)
    for first, second in ((FAILING, calm), ([UNCHECKED], (*calm, *FAILING))):
        differences = np.linalg.norm(cielab(first, vision)[:, None] - cielab(second, vision), axis=2)
        assert differences.min() > 20


@pytest.mark.parametrize(
    ("scale", "limit", "worse"),
    [(scales.utilization_scale(), 1, np.inf), (scales.index_scale(3.8), 3.8, -np.inf), (scales.life_scale(15), 15, 0)],
)
def test_the_colour_breaks_exactly_at_the_limit(scale, limit, worse):
    on, past, far, none = scale.colours(np.array([limit, np.nextafter(limit, worse), worse, np.nan]))
    assert (on, past, far, none) == (PASSING[-1], FAILING[0], FAILING[-1], MISSING)
    assert len(scale.edges) == len(scale.palette) + 1


@pytest.mark.parametrize(
    ("value", "limit", "text"),
    [
        (1.0004, 1, "1,01"),
        (0.9996, 1, "0,99"),
        (1, 1, "1,00"),
        (3.799, 3.8, "3,79"),
        (-0.001, None, "0"),
        (-2.5, None, "−2,50"),
    ],
)
def test_a_label_is_never_rounded_onto_the_limit(value, limit, text):
    assert scales.figure_text(value, "ru", 2, limit) == text


def test_signed_scales_hold_every_value_in_a_band_of_its_sign():
    rng = np.random.default_rng(1)
    for _ in range(200):
        values = (rng.normal(size=6) + rng.normal(0, 2)) * 10.0 ** rng.integers(-5, 8)
        scale = scales.signed_scale(values)
        edges, band = np.array(scale.edges), scale.bands(values)
        assert (np.diff(edges) > 0).all() and len(edges) == len(scale.palette) + 1
        assert ((edges[band] <= values) & (values <= edges[band + 1])).all()
        red, _, blue = np.array([to_rgb(colour) for colour in scale.colours(values)]).T
        assert ((red - blue) * values >= 0).all()


def test_values_are_in_display_units():
    """HEB200 has 78.1 cm2. The roller moves by the ties' stretch, N·L/EA."""
    assessment = five_bars()
    force, stress = (layer_named(assessment, name) for name in ("axial-force", "stress"))
    assert force.values == pytest.approx([8, 8, -10, -10, 0])
    assert force.texts("ru") == ["8,0", "8,0", "−10,0", "−10,0", "0"]
    assert stress.values == pytest.approx(force.values * 10 / 78.1, rel=2e-3)
    stretch = 8e3 * 8 / (210e9 * 78.1e-4)
    assert layer_named(assessment, "displacement-x").values[1] == pytest.approx(1e3 * stretch, rel=2e-3)
    assert (force.unit, stress.unit) == ("kN", "MPa")


def test_layers_come_in_order_and_only_where_they_apply():
    assert [layer.name for layer in layers(tripod())] == [name for name in LAYER_NAMES if name != "connections"]
    assert not any(layer.axis for layer in layers(replace(tripod(), drawings=None)))
    with pytest.raises(InputError, match=r'no mosaic "displacement-y".*axial-force'):
        layer_named(five_bars(), "displacement-y")


@pytest.mark.parametrize("name", ["truss-24", "crane-24"])
def test_a_member_fails_exactly_when_some_mosaic_shows_it_failing(name):
    assessment = example(name)
    shown = np.zeros(len(assessment.members), dtype=bool)
    for layer in ("utilization-1", "fatigue", "reliability", "crack-life"):
        shown |= np.isin(layer_named(assessment, layer).colours(), FAILING)
    shown |= [(member.second_group_utilization or 0) > 1 for member in assessment.members]
    assert shown.tolist() == [member.verdict == "fail" for member in assessment.members]
    assert np.isin(layer_named(assessment, "verdict").colours(), FAILING).tolist() == shown.tolist()


def test_the_second_group_is_the_greater_of_slenderness_and_deflection():
    changed = with_member(five_bars(), second_group_utilization=0.4, deflection_utilization=1.3)
    assert layer_named(changed, "utilization-2").values[0] == 1.3


@pytest.mark.parametrize(("utilization", "colour", "text"), [(0.3, UNCHECKED, "?"), (1.1, FAILING[0], "1.10")])
def test_a_check_not_made_hides_a_pass_but_not_a_failure(utilization, colour, text):
    check = replace(five_bars().members[0].checks[0], group=1, utilization=None, verdict="unchecked")
    layer = layer_named(with_member(five_bars(), checks=(check,), first_group_utilization=utilization), "utilization-1")
    assert (layer.colours()[0], layer.texts("en")[0]) == (colour, text)


@pytest.mark.parametrize(
    ("pf", "verdict", "colour"), [(1.0, "fail", FAILING[-1]), (None, "unchecked", UNCHECKED), (0.0, "pass", MISSING)]
)
def test_a_missing_index_is_told_by_its_cause(pf, verdict, colour):
    changed = with_member(five_bars(), beta=None, reference_beta=None, pf=pf, criteria={"overload": verdict})
    assert layer_named(changed, "reliability").colours()[0] == colour


def test_a_long_median_life_does_not_hide_a_crack_risk():
    crack = replace(five_bars().members[0].crack, inspect_within_years=12.0)
    layer = layer_named(
        with_member(five_bars(), crack=crack, crack_verdict="fail", crack_life_years=200.0), "crack-life"
    )
    assert layer.colours()[0] in FAILING and layer.texts("en")[0] == "12.0"


def test_compared_bridges_share_one_scale_and_unit():
    first, second = on_one_scale([five_bars(), five_bars(force="tf")], "axial-force")
    assert first.scale == second.scale and second.unit == "kN"
    assert second.values == pytest.approx(9.80665 * first.values)
    assert first.scale.edges[0] <= -98.07


def test_views_are_right_handed_with_z_up():
    plane, space = five_bars().analysis.scheme, tripod().analysis.scheme
    assert project(plane).tolist() == [[0, 0], [8, 0], [4, 0], [4, 3]]
    axes = view(space)
    assert axes @ axes.T == pytest.approx(np.eye(3)) and np.linalg.det(axes) == pytest.approx(1)
    assert axes[0, 2] == 0 and axes[1, 2] > 0.8


def test_connections_have_a_mosaic_only_where_some_are_described():
    assert "connections" not in [layer.name for layer in layers(five_bars())]
    own = five_bars().members[0].checks
    weld = replace(own[0], key="weld", scope="joint", part="fastening", utilization=1.2, verdict="fail")
    layer = layer_named(with_member(five_bars(), checks=(*own, weld)), "connections")
    assert layer.texts("en")[:2] == ["1.20", ""] and layer.colours()[:2] == [FAILING[0], MISSING]
