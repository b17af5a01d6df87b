"""A box has two pairs of walls, and its webs are whichever pair stands upright."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from structures.codes.interface import Actions, Members

Record = TypeVar("Record", bound=Any)

_SECTION = ("h b", "tw tf", "Iy Iz", "Wy Wz", "Wpl_y Wpl_z", "Avy Avz", "Aqy Aqz", "web_depth flange_width")
_MEMBER = ("length_y length_z", "mode_length_y mode_length_z", "bow_y bow_z")
_ACTIONS = ("Vy Vz", "My Mz", "My_segment Mz_segment")


def turned_upright(members: Members, actions: Actions) -> tuple[Members, Actions]:
    """The same rows, with y and z exchanged for boxes that lie on their side."""
    s = members.section
    turn = s.is_shape("box") & (s.plate_thickness == 0) & ~members.y_in_plane
    if not turn.any():
        return members, actions

    def exchanged(make_check: Record, pairs: tuple[str, ...], **more: Any) -> Record:
        names = [ordered for a, b in map(str.split, pairs) for ordered in ((a, b), (b, a))]
        return replace(
            make_check, **{a: np.where(turn, getattr(make_check, b), getattr(make_check, a)) for a, b in names}, **more
        )

    length_lt = np.where(turn, np.maximum(members.length_lt, members.length_y), members.length_lt)
    upright = exchanged(
        members, _MEMBER, section=exchanged(s, _SECTION), y_in_plane=members.y_in_plane ^ turn, length_lt=length_lt
    )
    return upright, exchanged(actions, _ACTIONS)
