"""Small models whose answers are known in closed form."""

import tomllib

import sprengel
from structures.examples import example_text

TF = 9806.65
E = 206e9
# 30Ш2 of GOST 26020-83, as the standard prints it.
AREA, IY, IZ, DEPTH = 77.65e-4, 12200e-8, 1737e-8, 0.295
RY, FY = 240e6, 245e6  # C255, 10 to 20 mm: SP 16 table V.5
LIGHT_DUTY = {"cycles_per_day": 1, "days_per_year": 100, "years": 10}


def example(name, **changes):
    return tomllib.loads(example_text(name)) | changes


def document(nodes, members, supports, *, kind="truss", section="30Ш2", **keys):
    """Nodes and members are numbered from 1. A member is two nodes, and then maybe its own keys."""
    return {
        "units": {"length": "m", "force": "kN"},
        "nodes": [
            {"id": i, **dict(zip("xz" if len(at) == 2 else "xyz", at, strict=True))} for i, at in enumerate(nodes, 1)
        ],
        "members": [
            {"id": i, "nodes": [a, b], "type": kind, "section": section, "material": "C255", **(own[0] if own else {})}
            for i, (a, b, *own) in enumerate(members, 1)
        ],
        "supports": [{"node": node, "fix": fix.split()} for node, fix in supports.items()],
        **keys,
    }


def case(name="lift", **keys):
    return {"name": name, **keys}


def bar(force, length=3.0, dead=0.0, own=None, **keys):
    """One bar along x with `force` kN of hoist load, and `dead` kN of permanent load, pulling on it."""
    cases = [case(nodal=[{"node": 2, "fx": force}]), case("dead", nodal=[{"node": 2, "fx": dead}])]
    keys = {"load_cases": cases, "duty": LIGHT_DUTY} | keys
    return document([(0, 0), (length, 0)], [(1, 2, own or {})], {1: "ux uz", 2: "uz"}, **keys)


def beam(span, elements=1, **keys):
    nodes = [(span * i / elements, 0) for i in range(elements + 1)]
    members = [(i, i + 1) for i in range(1, elements + 1)]
    return document(nodes, members, {1: "ux uz", elements + 1: "uz"}, kind="beam", **keys)


def five_bar(load=12, **keys):
    """Rafters carry −5/6 of the load at the apex, ties +2/3, and the post nothing."""
    nodes, members = [(0, 0), (8, 0), (4, 0), (4, 3)], [(1, 4), (2, 4), (1, 3), (3, 2), (3, 4)]
    keys = {"load_cases": [case(nodal=[{"node": 4, "fz": -load}])]} | keys
    return document(nodes, members, {1: "ux uz", 2: "uz"}, **keys)


def solved(model, **options):
    return sprengel.solve(sprengel.from_dict(model), **options).to_dict()


def assessed(model, **options):
    return sprengel.assess(sprengel.from_dict(model), **{"permitted_load": False, "drawings": False} | options)


def check(member, key):
    return next(found for found in member.checks if found.key == key)


def sp16_phi(slenderness, curve, Ry=RY):
    """SP 16 formulas (8) and (9), with table 7."""
    alpha, beta = {"b": (0.04, 0.09), "c": (0.04, 0.14)}[curve]
    reduced = slenderness * (Ry / E) ** 0.5
    delta = 9.87 * (1 - alpha + beta * reduced) + reduced**2
    return 0.5 * (delta - (delta**2 - 39.48 * reduced**2) ** 0.5) / reduced**2
