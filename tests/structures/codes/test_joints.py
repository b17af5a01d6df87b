"""End connections to SP 16, 14.1 to 14.3, and EN 1993-1-8. Expected values are their formulas, one joint at a time."""

import math
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from structures.codes import CODES
from structures.codes.common.joints import check_joints
from structures.codes.joint_rules import Ends, Factors, JointSteel
from structures.joints.joint import AS_DRAWN, as_columns, joint_of
from structures.schema.connections import Connection
from structures.sections import find_section
from tests.models import en1993_chi, sp16_phi
from tests.structures.codes.girders import GAMMA_C, GAMMA_M0, GAMMA_M1, GAMMA_N, E
from tests.structures.codes.rows import assert_printed_truly

BOTH_CODES = pytest.mark.parametrize("code", ["SP16", "EN1993"])
GAMMA = GAMMA_C / GAMMA_N
WELDED = {"weld": 0.006, "heel": 0.16, "toe": 0.08, "gusset": 0.01}
BOLTED = {"bolts": 3, "diameter": 0.02, "grade": "8.8", "pitch": 0.07, "end_distance": 0.05, "gusset": 0.012}
RIVETED = BOLTED | {"bolts": None, "grade": None, "rivets": 3}
TWO_ROWS = BOLTED | {"bolts": 6, "rows": 2, "row_spacing": 0.06}
FLAT, SHANK = "FLAT140x10", math.pi * 0.01**2
FRICTION = ("blasted", "flame-cleaned", "brushed", "untreated")


def steel(fy, fu):
    return JointSteel(E, fy * 1e6, fu * 1e6, fy * 1e6 / 1.05, fu * 1e6 / 1.05)


MILD, STRONG = steel(245, 370), steel(345, 490)


@dataclass
class End:
    """`My` bends it in the gusset's plane, and `Mz` out of it."""

    keys: dict
    section: str = "2L100x8"
    N: float = 1e5
    My: float = 0.0
    Mz: float = 0.0
    member: JointSteel = MILD
    gusset: JointSteel = STRONG
    length: float = 10.0
    web_in_plane: bool = True
    checks: list = field(default_factory=list)

    def worst(self, title):
        """NaN if it was not made, and None if it does not apply."""
        found = [check.utilization for check in self.checks if check.title == title]
        return float(np.max(found)) if found else None

    def only(self, title):
        (found,) = (check for check in self.checks if check.title == title and np.isfinite(check.utilization))
        return found


def checked(code, ends):
    """Beside a welded and a bolted one, since the rows of a bridge are of all kinds. Each gains its `joint`."""
    rules, rows = CODES[code].joints, [replace(end, checks=[]) for end in (*ends, End(WELDED), End(BOLTED))]
    for end in rows:
        section = find_section(end.section)
        stated = Connection.model_construct(**end.keys)
        end.joint = joint_of(stated, AS_DRAWN, section, section, end.web_in_plane, rules.detailing)
    given = Ends(
        Factors(np.full(len(rows), GAMMA_C), GAMMA_N, GAMMA_M0, GAMMA_M1),
        as_columns([end.joint for end in rows], np.arange(len(rows))),
        JointSteel(*np.transpose([end.member for end in rows])),
        JointSteel(*np.transpose([end.gusset for end in rows])),
        np.array([(end.N, 0, 0, 0, end.My, end.Mz) for end in rows]),
    )
    unit_stresses = np.tile([0, 0, 0, 0, 2e4, 2e4], (len(rows), 1))
    for check in check_joints(rules, given, np.array([end.length for end in rows]), unit_stresses):
        assert_printed_truly(check)
        for row in np.flatnonzero(check.applies):
            rows[row].checks.append(check.take(row))
    return rows[: len(ends)]


