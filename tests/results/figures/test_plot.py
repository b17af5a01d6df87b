"""Axes, and what a plot leaves out."""

import math

import numpy as np
import pytest

from results.figures.drawing.plot import PlotAxis, Style, lone_plot, plot_of_rows


@pytest.mark.parametrize(
    ("axis", "labels"),
    [
        (PlotAxis(-0.3, 0.3), "−0,2 0 0,2"),
        (PlotAxis(0, 2.1, whole=True), "0 1 2"),
        (PlotAxis(1e-5, 1.5, log=True), "10⁻⁵ 10⁻³ 0,1"),
        (PlotAxis(1500, 60_000, log=True), "2000 5000 10000 20000 50000"),
        (PlotAxis(1e5, 3e5, log=True), "10⁵ 1,5·10⁵ 2·10⁵ 2,5·10⁵ 3·10⁵"),
        (PlotAxis.of_rows(["a", "b"]), "a b"),
    ],
)
def test_ticks_are_round_and_have_a_decimal_comma_and_plain_powers(axis, labels):
    assert [text for _, text in axis.ticks(4, "ru")] == labels.split()


@pytest.mark.parametrize("values", [[0], [5, 5], [-3, -3 + 1e-15], [math.nan], [1e-12, 1e25], [-2, math.inf, 7]])
@pytest.mark.parametrize("from_zero", [False, True])
def test_an_axis_around_any_values_holds_them_and_has_ticks(values, from_zero):
    axis = PlotAxis.around(values, from_zero=from_zero)
    assert all(0 <= axis.share(value) < 1 for value in [*filter(math.isfinite, values), *[0] * from_zero])
    assert len({text for _, text in axis.ticks(8, "en")}) >= 3


def test_a_line_breaks_at_a_missing_value_and_stays_inside_the_axes():
    plot = lone_plot("en", "", PlotAxis(0, 10), "", PlotAxis(0, 1), "")
    plot.draw([0, 2, 4, 6, 8, 10], [0.5, 0.5, math.nan, 0.5, 0.5, 9], Style("#ff0000", 4))
    pixels = np.asarray(plot.sheet.painted())
    red = (pixels == (255, 0, 0)).all(axis=2)
    x, y = plot.pixels([1, 3, 5, 7], 0.5).round().astype(int).T
    assert red[-y, x].tolist() == [True, False, False, True]
    assert red.any(axis=1).argmax() >= -plot.pixels(0, 1)[0, 1] - 2


def test_a_long_name_of_a_row_is_cut_to_the_sheet():
    sheet = plot_of_rows("en", "", PlotAxis(0, 1), "", ["балка " * 80, "я" * 500, ""]).sheet
    assert min(text.box[0] - text.box[2] / 2 for text in sheet.texts) >= 0
