"""The manual's examples run, its figures are the program's, and its links lead somewhere."""

import json
import re
import shlex
import tomllib
from pathlib import Path

import pytest

import sprengel
from structures.examples import example_text
from structures.schema.document import json_schema
from tests.models import AREA, TF, assessed, bar, check, example
from tests.sprengel.shell import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text(page), re.S)


def run_commands(page, capsys):
    for line in "".join(blocks(page, "console")).splitlines():
        command, _, target = line.partition(" > ")
        assert run(*shlex.split(command)[1:]) == 0, line
        printed = capsys.readouterr().out
        if target:
            Path(target).write_text(printed, encoding="utf-8")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_readme(capsys):
    run_commands("README.md", capsys)
    assert json.loads(Path("out/bridge/verdicts.json").read_bytes())["verdict"] == "pass"
    assert Path("out/bridge/mosaics/stress.png").exists()


def test_the_first_walk(capsys):
    page = "docs/start.md"
    Path("crane.toml").write_text(blocks(page, "toml")[0], encoding="utf-8")
    run_commands(page, capsys)
    result = json.loads(Path("out/crane/verdicts.json").read_bytes())
    worst = max(result["members"], key=lambda member: member["utilization"])
    assert (result["decision"], result["next_inspection"]["within_years"]) == ("continue", 3)
    assert f"Member {worst['id']}, at {worst['utilization']:.2f} |" in text(page)
    assert f"| {1e3 * result['deflection']:.1f} mm |" in text(page)
    assert f"| {100 * result['service']['working_period']['used']:.0f} % used |" in text(page)
    assert Path("out/crane/report.docx").exists()

    # The page's own hand calculation, by statics.
    wheel = (1.342 * 6.3 + 1.535 * 20) / 4
    moment = wheel * (11.8 + 9.4) / 22.5 * 10.7 + 1.342 * (15.22 + 5.05 + 1.31)
    strength = next(each for each in worst["checks"] if each["key"] == "strength")
    assert strength["forces"][4] == pytest.approx(moment * TF, rel=1e-3)


def test_the_walks_girder_fails_without_its_stiffener():
    model = tomllib.loads(blocks("docs/start.md", "toml")[0])
    del model["sections"]["box"]["longitudinal_stiffeners"]
    found = sprengel.assess(sprengel.from_dict(model), drawings=False)
    assert (found.decision, found.member(4).governing) == ("derate", "web-stability")


def test_the_readme_lists_every_page():
    paths = [page.relative_to(ROOT).as_posix() for page in PAGES[1:]]
    assert [path for path in paths if f"({path})" not in text("README.md")] == []


def test_the_worked_example(capsys):
    page = "docs/reinforcement.md"
    run_commands(page, capsys)
    plain, slender = (json.loads(Path(f"out/{name}/options.json").read_bytes()) for name in ("plain", "slender"))
    assert f"asks for {plain['options'][0]['added_mass'] / 1e3:.0f} t of new steel" in text(page)
    assert next(o for o in plain["options"] if o["name"] == "sprengels")["remarks"][0].startswith("No gain")
    assert slender["best"] == "sprengels"
    assert f"passes at {100 * slender['derating']['factor']:.0f} % of its load" in text(page)
    for option in slender["options"]:
        if option["name"] in ("sprengels", "cover plates", "new members", "lateral bracing"):
            assert re.search(
                rf"(?i)\| {option['name']}[^|]*\| {option['added_mass']:.0f} \| {option['verdict']} \|", text(page)
            )
    for name, member in (("truss-24", 26), ("truss-24-sprengel", 36)):
        found = assessed(example(name)).member(member)
        both = " | ".join(f"{check(found, f'buckling-{plane}-plane').utilization:.2f}" for plane in ("in", "out-of"))
        assert f"| −{-found.least_force / TF:.1f} | {both} |" in text(page)


def test_the_options_example(capsys):
    Path("own.toml").write_text(
        example_text("slender-web") + blocks("docs/reference/remedies.md", "toml")[0], encoding="utf-8"
    )
    assert run("reinforce", "own.toml", "--json", "--no-figures") == 0
    assert json.loads(capsys.readouterr().out)["best"] == "two new diagonals"


@pytest.mark.parametrize(
    ("page", "base"),
    [
        ("survey", "girder"),
        ("reference/commands", "bridge"),
        ("reference/connections", "bridge"),
        ("reference/generators", "bridge"),
        ("reference/loads", "girder"),
        ("reference/sections", "bridge"),
    ],
)
def test_the_fragments_fit_a_model(page, base):
    model = tomllib.loads(example_text(base))
    for fragment in blocks(f"docs/{page}.md", "toml"):
        for key, value in tomllib.loads(fragment).items():
            model[key] = model.get(key, {}) | value if key in ("groups", "sections") else value
    assert sprengel.from_dict(model).mass > 0


@pytest.mark.parametrize("page", ["docs/reference/python.md", "docs/reference/probability.md"])
def test_the_python_examples(page, capsys):
    Path("bridge.toml").write_text(example_text("bridge"), encoding="utf-8")
    exec("".join(blocks(page, "python")), {})
    assert "nan" not in capsys.readouterr().out


def test_the_manual_has_a_working_model_and_every_key():
    assert assessed(tomllib.loads(blocks("docs/reference/model.md", "toml")[0])).verdict == "pass"
    schema = json_schema()
    keys = {key for table in [schema, *schema["$defs"].values()] for key in table["properties"]}
    written = set(re.findall(r"\w+", " ".join(re.findall(r"`+([^`]+)`+", "".join(map(text, PAGES))))))
    assert keys - written == set()


@pytest.mark.parametrize(
    ("change", "index"),
    [
        ({"variable": {"cov": 0.2}}, 1.8),
        ({"variable": {"cov": 0.05}}, 2.8),
        ({"variable": {"mean": 1.1}}, 2.0),
        ({"variable": {"mean": 0.9}}, 3.0),
        ({"resistance_model": {"cov": 0.1}, "load_model": {"cov": 0.1}}, 1.8),
        ({"strength": {"mean": 1.132}}, 3.1),
        ({"permanent": {"cov": 0.1}}, 2.4),
    ],
)
def test_the_quoted_indices_are_todays(change, index):
    total = AREA * 240e3 / (1.22 * 0.3 + 1.34 * 0.7)
    assert assessed(bar(0.7 * total, dead=0.3 * total, random=change)).member(1).reference_beta == pytest.approx(
        index, abs=0.06
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(linked), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], anchor
