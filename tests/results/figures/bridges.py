"""Assessed models for the tests of figures and exports."""

import io
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files

import numpy as np
from PIL import Image

from results.figures.drawing.mosaic import mosaic_sheet
from sprengel.assessing.assess import assess
from structures.files.models import model_from_bytes

PUBLISHED = ("truss-24", "truss-24-sprengel", "truss-18", "truss-18-sprengel")
_STEEL = 'section = "HEB200", material = "steel"'


def assessed(text):
    return assess(model_from_bytes(text.encode(), "model.toml"), permitted_load=False)


@cache
def example(name):
    return assessed((files("structures") / "examples" / f"{name}.toml").read_text(encoding="utf-8"))


def model_text(nodes, members, rest, kind="truss", force="kN", case="load"):
    """Nodes and members count from 1. `rest` holds the supports, then "---", then the load case's keys."""
    axes = "xz" if len(nodes[0]) == 2 else "xyz"
    node_rows = (
        f"{{ id = {k}, " + ", ".join(f"{axis} = {at}" for axis, at in zip(axes, node, strict=True)) + " }"
        for k, node in enumerate(nodes, 1)
    )
    member_rows = (
        f'{{ id = {k}, nodes = [{i}, {j}], type = "{kind}", {_STEEL}{"".join(more)} }}'
        for k, (i, j, *more) in enumerate(members, 1)
    )
    supports, loads = rest.split("---")
    return f"""
format = 1
units = {{ length = "m", force = "{force}" }}
nodes = [{", ".join(node_rows)}]
members = [{", ".join(member_rows)}]
{supports}
[materials]
steel = {{ grade = "S235" }}
[duty]
cycles_per_day = 10
years = 20
[[load_cases]]
name = '{case}'
kind = "hoist"
{loads}
[[combinations]]
name = '{case} alone'
factors = {{ '{case}' = 1 }}
"""


PIN_AND_ROLLER = 'supports = [{ node = 1, fix = ["ux", "uz"] }, { node = 2, fix = ["uz"] }]'


def five_bars_text(**options):
    """By joint equilibrium under 12 at the apex: ties +8, rafters -10, post 0."""
    nodes, members = [(0, 0), (8, 0), (4, 0), (4, 3)], [(1, 3), (3, 2), (1, 4), (4, 2), (3, 4)]
    return model_text(nodes, members, f"{PIN_AND_ROLLER}---nodal = [{{ node = 4, fz = -12 }}]", **options)


@cache
def five_bars(**options):
    return assessed(five_bars_text(**options))


@cache
def triangle():
    """A right triangle whose legs carry +10 and -10 kN, and whose hypotenuse carries nothing."""
    rest = f"{PIN_AND_ROLLER}---nodal = [{{ node = 2, fx = 10 }}, {{ node = 3, fz = -10 }}]"
    return assessed(model_text([(0, 0), (4, 0), (0, 3)], [(1, 2), (2, 3), (1, 3)], rest))


@cache
def tripod():
    supports = ", ".join(f'{{ node = {k}, fix = ["ux", "uy", "uz"] }}' for k in (1, 2, 3))
    rest = f"supports = [{supports}]---nodal = [{{ node = 4, fx = 500, fz = -900 }}]"
    return assessed(model_text([(0, 0, 0), (4, 0, 0), (0.5, 3, 0), (2, 1, 3)], [(1, 4), (2, 4), (3, 4)], rest))


@cache
def lattice(panels, upright=False):
    """Square panels of four members each, loaded at the tip. Lying down, it is propped every 20 panels."""
    nodes = [(side, k) if upright else (k, side) for k in range(panels + 1) for side in (0, 1)]
    members = [(2 * k + i, 2 * k + j) for k in range(panels) for i, j in ((1, 3), (2, 4), (1, 4), (3, 4))]
    pins = [1, 2, *([] if upright else range(41, 2 * panels, 40))]
    held = "supports = [" + ", ".join(f'{{ node = {node}, fix = ["ux", "uz"] }}' for node in pins) + "]"
    return assessed(model_text(nodes, members, f"{held}---nodal = [{{ node = {len(nodes)}, fx = 1, fz = -1 }}]"))


@cache
def frame():
    """Beams with every kind of support and load."""
    nodes = [(0, 0), (0, 4), (6, 4), (10, 4), (14, 4), (18, 4), (22, 4)]
    members = [(1, 2), (2, 3), (3, 4, ', release_i = ["ry"]'), (4, 5), (5, 6), (6, 7)]
    rest = """supports = [
  { node = 1, fix = ["ux", "uz", "ry"] },
  { node = 3, fix = ["ux", "uz"] },
  { node = 4, springs = { uz = 5000 } },
  { node = 5, fix = ["uz"], angle = 30 },
  { node = 6, fix = ["uz"], springs = { ry = 900 } },
  { node = 7, fix = ["ux", "ry"] },
]---
nodal = [{ node = 2, fx = 15 }, { node = 5, my = 20 }]
point = [{ member = 4, at = 1.5, fz = -40 }]
distributed = [
  { members = [1], qx = 3 },
  { members = [2], qz = -10 },
  { members = [6], qz = -2, qz_end = -8 },
]"""
    return assessed(model_text(nodes, members, rest, kind="beam"))


def with_member(assessment, **changes):
    """The assessment with its first member's record changed."""
    return replace(assessment, members=(replace(assessment.members[0], **changes), *assessment.members[1:]))


@cache
def bare():
    """The five bars, of which the first and the third have an area but no shape."""
    text = five_bars_text().replace("[materials]", '[sections]\nbar = { A = "50 cm2" }\n[materials]')
    return assessed(re.sub(r'(id = [13], nodes = [^}]*)"HEB200"', r'\1"bar"', text))


def colours_along(assessment, layer, png):
    """(members, 5, 3) read from the picture along the middle of each member."""
    solids = []
    mosaic_sheet([assessment], [layer], [""], "en", solids)
    ends = solids[0].points[:, [0, -1], :2]
    x, y = np.linspace(ends[:, 0], ends[:, 1], 9, axis=1)[:, 2:-2].transpose(2, 0, 1)
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)[(-y).astype(int), x.astype(int)]
