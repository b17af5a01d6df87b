import pickle
import tomllib

import pytest

import sprengel
from structures.errors import located
from structures.examples import example_text


@pytest.mark.parametrize(
    ("example", "path", "value"),
    [
        ("girder", ("crane", "rated_load"), "32 m"),
        ("girder", ("sections", "box", "tw"), -1),
        ("girder", ("duty", "spectrum", 1, "share"), 7),
        ("girder", ("crane", "weelbase"), 2),
        ("girder", ("units", "force"), "lbf"),
        ("truss-18", ("members", 2, "nodes", 1), 999),
    ],
)
def test_an_error_holds_the_path_of_its_key(example, path, value):
    document = table = tomllib.loads(example_text(example))
    for step in path[:-1]:
        table = table[step]
    table[path[-1]] = value
    with pytest.raises(sprengel.InputError) as caught:
        sprengel.from_dict(document)
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.path == path
    assert str(error).endswith(error.cause)


class Particular(sprengel.InputError):
    def __init__(self, reason, member):
        super().__init__(reason)
        self.member = member


def test_an_error_with_its_own_constructor_survives_a_place_and_pickling():
    with pytest.raises(Particular) as caught, located("crane"):
        raise Particular("too heavy", 5)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (str(error), error.cause, error.member) == ("crane: too heavy", "too heavy", 5)


def test_a_key_set_to_none_is_left_out():
    model = sprengel.from_dict(tomllib.loads(example_text("girder")) | {"crane": None})
    assert "crane" not in model.to_dict()


def test_a_flat_space_model_is_told_that_it_may_be_plane():
    document = tomllib.loads(example_text("truss-18"))
    document.pop("lateral_supports", None)
    for node in document["nodes"]:
        node["y"] = 0
    with pytest.raises(sprengel.UnstableModel, match='If the model is plane, leave "y" out'):
        sprengel.solve(sprengel.from_dict(document))
