"""Remedies that add members: sprengels, lateral bracing and an under-slung tie."""

from collections import defaultdict
from functools import reduce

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
from structures.model.restraints import stated_lengths
from structures.phrase import Phrase
from structures.schema import remedies as keys
from structures.schema.bridge import Tie
from structures.schema.fields import identifier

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
    geometry = model.geometry
    neighbours: dict[int, set[int]] = defaultdict(set)
    for first, second in geometry.ends.tolist():
        neighbours[first].add(second)
        neighbours[second].add(first)
    taken: set[frozenset[int]] = set()
    apexes = {}
    for row in rows[_can_be_split(model)[rows]].tolist():
        if not (geometry.plane or model.frame.is_beam[row]):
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


def _can_be_split(model: Model) -> Flags:
    """(m,) the members with no wheels, no loads between their nodes and no prestress."""
    loads, free = model.static.loads, np.array([not row.prestress for row in model.steelwork.rows])
    on_rails = [row for track in model.tracks for rail in track.rails for row in rail.members]
    free[[*loads.points.member, *loads.patches.member, *on_rails]] = False
    return free


def add_bracing(draft: Draft, evaluation: Evaluation, stated: keys.Bracing) -> Phrase:
    """Hold each member's free nodes out of the plane; where it has none, hold a new node at its middle."""
    model, held = evaluation.model, evaluation.prepared.restraints.held
    geometry, named = model.geometry, model.geometry.named(stated) is not None
    if not geometry.plane:
        raise NotApplicable(Phrase("A space model has nothing to brace against. Add the braces to it as members."))
    rows = geometry.chosen(stated) if named else np.flatnonzero(weak_struts(evaluation))
    if not len(rows):
        raise NotApplicable(Phrase("No member fails by buckling."))
    # A stated length is kept by every check, so no brace would change it.
    fit = np.isnan(stated_lengths(model)[1]) & (~held[geometry.ends].all(axis=1) | _can_be_split(model))
    if not (fit[rows].all() if named else fit[rows].any()):
        reason = Phrase(
            "Members {members} can take no brace. That needs a free node, or no loads between the nodes, and no "
            "stated buckling_length_out.",
            members=listed(geometry.members.at(rows[~fit[rows]])),
        )
        raise NotApplicable(reason)
    rows, levels = rows[fit[rows]], dict[str, str]()
    for row in rows.tolist():
        free = geometry.nodes.at(geometry.ends[row][~held[geometry.ends[row]]])
        for node in free:
            levels[node] = "top" if model.frame.is_beam[row] else levels.get(node, "axis")
        levels |= {} if free else _middle_to_brace(draft, model, row)
    section = _brace_section(compression(evaluation)[rows].max(), stated.length)
    weight = section.A * stated.length * model.steelwork.member_type(rows[0]).material.unit_weight
    weights = [(node, weight) for node, level in levels.items() for _ in range(2 if level == "both" else 1)]
    draft.brace_weights += weights
    for node, level in levels.items():
        draft.hold([node], level)
    return Phrase(
        "Lateral braces on members {members}: {count} of {section}, {length:g} m long, fixed to a stiff structure, "
        "which hold {places}",
        members=_ids(model, rows.tolist()),
        count=len(weights),
        section=section.name,
        length=stated.length,
        places=_places_held(levels),
    )


def _middle_to_brace(draft: Draft, model: Model, row: int) -> dict[str, str]:
    """The node at a member's middle, and the level at which it is to be held."""
    geometry, is_beam = model.geometry, model.frame.is_beam[row]
    name = geometry.members.names[row]
    end = identifier(draft.members[name]["nodes"][1])
    if end != geometry.nodes.names[geometry.ends[row, 1]]:  # A sprengel has split it already.
        return {end: "both" if is_beam else "axis"}
    middle = draft.add_node(f"m{name}", geometry.xyz[geometry.ends[row]].mean(axis=0))
    half = draft.split(name, middle)
    if not is_beam:
        # Nothing holds the new node in the plane, so the bar runs on through it as a beam between its hinges.
        draft.make_hinged_beam(name, half)
    return {middle: "both"}


def _places_held(levels: dict[str, str]) -> Phrase:
    def nodes(level: str) -> str:
        return ", ".join(node for node, own in levels.items() if own == level)

    places = {
        "top": Phrase("the top face at nodes {nodes}", nodes=nodes("top")),
        "axis": Phrase("the axis at nodes {nodes}", nodes=nodes("axis")),
        "both": Phrase("both faces at the new mid-length nodes {nodes}", nodes=nodes("both")),
    }
    held = (words for level, words in places.items() if nodes(level))
    return reduce(lambda one, other: Phrase("{one} and {other}", one=one, other=other), held)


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
