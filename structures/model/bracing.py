"""What a file may say in `lateral_supports`."""

from collections.abc import Sequence

import fem
from structures.errors import InputError
from structures.model.geometry import Geometry
from structures.schema.bracing import LateralSupport


def require_sound_bracing(supports: Sequence[LateralSupport], geometry: Geometry, frame: fem.Frame) -> None:
    """In space, members and supports do the holding, but for an end plate and a runway's hold on a carriage."""
    on_beam = set(frame.ends[frame.is_beam].ravel().tolist())
    for support in supports:
        row, in_plan = geometry.nodes.row(support.node), support.fixed_in_plan or support.plan_stiffness
        of_space = support.warping_held or support.plan_stiffness
        if not geometry.plane and (support.level or support.fixed_in_plan or not of_space):
            raise InputError(
                "a space model is held by its own members and supports; remove this key, or give only "
                '"warping_held" or "plan_stiffness"'
            )
        if support.fixed_in_plan and support.plan_stiffness:
            raise InputError(f'node {support.node}: give "fixed_in_plan" or "plan_stiffness", not both')
        if (in_plan or support.warping_held) and row not in on_beam:
            raise InputError(f"node {support.node}: no beam ends there to be held in plan or against warping")
