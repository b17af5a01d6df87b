"""The lightest choice of sections that also meets the deflection limit."""

from collections.abc import Sequence

import numpy as np

from fem.virtual_work import deflection_by_member
from sprengel.assessing.evaluation import Evaluation
from structures.arrays import Floats


def deflection_shares(evaluation: Evaluation) -> Floats:
    """(m, 3) the part of the worst deflection utilization that each member's A, Iy and Iz allow, by virtual work."""
    linear, deflection = evaluation.prepared.linear, evaluation.deflection
    member = int(deflection.utilization.argmax())
    real = linear.solution_at(deflection.factored, deflection.position[None], deflection.facing[None])
    shares = deflection_by_member(linear.system, real, member, deflection.x)
    moved = float(real.displacements_at(0, member, deflection.x)[2])
    return shares * deflection.utilization[member] / moved if moved else 0 * shares


def lightest_within(costs: Sequence[Floats], growths: Sequence[Floats], allowance: float) -> list[int] | None:
    """One candidate of each group, for the least total cost whose growths sum to no more than the allowance.

    Each group's candidates are in rising order of cost. None if no choice is stiff enough.
    """
    if sum(growth[0] for growth in growths) <= allowance:
        return [0] * len(costs)
    if sum(growth.min() for growth in growths) > allowance:
        return None
    from scipy.optimize import Bounds, LinearConstraint, milp

    # Only a candidate stiffer than every cheaper one can be part of the answer.
    useful = [np.flatnonzero(growth < np.minimum.accumulate(np.r_[np.inf, growth[:-1]])) for growth in growths]
    cost, growth = (
        np.concatenate([v[rows] for v, rows in zip(values, useful, strict=True)]) for values in (costs, growths)
    )
    group = np.repeat(np.arange(len(useful)), [len(rows) for rows in useful])
    one_each = LinearConstraint(group == np.arange(len(useful))[:, None], 1, 1)
    constraints = [one_each, LinearConstraint(growth, ub=allowance)]
    options = {"mip_rel_gap": 1e-5 if len(useful) <= 6 else 2e-3, "node_limit": 2000}
    found = milp(cost, integrality=np.ones(len(cost)), bounds=Bounds(0, 1), constraints=constraints, options=options)
    return None if found.x is None else np.concatenate(useful)[found.x > 0.5].tolist()
