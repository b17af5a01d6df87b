"""SP 16.13330.2017. The code calls the strong axis x and the weak one y; here they are y and z."""

import numpy as np

from structures.codes.demand import DesignForces
from structures.codes.records import Check, Members, Rules
from structures.codes.slenderness import role_index, slenderness_check
from structures.codes.sp16.buckling import buckling_checks, struts
from structures.codes.sp16.local import local_checks
from structures.codes.sp16.strength import strength_checks
from structures.phrase import Phrase

# Tables 32 and 33, in the order of ROLES: chord, support web, web, bracing, tie.
_COMPRESSED = np.array([180.0, 180.0, 210.0, 200.0, 210.0])
_PER_UTILIZATION = np.array([60.0, 60.0, 60.0, 0.0, 60.0])
_UNLOADED = np.array([200.0, 200.0, 200.0, 200.0, 400.0])
_TENSIONED = np.array([200.0, 250.0, 350.0, 400.0, 400.0])
_TENSIONED_HEAVY_DUTY = np.array([150.0, 250.0, 300.0, 300.0, 400.0])


def checks(rules: Rules, members: Members, demand: DesignForces) -> list[Check]:
    y, z = struts(members)
    stability, buckling = buckling_checks(rules, members, demand, y, z)
    role = role_index(members)
    # Past a utilization of 1 the member has failed anyway, and the limit would run down to zero.
    compressed = _COMPRESSED[role] - _PER_UTILIZATION[role] * np.clip(buckling, 0.5, 1.0)
    tensioned = (_TENSIONED_HEAVY_DUTY if rules.heavy_duty else _TENSIONED)[role]
    limit = np.select([demand.compressed, demand.N > 0], [compressed, tensioned], _UNLOADED[role])
    return [
        *strength_checks(rules, members, demand),
        *stability,
        *local_checks(rules, members, demand, y.reduced, z.reduced),
        slenderness_check(y.axis, z.axis, demand, limit, "SP 16.13330, 10.4.1, tables 32, 33"),
    ]


def buckling_factors(members: Members) -> tuple[np.ndarray, np.ndarray]:
    y, z = struts(members)
    return y.phi, z.phi


def assumptions(rules: Rules) -> tuple[Phrase, ...]:
    return (
        Phrase("SP 16.13330.2017 is a building code, applied to the crane bridge by analogy."),
        Phrase("Strength is elastic, as SP 16 requires under direct dynamic load."),
        Phrase("Slenderness limits in tension are those for heavy duty (groups 7K and 8K).")
        if rules.heavy_duty
        else Phrase("Slenderness limits in tension are those for duty groups 1K to 6K."),
        Phrase(
            "Paired angles and channels act as one section: packing plates join them at most 40 radii of "
            "gyration of one branch apart in compression, and 80 in tension."
        ),
        Phrase(
            "In buckling, γc is at most 0.75 for a single angle, and 0.8 for a web member of paired angles "
            "with a slenderness above 60."
        ),
        Phrase("A measured bow lowers the buckling factor by as much of it as exceeds 1/750 of the length."),
    )
