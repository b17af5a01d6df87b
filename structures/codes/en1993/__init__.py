"""EN 1993-1-1:2005, with EN 1993-1-5 for slender plates."""

from collections.abc import Iterator

import numpy as np

from structures.arrays import Floats
from structures.codes.check import Check
from structures.codes.common.slenderness import slenderness_check
from structures.codes.en1993.buckling import buckling_checks, struts
from structures.codes.en1993.classes import effective_area, resisting_section
from structures.codes.en1993.joints import JOINTS
from structures.codes.en1993.strength import section_checks
from structures.codes.en1993.wheels import plate_checks
from structures.codes.interface import DesignCode, DesignForces, Members, Rules, Stock
from structures.phrase import Phrase

# The code sets no limits; these are customary.
_SLENDERNESS_IN_COMPRESSION, _SLENDERNESS_IN_TENSION = 200.0, 400.0


def checks(rules: Rules, members: Members, forces: DesignForces) -> list[Check]:
    section = resisting_section(members, forces)
    y, z = struts(members, section.A)
    limit = np.where(forces.compressed, _SLENDERNESS_IN_COMPRESSION, _SLENDERNESS_IN_TENSION)
    # The custom exempts rods and flats in tension, and whatever is prestressed.
    limit = np.where((members.section.is_family("solid") | members.prestressed) & ~forces.compressed, np.inf, limit)
    return [
        *section_checks(rules, members, forces, section),
        *buckling_checks(rules, members, forces, section, y, z),
        slenderness_check(y.axis, z.axis, forces, limit, "—"),
    ]


def buckling_factors(members: Members) -> tuple[Floats, Floats]:
    y, z = struts(members, effective_area(members))
    return y.chi, z.chi


def assumptions(_: Rules, members: Members) -> Iterator[Phrase]:
    yield Phrase("EN 1993-1-1 is a building code, applied to the crane bridge by analogy.")
    yield Phrase(
        "Doubly symmetric sections of classes 1 and 2 take their plastic resistance, and others their "
        "elastic or effective one. Shear lag is neglected."
    )
    yield Phrase(
        "EN 1993-1-1 sets no limit on slenderness. The customary 200 in compression and 400 otherwise are applied, "
        "but not to solid bars or prestressed members in tension."
    )
    if members.section.is_family("paired-angles", "paired-channels").any():
        yield Phrase(
            "Paired angles and channels act as one section: packing plates join them at most 15 least radii "
            "of gyration of one branch apart."
        )
    if members.section.is_family("angle").any():
        yield Phrase("A single angle is welded at its ends, or held there by at least two bolts.")
    if members.is_bowed.any():
        yield Phrase("A measured bow lowers the buckling factor by as much of it as exceeds 1/1000 of the length.")


CODE = DesignCode(
    key="EN1993",
    title=Phrase("EN 1993-1-1"),
    factors={
        "gamma_m0": Phrase("Partial factor for sections, γM0"),
        "gamma_m1": Phrase("Partial factor for buckling, γM1"),
    },
    uses_design_strength=False,
    families=frozenset(
        {"i", "box", "tee", "channel", "angle", "paired-angles", "paired-channels", "tube", "solid", "generic"}
    ),
    member_checks=checks,
    plate_checks=plate_checks,
    joints=JOINTS,
    buckling_factors=buckling_factors,
    uses_moment_diagram=True,
    web_length_factor=1.0,
    tie_factor=1.0,
    peak_stress_fatigue=None,
    compression_causes_fatigue=True,
    least_critical_factor=1.3,
    critical_factor_clause=Phrase("the program's own limit, since EN 1993-1-1 sets none"),
    assumptions=assumptions,
    stock=Stock(rolled_families=("ipe", "he"), stronger_steel="S355"),
)
