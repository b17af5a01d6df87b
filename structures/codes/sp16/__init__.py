"""SP 16.13330.2017. The code calls the strong axis x and the weak one y; here they are y and z."""

from collections.abc import Iterator

import numpy as np

from structures.arrays import Floats
from structures.codes.check import Check
from structures.codes.common.slenderness import role_index, slenderness_check
from structures.codes.interface import DesignCode, DesignForces, Members, Rules, Stock
from structures.codes.sp16.buckling import buckling_checks, struts
from structures.codes.sp16.fatigue import FATIGUE
from structures.codes.sp16.joints import JOINTS
from structures.codes.sp16.local import local_checks
from structures.codes.sp16.strength import TIE_FACTOR, strength_checks
from structures.codes.sp16.wheels import plate_checks
from structures.phrase import Phrase

# Tables 32 and 33, in the order of ROLES: chord, support web, web, bracing, tie.
_COMPRESSED = np.array([180.0, 180.0, 210.0, 200.0, 210.0])
_PER_UTILIZATION = np.array([60.0, 60.0, 60.0, 0.0, 60.0])
_UNLOADED = np.array([200.0, 200.0, 200.0, 200.0, 400.0])
_TENSIONED = np.array([200.0, 250.0, 350.0, 400.0, 400.0])
_TENSIONED_HEAVY_DUTY = np.array([150.0, 250.0, 300.0, 300.0, 400.0])


def checks(rules: Rules, members: Members, forces: DesignForces) -> list[Check]:
    y, z = struts(members)
    stability, buckling = buckling_checks(rules, members, forces, y, z)
    role = role_index(members)
    # Past a utilization of 1 the member has failed anyway, and the limit would run down to zero.
    compressed = _COMPRESSED[role] - _PER_UTILIZATION[role] * np.clip(buckling, 0.5, 1.0)
    tensioned = (_TENSIONED_HEAVY_DUTY if rules.heavy_duty else _TENSIONED)[role]
    limit = np.select([forces.compressed, forces.N > 0], [compressed, tensioned], _UNLOADED[role])
    limit = np.where(members.prestressed & ~forces.compressed, np.inf, limit)  # a note to table 33
    return [
        *strength_checks(rules, members, forces),
        *stability,
        *local_checks(rules, members, forces, y.lambda_bar, z.lambda_bar, buckling),
        slenderness_check(y.axis, z.axis, forces, limit, "SP 16.13330, 10.4.1, tables 32, 33"),
    ]


def buckling_factors(members: Members) -> tuple[Floats, Floats]:
    y, z = struts(members)
    return y.phi, z.phi


def assumptions(rules: Rules, members: Members) -> Iterator[Phrase]:
    section = members.section
    yield Phrase("SP 16.13330.2017 is a building code, applied to the crane bridge by analogy.")
    yield Phrase("Strength is elastic, as SP 16 requires under direct dynamic load.")
    if rules.heavy_duty:
        yield Phrase("Slenderness limits in tension are those for heavy duty (groups 7K and 8K).")
    else:
        yield Phrase("Slenderness limits in tension are those for duty groups 1K to 6K.")
    if section.is_family("paired-angles", "paired-channels").any():
        yield Phrase(
            "Paired angles and channels act as one section: packing plates join them at most 40 radii of "
            "gyration of one branch apart in compression, and 80 in tension."
        )
    if section.is_family("angle", "paired-angles").any():
        yield Phrase(
            "In buckling, γc is at most 0.75 for a single angle, and 0.8 for a web member of paired angles "
            "with a slenderness above 60."
        )
    if (members.role == "tie").any():
        yield Phrase("In strength, γc is at most 0.9 for a tie.")
    if members.is_bowed.any():
        yield Phrase("A measured bow lowers the buckling factor by as much of it as exceeds 1/750 of the length.")


CODE = DesignCode(
    key="SP16",
    title=Phrase("SP 16.13330"),
    factors={"gamma_n": Phrase("Factor of responsibility, γn"), "gamma_c": Phrase("Working-condition factor, γc")},
    uses_design_strength=True,
    families=frozenset(
        {"i", "box", "tee", "channel", "angle", "paired-angles", "paired-channels", "tube", "solid", "generic"}
    ),
    member_checks=checks,
    plate_checks=plate_checks,
    joints=JOINTS,
    buckling_factors=buckling_factors,
    uses_moment_diagram=False,
    web_length_factor=0.8,  # table 24
    tie_factor=TIE_FACTOR,
    peak_stress_fatigue=FATIGUE,
    compression_causes_fatigue=False,
    least_critical_factor=1.3,
    critical_factor_clause="SP 16.13330, 4.3.2",
    assumptions=assumptions,
    stock=Stock(rolled_families=("gost-i",), stronger_steel="C345"),
)
