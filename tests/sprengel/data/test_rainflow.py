import json

import numpy as np
import pytest
import rainflow
from pytest import approx
from typer.testing import CliRunner

from sprengel.cli.app import app
from sprengel.data.gauges import read_gauge
from sprengel.data.rainflow import analyse_record
from sprengel.data.service import service_of
from structures.errors import InputError

YEARS = {"detail": "71", "gamma_mf": 1, "records_per_year": 10_000, "age": 10, "design_life": 25}
CYCLES_AT_100 = 2e6 * 0.71**3  # EN 1993-1-9, category 71


@pytest.fixture
def saved(tmp_path):
    def save(values, header="stress [MPa]"):
        (tmp_path / "gauge.csv").write_text("\n".join([header, *map(str, values)]), encoding="utf-8")
        return tmp_path / "gauge.csv"

    return save


def test_the_repeating_example_of_astm_e1049(saved):
    found = analyse_record(saved([-20, 10, -30, 50, -10, 30, -40, 40, -20]), service_of())
    assert {band.upper: band.cycles for band in found.bands if band.cycles} == {3e7: 1, 4e7: 1, 7e7: 1, 9e7: 1}
    assert found.verdict == "unchecked" and found.damage is None


def test_damage_is_what_one_more_repeat_adds_in_the_rainflow_package(saved):
    history = np.random.default_rng(3).integers(-3, 4, 300) * 60

    def damage(repeats):
        return sum(n * (r / 71) ** 3 / 2e6 for r, n in rainflow.count_cycles(np.tile(history, repeats)))

    found = analyse_record(saved(history), service_of(detail=71, gamma_mf=1))
    assert (found.damage.per_record, found.damage.once) == approx((damage(3) - damage(2), damage(1)))
    assert sum(band.damage for band in found.bands) == approx(found.damage.per_record)


def test_a_lone_rise_is_a_whole_cycle_and_gives_the_life(saved, tmp_path):
    options = [f"--{key.replace('_', '-')}={value}" for key, value in YEARS.items()]
    arguments = ["rainflow", str(saved([0, 100])), *options, "--out", str(tmp_path), "--strict", "--lang", "ru"]
    run = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert run.exit_code == 0 and "Узел проходит" in run.stdout
    life = json.loads((tmp_path / "rainflow.json").read_text(encoding="utf-8"))["life"]
    assert (life["used"], life["remaining_years"]) == approx((1e5 / CYCLES_AT_100, CYCLES_AT_100 / 1e4 - 10))
    assert life["check"]["utilization"] == approx((25e4 / CYCLES_AT_100) ** (1 / 3))
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<img") == 2
    assert CliRunner().invoke(app, [*arguments, "--no-figures", "--design-life=80"]).exit_code == 3


@pytest.mark.parametrize(
    ("peak", "changes", "verdict"),
    [
        (100, {"design_life": 72}, "fail"),
        (100, {"age": 72}, "fail"),
        (100, {"age": 30}, "unchecked"),
        (0.1, {}, "unchecked"),
        (400, {"records_per_year": 1}, "unchecked"),
        (20, {"records_per_year": 1e9}, "pass"),
        (100, {"code": "sp16", "dead_stress": 250}, "fail"),
        (100, {"code": "sp16", "dead_stress": -50, "detail": 4, "records_per_year": 45_000}, "fail"),
    ],
)
def test_verdicts(saved, peak, changes, verdict):
    assert analyse_record(saved([0, peak]), service_of(**YEARS | changes)).verdict == verdict


def test_sp16_adds_the_dead_stress(saved):
    """Formula (170) for group 7 past 3.9 million cycles: α = 0.77, Rv = 36 MPa, γv = 2/(1.2 − ρ)."""
    service = service_of(**YEARS | {"detail": 7, "code": "SP16", "dead_stress": 30, "records_per_year": 1e6})
    check = analyse_record(saved([0, 30]), service).life.check
    assert check.utilization == approx(60 / (0.77 * 36 * 2 / (1.2 - 0.5)))


@pytest.mark.parametrize(
    ("header", "unit", "size"),
    [
        ("Напряжение, МПа", None, 1e6),
        ("stress_MPa", "N/mm2", 1e6),
        ("σ (кгс/см²)", None, 98066.5),
        ("strain [µε]", None, 206e3),
        ("деформация, мкм/м", None, 206e3),
        ("microstrain", None, 206e3),
        ("strain, mm/m", None, 206e6),
        ("gauge 1", "ue", 206e3),
    ],
)
def test_units(saved, header, unit, size):
    path = saved(["0;0;start", "0,5;2,5;"], f"time, s;{header};remarks")
    assert read_gauge(path, None, unit, 206e9).stress == approx([0, 2.5 * size])


@pytest.mark.parametrize(
    ("header", "values", "unit", "message"),
    [
        ("stress", [0, 100], None, "no unit"),
        ("strain", [0, 0.001], None, "no unit"),
        ("load [kN]", [0, 100], None, '"kN" is no unit of stress'),
        ("stress [MPa]", [0, 100], "kPa", 'says "MPa" and --unit says "kPa"'),
        ("strain", [0, 100], "m/m", "row 3.*no steel bears"),
        ("stress [MPa]", [0, "n0", 5], None, "row 3.*not a number"),
        ("stress [MPa]", [5, 5], None, "never changes"),
        ("time,stress [MPa]", ["0,1", "2,5", "1,9"], None, "row 4.*time runs backwards"),
        ("a [MPa],b [MPa]", ["0,1", "2,5"], None, "Choose with --column"),
    ],
)
def test_bad_records_are_named(saved, header, values, unit, message):
    with pytest.raises(InputError, match=message):
        read_gauge(saved(values, header), None, unit, 206e9)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"age": None}, "also needs --age"),
        ({"records_per_year": "0"}, "--records-per-year: must be between"),
        ({"modulus": "206"}, "--modulus: 206 MPa is not that of steel"),
        ({"code": "sp16"}, "--dead-stress"),
    ],
)
def test_bad_options_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        service_of(**YEARS | changes)
