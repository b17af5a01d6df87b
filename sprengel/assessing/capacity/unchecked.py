"""What needs a check that no formula of ours makes. Each gives `unchecked`."""

import numpy as np

from sprengel.assessing.capacity.states import States
from sprengel.assessing.grouping import any_of
from structures import codes
from structures.arrays import Flags
from structures.codes.check import unmade_check
from structures.model.model import Model
from structures.phrase import Phrase

_GREATEST_BOW = 1 / 500
"""Up to this share of a beam's length, `global-buckling` allows for a sideways bow."""
_SLIGHT = 0.05
"""Of the yield moment."""
_LEAST_FORCE = 1e-6  # newtons
_AT_THE_NODE = 0.001
"""Of a bar's length."""


def bent_bars(model: Model, states: States) -> codes.Check:
    points, frame = model.static.loads.points, model.frame
    across = np.linalg.norm(np.cross(points.force[:, :3], frame.axes[points.member, 0]), axis=1) > _LEAST_FORCE
    between = np.abs(points.x / frame.length[points.member] - 0.5) < 0.5 - _AT_THE_NODE
    bent = any_of(points.member, across & between, len(frame.ends)) & ~frame.is_beam
    reason = Phrase("A point load bends this bar between its nodes: make it a beam, or put the load on the nodes.")
    return unmade_check("bending", Phrase("Bending"), "section", bent[states.member], reason)


def bowed_girders(own: codes.Members, states: States) -> codes.Check:
    """The curves of lateral-torsional buckling assume a nearly straight flange. `own` are the rows' members."""
    section = own.section
    bowed = own.bow_z > _GREATEST_BOW * own.own_length
    bent = states.segment_peaks[:, 1] > _SLIGHT * own.fy * section.Wy
    reason = Phrase("This beam is bowed sideways by more than 1/500 of its length: straighten or replace it.")
    applies = bowed & bent & ~section.is_family("box", "tube")
    return unmade_check("lateral-torsional", Phrase("Lateral-torsional buckling"), "length", applies, reason)


def undecided(states: States, members: Flags, reason: Phrase) -> codes.Check:
    """Members that pass or fail by something that the file does not state."""
    return unmade_check("unstated", Phrase("How the bridge is built"), "section", members[states.member], reason)
