"""The permitted load is searched for by quick trials, and must be what full assessments from the file bear out."""

import pytest

import sprengel
from sprengel.assessing import permitted
from sprengel.assessing.assess import assess_briefly
from sprengel.assessing.evaluation import evaluate
from sprengel.assessing.load_trials import LoadTrial
from tests.models import example


def weak_beam(derating=1.0):
    """It buckles sideways under about half of its rated load."""
    model = example("underslung")
    model["groups"]["girder"]["section"] = "24М"
    model["assessment"]["derating"] = derating
    return sprengel.from_dict(model)


@pytest.fixture(scope="module")
def factor():
    return assess_briefly(weak_beam(), permitted_load=True).permitted_load.factor


def test_the_permitted_load_passes_and_one_per_cent_more_fails(factor):
    assert [assess_briefly(weak_beam(factor * more)).verdict for more in (1, 1.01)] == ["pass", "fail"]


@pytest.mark.parametrize("error", [0.8, 1.2])
def test_a_trial_that_is_too_kind_or_too_harsh_does_not_change_it(factor, error, monkeypatch):
    monkeypatch.setattr(permitted, "LoadTrial", lambda known, share, study: LoadTrial(known, share * error, study))
    found = assess_briefly(weak_beam(), permitted_load=True).permitted_load
    assert found.factor == pytest.approx(factor, rel=0.005)


def test_a_doubt_that_limits_the_load_is_named_as_the_limit_and_found_in_few_evaluations(monkeypatch):
    """With fillet welds under the rail, which the file does not rule out, the web tires before anything else fails."""
    model = example("girder")
    del model["crane"]["web_weld"]
    model["duty"]["cycles_per_day"] = 40
    evaluated = []
    monkeypatch.setattr(permitted, "evaluate", lambda prepared: evaluated.append(prepared) or evaluate(prepared))
    found = assess_briefly(sprengel.from_dict(model), permitted_load=True).permitted_load
    assert found.limited_by.startswith("Fatigue under the wheel, with the worst of what the file leaves unstated")
    assert len(evaluated) <= 2
    model["crane"]["rated_load"] = 1.01 * found.load / 1e3
    heavier = assess_briefly(sprengel.from_dict(model), permitted_load=True)
    assert (heavier.verdict, heavier.decision) == ("unchecked", "derate")
    # Derating leaves the lighter lifts as they were, 1 % above those of the first crane.
    assert found.load / 1.015 < heavier.permitted_load.load < found.load
