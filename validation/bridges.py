"""Seeded bridges of thirteen kinds. Their plates are stocky, since the collapse model has no local buckling."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

Document = dict[str, Any]


@dataclass(frozen=True)
class Bridge:
    """A model file, and what only the collapse analysis needs to know.

    `places` are those of the trolley's middle, as shares of the rail. `waves` are the numbers of half-waves in which
    the top flange or chord is bowed sideways. Bars are welded to their gussets unless `hinged`. Inertia acts across
    the bridge, or along it if the bridge `sways`.
    """

    kind: str
    seed: int
    document: Document
    places: tuple[float, ...]
    waves: tuple[int, ...] = (1,)
    hinged: bool = False
    sways: bool = False

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.seed}"


Parts = tuple[Document, dict[str, Any]]
_STEELS = ("C255", "C255", "C345")
_ROLLED = ("40Б2", "50Б2", "60Б2", "70Б1", "40Ш2", "50Ш2", "60Ш1", "70Ш1")
_MONORAILS = ("30М", "36М", "45М", "45Б2", "55Б2")


def _welded_i(random: Random, span: float, width_over_depth: tuple[float, float] = (0.25, 0.5)) -> Document:
    depth = round(span / random.uniform(13, 20), 2)
    width = round(depth * random.uniform(*width_over_depth), 2)
    web, flange = round(max(depth / 90, 0.008), 3), round(width / random.uniform(12, 19), 3)
    flange = min(max(flange, 0.012), 0.04)
    return {"shape": "welded-i", "h": depth, "b": width, "tw": web, "tf": flange}


def _box(depth: float, width: float, wall: float) -> Document:
    return {"shape": "box", "h": round(depth, 2), "b": round(width, 2), "tw": wall, "tf": round(1.4 * wall, 3)}


def _girder(random: Random, span: float, section: str | Document, panels: int = 4, **bridge: Any) -> Document:
    own = {"sections": {"main": section}} if isinstance(section, dict) else {}
    return own | {
        "bridge": {"type": "girder", "span": span, "panels": panels, "material": random.choice(_STEELS), **bridge},
        "groups": {"girder": "main" if own else section},
    }


def plain(random: Random) -> Parts:
    """Rolled, welded, or welded with a wider top flange."""
    span, make = random.uniform(7, 16), random.randrange(3)
    section: str | Document = _welded_i(random, span) if make else random.choice(_ROLLED[int(span > 11) * 4 :])
    if make == 2 and isinstance(section, dict):
        section |= {"b_bottom": round(section["b"] * random.uniform(0.6, 0.8), 2)}
    return _girder(random, span, section), {"places": (0.5,)}


def underslung(random: Random) -> Parts:
    span = random.uniform(5, 11)
    section = random.choice(_MONORAILS[int(span > 8) * 2 :])
    return _girder(random, span, section) | {"crane": {"wheels_on": "bottom-flange"}}, {"places": (0.5,)}


def guided(random: Random) -> Parts:
    """Underslung, with end beams that the runway holds in plan."""
    document, oracle = underslung(random)
    stiffness = random.choice((300, 500, 1000))
    ends = [{"node": node, "plan_stiffness": stiffness} for node in ("B0", "B4")]
    return document | {"lateral_supports": ends}, oracle


def box(random: Random) -> Parts:
    span = random.uniform(16, 32)
    depth = span / random.uniform(17, 23)
    section = _box(depth, depth * random.uniform(0.2, 0.4), round(depth / 90, 3))
    return _girder(random, span, section), {"places": (0.5,)}


def stepped(random: Random) -> Parts:
    span, end = random.uniform(10, 18), random.choice((1 / 8, 1 / 6, 1 / 4))
    middle, steel = _welded_i(random, span, (0.35, 0.55)), random.choice(_STEELS)
    document = _frame(
        {node: (share * span, 0) for node, share in enumerate((0, end, 1 - end, 1), 1)},
        [(1, 2, "end"), (2, 3, "middle"), (3, 4, "end")],
        steel,
    )
    document["sections"] = {"middle": middle, "end": middle | {"b": round(middle["b"] * random.uniform(0.55, 0.8), 2)}}
    document["supports"] = [{"node": 1, "fix": ["ux", "uz"]}, {"node": 4, "fix": ["uz"]}]
    return document | {"crane": {"path": [1, 2, 3, 4]}}, {"places": (0.5, end + 0.04)}


def braced(random: Random) -> Parts:
    span, panels = random.uniform(12, 20), random.choice((2, 3, 4, 6))
    level = random.choice(("top", "top", "both", "axis", "bottom"))
    document = _girder(random, span, _welded_i(random, span, (0.22, 0.35)), panels)
    document["lateral_supports"] = [{"node": f"B{node}", "level": level} for node in range(1, panels)]
    waves = (panels,) if level in ("top", "both") else (panels, 1)
    return document, {"places": (0.5, 0.5 - 0.5 / panels), "waves": waves}


def trussed(random: Random) -> Parts:
    """A girder with a tie on one or two posts, whose feet are free."""
    span = random.uniform(9, 15)
    tie = {"depth": round(span / random.uniform(6, 12), 2), "posts": random.choice((1, 2))}
    section = random.choice(_ROLLED[4:]) if random.random() < 0.6 else _welded_i(random, 0.8 * span, (0.4, 0.6))
    document = _girder(random, span, section, 6, tie=tie)
    document["groups"] |= {"tie": random.choice(("2L75x8", "2L100x10", "2L125x10")), "tie-posts": "TUBE159x8"}
    return document, {"places": (0.5, 0.27)}


def twin(random: Random) -> Parts:
    """Two girders welded to end carriages, with or without pin-ended bracing between their axes."""
    span = random.uniform(10, 17)
    document = _girder(random, span, _welded_i(random, span, (0.3, 0.45)), 4, gauge=2.0, carriage_wheelbase=3.4)
    document["groups"] = {"girder": {"section": "main", "carriage_joint": "flanges"}}
    document["groups"]["end-carriages"] = "BOX500x260x12x16"
    pairs = [(f"B{i}", f"B{i}b") for i in (1, 2, 3)] + [("B0", "B1b"), ("B1b", "B2"), ("B2", "B3b"), ("B3b", "B4")]
    bar = {"type": "truss", "section": "TUBE89x5", "material": "C255", "role": "bracing"}
    has_bracing = random.random() < 0.5
    document["members"] = [{"id": f"x{i}", "nodes": list(ends), **bar} for i, ends in enumerate(pairs) if has_bracing]
    document["lateral_supports"] = [{"node": node, "warping_held": True} for node in ("B0", "B4", "B0b", "B4b")]
    return document, {"places": (0.5,), "hinged": True}


def twin_on_webs(random: Random) -> Parts:
    """Only their webs are fixed to the carriages. The file says so, or says nothing."""
    document, oracle = twin(random)
    del document["lateral_supports"]
    document["groups"]["girder"] = {"section": "main"} | random.choice(({}, {"carriage_joint": "web"}))
    return document, oracle


def gantry(random: Random) -> Parts:
    """A portal on pinned feet, in which one leg may be a pendulum. Its knees are held out of the plane."""
    span, height, steel = random.uniform(12, 22), random.uniform(6, 10), random.choice(_STEELS)
    nodes = {1: (0, -height), 2: (0, 0), 3: (span, 0), 4: (span, -height)}
    document = _frame(nodes, [(1, 2, "leg"), (2, 3, "girder"), (4, 3, "leg")], steel)
    pendulum = random.random() < 0.5
    leg = height / random.uniform(17, 24) * (1.2 if pendulum else 1)
    document["sections"] = {"leg": _box(leg, 0.8 * leg, 0.012), "girder": _box(span / 14, span / 32, 0.016)}
    if pendulum:
        document["members"][2]["release_j"] = ["ry"]
    document["supports"] = [{"node": node, "fix": ["ux", "uz"]} for node in (1, 4)]
    document["lateral_supports"] = [{"node": node, "level": "axis"} for node in (2, 3)]
    return document | {"crane": {"path": [2, 3]}}, {"places": (0.5, 0.0, 1.0), "waves": (), "sways": True}


def _truss(random: Random, **bridge: Any) -> Document:
    span = random.uniform(14, 22)
    chord = random.choice(("BOX200x160x8x10", "BOX240x180x8x12"))
    web = random.choice(("TUBE89x5", "TUBE114x5", "2L75x6", "2L90x7"))
    sizes = {"span": span, "depth": round(span / random.uniform(8, 11), 2), "panels": 6, "ends": "plain"}
    return {
        "bridge": sizes | {"web": random.choice(("warren", "pratt")), "material": "C255", **bridge},
        "groups": {"top-chord": chord, "bottom-chord": chord, "diagonals": web, "posts": web},
    }


def truss(random: Random) -> Parts:
    """Braced at every node, with web bars that are hinged in its plane or else welded."""
    document = _truss(random, rail=random.choice(("top", "bottom")))
    return document, {"places": (0.42, 0.2), "waves": (), "hinged": random.random() < 0.6}


def ball_jointed(random: Random) -> Parts:
    """Web bars that turn every way. Wheels run on a top chord braced at both faces, or on a bottom one."""
    rail = random.choice(("top", "bottom"))
    document = _truss(random, rail=rail)
    for group in ("diagonals", "posts"):
        document["groups"][group] = {"section": document["groups"][group], "gusseted": False}
    levels = {"T": "both" if rail == "top" else "axis", "B": "axis"}
    document["lateral_supports"] = [{"node": f"{line}{i}", "level": levels[line]} for line in "BT" for i in range(7)]
    return document, {"places": (0.42, 0.2), "waves": (), "hinged": True}


def open_top(random: Random) -> Parts:
    """A rigid-jointed truss whose top chord is held sideways only at its ends, and by the bending of its web."""
    document = _truss(random, joints="rigid", rail="bottom")
    document["groups"]["top-chord"] = random.choice(("TUBE114x6", "TUBE140x6", "TUBE159x6"))
    level = random.choice(("axis", "both"))
    document["lateral_supports"] = [*({"node": f"B{i}", "level": level} for i in range(7)), "T0", "T6"]
    return document, {"places": (0.5, 0.3), "waves": (1, 2)}


def u_framed(random: Random) -> Parts:
    """The same with bars on gussets, which are hinged in the plane of the truss."""
    document, oracle = open_top(random)
    del document["bridge"]["joints"]
    document["groups"]["top-chord"] = random.choice(("TUBE114x6", "TUBE159x6", "2L100x10", "2L125x10"))
    return document, oracle | {"hinged": True}


def _frame(nodes: dict[int, tuple[float, float]], members: list[tuple[int, int, str]], steel: str) -> Document:
    return {
        "nodes": [{"id": name, "x": x, "z": z} for name, (x, z) in nodes.items()],
        "members": [
            {"id": number, "nodes": [first, second], "type": "beam", "section": section, "material": steel}
            for number, (first, second, section) in enumerate(members, 1)
        ],
    }


_GIRDERS = (plain, underslung, guided, box, stepped, braced, trussed, twin, twin_on_webs)
KINDS: dict[str, Callable[[Random], Parts]] = {
    make.__name__.replace("_", "-"): make for make in (*_GIRDERS, gantry, truss, ball_jointed, open_top, u_framed)
}
GIRDERS = tuple(kind for kind, make in KINDS.items() if make in _GIRDERS)


def make_bridge(kind: str, seed: int) -> Bridge:
    """Its trolley weighs nothing, so that all forces from the wheels grow with the rated load."""
    random = Random(f"{kind} {seed}")
    document, oracle = KINDS[kind](random)
    crane = {"rated_load": "5 t", "trolley_mass": 0, "hoisting_speed": "8 m/min", "wheels_on": "top"}
    crane |= {"wheelbase": round(random.uniform(0.6, 1.8), 1)} | document.get("crane", {})
    return Bridge(kind, seed, document | {"units": {"length": "m", "force": "kN"}, "crane": crane}, **oracle)
