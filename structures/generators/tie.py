"""An under-slung tie with posts, below any line of nodes."""

import math
from itertools import pairwise

from structures.errors import InputError
from structures.generators.sketch import Sketch
from structures.schema.bridge import Tie


def add_tie(sketch: Sketch, tie: Tie, line: list[str], side: str = "", *, rigid_posts: bool = False) -> None:
    """Anchor the tie at the ends of the line, with posts at the nodes nearest its middle or its thirds."""
    inner = line[1:-1]
    if len(inner) < tie.posts:
        raise InputError(f"a tie on {tie.posts} posts needs as many nodes between the supports")
    reach = {node: math.dist(sketch.nodes[line[0]], sketch.nodes[node]) for node in line}
    heads: list[str] = []
    for post in range(tie.posts):
        aim = reach[line[-1]] * (post + 1) / (tie.posts + 1)
        heads.append(min((node for node in inner if node not in heads), key=lambda node: abs(reach[node] - aim)))
    feet = []
    for number, head in enumerate(sorted(heads, key=reach.__getitem__), 1):
        x, y, z = sketch.nodes[head]
        feet.append(f"U{number}{side}")
        sketch.nodes[feet[-1]] = (x, y, z - tie.depth)
        sketch.join(head, feet[-1], "tie-posts", "support-web", beam=rigid_posts)
    for index, (first, second) in enumerate(pairwise([line[0], *feet, line[-1]])):
        jacked = {"prestress": f"{tie.prestress:.9g} N"} if tie.prestress and index == 1 else {}
        sketch.join(first, second, "tie", "tie", beam=False, **jacked)