def fillet(code, end, leg, run):
    """The resistance of a unit length, what the ends of a run lose, and the length that counts."""
    weaker, electrode = min(end.member, end.gusset, key=lambda each: each.fu), end.keys.get("electrode")
    if code == "EN1993":
        a, fu = leg / math.sqrt(2), min(weaker.fu, {None: math.inf, "Э42": 410e6, "Э60": 590e6}[electrode])
        beta_w = np.interp(weaker.fy, (235e6, 275e6, 355e6, 420e6), (0.8, 0.85, 0.9, 1.0))
        long_lap = min(max(1.2 - 0.2 * (run - 2 * a) / (150 * a), 0.6), 1)
        return a * fu / math.sqrt(3) / beta_w / 1.25, 2 * a, (run - 2 * a) * long_lap
    table_39 = {
        "manual": [(0.7, 1.0)] * 4,
        "semi-automatic": [(0.9, 1.05), (0.8, 1.0), (0.7, 1.0), (0.7, 1.0)],
        "automatic": [(1.1, 1.15), (0.9, 1.05), (0.9, 1.05), (0.7, 1.0)],
    }
    beta_f, beta_z = table_39[end.keys.get("process", "manual")][sum(leg > most for most in (0.008, 0.012, 0.016))]
    Rwf = {None: 180e6, "Э42": 180e6, "Э46": 200e6, "Э50": 215e6, "Э60": 240e6}[electrode]
    return GAMMA * leg * min(beta_f * Rwf, beta_z * 0.45 * weaker.fu), 0.01, min(run - 0.01, 85 * beta_f * leg)


@BOTH_CODES
def test_side_and_end_fillets(code):
    ends = [End(WELDED | {"heel": heel, "weld": 0.004}) for heel in (0.6, 1.6)]
    ends += [End(WELDED | {"end_weld": True, "toe_weld": leg}) for leg in (0.004, 0.007)]
    ends += [End(WELDED, member=STRONG, gusset=MILD), End(WELDED, N=-1e5), End(WELDED, "L100x8")]
    ends += [End(WELDED | {"electrode": name}, member=STRONG) for name in ("Э42", "Э60")]
    ends += [End(WELDED, member=steel(fy, 500), gusset=steel(fy, 500)) for fy in (235, 300, 400, 440)]
    if code == "SP16":
        ends += [End(WELDED | {"electrode": name}, member=STRONG) for name in ("Э46", "Э50")]
        sizes = product(
            ("manual", "semi-automatic", "automatic"), (0.008, 0.012, 0.016, 0.018), (MILD, steel(200, 200))
        )
        ends += [End(WELDED | {"process": process, "weld": leg}, member=each) for process, leg, each in sizes]
    for end in checked(code, ends):
        joint = end.joint
        for side, share in (("heel", joint.heel_share), ("toe", 1 - joint.heel_share)):
            leg = getattr(joint, f"{side}_leg")
            strength, lost, length = fillet(code, end, leg, end.keys[side])
            # Half of the end weld, which has the toe's leg, joins each run.
            length += (0.1 - lost) / 2 * min(joint.toe_leg / leg, 1) * end.keys.get("end_weld", 0)
            check = end.only(f"Weld at the {side}")
            assert check.utilization == approx(share * 1e5 / joint.branches / (strength * length)), end
            assert check.material_factor == approx(1.25 if code == "EN1993" else 1.25 / GAMMA)


@pytest.mark.parametrize(("heel", "toe"), [(0.1, 0.1), (0.16, 0.04), (0.04, 0.16)])
def test_a_moment_adds_a_couple_to_the_welds_of_a_flat_bar(heel, toe):
    """The elastic method: M·r/J across each radius, added as a vector to the run's share of the force."""
    (end,) = checked("SP16", [End(WELDED | {"heel": heel + 0.01, "toe": toe + 0.01}, FLAT, My=4e3)])
    x, y = (heel**2 + toe**2) / 2 / (heel + toe), 0.14 * toe / (heel + toe)
    runs = {"heel": (heel, y), "toe": (toe, 0.14 - y)}
    polar = sum(run**3 / 12 + run * ((run / 2 - x) ** 2 + lever**2) for run, lever in runs.values())
    for side, (run, lever) in runs.items():
        flow = math.hypot(1e5 / 2 / run + 4e3 * lever / polar, 4e3 * max(x, run - x) / polar)
        assert end.only(f"Weld at the {side}").utilization == approx(flow / (GAMMA * 0.7 * 0.006 * 180e6), rel=2e-3)


@pytest.mark.parametrize(
    ("code", "leg", "least"), [("SP16", 6, 50), ("SP16", 12, 58), ("EN1993", 5, 37.07), ("EN1993", 12, 67.88)]
)
def test_the_shortest_run(code, leg, least):
    assert CODES[code].joints.detailing.least_run(leg / 1e3) == approx(least / 1e3, rel=1e-3)


