"""Local stability of flanges, legs, walls and webs."""

import numpy as np

from structures.arrays import Floats
from structures.codes.check import (
    Check,
    make_check,
)
from structures.codes.common import plates
from structures.codes.interface import DesignForces, Members, Rules
from structures.phrase import Phrase
from structures.sections import SectionTable

# Tables 9, 10 and 23 do not depend on the force. They hold in full from this axial stress over Ry, and
# fade out below it, so that a trace of compression does not turn a girder into a strut.
_STRUT_STRESS = 0.1

Limit = tuple[Floats, Floats, Floats, Floats]  # width, thickness, stress factor, λ̄u


def _member_slenderness(s: SectionTable, lambda_bar_y: Floats, lambda_bar_z: Floats) -> Floats:
    """That which governs buckling; for a box the lesser. Where it is not known, the strictest."""
    governing = np.where(
        s.is_shape("box"), np.minimum(lambda_bar_y, lambda_bar_z), np.maximum(lambda_bar_y, lambda_bar_z)
    )
    return np.fmax(governing, 0.0)


def wall_limit(lb: Floats) -> Floats:
    """Table 9 for the wall of a box or the web of a channel."""
    return np.clip(1.0 + 0.2 * lb, 1.2, 1.6)


def web_limit(s: SectionTable, lb: Floats) -> Floats:
    """Table 9."""
    of_i = np.where(lb <= 2, 1.30 + 0.15 * lb**2, np.minimum(1.20 + 0.35 * lb, 2.3))
    return np.where(s.is_shape("i"), of_i, wall_limit(lb))


def outstand_limit(s: SectionTable, lb: Floats, m: Floats) -> Floats:
    """Table 10, lowered for the relative eccentricity m by table 23."""
    lb = np.clip(lb, 0.8, 4.0)
    of_i, of_channel = 0.36 + 0.10 * lb, 0.43 + 0.08 * lb
    return np.select(
        [s.is_shape("angle", "paired-angles"), s.is_shape("channel", "paired-channels")],
        [0.40 + 0.07 * lb, of_channel - np.maximum(of_channel - of_i, 0) * np.minimum(m, 1)],
        of_i - 0.01 * (1.5 + 0.7 * lb) * m,
    )


def reduced_area(members: Members, lambda_bar_y: Floats, lambda_bar_z: Floats) -> Floats:
    """Clause 7.3.6: the area that counts when the web is more slender than table 9 allows."""
    s, web = members.section, plates.web(members.section)
    lb = _member_slenderness(s, lambda_bar_y, lambda_bar_z)
    limit, slenderness = web_limit(s, lb), web.ratio * np.sqrt(members.Ry / members.E)
    excess = np.clip(slenderness / limit - 1, 0, 1)
    of_box = np.maximum(limit - 2.9 - 0.2 * np.minimum(lb, 2.3) + 0.7 * limit * (1 + excess), 0)
    decline = np.select([s.is_shape("i"), s.is_shape("box")], [limit - 1.2 - 0.15 * np.minimum(lb, 3.5), of_box], 0)
    kept = (limit - excess * np.maximum(decline, 0)) / slenderness
    return np.where(slenderness > limit, s.A - web.area * (1 - kept), s.A)


def local_checks(
    rules: Rules, members: Members, forces: DesignForces, lambda_bar_y: Floats, lambda_bar_z: Floats
) -> list[Check]:
    s = members.section
    limits = _limits(rules, members, forces, _member_slenderness(s, lambda_bar_y, lambda_bar_z))
    worst = np.argmax([width / t * k / limit for width, t, k, limit in limits], axis=0)
    width, t, k, limit = (np.choose(worst, column) for column in zip(*limits, strict=True))
    proportions = make_check(
        "local-stability",
        Phrase("Local stability"),
        "SP 16.13330, 7.3, 8.5.18, 9.4",
        "k·(bef/t)·√(Ry/E)/λ̄u",
        scope="proportions",
        forces=(),
        applies=forces.compressed | forces.bent,
        utilization=k * width / t * np.sqrt(members.Ry / members.E) / limit,
        inputs={"bef": width, "t": t, "k": k, "λ̄u": limit, "Ry": members.Ry, "E": members.E},
        unchecked_reasons=forces.unchecked_reasons,
    )
    return [proportions]


def _limits(rules: Rules, members: Members, forces: DesignForces, lb: Floats) -> list[Limit]:
    s = members.section
    design = members.Ry * members.gamma_c / rules.gamma_n
    axial, bending = forces.compression / s.A / design, forces.bending_stress / design
    as_strut = np.sqrt(np.minimum(axial / _STRUT_STRESS, 1.0))
    as_beam = np.sqrt(np.minimum(axial + bending, 1.0))
    # The eccentricity with the greatest force that the section could carry beside this moment, up to 5.
    m = np.minimum(bending, 5 / 6) / (1 - np.minimum(bending, 5 / 6))
    outstand = outstand_limit(s, lb, m)
    wall = wall_limit(lb) - 0.01 * (5.3 + 1.3 * np.clip(lb, 0.8, 4.0)) * m

    web = plates.web(s)
    limits: list[Limit] = [(web.width, web.thickness, as_strut, 2 * web_limit(s, lb))]
    for part in (plates.flange(s), *plates.cover_plates(s)):
        limits.append((part.width, part.thickness, as_strut, np.where(part.internal, wall, outstand)))
        limits.append((part.width, part.thickness, as_beam, np.where(part.internal, 1.5, 0.5)))  # (97), (98)
    # A tube is held to class 3 of EN 1993-1-1, which is stricter than the shell rules of section 11.
    tube = 90 * 235e6 / np.sqrt(members.Ry * members.E)
    stressed = np.minimum((axial + bending) / _STRUT_STRESS, 1.0)
    return [*limits, (np.where(s.is_shape("tube"), s.h, 0.0), s.tf, stressed, tube)]
