"""Assessed models for the tests of figures and exports."""

import io
from dataclasses import replace
from functools import cache

import numpy as np
from PIL import Image

from results.figures.drawing.mosaic import mosaic_sheet
from sprengel.assessing.assess import assess
from structures.examples import example_text
from structures.files.documents import to_toml
from structures.files.models import model_from_bytes
from tests.models import document

PUBLISHED = ("truss-24", "truss-24-sprengel", "truss-18", "truss-18-sprengel")


def assessed(text):
    return assess(model_from_bytes(text.encode(), "model.toml"), permitted_load=False)


@cache
def example(name):
    return assessed(example_text(name))


PIN_AND_ROLLER = {1: "ux uz", 2: "uz"}


def model_text(nodes, members, supports, loads, kind="truss", force="kN", case="load", **keys):
    """As `document` takes them, with one load case and the combination of that alone."""
    model = document(
        nodes,
        members,
        supports,
        kind=kind,
        section="HEB200",
        units={"length": "m", "force": force},
        duty={"cycles_per_day": 10, "years": 20},
        load_cases=[{"name": case, "kind": "hoist", **loads}],
        combinations=[{"name": f"{case} alone", "factors": {case: 1}}],
    )
    return to_toml(model | {"members": [member | {"material": "S235"} for member in model["members"]]} | keys)


def five_bars_text(own=(), **options):
    """By joint equilibrium under 12 at the apex: ties +8, rafters -10, post 0."""
    nodes, members = [(0, 0), (8, 0), (4, 0), (4, 3)], [(1, 3, dict(own)), (3, 2), (1, 4, dict(own)), (4, 2), (3, 4)]
    return model_text(nodes, members, PIN_AND_ROLLER, {"nodal": [{"node": 4, "fz": -12}]}, **options)


@cache
def five_bars(**options):
    return assessed(five_bars_text(**options))


@cache
def bare():
    """The five bars, of which the first and the third have an area but no shape."""
    return assessed(five_bars_text({"section": "bar"}, sections={"bar": {"A": "50 cm2"}}))


@cache
def triangle():
    """A right triangle whose legs carry +10 and -10 kN, and whose hypotenuse carries nothing."""
    loads = {"nodal": [{"node": 2, "fx": 10}, {"node": 3, "fz": -10}]}
    return assessed(model_text([(0, 0), (4, 0), (0, 3)], [(1, 2), (2, 3), (1, 3)], PIN_AND_ROLLER, loads))


@cache
def tripod():
    nodes, loads = [(0, 0, 0), (4, 0, 0), (0.5, 3, 0), (2, 1, 3)], {"nodal": [{"node": 4, "fx": 500, "fz": -900}]}
    return assessed(model_text(nodes, [(1, 4), (2, 4), (3, 4)], dict.fromkeys((1, 2, 3), "ux uy uz"), loads))


@cache
def lattice(panels, upright=False):
    """Square panels of four members each, loaded at the tip. Lying down, it is propped every 20 panels."""
    nodes = [(side, k) if upright else (k, side) for k in range(panels + 1) for side in (0, 1)]
    members = [(2 * k + i, 2 * k + j) for k in range(panels) for i, j in ((1, 3), (2, 4), (1, 4), (3, 4))]
    pins = dict.fromkeys([1, 2, *([] if upright else range(41, 2 * panels, 40))], "ux uz")
    return assessed(model_text(nodes, members, pins, {"nodal": [{"node": len(nodes), "fx": 1, "fz": -1}]}))


@cache
def frame():
    """Beams with every kind of support and load."""
    nodes = [(0, 0), (0, 4), (6, 4), (10, 4), (14, 4), (18, 4), (22, 4)]
    members = [(1, 2), (2, 3), (3, 4, {"release_i": ["ry"]}), (4, 5), (5, 6), (6, 7)]
    supports = {1: "ux uz ry", 3: "ux uz", 4: {"springs": {"uz": 5000}}, 5: {"fix": ["uz"], "angle": 30}}
    supports |= {6: {"fix": ["uz"], "springs": {"ry": 900}}, 7: "ux ry"}
    lines = [{"members": [1], "qx": 3}, {"members": [2], "qz": -10}, {"members": [6], "qz": -2, "qz_end": -8}]
    nodal, point = [{"node": 2, "fx": 15}, {"node": 5, "my": 20}], [{"member": 4, "at": 1.5, "fz": -40}]
    return assessed(
        model_text(nodes, members, supports, {"nodal": nodal, "point": point, "distributed": lines}, "beam")
    )


def with_member(assessment, **changes):
    """The assessment with its first member's record changed."""
    return replace(assessment, members=(replace(assessment.members[0], **changes), *assessment.members[1:]))


def colours_along(assessment, layer, png):
    """(members, 5, 3) read from the picture along the middle of each member."""
    solids = []
    mosaic_sheet([assessment], [layer], [""], "en", solids)
    ends = solids[0].points[:, [0, -1], :2]
    x, y = np.linspace(ends[:, 0], ends[:, 1], 9, axis=1)[:, 2:-2].transpose(2, 0, 1)
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)[(-y).astype(int), x.astype(int)]