@pytest.mark.parametrize(("code", "least"), [("SP16", (2, 2, 1.5, 1.2)), ("EN1993", (2.2, 2.4, 1.2, 1.2))])
def test_holes_closer_than_the_code_allows_give_no_pass(code, least):
    """SP 16, table 40, and EN 1993-1-8, table 3.3, in diameters of the hole."""
    keys = dict(zip(("pitch", "row_spacing", "end_distance", "edge_distance"), least, strict=True))
    ends = [End(TWO_ROWS | {key: share * holes * 0.022}, FLAT) for key, holes in keys.items() for share in (1.02, 0.98)]
    assert [end.worst("Bolts or rivets") for end in checked(code, ends)] == approx([None, math.nan] * 4, nan_ok=True)


def test_connections_that_overlap_give_no_pass():
    ends = [End(keys, length=share * room) for keys, room in ((WELDED, 0.32), (BOLTED, 0.38)) for share in (1.02, 0.98)]
    unmade = [[check.key for check in end.checks if np.isnan(check.utilization)] for end in checked("SP16", ends)]
    assert unmade == [[], ["weld"], [], ["fasteners"]]


def test_bending_that_would_pry_the_fasteners_gives_no_pass():
    notable, single = 0.1 * MILD.fy / 2e4, BOLTED | {"bolts": 1}
    ends = [End(BOLTED, Mz=0.98 * notable), End(BOLTED | {"bolts": 2}, My=9 * notable), End(WELDED, Mz=9 * notable)]
    ends += [End(BOLTED, Mz=1.02 * notable), End(single, My=1.02 * notable)]
    assert ["Bolts or rivets" in [c.title for c in end.checks] for end in checked("SP16", ends)] == [0, 0, 0, 1, 1]


CLASSES = {"4.6": 150, "4.8": 160, "5.6": 210, "5.8": 210, "6.8": 230, "8.8": 332, "10.9": 416}
"""Rbs in MPa."""
FASTENED = [End(BOLTED | {"grade": grade}, FLAT) for grade in CLASSES]
FASTENED += [End(keys | more, FLAT) for keys in (BOLTED, RIVETED) for more in ({}, {"fitted": True})]
FASTENED += [End(BOLTED | {"bolts": count}, FLAT) for count in (1, 2, 9, 24)]
FASTENED += [End(BOLTED | {"shear_strength": 123e6, "bearing_strength": 456e6}, FLAT), End(BOLTED, "2[16")]
FASTENED += [End(BOLTED | {"grade": "10.9", "fitted": True}, FLAT)]


def on_one(end):
    return abs(end.N) / end.joint.count


def sp16_factors(end):
    """γb for several bolts in clearance holes, the factor for a long joint, and γc/γn."""
    several = end.joint.count > 1 and end.keys["bolts"] and not end.keys.get("fitted")
    long_joint = 1 - 0.005 * ((end.joint.count - 1) * end.keys["pitch"] / end.joint.hole - 16)
    return (0.9 if several else 1) * min(max(long_joint, 0.75), 1) * GAMMA


def test_shear_to_sp16():
    for end in checked("SP16", FASTENED):
        tabled = CLASSES[end.keys["grade"]] if end.keys["bolts"] else 180 if end.keys.get("fitted") else 160
        resistance = end.keys.get("shear_strength", tabled * 1e6) * SHANK * end.joint.branches * sp16_factors(end)
        assert end.worst("Fasteners in shear") == approx(on_one(end) / resistance), end
        assert end.worst("Slip of the friction joint") is None


def test_shear_to_en1993():
    for end in checked("EN1993", FASTENED):
        grade, through_thread = end.keys["grade"], end.keys["bolts"] and not end.keys.get("fitted")
        alpha = 0.5 if through_thread and grade in ("4.8", "5.8", "6.8", "10.9") else 0.6
        strength = end.keys.get("shear_strength", alpha * (int(float(grade)) * 100e6 if grade else 400e6) / 1.25)
        long_joint = min(max(1 - ((end.joint.count - 1) * 0.07 - 15 * 0.02) / (200 * 0.02), 0.75), 1)
        resistance = strength * (245e-6 if through_thread else SHANK) * end.joint.branches * long_joint
        assert end.worst("Fasteners in shear") == approx(on_one(end) / resistance, rel=2e-3), end
        assert end.worst("Slip of the friction joint") is None


