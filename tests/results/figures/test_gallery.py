import io
import re
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image

from results.figures import canvas, plots
from results.figures.drawing import diagrams
from results.figures.drawing.buckling import space_buckling_sheet
from results.figures.drawing.layout import lay_out
from results.figures.drawing.mosaic import mosaic_sheet
from results.figures.drawing.scheme import scheme_sheet
from results.figures.drawing.sheet import Sheet
from results.figures.drawing.symbols import support_symbols
from results.figures.drawing.view import View
from results.figures.gallery import draw_assessment, draw_comparison
from results.figures.layers import LAYER_NAMES, layer_named, layers, on_one_scale
from results.figures.names import PICTURE_NAMES
from results.figures.scales import UNCHECKED
from results.language import translate
from tests.results.figures.bridges import (
    PIN_AND_ROLLER,
    assessed,
    bare,
    colours_along,
    example,
    five_bars,
    frame,
    model_text,
    triangle,
)


def words(sheet):
    return " ".join(text.text for text in sheet.texts)


def test_each_bar_of_a_triangle_has_one_uniform_colour():
    assessment = triangle()
    layer = layer_named(assessment, "axial-force")
    assert layer.values == pytest.approx([10, 0, -10]) and len(set(layer.colours())) == 3
    found = colours_along(assessment, layer, draw_comparison([assessment], [""], "axial-force", "en").png)
    expected = 255 * np.array([to_rgb(colour) for colour in layer.colours()])
    assert np.ptp(found, axis=1).max() == 0
    assert np.abs(found[:, 0] - expected).max() < 8  # The palette of a PNG averages close shades.


def test_a_bridge_with_beams_and_a_trolley_gets_every_plane_picture():
    pictures = draw_assessment(example("bridge"), "ru")
    assert [picture.name for picture in pictures] == [
        n for n in PICTURE_NAMES if n not in ("displacement-y", "views", "views-utilization", "connections")
    ]
    for picture in pictures:
        assert Image.open(io.BytesIO(picture.png)).width == canvas.WIDTH
        assert len(picture.png) < 100_000 and picture.note is None
        assert translate(picture.title, "ru") != picture.title


def test_without_drawings_only_the_scheme_and_mosaics_are_left():
    plain = replace(five_bars(), drawings=None, buckling=None, vibration=None)
    names = [picture.name for picture in draw_assessment(plain, "en")]
    assert names == ["scheme", *(name for name in LAYER_NAMES if "displacement" not in name and name != "connections")]


def test_members_that_cannot_be_checked_are_never_drawn_as_passing():
    assessment = bare()
    assert assessment.members[2].verdict == "unchecked"
    for name in ("utilization-1", "reliability", "verdict"):
        assert layer_named(assessment, name).colours()[2] == UNCHECKED
    assert layer_named(assessment, "crack-life").colours()[0] == UNCHECKED
    assert "? not checked" in words(mosaic_sheet([assessment], [layer_named(assessment, "reliability")], [""], "en"))


def test_pictures_repeat():
    first, second = (draw_comparison([five_bars()], ["before"], "stress", "ru").png for _ in range(2))
    assert first == second


def test_users_text_stays_text():
    name = r"$\nosuch{ 5$ & Кран 起"
    assessment = five_bars(case=name)
    sheet = mosaic_sheet([assessment], [layer_named(assessment, "displacement-z")], [name + "\0" + "я" * 900], "en")
    assert f"“{name} alone”" in words(sheet) and max(text.box[2] for text in sheet.texts) < canvas.WIDTH
    assert sheet.png().startswith(b"\x89PNG")


def test_russian_pictures_hold_no_english_but_the_users_own():
    assessment = example("bridge")
    scheme = assessment.analysis.scheme
    sheets = [
        scheme_sheet(assessment, "ru"),
        *(mosaic_sheet([assessment], [layer], [""], "ru") for layer in layers(assessment)),
        *(draw(assessment, "ru") for draw in (diagrams.forces_sheet, diagrams.envelopes_sheet)),
        space_buckling_sheet(scheme, assessment.buckling, "ru"),
    ]
    text = re.sub("«.*?»", "", " ".join(map(words, sheets)))
    assert not re.findall(r"[A-Za-z]{3,}|\d\.\d", text)


