"""The 3D view and its fallbacks. Stand-in scripts play the children that crash, hang or open a window."""

import subprocess
import sys

import numpy as np
import pytest
from matplotlib.colors import to_rgb

from results.figures import gallery, window
from results.figures.layers import layer_named
from results.figures.space import solids
from structures.errors import InputError
from tests.results.figures.bridges import colours_along, five_bars, tripod

OPENGL_PROBE = "import pyvista; pyvista.Plotter(off_screen=True, window_size=[8, 8]).screenshot()"


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Gives a script for a child process, and pretends that PyVista is installed."""
    monkeypatch.setattr(solids, "find_spec", lambda name: object())

    def replace(module, name, code):
        (tmp_path / f"{name}.py").write_text(code)
        monkeypatch.setattr(module, name, tmp_path / f"{name}.py")

    return replace


def test_pyvista_draws_each_member_in_its_place_and_colour():
    assessment = tripod()
    shown = [layer_named(assessment, name) for name in ("axial-force", "verdict")]
    try:
        pictures = solids.solid_mosaics(assessment, shown, "en")
    except solids.NoSolids:
        if subprocess.run([sys.executable, "-c", OPENGL_PROBE], capture_output=True, timeout=90).returncode:
            pytest.skip("PyVista cannot render on this machine")
        raise
    for layer, picture in zip(shown, pictures, strict=True):
        expected = 255 * np.array([to_rgb(colour) for colour in layer.colours()])
        # Lighting shades a tube by up to a fifth.
        assert np.abs(colours_along(assessment, layer, picture.png) - expected[:, None]).max() < 255 / 5
        assert picture.note is None


def test_without_pyvista_the_mosaics_are_flat_and_say_so(monkeypatch):
    monkeypatch.setattr(solids, "find_spec", lambda name: None)
    pictures = {picture.name: picture for picture in gallery.draw_assessment(tripod(), "en")}
    assert "PyVista is not installed" in pictures["displacement-y"].note and pictures["scheme"].note is None
    assert pictures["stress"].png == gallery.draw_comparison([tripod()], [""], "stress", "en").png


@pytest.mark.parametrize(
    ("code", "time_limit", "reason"),
    [
        ("import os; os._exit(139)", 60, "could not draw"),
        ("pass", 60, "could not draw"),
        ("import time; time.sleep(60)", 0.2, "did not finish in 0.2 s"),
    ],
)
def test_a_child_that_dies_or_hangs_gives_a_reason(stand_in, monkeypatch, code, time_limit, reason):
    stand_in(solids, "VTK_CHILD", code)
    monkeypatch.setattr(solids, "TIME_LIMIT", time_limit)
    with pytest.raises(solids.NoSolids, match=reason):
        solids.solid_mosaics(tripod(), [layer_named(tripod(), "stress")], "en")


def test_with_no_display_the_view_goes_to_the_file(stand_in, monkeypatch, tmp_path):
    monkeypatch.setattr(window, "_has_display", lambda: False)
    told = window.show(tripod(), "stress", "ru", tmp_path / "view.png")
    assert "нет дисплея" in told and str(tmp_path / "view.png") in told
    assert (tmp_path / "view.png").read_bytes().startswith(b"\x89PNG")


def test_a_window_that_opens_leaves_nothing_to_say(stand_in, monkeypatch, tmp_path):
    monkeypatch.setattr(window, "_has_display", lambda: True)
    code = "import sys, numpy; assert len(numpy.load(sys.argv[2])['colours']) == 5; numpy.save(sys.argv[3], [])"
    stand_in(solids, "VTK_CHILD", code)
    assert window.show(five_bars(), "displacement-z", "en", tmp_path / "view.png") is None
    assert not (tmp_path / "view.png").exists()


@pytest.mark.parametrize("opens", [True, False])
def test_without_opengl_the_flat_view_takes_a_window_or_else_the_file(stand_in, monkeypatch, tmp_path, opens):
    monkeypatch.setattr(window, "_has_display", lambda: True)
    stand_in(solids, "VTK_CHILD", "raise SystemExit(1)")
    stand_in(window, "PICTURE_CHILD", f"raise SystemExit({int(not opens)})")
    told = window.show(tripod(), "verdict", "en", tmp_path / "view.png")
    assert "OpenGL" in told and "flat" in told
    assert (tmp_path / "view.png").exists() != opens


def test_an_unknown_mosaic_is_refused_by_name(tmp_path):
    with pytest.raises(InputError, match='no mosaic "strss"'):
        window.show(tripod(), "strss", "en", tmp_path / "view.png")