CLOSE = [
    End(BOLTED | more, FLAT, N=N, member=each)
    for more in ({"end_distance": 0.035}, {"pitch": 0.048}, {"pitch": 0.1, "end_distance": 0.08})
    for each in (MILD, STRONG, steel(390, 540))
    for N in (1e5, -1e5)
]


def plates_in_bearing(end):
    yield "Fasteners in bearing on the member", end.member, end.joint.branches * end.joint.thickness
    yield "Fasteners in bearing on the gusset", end.gusset, end.keys["gusset"]


def test_bearing_to_sp16():
    for end in checked("SP16", FASTENED + CLOSE):
        fitted = end.keys.get("fitted")
        a = end.keys["end_distance"] / end.joint.hole if end.N > 0 else math.inf
        s = end.keys["pitch"] / end.joint.hole if end.joint.count > 1 else math.inf
        for title, plate, t in plates_in_bearing(end):
            tabled = (1.6 if fitted else 1.35) * plate.Ru if end.keys["bolts"] else (2.0 if fitted else 1.7) * plate.Ry
            table_41 = (0.4 * a + 0.2, 0.4 * s) if plate.fy <= 285e6 else (0.5 * a, 0.5 * s - 0.25)
            close = min(1, *(table_41 if plate.fy <= 375e6 else (a / 2.5, s / 3)))
            resistance = end.keys.get("bearing_strength", tabled) * 0.02 * t * close * sp16_factors(end)
            assert end.worst(title) == approx(on_one(end) / resistance), end


def en1993_bearing(end, plate, e1, p1, e2, p2):
    """k1·αb of table 3.4, for distances along the force and across it."""
    d0, fub = end.joint.hole, end.joint.fub if end.keys["bolts"] else 400e6
    return min(2.8 * e2 / d0 - 1.7, 1.4 * p2 / d0 - 1.7, 2.5) * min(e1 / d0 / 3, p1 / d0 / 3 - 0.25, fub / plate.fu, 1)


def test_bearing_to_en1993():
    narrow = [End(TWO_ROWS | {"gusset_width": 0.116, "row_spacing": p2}, "FLAT120x10") for p2 in (0.054, 0.062)]
    lone = [End(BOLTED | {"bolts": 1}, "2[16"), End(TWO_ROWS | {"bolts": 2}, FLAT)]
    soft = End(BOLTED | {"grade": "4.6", "pitch": 0.1, "end_distance": 0.08}, FLAT)
    for end in checked("EN1993", [*FASTENED, *CLOSE, *narrow, *lone, soft]):
        keys, one_across = end.keys, end.joint.count == end.joint.rows
        e1, p1 = keys["end_distance"] if end.N > 0 else math.inf, math.inf if one_across else keys["pitch"]
        p2, breadth = keys.get("row_spacing", math.inf), keys.get("row_spacing", 0)
        widths = math.inf if "[" in end.section else end.joint.width, keys.get("gusset_width", math.inf)
        for (title, plate, t), width in zip(plates_in_bearing(end), widths, strict=True):
            k = en1993_bearing(end, plate, e1, p1, (width - breadth) / 2, p2)
            k = min(k, 1.5) if one_across and end.joint.branches == 1 else k  # 3.6.1(10)
            strength = keys["bearing_strength"] / 2.5 if "bearing_strength" in keys else plate.fu / 1.25
            assert end.worst(title) == approx(on_one(end) / (k * strength * 0.02 * t)), end


def test_bearing_across_the_member_to_en1993_is_that_of_the_farthest_bolt():
    (end,) = checked("EN1993", [End(TWO_ROWS | {"bolts": 5, "end_distance": 0.03}, FLAT, My=6e3)])
    places = np.array([(0, 0), (0, 0.06), (0.07, 0), (0.07, 0.06), (0.14, 0)])
    radii = np.abs(places - places.mean(axis=0))
    across, along = 6e3 * radii.T / (radii**2).sum()
    along = (along + 1e5 / 5) / en1993_bearing(end, MILD, 0.03, 0.07, 0.04, 0.06)
    across /= en1993_bearing(end, MILD, 0.04, 0.06, 0.03, 0.07)
    expected = np.hypot(along, across).max() / (MILD.fu * 0.02 * 0.01 / 1.25)
    assert end.worst("Fasteners in bearing on the member") == approx(expected)


