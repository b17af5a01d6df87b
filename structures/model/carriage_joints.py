"""Where the end carriages of a space model hold a girder in plan, and the same bridge if they do not."""

import numpy as np

from structures.arrays import Flags
from structures.codes.common.stability import OPEN_SHAPES
from structures.model.model import Model
from structures.model.restraints import MemberEndPairs, bearings
from structures.model.stiffness import y_bends_in_plane
from structures.schema.document import Document
from structures.schema.fields import identifier

_LEVEL = np.sin(np.radians(30))
"""A steeper member is a leg or a web member. Unless the file doubts it, such a joint fixes both flanges."""
_OVER_THE_WHEELS = 0.02
"""Of a rail's length. A cross beam that is further than this from every bearing is no end carriage."""


def ends_held_in_plan(model: Model, *joints: str | None) -> Flags:
    """(m,2) the rigid ends of each open-section girder's span, where its `carriage_joint` is one of `joints`.

    A box is left out, since its two webs hold it in plan even with its flanges free.
    """
    frame, column = model.frame, model.steelwork.column
    girder = column(lambda each: each.section.family in OPEN_SHAPES and each.stated.carriage_joint in joints, bool)
    girder &= frame.is_beam & y_bends_in_plane(frame.roll)
    found = np.zeros(2 * len(girder), dtype=bool)
    if frame.plane or not girder.any():
        return found.reshape(-1, 2)
    end_pairs = MemberEndPairs.of(frame)
    rigid = frame.is_beam.repeat(2) & ~frame.releases[..., 2].ravel()
    steep = end_pairs.anywhere_at_node(np.abs(end_pairs.outward[:, 2]) > _LEVEL)[end_pairs.node]
    doubted = column(lambda each: each.stated.carriage_joint in ("web", "unknown"), bool).repeat(2)
    crossed = (end_pairs.count(end_pairs.across & rigid[end_pairs.other]) > 0) & (doubted | ~steep)
    for rail in (rail for track in model.tracks for rail in track.rails):
        axis = frame.axes[rail.members[0], 0]
        along = frame.xyz @ axis
        ends = (2 * np.asarray(rail.members)[:, None] + [0, 1]).ravel()
        off_the_wheels = np.abs(along[end_pairs.node[ends], None] - along[bearings(model.geometry)])
        over_wheels = (off_the_wheels < _OVER_THE_WHEELS * frame.length[rail.members].sum()).any(axis=1)
        on_carriage = ends[crossed[ends] & over_wheels]
        place, inwards = along[end_pairs.node[on_carriage]], end_pairs.outward[on_carriage] @ axis
        if len(place) and np.ptp(place) > 0:
            found[on_carriage] = np.where(inwards > 0, place == place.min(), place == place.max())
    return (found & rigid & girder.repeat(2)).reshape(-1, 2)


def with_webs_alone(model: Model, ends: Flags) -> Document:
    """These ends (m,2) are hinged in plan. The wheels then keep the frame square, as their flanges would.

    Skewing is left to the rigid frame: one that is hinged would rack, and draw no such forces.
    """
    hinged = dict(zip(model.geometry.members.names, ends.tolist(), strict=True))
    members = []
    for row in model.document["members"]:
        at_ends = zip(("release_i", "release_j"), hinged.get(identifier(row["id"]), ()), strict=False)
        members.append(row | {key: [*row.get(key, ()), "rz"] for key, released in at_ends if released})
    supports = [
        row if "rz" in row.get("springs", {}) else row | {"fix": list(dict.fromkeys([*row.get("fix", ()), "rz"]))}
        for row in model.document["supports"]
    ]
    document: Document = model.document | {"members": members, "supports": supports}
    if crane := model.document.get("crane"):
        document["crane"] = {key: value for key, value in crane.items() if key != "skewing"}
    return document
