"""Models and data files spoilt at random give a result or an InputError: never another exception, or a NaN."""

import json
import os
import re
from contextlib import contextmanager, suppress

import pytest
from hypothesis import HealthCheck, given, settings, strategies as st

import sprengel
from sprengel.data.rainflow import analyse_record
from sprengel.data.service import service_of
from sprengel.data.weibull import analyse_lives
from structures.examples import EXAMPLES, example_text
from structures.files.convert import convert
from structures.files.models import model_from_bytes
from structures.files.tables.shapes import model_shape
from structures.plausibility import findings
from tests.models import example
from tests.structures.plausibility.slips import changed, leaves, scaled

# MUTATIONS=50 searches fifty times as long, from a fresh seed, and assesses the large models too.
EFFORT = int(os.environ.get("MUTATIONS", 1))
MODELS = sorted(EXAMPLES.keys() - {"plant"})
ASSESSED = MODELS if EFFORT > 1 else ["girder", "slender-web", "surveyed", "truss-18", "underslung"]
ODD = [0, -1, 1, 2, 0.5, 1e-12, 1e12, 1e29, float("nan"), float("inf"), True, "", "x", "1 m", [], [1], {}, [{}], None]
SCRAPS = [b"", b"-", b"0", b"9", b",", b";", b" ", b"\n", b'"', b"e99", b"nan", b"\xff", b"\0", b":", b".", b"\t"]
MESH = (
    "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 3 1 3\n1 1 0 3\n1\n2\n3\n0 0 0\n6 0 0\n3 2 0\n$EndNodes\n"
    "$Elements\n1 3 1 3\n1 1 1 3\n1 1 2\n2 2 3\n3 1 3\n$EndElements\n"
)
DRAWING = "0 SECTION 2 ENTITIES 0 LINE 8 пояс 10 0 20 0 11 8 21 0 0 LINE 10 4 20 0 11 4 21 3 0 ENDSEC 0 EOF "
SERVICE = service_of(detail=71, records_per_year=100, age=1, design_life=9)
FILES = {
    "dated.csv": 'TOA5,a\nTIME,RECORD,SG\nTS,RN,ue\n,,Smp\n"2024-05-31 10:00:00",1,0\n"2024-05-31 10:00:01",2,400\n'
    '"2024-05-31 10:00:02",3,NAN\n"2024-05-31 10:00:03",4,-90.5\n',
    "spaced.txt": "time [s] stress [MPa]\n0.0 1.5\n0.1 80\n0.2 -20\n0.3 35\n",
    "lives.csv": "life [h];status;n\n400;failed;2\n900,5;failed;1\n1500;failed;1\n2200;censored;3\n",
    "lives-inspected.csv": "from,to\n0,40\n40,80\n30,90\n160,\n",
    "mesh.msh": MESH,
    "drawing.dxf": DRAWING.replace(" ", "\n"),
}


def seeded(examples):
    return settings(
        max_examples=examples * EFFORT,
        derandomize=EFFORT == 1,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def mutants(draw, odd, names=MODELS):
    """An example with one value scaled, or with one key of the schema set to something odd."""
    model = example(draw(st.sampled_from(names)))
    values = dict(leaves(model))
    if not odd:
        path = draw(st.sampled_from([path for path, value in values.items() if scaled(value, 1)]))
        return changed(model, path, scaled(values[path], draw(st.sampled_from([0, -1, 1e-9, 1e-3, 0.1, 10, 1e3, 1e9]))))
    path = draw(st.sampled_from(list(values)))
    path = path[: draw(st.integers(1, len(path)))]
    shape = model_shape()
    for step in path[:-1]:
        shape = shape.fields.get(step, shape.item)
    if shape.fields and draw(st.booleans()):
        path = (*path[:-1], draw(st.sampled_from(list(shape.fields))))
    return changed(model, path, draw(st.sampled_from(ODD)))


@st.composite
def spoilt(draw, text):
    content = text.encode()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(content)))
        content = content[:at] + draw(st.sampled_from(SCRAPS)) + content[at + draw(st.sampled_from([0, 1, 2, 9])) :]
    return content


@contextmanager
def or_refused():
    """A refusal is one line, in the project's own words."""
    try:
        yield
    except sprengel.InputError as error:
        assert not re.search(r"\n|pydantic", str(error))


def require_no_nan(result):
    assert json.dumps(result.to_dict(), allow_nan=False)


@seeded(200)
@given(mutants(odd=True))
def test_reading_a_model_with_an_odd_value(document):
    with or_refused():
        assert all(finding.message for finding in findings(sprengel.from_dict(document)))


@seeded(15)
@given(mutants(odd=False, names=ASSESSED) | mutants(odd=True, names=ASSESSED))
def test_assessing_a_mutated_model(document):
    with or_refused():
        require_no_nan(sprengel.assess(sprengel.from_dict(document), permitted_load=False, drawings=False))


@seeded(60)
@given(st.sampled_from(MODELS).map(example_text).flatmap(spoilt))
def test_reading_a_spoilt_model_file(content):
    with suppress(sprengel.InputError):
        assert model_from_bytes(content, "model.toml").title


@pytest.mark.parametrize("name", FILES)
@seeded(25)
@given(data=st.data())
def test_a_spoilt_data_file(tmp_path, name, data):
    path = tmp_path / name
    path.write_bytes(data.draw(spoilt(FILES[name])))
    with suppress(sprengel.InputError):
        if name.startswith("lives"):
            require_no_nan(analyse_lives(path))
        elif path.suffix in (".msh", ".dxf"):
            assert convert(path, tmp_path / "model.json", overwrite=True, unit="m")
        else:
            require_no_nan(analyse_record(path, SERVICE))
