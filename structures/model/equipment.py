"""The weight of the cab, the walkway and the drives, as a permanent load case."""

import fem
from structures.errors import InputError, located
from structures.model.crane_layout import place_on
from structures.model.geometry import Geometry
from structures.model.tracks import Track
from structures.phrase import Phrase
from structures.schema.crane_loads import Equipment
from structures.schema.loads import Crane, DistributedLoad, LoadCase, NodalLoad, PointLoad

EQUIPMENT = Phrase("cab, walkway and drives")


def equipment_of(crane: Crane) -> dict[str, Equipment]:
    """By the place of each in the file."""
    drives = {f"drives (item {number})": drive for number, drive in enumerate(crane.drives, 1)}
    return ({"cab": crane.cab} if crane.cab else {}) | drives


def place_of(item: Equipment, track: Track, frame: fem.Frame) -> tuple[int, float]:
    if item.on_rail > len(track.rails):
        raise InputError('the model has one rail: remove "on_rail"')
    if item.at > track.length * (1 + 1e-9):
        raise InputError(f'"at" lies beyond the end of the rail, which is {track.length:g} m long')
    return place_on(track.rails[item.on_rail - 1], frame, item.at)


def equipment_cases(crane: Crane, track: Track, geometry: Geometry, frame: fem.Frame) -> tuple[LoadCase, ...]:
    """Each rail has a walkway. Bars take these weights at their nodes, by the lever rule."""
    nodal: list[NodalLoad] = []
    points: list[PointLoad] = []
    lines: list[DistributedLoad] = []

    def at_nodes(member: int, weight: float, share: float) -> list[NodalLoad]:
        ends = zip(geometry.nodes.at(frame.ends[member]), (1 - share, share), strict=True)
        return [NodalLoad.model_construct(node=node, fz=-weight * part) for node, part in ends]

    for place, item in equipment_of(crane).items():
        with located(f"crane.{place}"):
            member, x = place_of(item, track, frame)
        if frame.is_beam[member]:
            name = geometry.members.names[member]
            points.append(PointLoad.model_construct(member=name, at=x, fz=-item.weight, level="axis"))
        else:
            nodal += at_nodes(member, item.weight, x / frame.length[member])
    for rail in track.rails if crane.walkway else ():
        if beams := tuple(geometry.members.at(rail.members[frame.is_beam[rail.members]])):
            lines.append(DistributedLoad.model_construct(members=beams, qz=-crane.walkway, level="axis"))
        for bar in rail.members[~frame.is_beam[rail.members]]:
            nodal += at_nodes(bar, crane.walkway * frame.length[bar], 0.5)
    if not (nodal or points or lines):
        return ()
    loads = {"nodal": tuple(nodal), "point": tuple(points), "distributed": tuple(lines)}
    return (LoadCase(name="-", kind="permanent").model_copy(update={"name": EQUIPMENT, **loads}),)
