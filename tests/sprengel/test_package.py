"""What a release promises: its exports, and a wheel that works by itself."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

import sprengel
from structures.examples import example_text
from tests.sprengel.shell import ROOT

# Names may join this list, and never leave it.
RELEASED = """
Analysis Assessment CURVES CrackModel CrackSites DegenerateFitWarning DetectionCurve Findings FisherTippett Gumbel
InputError Lognormal Model Normal ProbabilityError Reinforcement Uniform UnstableModel Weibull
angular_frequency_from_correlation angular_frequency_from_spectrum angular_frequency_gaussian assess assess_fleet
assess_plant compare conservative_index cornell_index correct_to_population count_cycles critical_size crossing_rate
cycles_to_grow failure_probability fit_weibull form from_dict importance_sampling load monte_carlo
no_crossing_probability paris_c_from_n_mm reinforce resource_safety_index save select_sections simulate_cracks solve
sorm strain_density strain_exceedance strain_moments stress_exceedance subset_simulation survivability sweep
write_results
"""


def test_the_exports_are_those_released_and_each_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").rglob("*.md"))
    assert sprengel.__all__ == RELEASED.split()
    assert [name for name in sprengel.__all__ if getattr(sprengel, name) is None or name not in manual] == []


def test_a_wheel_runs_from_any_folder_with_its_data(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    files = [path for package in (tmp_path / "site").iterdir() for path in (ROOT / package.name).rglob("*.*")]
    kept = {path.relative_to(ROOT) for path in files if path.is_file() and path.suffix != ".pyc"}
    assert [path for path in kept if not (tmp_path / "site" / path).exists()] == []

    (tmp_path / "crane.toml").write_text(example_text("crane-24"), encoding="utf-8")
    script = "import sprengel.cli as cli, sys; print(cli.__file__, file=sys.stderr); cli.main()"
    command = [sys.executable, "-c", script, "assess", "crane.toml", "--out", "out", "--json", "--no-figures"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [*command, "--lang", "ru"], cwd=tmp_path, env=environment, capture_output=True, text=True, check=True
    )
    assert done.stderr.startswith(str(tmp_path / "site"))
    assert json.loads(done.stdout)["verdict"] == "pass"
    assert "Элемент" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["solve", "assess", "reinforce", "sweep"])
def test_a_path_in_place_of_a_model_is_explained(name):
    with pytest.raises(TypeError, match=r"sprengel\.load"):
        getattr(sprengel, name)("bridge.toml")
