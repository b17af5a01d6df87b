"""Remedies that add members: sprengels, lateral bracing and an under-slung tie."""

from collections import defaultdict

import numpy as np

from sprengel.assessing.capacity.states import N
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import any_of, greatest
from sprengel.reinforcing.candidates import stock
from sprengel.reinforcing.draft import Draft
from structures import sections
from structures.arrays import Flags, Floats, Ints
from structures.errors import InputError, listed
from structures.generators.sketch import Sketch
from structures.generators.tie import add_tie
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema import remedies as keys
from structures.schema.bridge import Tie

SPRENGELS = "added-sprengels"
STARTING_SECTION = "2L63x5"
_BUCKLING_MATTERS = 0.4
"""A failing member whose utilization in buckling is above this may gain from a shorter length."""
_BRACE_FORCE = 0.02
"""Of the compression that a brace steadies."""
_BRACE_SLENDERNESS = 200
_BRACE_STRESS = 30e6
"""What a strut of that slenderness carries."""


class NotApplicable(InputError):
    """The remedy has nothing to work on in this bridge."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


def compression(evaluation: Evaluation) -> Floats:
    states = evaluation.capacity.states
    return greatest(states.member, -states.forces[:, N], evaluation.capacity.member_count, 0.0)


def weak_struts(evaluation: Evaluation) -> Flags:
    """Members that miss capacity or their overload target, and for which buckling is the worse check."""
    capacity = evaluation.capacity
    buckles = np.any(
        [check.utilization > _BUCKLING_MATTERS for check in capacity.checks if check.scope == "length"], axis=0
    )
    weak = ~(evaluation.criteria["capacity"].passes & evaluation.criteria["overload"].passes)
    return weak & any_of(capacity.states.member, buckles, len(weak))


def add_sprengels(draft: Draft, evaluation: Evaluation, stated: keys.Sprengels) -> Phrase:
    """A strut from the middle of each member to the third corner of a triangle that the member bounds."""
    model = evaluation.model
    geometry, named = model.geometry, model.geometry.named(stated) is not None
    rows = geometry.chosen(stated) if named else np.flatnonzero(weak_struts(evaluation))
    forces = compression(evaluation)
    if not len(rows):
        rows = np.flatnonzero(forces > 0.1 * forces.max())
    apexes = _apexes(model, rows)
    if named and (unfit := [row for row in rows if row not in apexes]):
        raise NotApplicable(
            f"member {listed(geometry.members.at(unfit))} cannot take a sprengel: that needs a side of a triangle, "
            "with no wheels or point loads on it, and in a space model a beam"
        )
    if not apexes:
        raise NotApplicable(Phrase("No compressed member bounds a triangle that could hold a sprengel."))
    for row, apex in apexes.items():
        name, member_type = geometry.members.names[row], model.steelwork.member_type(row)
        middle = draft.add_node(f"m{name}", geometry.xyz[geometry.ends[row]].mean(axis=0))
        half = draft.split(name, middle)
        reach = float(np.linalg.norm(geometry.xyz[geometry.ends[row]].mean(axis=0) - geometry.xyz[apex]))
        if member_type.stated.buckling_length_in:
            for part in (name, half):
                draft.members[part]["buckling_length_in"] = f"{member_type.stated.buckling_length_in / 2:g} m"
        draft.add_member(
            f"s{name}",
            middle,
            geometry.nodes.names[apex],
            group=SPRENGELS,
            type="truss",
            role="bracing",
            section=stated.section or _brace_section(forces[row], reach).name,
            material=member_type.stated.material,
            renewed=True,
            former_section=STARTING_SECTION,
        )
    return Phrase("Sprengels on members {members}", members=_ids(model, list(apexes)))


def _apexes(model: Model, rows: Ints) -> dict[int, int]:
    """For each member that can take a sprengel, the node that gives the shortest one. No triangle takes two."""
    geometry, loads = model.geometry, model.static.loads
    neighbours: dict[int, set[int]] = defaultdict(set)
    for first, second in geometry.ends.tolist():
        neighbours[first].add(second)
        neighbours[second].add(first)
    busy = {*loads.points.member, *loads.patches.member}
    busy |= {row for track in model.tracks for rail in track.rails for row in rail.members}
    taken: set[frozenset[int]] = set()
    apexes = {}
    for row in rows.tolist():
        if row in busy or model.steelwork.rows[row].prestress or not (geometry.plane or model.frame.is_beam[row]):
            continue
        first, second = geometry.ends[row].tolist()
        middle, axis = geometry.xyz[[first, second]].mean(axis=0), model.frame.axes[row, 0]
        reach = {node: geometry.xyz[node] - middle for node in sorted(neighbours[first] & neighbours[second])}
        fit = [
            node
            for node, arm in reach.items()
            if abs(arm @ axis) < 0.9 * np.linalg.norm(arm) and frozenset((first, second, node)) not in taken
        ]
        if fit:
            # Of two that are equally short, the upper, as the published trusses have it.
            apexes[row] = min(fit, key=lambda node: (round(float(np.linalg.norm(reach[node])), 6), -reach[node][2]))
            taken.add(frozenset((first, second, apexes[row])))
    return apexes


def add_bracing(draft: Draft, evaluation: Evaluation, stated: keys.Bracing) -> Phrase:
    """Hold each member's free nodes out of the plane; where it has none, hold it at mid-length."""
    model, restraints = evaluation.model, evaluation.prepared.restraints
    geometry, members = model.geometry, evaluation.capacity.members
    named = geometry.named(stated) is not None
    rows = geometry.chosen(stated) if named else np.flatnonzero(weak_struts(evaluation))
    if not len(rows):
        raise NotApplicable(Phrase("No member fails by buckling."))
    out_of_plane = np.where(restraints.y_in_plane, members.length_z, members.length_y)
    braces: dict[tuple[str, str], float] = {}
    for row in rows.tolist():
        name, nodes = geometry.members.names[row], geometry.nodes.at(geometry.ends[row])
        free = [node for node, end in zip(nodes, geometry.ends[row], strict=True) if not restraints.held[end]]
        force = compression(evaluation)[row]
        if geometry.plane and free and not model.steelwork.member_type(row).stated.buckling_length_out:
            draft.hold(free, "top" if model.frame.is_beam[row] else None)
            braces |= {(node, ""): max(force, braces.get((node, ""), 0)) for node in free}
        elif np.isfinite(out_of_plane[row]):
            shorter = max(out_of_plane[row] / 2, geometry.length[row] / 2)
            draft.members[name]["buckling_length_out"] = f"{shorter:.6g} m"
            braces[nodes[0], name] = force
    section = _brace_section(max(braces.values(), default=0), stated.length)
    weight = section.A * stated.length * model.steelwork.member_type(rows[0]).material.unit_weight
    draft.brace_weights += [(node, weight) for node, _ in braces]
    return Phrase(
        "Lateral braces on members {members}: {count} of {section}, {length:g} m long, fixed to a stiff structure",
        members=_ids(model, rows.tolist()),
        count=len(braces),
        section=section.name,
        length=stated.length,
    )


