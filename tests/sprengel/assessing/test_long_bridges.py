"""A bridge with many nodes under its rail is counted in blocks, keeps a short spectrum, and has a limit of size."""

import numpy as np
import pytest

import sprengel
from probabilistic.fatigue.rainflow import shortened
from sprengel.assessing.prepared import prepare_model
from sprengel.assessing.risk import cycles
from structures.errors import InputError
from tests.models import example


def test_a_shortened_spectrum_keeps_the_largest_ranges_and_does_no_less_damage():
    ranges = -np.sort(-np.random.default_rng(1).exponential(size=(20, 301)))
    short = shortened(ranges, 64)
    assert short.shape == (20, 64)
    assert (short[:, :32] == ranges[:, :32]).all()
    assert (short**3).sum(axis=1) == pytest.approx((ranges**3).sum(axis=1))
    assert ((short**5).sum(axis=1) >= (ranges**5).sum(axis=1)).all()


def test_blocks_of_sites_give_the_same_cycles(monkeypatch):
    model = example("girder")
    model["crane"].update(trolleys=2, clearance=1)
    prepared = prepare_model(sprengel.from_dict(model))
    at_once = cycles.normal_and_shear_cycles(prepared.linear, prepared.combinations)
    monkeypatch.setattr(cycles, "_SITES_TIMES_RAIL_NODES", 300)
    blockwise = cycles.normal_and_shear_cycles(prepared.linear, prepared.combinations)
    for in_blocks, whole in zip(blockwise, at_once, strict=True):
        assert in_blocks.ranges == pytest.approx(whole.ranges)
        assert in_blocks.high == pytest.approx(whole.high)


def test_a_bridge_past_the_limit_is_refused():
    model = example("bridge")
    model["bridge"].update(span=1200, panels=1200)
    with pytest.raises(InputError, match="too large to assess"):
        sprengel.assess(sprengel.from_dict(model))


@pytest.mark.parametrize("empty", [(20, 20), (5, 35)])
def test_cycles_remembered_from_another_hoist_load_are_those_of_a_fresh_count(empty):
    """With unequal empty wheels, the trolley's load changes its shape as well as its size."""
    model = example("girder")
    wheels = [{"offset": offset, "load": 100, "empty": own} for offset, own in zip((0, 2), empty, strict=True)]
    rail = list(sprengel.from_dict(model).geometry.nodes.names)
    model["moving_loads"] = [{"name": "trolley", "path": rail, "wheels": wheels}]
    del model["crane"]
    prepared, memory = prepare_model(sprengel.from_dict(model)), cycles.CycleMemory()
    cycles.normal_and_shear_cycles(prepared.linear, prepared.combinations, memory)
    lighter = prepared.linear.with_hoist(0.4)
    recalled, fresh = (cycles.normal_and_shear_cycles(lighter, prepared.combinations, each) for each in (memory, None))
    for found, expected in zip(recalled, fresh, strict=True):
        for name in ("ranges", "high", "swing"):
            assert getattr(found, name).max(axis=0) == pytest.approx(getattr(expected, name).max(axis=0))
