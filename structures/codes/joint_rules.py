"""What a design code must supply for connections, and what it is given. Every array has one entry a row, in SI."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Flags, Floats, Ints
from structures.codes.check import ALL_FORCES, Cases, Check, make_check, no_steel
from structures.joints.joint import Detailing, Joint
from structures.phrase import Phrase

Inputs = Mapping[str, ArrayLike]

_DIMENSIONS = {
    **dict.fromkeys(("F", "V"), "force"),
    **dict.fromkeys(("R", "Rwf", "Rwz", "Rbs", "Rbp", "fu", "fub"), "stress"),
    **dict.fromkeys(("kf", "a", "lw", "lF", "w"), "size"),
    **dict.fromkeys(("Ab", "As", "An", "Ant", "Anv"), "area"),
    "S": "modulus",
    "Iy": "inertia",
}


class Factors(NamedTuple):
    gamma_c: Floats
    gamma_n: float
    gamma_m0: float
    gamma_m1: float


class JointSteel(NamedTuple):
    E: Floats
    fy: Floats
    fu: Floats
    Ry: Floats
    Ru: Floats


class Welds(NamedTuple):
    """`fy` and `fu` are the weaker part's. `electrode` is the weld metal's tensile strength, NaN if unstated."""

    leg: Floats
    fy: Floats
    fu: Floats
    electrode: Floats
    process: Ints


class Resistance(NamedTuple):
    """A design value. `formula` follows a demand's own and divides it by this value, as "/(A·fy)·γM0" does."""

    value: Floats
    formula: str
    inputs: Inputs
    clause: str
    material_factor: ArrayLike


class Fillet(NamedTuple):
    per_length: Resistance
    ends: Floats
    """The length of each run that does not count."""
    counted: Callable[[Floats], Floats]
    """Of what is left, the length that works in a lap."""


@dataclass(frozen=True, eq=False)
class Ends:
    """Connections under the forces (rows, 6) at their members' ends."""

    factors: Factors
    joint: Joint
    member: JointSteel
    gusset: JointSteel
    forces: Floats

    @cached_property
    def loads(self) -> Floats:
        """(rows, 6) on one gusset. Which way up a member lies is not known, so the forces' effects add."""
        return np.einsum("rlf,rf->rl", np.abs(self.joint.loads), np.abs(self.forces))

    @cached_property
    def at_points(self) -> Floats:
        """(rows, 4, 3) along, across and normal to the gusset."""
        return np.einsum("rpcf,rf->rpc", np.abs(self.joint.response), np.abs(self.forces))

    @cached_property
    def on_fastener(self) -> Floats:
        """(rows,) the greatest force in the gusset's plane."""
        return np.hypot(self.at_points[..., 0], self.at_points[..., 1]).max(axis=1)

    @property
    def pulled(self) -> Flags:
        """Whether some part of the member may be drawn off its gusset."""
        pushed = np.maximum(-self.forces[:, 0], 0) / self.joint.gussets
        return self.loads[:, 0] > 2 * pushed

    @property
    def only_axial(self) -> Flags:
        return np.count_nonzero(self.forces[:, 1:], axis=1) == 0


class PlateStrengths(NamedTuple):
    """Design stresses."""

    gusset: Resistance
    gusset_at_holes: Resistance
    gusset_as_strut: Callable[[Floats], Resistance]
    """For its slenderness."""
    member_at_holes: Resistance
    holes_weaken_struts: bool


@dataclass(frozen=True)
class JointRules:
    detailing: Detailing
    fillet: Callable[[Factors, Welds], Fillet]
    fastener_checks: Callable[[Ends], list[Check]]
    plate_strengths: Callable[[Ends], PlateStrengths]
    assumptions: Callable[[Joint], list[Phrase]]
    """For columns of the connections that are described."""


def joint_check(
    key: str,
    title: Phrase,
    applies: Flags,
    demand: Floats,
    formula: str,
    inputs: Inputs,
    resistance: Resistance,
    derivations: Mapping[str, str | Cases] | None = None,
) -> Check:
    """`formula` gives `demand` from `inputs`, and the resistance's own continues it."""
    return make_check(
        key,
        title,
        resistance.clause,
        formula + resistance.formula,
        scope="joint",
        forces=(ALL_FORCES,),
        applies=applies,
        utilization=demand / resistance.value,
        inputs={**inputs, **resistance.inputs},
        unchecked_reasons=[(applies, no_steel())],
        material_factor=resistance.material_factor,
        dimensions=_DIMENSIONS,
        derivations=derivations,
    )


def fastener_check(title: Phrase, ends: Ends, applies: Flags, resistance: Resistance) -> Check:
    """Of the most loaded fastener."""
    joint = ends.joint
    shared_equally = ends.only_axial & (joint.eccentricity == 0)
    inputs = {"F": ends.on_fastener, "N": ends.forces[:, 0], "n": joint.count * joint.gussets}
    how = Cases(("", "|N|/n"), shared_equally)
    return joint_check("fasteners", title, applies, ends.on_fastener, "F", inputs, resistance, {"F": how})