def test_the_deformed_shape_is_magnified_as_stated_and_names_its_state():
    assessment, solids = example("crane-24"), []
    sheet = mosaic_sheet([assessment], [layer_named(assessment, "displacement-z")], [""], "en", solids)
    state, view = assessment.drawings.state, solids[0].view
    factor = float(re.search(r"× (\S+)\. ", words(sheet))[1])
    drawn = (solids[0].points[:, [0, -1], :2] - view.members) / view.layout.scale
    assert drawn == pytest.approx(factor * state.displacements[view.scheme.ends][..., [0, 2]], abs=1e-6)
    assert f"“{state.combination}”" in words(sheet)
    assert f"at {state.trolleys[0].position:.2f} m" in words(sheet)


def test_compared_bridges_stand_one_above_another_at_one_size():
    bridges, solids = [example("truss-24"), example("truss-18")], []
    mosaic_sheet(bridges, on_one_scale(bridges, "stress"), ["a", "b"], "en", solids)
    upper, lower = (bars.view.nodes for bars in solids)
    assert upper[:, 1].min() > lower[:, 1].max()
    assert np.ptp(upper[:, 0]) / np.ptp(lower[:, 0]) == pytest.approx(24 / 18)


def test_each_support_gets_its_own_symbol():
    scheme = frame().analysis.scheme
    view = View(Sheet("en"), scheme, lay_out(scheme, 40, 40))
    found = {scheme.node_ids[node]: dict(support_symbols(view, node)) for node in scheme.supported}
    names = {"1": ["clamp"], "3": ["pin"], "4": ["spring"], "5": ["roller"], "6": ["coil", "roller"], "7": ["slider"]}
    assert {node: list(symbols) for node, symbols in found.items()} == names
    assert found["5"]["roller"] == pytest.approx([0.5, -np.sqrt(0.75)])
    assert found["7"]["slider"] == pytest.approx([1, 0])


def test_the_scheme_gives_every_load_with_its_unit():
    shown = {text.text for text in scheme_sheet(frame(), "en").texts}
    assert {"15.0 kN", "40.0 kN", "20.0 kN·m", "10.0 kN/m", "3.00 kN/m", "8.00 kN/m"} <= shown


def test_a_sagging_moment_is_drawn_under_the_beam():
    """10 kN/m on a simple span of 6 m: qL²/8 = 45 kN·m and qL/2 = 30 kN."""
    loads = {"distributed": [{"members": [1], "qz": -10}]}
    sheet = diagrams.forces_sheet(assessed(model_text([(0, 0), (6, 0)], [(1, 2)], PIN_AND_ROLLER, loads, "beam")), "en")
    at = {text.text: text.box[:2] for text in sheet.texts}
    assert [text.text for text in sheet.texts if text.halo] == ["45.0", "30.0", "−30.0"]
    assert at["45.0"][0] == pytest.approx(canvas.WIDTH / 2)
    assert at["45.0"][1] < (at["Bending moment My, kN·m"][1] + at["Shear force Vz, kN"][1]) / 2 - 50
    assert (at["30.0"] - at["−30.0"]) @ (-1, 0) > 0 and at["30.0"][1] > at["−30.0"][1]


def test_the_crack_plot_marks_the_target_and_the_period():
    """An index of 3.1 is a probability of 9.676e-4 in tables of the normal law."""
    assessment = replace(example("crane-24"), target_beta_fatigue=3.1)
    sheet = Sheet("en")
    risk, _ = plots.crack_plots(sheet, assessment, assessment.drawings.crack_curves)
    sheet.cursor = -400
    pixels, period = np.asarray(sheet.painted(), dtype=int), assessment.duty.end - assessment.duty.age
    x, y = np.abs(risk.pixels(np.array([period]), np.array([9.676e-4]))[0]).astype(int)
    assert (np.ptp(pixels[:, x - 20], axis=1) > 60).nonzero()[0] == pytest.approx(y, abs=1.5)
    assert (pixels[y + 5 : y + 25, 100:700].min(axis=0).max(axis=1) < 170).nonzero()[0] + 100 == pytest.approx(
        x, abs=1.5
    )
