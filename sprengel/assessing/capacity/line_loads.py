"""Line loads on pin-ended bars. The analysis takes them to the nodes, and so misses the bending that they cause."""

from collections.abc import Sequence

import numpy as np

from sprengel.assessing.capacity.states import States
from sprengel.assessing.grouping import greatest
from sprengel.solving.linear import LinearAnalysis
from structures import codes
from structures.arrays import Flags, Floats
from structures.codes.check import unmade_check
from structures.model.combinations import LoadCombination
from structures.model.model import Model
from structures.phrase import Phrase

_HEAVY = 4
"""A line load of more than this many times a bar's weight is no longer its weight and its fittings'."""


def bars_under_line_loads(model: Model) -> Flags:
    """(m,) the pin-ended bars that carry more along their length than their weight and fittings."""
    loads, weight = model.static.loads, model.steelwork.column(lambda member_type: member_type.weight_per_length)
    loaded = np.linalg.norm(np.abs(np.asarray(loads.uniform)).sum(axis=0), axis=1) > _HEAVY * weight
    loaded[loads.patches.member] = True
    return loaded & ~model.frame.is_beam


def bent_by_line_loads(
    linear: LinearAnalysis,
    combinations: Sequence[LoadCombination],
    members: codes.Members,
    states: States,
    checks: Sequence[codes.Check],
) -> codes.Check:
    """Bars that pass `checks` on their axial force, and would not with M/(W·fy) added, are unchecked."""
    decides = bars_under_line_loads(linear.model)
    if decides.any():
        of_states = np.fmax.reduce([check.utilization for check in checks if check.forces], initial=0.0)
        axial = greatest(states.member, of_states, len(decides), 0.0)
        moduli = np.column_stack([members.section.Wz, members.section.Wy])
        stress = (_span_moments(linear, combinations) / moduli).sum(axis=2).max(axis=0)
        decides &= (axial <= 1) & (axial + stress / members.fy > 1)
    reason = Phrase("A line load bends this bar too much to be ignored: make it a beam, or put the load on the nodes.")
    return unmade_check("bending", Phrase("Bending"), "section", decides[states.member], reason)


def _span_moments(linear: LinearAnalysis, combinations: Sequence[LoadCombination]) -> Floats:
    """(combinations, m, 2) the design moments of a simple span, from the loads along each member's y and z.

    A load q over a length c gives q·c·(2·L − c)/8. Each is taken to stand at midspan, and none to relieve another.
    """
    frame, loads = linear.model.frame, linear.model.static.loads
    across, patches = frame.axes[:, 1:], loads.patches
    factors = np.array([linear.factors(combination.design) for combination in combinations])
    uniform = np.einsum("kc,cmi,mji->kmj", factors, np.asarray(loads.uniform), across)
    moments = np.abs(uniform) * frame.length[:, None] ** 2 / 8

    at_ends = np.einsum("epi,pji->epj", np.array([patches.q_start, patches.q_end]), across[patches.member])
    reach = patches.end - patches.start
    of_patches = np.abs(at_ends).mean(axis=0) * (reach * (2 * frame.length[patches.member] - reach) / 8)[:, None]
    for member, case, moment in zip(patches.member, patches.case, of_patches, strict=True):
        moments[:, member] += np.abs(factors[:, case, None]) * moment
    return moments
