"""Labels are judged by their boxes' corners with Matplotlib's own geometry, not the placer's."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.path import Path

from results.figures.canvas import WIDTH
from results.figures.drawing.layout import lay_out
from results.figures.drawing.lettering import stencil
from results.figures.drawing.mosaic import mosaic_sheet
from results.figures.drawing.scheme import scheme_sheet
from results.figures.layers import layer_named, layers
from results.figures.placement import Placer, around, overlaps
from tests.results.figures.bridges import PUBLISHED, example, lattice


def polygon(box):
    x, y, width, height, angle = box
    cos, sin = np.cos(angle), np.sin(angle)
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * (width, height) / 2
    return Path(corners @ [[cos, sin], [-sin, cos]] + (x, y))


def assert_readable(sheet):
    shapes = [polygon(text.box) for text in sheet.texts]
    corners = np.vstack([shape.vertices for shape in shapes])
    assert (corners >= (0, sheet.cursor - 12)).all() and (corners <= (WIDTH, 0)).all()
    for (first, a), (second, b) in combinations(zip(sheet.texts, shapes, strict=True), 2):
        assert not a.intersects_path(b), (first.text, second.text)


def labels(sheet):
    return sorted(text.text for text in sheet.texts if text.halo)


def test_overlap_agrees_with_matplotlib():
    boxes = np.random.default_rng(2).uniform((0, 0, 5, 2, -2), (100, 100, 60, 20, 2), (40, 5))
    expected = [[polygon(a).intersects_path(polygon(b)) for b in boxes[20:]] for a in boxes[:20]]
    assert overlaps(boxes[:20], boxes[20:]).tolist() == expected and 20 < np.sum(expected) < 380


def test_a_label_with_no_room_is_left_out():
    placer = Placer(np.empty((0, 5)), (0, 0, 100, 100))
    placer.reserve(np.array([[50, 50, 100, 100, 0.0]]))
    assert placer.place(around(np.array([50, 50]), (20, 10), 3)) is None


@pytest.mark.parametrize(("name", "language"), list(zip(PUBLISHED, ("en", "ru", "ru", "en"), strict=True)))
def test_published_trusses_are_labelled_in_full_without_collisions(name, language):
    assessment = example(name)
    scheme, sheet = assessment.analysis.scheme, scheme_sheet(assessment, language)
    assert_readable(sheet)
    assert [text for text in labels(sheet) if " " not in text] == sorted(scheme.node_ids + scheme.member_ids)
    for layer in layers(assessment):
        sheet = mosaic_sheet([assessment], [layer], [""], language)
        assert_readable(sheet)
        if layer.axis:
            assert len(labels(sheet)) == len(scheme.node_ids)
        elif layer.name == "verdict":
            assert labels(sheet) == sorted(m.id for m in assessment.members if m.verdict != "pass")
        else:
            assert labels(sheet) == sorted(filter(None, layer.texts(language)))


def test_letters_lie_inside_their_boxes_and_beside_their_own_member():
    assessment = example("truss-24-sprengel")
    layer, solids = layer_named(assessment, "stress"), []
    sheet = mosaic_sheet([assessment], [layer], [""], "ru", solids)
    members, texts = solids[0].view.members, np.array(layer.texts("ru"))
    start, run = members[:, 0], members[:, 1] - members[:, 0]
    for text in (text for text in sheet.texts if text.halo):
        mask = np.asarray(stencil(text.text, round(text.size), text.bold, round(np.degrees(text.box[4]))))
        inked = (np.argwhere(mask > 128) + 0.5 - np.array(mask.shape) / 2)[:, ::-1] * (1, -1)
        assert len(inked) > 5 and polygon(text.box).contains_points(text.box[:2] + inked).all()
        share = (((text.box[:2] - start) * run).sum(axis=1) / (run**2).sum(axis=1)).clip(0, 1)
        nearest = np.linalg.norm(start + share[:, None] * run - text.box[:2], axis=1).argmin()
        assert texts[nearest] == text.text


@pytest.mark.parametrize(("panels", "upright"), [(500, False), (100, True)])
def test_a_long_or_tall_structure_is_folded_and_its_worst_member_named(panels, upright):
    assessment = lattice(panels, upright)
    layout, layer = lay_out(assessment.analysis.scheme, 45, 45), layer_named(assessment, "utilization-1")
    assert len(layout.offsets) > 3 and layout.upright == upright and layout.typical > 25
    sheet = mosaic_sheet([assessment], [layer], [""], "en")
    assert_readable(sheet)
    assert_readable(scheme_sheet(assessment, "en"))
    worst = int(np.nanargmax(layer.values))
    assert f"[{worst + 1}] {layer.texts('en')[worst]}" in labels(sheet)
    assert len(labels(sheet)) < 50 and -sheet.cursor < 297 / 210 * WIDTH
