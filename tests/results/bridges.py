"""Assessments to render, each made once."""

import tomllib
from functools import cache

from results.report.html import outline_html
from results.report.outline import outline_of
from sprengel.assessing.assess import assess
from structures.files.models import load_model
from structures.model.model import build_model
from tests.results.phrases import ROOT

HOSTILE = '=1+1 <img src=x onerror="document.title=1"> [bold]{x}</script>'

_CRANE = """
format = 1
title = "shop crane"
units = { length = "m", force = "kN" }
identity = { crane = "№ 7", owner = "Завод", engineer = "Инженер" }
bridge = { span = 12, depth = 1.5, panels = 4, material = "C255" }
groups = { top-chord = "20Ш1", bottom-chord = "30Ш1", diagonals = "2L90x8", posts = "2L90x8" }
crane = { rated_load = "10 t", trolley_mass = "3 t", wheelbase = 1.5, hoisting_speed = 0.13, girders = 2 }
duty = { cycles_per_day = 20, years = 25, age = 10, as_of = 2026-01-15 }
defects = [{ member = 6, bow = "15 mm" }]
load_tests = [{ load = "trolley", position = 5, node = "B2", deflection = "2 mm" }]
stress_processes = [{ members = [2], std = "5 MPa", frequency = "2 Hz", duration = "1000 s" }]
"""


def crane_model(code="SP16"):
    return build_model(tomllib.loads(_CRANE) | {"assessment": {"code": code, "thesis_classes": True}})


@cache
def crane(code="SP16"):
    """A light crane that passes."""
    return assess(crane_model(code))


@cache
def published():
    return assess(load_model(ROOT / "structures/examples/truss-24.toml"))


def triangle_model(section="20Ш1", name=HOSTILE):
    """A 3-4-5 triangle with 60 kN at its apex: 40 kN in the tie, -50 kN in each rafter, 30 kN reactions."""
    members = [(name, [1, 2]), ("left", [1, 3]), ("right", [3, 2])]
    return build_model(
        {
            "format": 1,
            "title": name,
            "units": {"length": "m", "force": "kN"},
            "identity": {"crane": name, "engineer": name},
            "nodes": [{"id": 1, "x": 0, "z": 0}, {"id": 2, "x": 4, "z": 0}, {"id": 3, "x": 2, "z": 1.5}],
            "members": [
                {"id": key, "nodes": ends, "type": "truss", "section": section, "material": "C255"}
                for key, ends in members
            ],
            "supports": [{"node": 1, "fix": ["ux", "uz"]}, {"node": 2, "fix": ["uz"]}],
            "sections": {"area only": {"A": "40 cm2"}},
            "load_cases": [{"name": "lift", "kind": "hoist", "nodal": [{"node": 3, "fz": -60}]}],
            "duty": {"cycles_per_day": 10},
        }
    )


@cache
def hostile():
    """With markup and a formula for a title and an id, and no drawings."""
    return assess(triangle_model(), drawings=False)


@cache
def unchecked():
    return assess(triangle_model("area only", "tie"), drawings=False)


def report_html(assessment, language):
    return outline_html(outline_of(assessment, language), language)
