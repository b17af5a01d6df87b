"""Small models whose answers are known in closed form."""

import math
import tomllib

import sprengel
from structures.examples import example_text

TF = 9806.65
E = 206e9
# 30Ш2 of GOST 26020-83, as the standard prints it.
AREA, IY, IZ, DEPTH = 77.65e-4, 12200e-8, 1737e-8, 0.295
RY, FY = 240e6, 245e6  # C255, 10 to 20 mm: SP 16 table V.5
LIGHT_DUTY = {"cycles_per_day": 1, "days_per_year": 100, "years": 10}
HEAVY = {"cycles_per_day": 500, "days_per_year": 200, "years": 20}  # two million lifts
CRANE = {"path": [1, 2], "rated_load": 20, "trolley_mass": 4, "wheelbase": 1, "hoisting_speed": 0.1}
# The catalogue's properties are computed from the dimensions; the standard rounds its own to four figures.
ROUNDING = 1e-3
LARGE_FACTOR = 2.5
"""On the loads. A member then reaches its capacity long before its risk, which has no partial factors, matters."""


def example(name, **changes):
    return tomllib.loads(example_text(name)) | changes


def document(nodes, members, supports, *, kind="truss", section="30Ш2", **keys):
    """Nodes and members are numbered from 1. A member is two nodes, and then maybe its own keys.

    A support is the freedoms that it fixes, or its keys.
    """
    return {
        "units": {"length": "m", "force": "kN"},
        "nodes": [
            {"id": i, **dict(zip("xz" if len(at) == 2 else "xyz", at, strict=True))} for i, at in enumerate(nodes, 1)
        ],
        "members": [
            {"id": i, "nodes": [a, b], "type": kind, "section": section, "material": "C255", **(own[0] if own else {})}
            for i, (a, b, *own) in enumerate(members, 1)
        ],
        "supports": [
            {"node": node, **({"fix": held.split()} if isinstance(held, str) else held)}
            for node, held in supports.items()
        ],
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


def inputs(record):
    return {given.symbol: given.value for given in record.inputs}


def effective_length(member, key):
    return inputs(check(member, key))["lef"]


def factored_bar(design_force, **keys):
    """A bar whose design force is this many newtons. Its risk is well clear."""
    combinations = [{"name": "design", "factors": {"lift": LARGE_FACTOR, "dead": 1}}]
    return bar(design_force / 1e3 / LARGE_FACTOR, combinations=combinations, **keys)


def factored_beam(span, design_loads, own=None, **keys):
    """A simple beam with these design loads at its nodes, in N and N·m. Its deflection and risk are well clear."""
    nodal = [
        {"node": node} | {key: value / 1e3 / LARGE_FACTOR for key, value in load.items()}
        for node, load in design_loads.items()
    ]
    keys["assessment"] = {"deflection_limit": 50} | keys.get("assessment", {})
    model = beam(span, load_cases=[case(nodal=nodal)], duty=LIGHT_DUTY, **keys)
    model["combinations"] = [{"name": "design", "factors": {"lift": LARGE_FACTOR}}]
    model["members"] = [member | (own or {}) for member in model["members"]]
    return model


def uniform_moment(moment):
    return {1: {"my": moment}, 2: {"my": -moment}}


def not_passed(result):
    """The keys of the checks, and the names of the risks, that do not pass."""
    checks = [*result.bridge_checks, *(found for member in result.members for found in member.checks)]
    names = {found.key for found in checks if found.verdict != "pass"}
    for member in result.members:
        if member.beta is not None and member.beta < result.target_beta:
            names.add("overload")
        if member.fatigue and member.fatigue.check.verdict != "pass":
            names.add("fatigue")
        if member.crack_verdict != "pass":
            names.add("cracks")
    return names


def assert_limit(rule, model_at, margin=0.01):
    """`model_at(1)` is on the limit of `rule`. Just under it the bridge passes; just over, that rule alone fails it."""
    under = assessed(model_at(1 - margin))
    assert (under.verdict, not_passed(under), under.reasons) == ("pass", set(), ()), under.reasons
    over = assessed(model_at(1 + margin), permitted_load=True)
    assert (over.verdict, not_passed(over)) == ("fail", {rule}), over.reasons
    assert over.reasons
    assert over.decision != "continue"
    # A couple has no resultant to state as a permitted load.
    assert over.permitted_load.factor < 1 if over.hoist_load else over.permitted_load.factor is None
    of_the_bridge = rule in {found.key for found in over.bridge_checks}
    assert any(member.verdict == "fail" and member.reasons for member in over.members) != of_the_bridge
    return over


def en1993_chi(slenderness, alpha, fy=FY):
    """EN 1993-1-1 formula (6.49), with the imperfection factor of table 6.1."""
    reduced = slenderness / math.pi * (fy / E) ** 0.5
    phi = 0.5 * (1 + alpha * (reduced - 0.2) + reduced**2)
    return 1 / (phi + (phi**2 - reduced**2) ** 0.5)