@BOTH_CODES
def test_slip(code):
    ends = [End(BOLTED | {"friction": name, "bolts": n}, "2[16") for name in FRICTION for n in (4, 5, 9, 10)]
    for end in checked(code, ends):
        surface, count = FRICTION.index(end.keys["friction"]), end.joint.count
        share = (0.5, 0.3, 0.3, 0.2)[surface] / 1.25
        if code == "SP16":
            share = (0.58 / 1.35, 0.42 / 1.35, 0.35 / 1.35, 0.25 / 1.7)[surface] * GAMMA
            share *= 0.8 if count < 5 else 0.9 if count < 10 else 1
        expected = on_one(end) / (2 * 0.7 * 800e6 * 245e-6 * share)
        assert end.worst("Slip of the friction joint") == approx(expected, rel=2e-3)
        assert end.worst("Fasteners in shear") is None
        for title, *_ in plates_in_bearing(end):
            assert (end.worst(title) is None) == (code == "SP16")


def yielding(code, plate):
    return plate.fy / GAMMA_M0 if code == "EN1993" else plate.Ry * GAMMA


def at_holes(code, end, plate, beta):
    return beta * plate.fu / 1.25 if code == "EN1993" and not end.keys.get("friction") else yielding(code, plate)


def block(plate, in_tension, in_shear):
    """EN 1993-1-8 (3.9), which serves under both codes."""
    return (plate.fu * in_tension / 1.25 + plate.fy * in_shear / math.sqrt(3) / GAMMA_M0) * GAMMA


@BOTH_CODES
def test_the_gusset(code):
    loads = {}, {"My": 2e3}, {"N": -1e5}
    friction, stocky = TWO_ROWS | {"friction": "blasted"}, WELDED | {"gusset_length": 0.01}
    ends = [End(keys, FLAT, **load) for keys in (WELDED, BOLTED, TWO_ROWS, friction, stocky) for load in loads]
    for end in checked(code, ends):
        joint, t, pulled = end.joint, end.keys["gusset"], end.N > 0
        w, holes = joint.spread_width, joint.rows * 0.022 * joint.fastened

        def stress(width, end=end, t=t):
            return 1e5 / (width * t) + end.My / (t * width**2 / 6)

        assert end.worst("Strength of the gusset") == approx(stress(w) / yielding(code, STRONG))
        assert stress(w) * end.only("Strength of the gusset").material_factor == approx(
            end.worst("Strength of the gusset") * STRONG.fy
        )
        net = stress(w - holes) / at_holes(code, end, STRONG, 0.9) if holes and pulled else None
        assert end.worst("Net section of the gusset") == approx(net)

        across, along = (0.14, 0.16 + 0.08) if joint.welded else (0.06 - 0.022, 2 * (0.05 + 0.14 - 2.5 * 0.022))
        tears = pulled and joint.rows != 1
        torn = 1e5 / block(STRONG, across * t, along * t) if tears else None
        assert end.worst("Block tearing of the gusset") == approx(torn)

        slenderness = 1.2 * end.keys.get("gusset_length", 0.14) / (t / math.sqrt(12))
        strut = min(sp16_phi(slenderness, "c", STRONG.Ry), 1) * STRONG.Ry * GAMMA
        if code == "EN1993":
            strut = min(en1993_chi(slenderness, 0.49, STRONG.fy), 1) * STRONG.fy / GAMMA_M1
        assert end.worst("Buckling of the gusset") == (None if pulled else approx(stress(w) / strut))
        if not pulled:
            partial_factor = GAMMA_M1 if code == "EN1993" else 1.05 / GAMMA
            assert end.only("Buckling of the gusset").material_factor == approx(partial_factor)