def _brace_section(compression: float, length: float) -> sections.Section:
    angles = stock("paired-angles")
    fit = (
        section
        for section in angles
        if length <= _BRACE_SLENDERNESS * np.sqrt(section.Imin / section.A)
        and _BRACE_FORCE * compression <= _BRACE_STRESS * section.A
    )
    return next(fit, angles[-1])


def add_under_slung_tie(draft: Draft, model: Model, tie: Tie, section: str, post_section: str) -> Phrase:
    """Under each main truss or girder, from end to end of its lowest line of nodes."""
    geometry = model.geometry
    if any(member_type.stated.role == "tie" for member_type in model.steelwork.member_types):
        raise NotApplicable(Phrase("The bridge has a tie already."))
    planes = [0.0] if geometry.plane else sorted({float(geometry.xyz[p[0], 1]) for t in model.tracks for p in t.paths})
    lines = [_bottom_line(model, y) for y in planes]
    if not lines or min(map(len, lines)) < 2 + tie.posts:
        raise NotApplicable(Phrase("No level line of nodes between the supports could carry a tie's posts."))
    material = model.steelwork.member_type(
        int(np.flatnonzero((geometry.ends == lines[0][1]).any(axis=1))[0])
    ).stated.material
    for side, line in zip("abcdefgh", lines, strict=False):
        names = geometry.nodes.at(line)
        sketch = Sketch(nodes={name: tuple(xyz) for name, xyz in zip(names, geometry.xyz[line].tolist(), strict=True)})
        add_tie(sketch, tie, names, f"-{side}", rigid_posts=not geometry.plane)
        for name in draft.add_sketch(sketch, f"t{side}", material=material, added=True):
            row = draft.members[name]
            row["section"] = section if row["group"] == "tie" else post_section
            row["group"] = f"added-{row['group']}"
    if tie.prestress:
        return Phrase(
            "A tie {depth:g} m below the bridge on {posts} posts, prestressed to {force:.0f} kN",
            depth=tie.depth,
            posts=tie.posts,
            force=tie.prestress / 1e3,
        )
    return Phrase("A tie {depth:g} m below the bridge on {posts} posts", depth=tie.depth, posts=tie.posts)


def _bottom_line(model: Model, y: float) -> Ints:
    xyz, supports = model.geometry.xyz, model.geometry.xyz[model.geometry.supported]
    on_line = np.isclose(xyz[:, 1], y) & np.isclose(xyz[:, 2], supports[:, 2].min())
    rows = np.flatnonzero(on_line & (xyz[:, 0] >= supports[:, 0].min()) & (xyz[:, 0] <= supports[:, 0].max()))
    return rows[np.argsort(xyz[rows, 0])]


def _ids(model: Model, rows: list[int]) -> str:
    return ", ".join(model.geometry.members.at(rows))
