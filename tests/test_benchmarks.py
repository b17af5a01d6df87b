"""The benchmark's problems at tiny sizes, against statics and against other paths, with no timing."""

import json
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

import fem
import sprengel
from benchmarks import baseline, compare, ours, problems, races
from benchmarks.grid import grid
from benchmarks.problems import AREA, DEPTH, LOAD, PANEL, WHEEL, WHEELBASE, E
from benchmarks.processes import ROOT, Failed, python
from probabilistic.distributions import Gumbel, Lognormal, Normal


@pytest.mark.parametrize("panels", [8, 2500])
def test_the_truss_by_the_method_of_sections(panels):
    midspan_moment = -LOAD * PANEL * panels**2 / 8
    assert ours.static(problems.pratt(panels)).min() == approx(-midspan_moment / DEPTH, rel=1e-9)


def test_a_lattice_of_one_line_is_a_clamped_beam():
    span, across = 2 * PANEL, np.hypot(0.2, 1) * -LOAD
    axial, moment = ours.static(problems.lattice(3, 1, 1)).T
    assert axial == approx([-0.05 * LOAD, 0.05 * LOAD])
    assert moment == approx([across * span / 8] * 2)


def test_the_envelope_against_statics_and_the_peers_way():
    truss = problems.pratt(30)
    found = ours.envelope(truss)
    assert found.min() == approx(WHEEL * (30 * PANEL - WHEELBASE) / 2 / DEPTH)
    lines = [ours.static(replace(truss, loads=loads)) for loads in problems.unit_loads(truss)]
    assert found == approx(problems.envelope_of(truss, np.array(lines)), abs=1e-4)


def test_monte_carlo_against_the_stiffness_method():
    truss, areas = problems.random_truss(3, 4)
    frame, loads = ours.frame_of(truss)
    solved = [fem.factorise(replace(frame, EA=E * row)).solve(fem.Loads(loads)).end_forces for row in areas]
    assert areas.std() > 0.05 * AREA
    assert ours.monte_carlo(truss, areas) == approx(np.array(solved)[:, 0, :, 0, 0], abs=1e-6)


def test_form_against_scipys_nearest_point():
    kinds = {"lognormal": Lognormal, "normal": Normal, "gumbel": Gumbel}
    laws = [kinds[kind](1, deviation) for kind, deviation in problems.FACTORS.values()]
    states = problems.limit_states(2)

    def margin(u, resistance, permanent, variable):
        f, a, r, e, g, q = (law.from_standard(each) for law, each in zip(laws, u, strict=True))
        return f * a * r - e * (g * permanent + q * variable) / resistance

    for beta, row in zip(ours.form(states), states, strict=True):
        nearest = minimize(lambda u: u @ u, np.zeros(6), constraints={"type": "eq", "fun": margin, "args": row})
        assert beta == approx(np.sqrt(nearest.fun), rel=1e-5)


def test_the_grid_carries_its_loads():
    document = grid(56)
    assert len(document["members"]) == 56
    reactions = sprengel.solve(sprengel.from_dict(document)).to_dict()["cases"]["load"]["reactions"]
    assert sum(reaction["fx"] for reaction in reactions.values()) == approx(-5e3)


@pytest.mark.parametrize("job", ["static", "envelope"])
def test_the_python_peers_agree(job):
    race = races.Race(job, lambda: (problems.pratt(4),), {})
    found = races.run(race, [races.OURS, "peers.pynite sparse", "peers.anastruct"], 0)
    assert max(each["difference"] for each in found.values()) < 1e-6


@pytest.mark.skipif(not hasattr(os, "wait4"), reason="the benchmark runs on Linux and macOS")
def test_a_missing_peer_is_reported(tmp_path):
    (tmp_path / "openturns.py").write_text("raise ImportError('not here')")
    command = [sys.executable, "benchmarks/compare.py", "--quick", "--json", "form"]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True)
    result = json.loads(done.stdout)["form"]
    assert (result["ratio"], result["reason"]) == (None, "ImportError: not here")
    with pytest.raises(Failed, match="did not finish"):
        python("-c", "import time; time.sleep(60)", limit=0.1)


@pytest.mark.parametrize("difference", [1e-3, np.nan])
def test_different_answers_fail_the_run(monkeypatch, difference):
    times = {races.OURS: {"seconds": 1, "difference": 0}, "peer": {"seconds": 9, "difference": difference}}
    monkeypatch.setattr(compare, "_run", lambda *_: (times, 0))
    monkeypatch.setattr(sys, "argv", ["compare.py", "--quick", "envelope"])
    with pytest.raises(SystemExit, match="answers differ: envelope"):
        compare.main()


def test_without_the_old_commit_the_baseline_says_so(monkeypatch):
    monkeypatch.setattr(baseline, "COMMIT", "0" * 40)
    figures = baseline.baseline()
    assert list(figures) == list(baseline.TARGETS)
    assert all(each["share"] is None and "git cannot give" in each["reason"] for each in figures.values())
