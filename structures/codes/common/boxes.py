"""A box has two pairs of walls, and its webs are whichever pair stands upright. In a leg both pairs do."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from structures.arrays import Flags, Floats
from structures.codes.check import Check, unmade_check
from structures.codes.interface import Actions, DesignForces, Members
from structures.phrase import Phrase
from structures.sections import SectionTable
from structures.sections.turning import can_be_turned, turned

Record = TypeVar("Record", bound=Any)

_MEMBER = ("length_y length_z", "mode_length_y mode_length_z", "uniform_moment_y uniform_moment_z", "bow_y bow_z")
_ACTIONS = ("Vy Vz", "My Mz", "My_segment Mz_segment")
_BEAM_ECCENTRICITY, _TRACE_OF_COMPRESSION = 20.0, 0.01
_STOCKY_WALL = 72 * np.sqrt(235e6)  # width over thickness times √fy, up to which shear yields first (EN 1993-1-5, 5.1)


def lies_on_its_side(members: Members) -> Flags:
    """Boxes whose flanges serve as their webs. A leg keeps its own webs, unless its flanges are the more slender."""
    s = members.section
    keeps_its_webs = members.is_steep & (s.web_depth / s.tw >= s.flange_width / s.tf)
    return s.is_family("box") & ~members.y_in_plane & ~keeps_its_webs


def is_turned(members: Members) -> Flags:
    """Those that are checked with y and z exchanged."""
    turn = lies_on_its_side(members)
    return turn & members.section.each(can_be_turned, bool) if turn.any() else turn


def turned_upright(members: Members, actions: Actions) -> tuple[Members, Actions]:
    """The same rows, with y and z exchanged for symmetric boxes that lie on their side."""
    s, turn = members.section, is_turned(members)
    if not turn.any():
        return members, actions
    both_ways = SectionTable.of([*s.sections, *(turned(one) if can_be_turned(one) else one for one in s.sections)])

    def exchanged(record: Record, pairs: tuple[str, ...], **more: Any) -> Record:
        names = [ordered for a, b in map(str.split, pairs) for ordered in ((a, b), (b, a))]
        return replace(record, **{a: np.where(turn, getattr(record, b), getattr(record, a)) for a, b in names}, **more)

    upright = exchanged(
        members,
        _MEMBER,
        section=both_ways.take(s.index + turn * len(s.sections)),
        y_in_plane=members.y_in_plane ^ turn,
        length_lt=np.where(turn, members.length_y, members.length_lt),
    )
    return upright, exchanged(actions, _ACTIONS)


def is_box_girder(members: Members, forces: DesignForces, axial_share: Floats) -> Flags:
    """A bent box with a trace of compression, as from a trolley's brakes, is a beam and no strut (SP 16, 9.2.2).

    `axial_share` is of its least buckling resistance.
    """
    s = members.section
    is_beam = forces.My_segment / s.Wy > _BEAM_ECCENTRICITY * forces.compression / s.A
    return s.is_family("box") & is_beam & (axial_share < _TRACE_OF_COMPRESSION)


def flanges_in_shear(members: Members, Vy: np.ndarray) -> Check:
    """A box that could not be turned upright has flanges for webs, which no formula checks for buckling in shear."""
    s = members.section
    slender = s.flange_width / np.minimum(s.tf, s.tf_bottom) * np.sqrt(members.fy) > _STOCKY_WALL
    reason = Phrase("This box lies on its side, and its flanges may buckle in shear: describe it upright.")
    on_its_side = lies_on_its_side(members) & (Vy != 0)
    return unmade_check("plate-shear", Phrase("Stability of the web"), "section", on_its_side & slender, reason)
