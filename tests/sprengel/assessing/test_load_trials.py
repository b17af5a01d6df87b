"""The permitted load is searched for by quick trials, and must be what full assessments from the file bear out."""

import pytest

import sprengel
from sprengel.assessing import permitted
from sprengel.assessing.assess import assess_briefly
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
