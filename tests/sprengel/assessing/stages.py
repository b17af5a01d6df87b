"""An assessment taken only as far as a test needs it. The checks alone cost a quarter of the whole."""

import sprengel
from sprengel.assessing.assess import assess_briefly
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.prepared import prepare_model
from sprengel.assessing.reporting.checks import member_checks


def evaluated(model):
    """Each finding is made when it is first read."""
    return Evaluation(prepare_model(sprengel.from_dict(model)))


def first_check(model, key):
    """The worst of that key in the first member."""
    return next(found for found in member_checks(evaluated(model))[0] if found.key == key)


def judged(model):
    return assess_briefly(sprengel.from_dict(model))
