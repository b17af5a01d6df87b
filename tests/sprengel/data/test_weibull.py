import json
import math

import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

from sprengel.cli.app import app
from sprengel.data.lives import read_lives
from sprengel.data.weibull import analyse_lives
from structures.errors import InputError


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "lives.csv").write_text(text, encoding=encoding)
        return tmp_path / "lives.csv"

    return save


@pytest.mark.parametrize(
    "text",
    [
        "life,status\n10,failed\n20.5,Censored\n30,F\n",
        "Испытания\n№;Наработка, ч;Состояние\n1;10;отказ\n2;20,5;работает\n\n3;30;Отказ\n",
        "hours,failed\n10,1\n20.5,0\n30,1\n",
        "hours,censored\n10,0\n20.5,1\n30,0\n",
        "ресурс;отказ\n10;да\n20,5;нет\n30;да\n",
        "hours,status (0 = failed)\n10,0\n20.5,1\n30,0\n",
        "F,10\nS,20.5\nF,30\n",
        "crane,worked,status,remarks\nA,10,failed,cracked\nB,20.5,running,\nC,30,failed,\n",
    ],
)
def test_survivors_as_people_mark_them(saved, text):
    lives = read_lives(saved(text, "cp1251"))
    assert (lives.failures.tolist(), lives.censored.tolist()) == ([10, 30], [20.5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("life,status\n10,1\n20,0\n", "row 2, column B.*may mean either"),
        ("life,flag\n10,1\n20,0\n", "row 2, column B.*may mean either"),
        ("life,status\n10,failed\n20,faild\n", 'row 3, column B.*"faild" is not a status'),
        ("life,status\n10,\n20,\n", "row 2, column B.*the status is empty"),
        ("life\n10\n-20\n30\n", "row 3, column A.*greater than 0"),
        ("life\n10\n0\n30\n", "row 3, column A.*greater than 0"),
        ("life\n10\nabc\n30\n", 'row 3, column A.*"abc" is not a number'),
        ("crane,life\nA,10\nB,20\nTotal,30\n", "row 4.*Delete this row"),
        ("a,b\n10,15\n20,25\n", '"a", "b". Choose with --column'),
        ("life,count\n10,1\n20,1e9\n", "row 3.*limit"),
        ("life,status\n10,failed\n20,censored\n", r"lives\.csv: too few failures"),
    ],
)
def test_bad_data_is_named(saved, text, message):
    with pytest.raises(InputError, match=message):
        analyse_lives(saved(text))


@pytest.mark.parametrize(
    "options", [{"parameters": 4}, {"confidence": 90}, {"gamma": 0.9}, {"gamma": math.nan}, {"population": 3}]
)
def test_bad_options_are_named(saved, options):
    with pytest.raises(InputError, match=f"--{next(iter(options))}"):
        analyse_lives(saved("life\n10\n25\n30\n"), **options)


def test_a_column_is_chosen_by_name_or_number(saved):
    path = saved("a,b\n10,15\n20,25\n")
    assert read_lives(path, "B").failures.tolist() == read_lives(path, "2").failures.tolist() == [15, 25]


def test_heavy_censoring_through_the_command(saved, tmp_path):
    """The expected fit is SciPy's, of censored data."""
    from scipy.stats import CensoredData, weibull_min

    path = saved("life,status,count\n" + "".join(f"{t},failed,1\n" for t in range(1, 6)) + "6,censored,100\n")
    arguments = ["weibull", str(path), "--out", str(tmp_path), "--json", "--gamma", "95", "--lang", "ru"]
    found = json.loads(CliRunner().invoke(app, arguments, catch_exceptions=False).stdout)
    shape, _, scale = weibull_min.fit(CensoredData([1, 2, 3, 4, 5], right=[6] * 100), floc=0)
    assert (found["shape"], found["scale"]) == approx((shape, scale), rel=1e-4)
    life = found["gamma_life"]
    assert life["lower"] < life["life"] == approx(scale * (-math.log(0.95)) ** (1 / shape), rel=1e-4)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<img" in page and "При малом числе отказов (5)" in page
    with pytest.raises(InputError, match="all ran to failure"):
        analyse_lives(path, population=1000)


def test_a_degenerate_fit_says_so(saved):
    found = analyse_lives(saved("life\n100\n101\n103\n110\n150\n400\n2000\n"), parameters=3)
    assert (found.degenerate, found.parameters, found.location) == (True, 2, 0)
    assert "degenerate" in found.warnings[0]


def test_the_correction_comes_with_how_often_it_is_conservative(saved):
    lives = -1000 * np.log(1 - (np.arange(50) + 0.5) / 50)
    found = analyse_lives(saved("life\n" + "\n".join(f"{t:.4f}" for t in lives)), population=10_000).population
    # Exponential lives: the correction keeps k = 1 − exp(−1.645/√9950) of the sample's least, and the least
    # of the 9950 unseen lives is beyond that with the probability 50/(50 + 9950k).
    kept = -math.expm1(-1.645 / 9950**0.5)
    assert found.least_life == approx(kept * lives[0], rel=0.05)
    trial = found.under_fitted_law
    assert trial.conservative == approx(50 / (50 + 9950 * kept), abs=4 * trial.std_error)
    assert found.under_paper_law.conservative > 0.99
