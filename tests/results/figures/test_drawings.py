"""The dimensioned drawings, and the views of a space model."""

import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import sprengel
from results.figures.drawing.general import general_view
from results.figures.drawing.sections import section_sketch
from results.figures.drawing.views import numbers_sheet
from results.figures.planes import SHOWN_AXES, plane_views
from sprengel.solving.describe import scheme_of
from tests.results.bridges import HOSTILE, triangle_model
from tests.results.figures.test_labels import assert_readable
from tests.results.phrases import ROOT


def space_bridge(panels=8, span=18):
    bridge = {"span": span, "depth": 1.8, "panels": panels, "gauge": 2.5, "carriage_wheelbase": 4.4, "material": "C255"}
    names = ("top-chord", "bottom-chord", "diagonals", "posts", "bracing", "end-carriages")
    model = {"format": 1, "units": {"length": "m", "force": "kN"}, "bridge": bridge}
    crane = {"rated_load": "5 t", "trolley_mass": "1 t", "wheelbase": 1.7, "hoisting_speed": 0.1}
    return scheme_of(sprengel.from_dict(model | {"groups": dict.fromkeys(names, "HEB200"), "crane": crane}))


def texts(sheet):
    return {text.text for text in sheet.texts}


def test_the_general_view_gives_the_dimensions_that_the_model_states():
    sheet = general_view(space_bridge(), "en")
    assert {"18000", "8 × 2250", "1800", "2500", "4400", "1700"} <= texts(sheet)
    assert_readable(sheet)


def test_the_drawing_is_to_scale_and_users_ids_stay_text():
    """The tie is 4 m long, and a 20Ш1 is 193 mm deep in GOST 26020."""
    svg = ElementTree.fromstring(general_view(scheme_of(triangle_model()), "en").svg(HOSTILE))
    (tie,) = (path for path in svg.iter("path") if path.get("data-member") == HOSTILE)
    corners = np.array([corner.split() for corner in tie.get("d").strip("MZ").split("L")], dtype=float)
    length, depth = np.ptp(corners, axis=0)
    assert depth / length == pytest.approx(0.193 / 4, rel=5e-3)


def test_a_sketch_gives_the_sizes_of_its_section():
    """HE 200 B: 200 × 200, with a web of 9 and flanges of 15."""
    assert texts(section_sketch(space_bridge().kinds[0].section, "en")) == {"200", "9", "15"}
    assert texts(section_sketch(scheme_of(triangle_model("area only")).kinds[0].section, "en")) == set()


@pytest.mark.parametrize(("panels", "span"), [(8, 18), (24, 42)])
def test_every_member_of_a_space_model_has_one_label_that_can_be_read(panels, span):
    scheme = space_bridge(panels, span)
    sheet = numbers_sheet(scheme, "ru")
    assert sorted(text.text for text in sheet.texts if text.member) == sorted(scheme.member_ids)
    if panels == 8:
        assert_readable(sheet)


def test_no_member_hides_another_in_a_view_however_the_model_lies():
    scheme = space_bridge()
    turn = np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])
    for xyz in (scheme.xyz, scheme.xyz @ turn):
        views = plane_views(type(scheme)(**vars(scheme) | {"xyz": xyz}))
        assert sorted(np.concatenate([view.members for view in views])) == list(range(len(scheme.ends)))
        for view in views:
            seen = xyz[scheme.ends[view.members]][..., SHOWN_AXES[view.along]].round(3)
            assert len({frozenset(map(tuple, ends)) for ends in seen}) == len(view.members)
            assert np.ptp(seen, axis=1).max(axis=1).min() > 0.5


def test_pictures_need_no_import_of_matplotlib():
    modules = "results.figures.gallery, results.figures.drawing.raster, results.studies.plant.report"
    code = f"import sys, {modules}; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_tall_views_are_parted_between_pages_and_lose_nothing():
    sheet = numbers_sheet(scheme_of(sprengel.load(ROOT / "structures/examples/four-truss.toml")), "en")
    first, second = sheet.pages()
    assert sheet.height > 1750 >= max(first.height, second.height) - 12
    assert first.texts + second.texts == sheet.texts
    assert np.array_equal(np.asarray(second.painted())[12:], np.asarray(sheet.painted())[first.height :])
