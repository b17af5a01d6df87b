"""EN 1993-1-1:2005, with EN 1993-1-5 for slender plates."""

import numpy as np

from structures.codes.demand import DesignForces
from structures.codes.en1993.buckling import buckling_checks, struts
from structures.codes.en1993.classes import effective_area, resisting_section
from structures.codes.en1993.strength import section_checks
from structures.codes.records import Check, Members, Rules
from structures.codes.slenderness import slenderness_check
from structures.phrase import Phrase


def checks(rules: Rules, members: Members, demand: DesignForces) -> list[Check]:
    section = resisting_section(members, demand.compression)
    y, z = struts(members, section.A)
    limit = np.where(demand.compressed, 200.0, 400.0)
    return [
        *section_checks(rules, members, demand, section),
        *buckling_checks(rules, members, demand, section, y, z),
        slenderness_check(y.axis, z.axis, demand, limit, "—"),
    ]


def buckling_factors(members: Members) -> tuple[np.ndarray, np.ndarray]:
    y, z = struts(members, effective_area(members))
    return y.chi, z.chi


def assumptions() -> tuple[Phrase, ...]:
    return (
        Phrase("EN 1993-1-1 is a building code, applied to the crane bridge by analogy."),
        Phrase(
            "Doubly symmetric sections of classes 1 and 2 take their plastic resistance, and others their "
            "elastic or effective one. Shear lag is neglected."
        ),
        Phrase(
            "EN 1993-1-1 sets no limit on slenderness. The customary 200 in compression and 400 otherwise are applied."
        ),
        Phrase(
            "Paired angles and channels act as one section: packing plates join them at most 15 least radii "
            "of gyration of one branch apart."
        ),
        Phrase("A single angle is welded at its ends, or held there by at least two bolts."),
        Phrase("A measured bow lowers the buckling factor by as much of it as exceeds 1/1000 of the length."),
    )
