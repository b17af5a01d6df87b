"""What a file may say in `lateral_supports`."""

from collections.abc import Sequence

import fem
from structures.errors import InputError
from structures.model.geometry import Geometry
from structures.schema.bracing import LateralSupport


def require_sound_bracing(supports: Sequence[LateralSupport], geometry: Geometry, frame: fem.Frame) -> None:
    """In space, members and supports do the holding, and only warping is left to state."""
    on_beam = set(frame.ends[frame.is_beam].ravel().tolist())
    for support in supports:
        row, in_plan = geometry.nodes.row(support.node), support.fixed_in_plan or support.plan_stiffness
        if not geometry.plane and (support.level or in_plan or not support.warping_held):
            raise InputError(
                'a space model is held by its own members and supports; remove this key, or give only "warping_held"'
            )
        if support.fixed_in_plan and support.plan_stiffness:
            raise InputError(f'node {support.node}: give "fixed_in_plan" or "plan_stiffness", not both')
        if (in_plan or support.warping_held) and row not in on_beam:
            raise InputError(f"node {support.node}: no beam ends there to be held in plan or against warping")
