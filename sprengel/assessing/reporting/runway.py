"""The wheel loads on the runway."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from results.records.runway import RunwayLoads, WheelLoad
from sprengel.assessing.prepared import PreparedModel
from sprengel.solving.linear import LinearAnalysis
from structures.arrays import Floats, Ints
from structures.model.combinations import FactoredLoads


def runway_loads(prepared: PreparedModel) -> RunwayLoads | None:
    """None for a model with no [crane]."""
    linear = prepared.linear.in_space
    if (loads := linear.model.crane_loads) is None:
        return None
    layout, design = loads.layout, [each.design for each in prepared.combinations]
    lifts = [lift for each in prepared.combinations if each.nominal for lift in (each.nominal, *each.other_lifts)]
    laden, empty = (_reactions(each, lifts, layout.wheels) for each in (linear, replace(linear, hoist=0.0)))
    vertical, extreme = np.concatenate([laden, empty])[..., 2], _reactions(linear, design, layout.wheels)
    along, across = (np.abs(extreme @ direction).max(axis=0) for direction in (layout.along, layout.across))
    wheels = tuple(
        WheelLoad(
            node=node,
            greatest=float(vertical[:, row].max()),
            least=float(vertical[:, row].min()),
            design_greatest=float(extreme[:, row, 2].max()),
            design_least=float(extreme[:, row, 2].min()),
            design_along_bridge=float(along[row]),
            design_along_runway=None if linear.system.frame.plane else float(across[row]),
        )
        for row, node in enumerate(linear.model.geometry.nodes.at(layout.wheels))
    )
    return RunwayLoads(wheels, loads.horizontal.guide_force)


def _reactions(linear: LinearAnalysis, loads: Iterable[FactoredLoads], nodes: Ints) -> Floats:
    """(k, nodes, 3) the least and the greatest forces under each of the loads."""
    return np.array([end.value[:, :3] for each in loads for end in linear.loading(each).reaction_extremes(nodes)])