def test_two_gussets_share_the_force_and_take_the_moment_as_a_couple():
    (end,) = checked("SP16", [End(TWO_ROWS | {"row_spacing": 0.1}, "30Ш2", My=30e3, web_in_plane=False)])
    section, area = find_section("30Ш2"), end.joint.spread_width * 0.012
    pull, push = (30e3 / section.h + sign * 1e5 / 2 for sign in (1, -1))
    assert end.worst("Strength of the gusset") == approx(pull / area / yielding("SP16", STRONG))
    phi = sp16_phi(1.2 * section.b / (0.012 / math.sqrt(12)), "c", STRONG.Ry)
    assert end.worst("Buckling of the gusset") == approx(push / area / (phi * yielding("SP16", STRONG)))
    net = section.A / 2 - 2 * 0.022 * section.tf
    assert end.worst("Net section at the holes") == approx(pull / net / yielding("SP16", MILD))


def test_to_en1993_a_gusset_takes_the_moment_of_bolts_off_the_axis_on_a_spread_of_45_degrees():
    ends = [End(BOLTED | {"bolts": 4} | more) for more in ({}, {"gusset_width": 0.3})]
    for end, width in zip(checked("EN1993", ends), (0.42, 0.3), strict=True):
        eccentric = 1e5 / (width * 0.012) * (1 + 6 * (0.054 - 0.0275) / width)
        whitmore = 1e5 / (0.42 * math.tan(math.pi / 6) * 0.012)
        found = [check.utilization for check in end.checks if check.title == "Strength of the gusset"]
        assert found == approx(np.divide([whitmore, eccentric], yielding("EN1993", STRONG)), rel=2e-3)


def test_a_gusset_of_unknown_thickness_gives_no_pass():
    unknown, known = checked("SP16", [End(BOLTED | {"gusset": None}), End(BOLTED)])
    assert [check.title for check in unknown.checks if "usset" in check.title] == ["Gusset"]
    assert math.isnan(unknown.worst("Gusset"))
    assert known.worst("Gusset") is None


@BOTH_CODES
def test_the_member_at_its_holes(code):
    to_edge = 0.046 - 0.011
    angles = {(1, 0.07): 2 * to_edge * 0.008 / (15.6e-4 - 0.022 * 0.008), (2, 0.05): 0.4, (3, 0.05): 0.5}
    angles |= {(2, 0.0825): 0.55, (3, 0.0825): 0.6, (3, 0.15): 0.7}  # EN 1993-1-8, 3.10.3
    cases = [(End(BOLTED | {"bolts": count, "pitch": pitch}), beta) for (count, pitch), beta in angles.items()]
    cases += [(End(BOLTED, FLAT), 0.9), (End(TWO_ROWS, FLAT), 0.9), (End(BOLTED, "2[16"), 0.7)]
    cases += [(End(TWO_ROWS, "2L160x10"), 0.7), (End(BOLTED | {"friction": "blasted"}), None)]
    for end, (_, beta) in zip(checked(code, [end for end, _ in cases]), cases, strict=True):
        joint, t = end.joint, end.joint.branches * end.joint.thickness
        net = find_section(end.section).A - joint.rows * 0.022 * t
        assert end.worst("Net section at the holes") == approx(1e5 / net / at_holes(code, end, MILD, beta), rel=1e-3)

        in_a_row, between, edge = joint.count / joint.rows, (joint.rows - 1) * 0.038, joint.edge_distance - 0.011
        side = (0.05 + (in_a_row - 1) * end.keys["pitch"] - (in_a_row - 0.5) * 0.022) * t
        paths = [(0.5 * (between + edge) * t, side)] if "2L" in end.section and joint.count > 1 else []
        paths += [(between * t, 2 * side)] if joint.rows > 1 else []
        paths += [(2 * edge * t, 2 * side)] if joint.rows > 1 and end.section == FLAT else []
        found = [check for check in end.checks if check.key == "block-tearing"]
        assert [check.utilization for check in found] == approx([1e5 / block(MILD, *path) for path in paths])
        nominal = [MILD.fu * tension + MILD.fy * shear / math.sqrt(3) for tension, shear in paths]
        assert [1e5 * check.material_factor / check.utilization for check in found] == approx(nominal)

    (strut,) = checked(code, [End(BOLTED, N=-1e5)])
    assert {check.key for check in strut.checks} - {"fasteners", "gusset"} == (
        {"net-section"} if code == "SP16" else set()
    )
