"""Checks of the steel at a wheel, which the codes make alike but for their strengths."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from structures.arrays import Flags, Floats
from structures.codes.check import ALL_FORCES, Check, ForceSet, UncheckedReasons, make_check, unmade_check
from structures.codes.common.panels import von_mises
from structures.codes.common.plate_states import PlateStates
from structures.codes.common.seats import BETWEEN_WEBS, OVER_WEB, UNDERSLUNG, UNKNOWN_SEAT, Seat
from structures.phrase import Phrase

LOCAL_SHARE = 0.75
"""Of a flange's local stress that joins the beam's (CMAA 74, and the German annex to EN 1993-6)."""
THROAT = 0.7
"""Of a fillet's leg."""
USUAL_FILLET = 6e-3
"""The leg of the fillets that join the web of an old welded girder to its flange."""
_PLASTIC_MODULUS = 1.5
"""Of a plate, over its elastic one."""
_LOCAL_SHEAR = 0.2
"""Of the wheel's pressure (EN 1993-6, 5.7.2)."""
_SPARSE_DIAPHRAGMS, _SLENDER_WALL, _NOTABLE_RACKING = 3.0, 60.0, 0.1
"""Beyond three depths between diaphragms, thin walls that bend by a tenth of their strength need a shell model."""
_DIMENSIONS = {
    **dict.fromkeys(("R", "Rw", "σx", "σy", "σloc", "σT", "σd", "σω", "σlx", "σly", "σfy", "τloc", "τf"), "stress"),
    **dict.fromkeys(("lF", "m", "tf", "kf", "a"), "size"),
    "F": "force",
}


@dataclass(frozen=True, eq=False)
class WheelRules:
    """A code's design strengths for each row, with all its factors, and the clauses that ask for each check."""

    steel: Floats
    bearing: Floats
    weld: Floats
    """Of a fillet's throat."""
    rail_factor: float
    """On the rail's yield stress. The member's working conditions are not the rail's."""
    combined_factor: float
    """On the equivalent stress at one point."""
    web_clause: str
    combined_clause: str
    weld_clause: str


@dataclass(frozen=True, eq=False)
class WheelChecks:
    states: PlateStates
    rules: WheelRules

    def all(self) -> list[Check]:
        """Those that some row needs."""
        kinds = {
            OVER_WEB: self._over_web,
            BETWEEN_WEBS: self._between_webs,
            UNDERSLUNG: self._underslung,
            UNKNOWN_SEAT: self._unknown_seat,
        }
        wheels = {kind: self.states.under_wheel(kind) for kind in kinds}
        return [check for kind, make in kinds.items() if wheels[kind].any() for check in make(wheels[kind])]

    def check(
        self,
        key: str,
        title: Phrase,
        clause: str,
        formula: str,
        applies: Flags,
        utilization: Floats,
        inputs: Mapping[str, ArrayLike],
        *,
        forces: tuple[ForceSet, ...] = (),
        own_reasons: UncheckedReasons = (),
        material_factor: ArrayLike | None = None,
    ) -> Check:
        """With no `forces`, the wheel alone accounts for the utilization."""
        return make_check(
            key,
            title,
            clause,
            formula,
            scope="wheel",
            forces=forces,
            applies=applies,
            utilization=utilization,
            inputs=inputs,
            unchecked_reasons=[*own_reasons, *self.states.forces.unchecked_reasons],
            material_factor=self.states.members.fy / self.rules.steel if material_factor is None else material_factor,
            dimensions=_DIMENSIONS,
        )

    def _over_web(self, applies: Flags) -> list[Check]:
        states, rules, seats, wheel = self.states, self.rules, self.states.seats, self.states.local.wheel
        s, fy, d, R = states.members.section, states.members.fy, states.forces, self.rules.steel
        pressure, bending = seats.web_pressure * wheel, (seats.web_bending + seats.distortion_across) * wheel
        along, shear = top_of_web(states)
        local_shear = _LOCAL_SHEAR * pressure
        checks = [
            self.check(
                "wheel-web",
                Phrase("Web under the wheel"),
                rules.web_clause,
                "(F/(lF·tw) + σT)/R",
                applies,
                (pressure + bending) / R,
                {"F": wheel, "lF": seats.loaded_length, "tw": seats.web, "σT": bending, "R": R},
                material_factor=fy / R * (pressure + bending) / at_plastic_hinge(pressure, bending, 0.0),
            ),
            self.check(
                "wheel-combined",
                Phrase("Beam and wheel stresses together"),
                rules.combined_clause,
                "k·√(σx² − σx·σloc + σloc² + 3·(τ + τloc)²)/R",
                applies,
                rules.combined_factor * von_mises(along, pressure, shear + local_shear) / R,
                {"σx": along, "σloc": pressure, "τ": shear, "τloc": local_shear, "k": rules.combined_factor, "R": R},
                forces=(ALL_FORCES,),
            ),
            self._fillets(applies, shear),
        ]
        warping, racking = seats.distortion_along * wheel, seats.distortion_across * wheel
        sparse = ~(states.members.stiffener_spacing <= _SPARSE_DIAPHRAGMS * s.h) & (s.h > _SLENDER_WALL * s.tw)
        stress = d.stress + warping
        beyond = sparse & (racking > _NOTABLE_RACKING * R) & (stress <= R)
        reason = Phrase(
            "A rail over one web distorts this box, and its diaphragms are over three depths apart: "
            'give "stiffener_spacing", or "rail_at" if the rail is central.'
        )
        distortion = self.check(
            "wheel-distortion",
            Phrase("Bending with distortion of the box"),
            Phrase("thin-walled beam theory"),
            "(σ + σd)/R",
            applies & (warping > 0),
            np.where(beyond, np.nan, stress / R),
            {"σ": d.stress, "σd": warping, "R": R},
            forces=(ALL_FORCES,),
            own_reasons=[(beyond, reason)],
            material_factor=fy / R * stress / at_plastic_hinge(d.stress, warping, 0.0),
        )
        twisting = seats.added_along(states.members.length_lt) * wheel
        twist = self.check(
            "wheel-twist",
            Phrase("Bending with twist of the channel"),
            Phrase("thin-walled beam theory"),
            "(σ + σω)/R",
            applies & (seats.twist_along > 0),
            (d.stress + twisting) / R,
            {"σ": d.stress, "σω": twisting, "R": R},
            forces=(ALL_FORCES,),
        )
        return [*checks, distortion, twist]

    def _fillets(self, applies: Flags, shear: Floats) -> Check:
        """A weld that is not stated may penetrate fully. It is unchecked where the usual fillets would not hold."""
        seats, strength = self.states.seats, self.rules.weld
        unstated = seats.weld_unstated > 0
        leg = np.where(unstated, USUAL_FILLET, seats.weld_leg)
        on_welds = weld_pressure(seats._replace(weld_leg=leg)) * self.states.local.wheel
        utilization = seats.web * np.hypot(on_welds, shear) / (2 * THROAT * leg * strength)
        return self.check(
            "wheel-weld",
            Phrase("Weld under the rail"),
            self.rules.weld_clause,
            "tw·√(σy² + τ²)/(2·0.7·kf·Rw)",
            applies & np.where(unstated, utilization > 1, leg > 0),
            np.where(unstated, np.nan, utilization),
            {"σy": on_welds, "τ": shear, "tw": seats.web, "kf": leg, "Rw": strength},
            own_reasons=[(unstated, weld_decides())],
        )

    def _between_webs(self, applies: Flags) -> list[Check]:
        states, rules, seats, wheel = self.states, self.rules, self.states.seats, self.states.local.wheel
        s, R = states.members.section, rules.steel
        beam = -states.tension_at(s.top)
        along, across = seats.plate_along * wheel, seats.plate_across * wheel
        at_collapse = at_plastic_hinge(beam, along, across)
        # On the plate's underside the local bending is tension, against the beam's compression.
        face = np.where(von_mises(beam + along, across, 0) >= von_mises(beam - along, -across, 0), 1, -1)
        along, across = beam + face * along, face * across
        unsupported = Phrase('A rail between the webs rests on diaphragms: give "short_stiffener_spacing".')
        bearing = seats.diaphragm_stress * wheel / rules.bearing
        guessed = (bearing > 1) & (seats.diaphragm_stated == 0)
        too_thin = Phrase('Diaphragms as thin as the webs would not bear the wheel: give "diaphragm_thickness".')
        spans = applies & ~np.isnan(seats.span)
        equivalent = rules.combined_factor * von_mises(along, across, 0)
        rail_strength = rules.rail_factor * seats.rail_yield
        return [
            self.check(
                "wheel-plate",
                Phrase("Top plate under the rail"),
                Phrase("plate theory"),
                "k·√(σx² − σx·σy + σy²)/R",
                applies,
                equivalent / R,
                {"σx": along, "σy": across, "k": rules.combined_factor, "R": R, "F": wheel, "a": seats.span},
                forces=(ALL_FORCES,),
                own_reasons=[(np.isnan(seats.span), unsupported)],
                material_factor=states.members.fy / R * equivalent / at_collapse,
            ),
            self.check(
                "wheel-rail",
                Phrase("Rail between diaphragms"),
                Phrase("beam theory"),
                "F·a/(5·W·R)",
                spans & (seats.rail_stress > 0),
                seats.rail_stress * wheel / rail_strength,
                {"F": wheel, "a": seats.span, "W": seats.span / (5 * seats.rail_stress), "R": rail_strength},
                material_factor=np.nan,
            ),
            self.check(
                "wheel-diaphragm",
                Phrase("Diaphragm under the rail"),
                Phrase("bearing of a fitted edge"),
                "F/(A·R)",
                spans,
                np.where(guessed, np.nan, bearing),
                {"F": wheel, "A": 1 / seats.diaphragm_stress, "R": rules.bearing},
                own_reasons=[(guessed, too_thin)],
                material_factor=np.nan,
            ),
        ]

    def _underslung(self, applies: Flags) -> list[Check]:
        states, seats, local, R = self.states, self.states.seats, self.states.local, self.rules.steel
        s, fy = states.members.section, states.members.fy
        beam = np.abs(states.tension_at(seats.flange / 2 - s.bottom))
        # F/F0 + (σ/R)² = 1, solved for the load factor so that it stays finite past the yield of the beam.
        share = 2 * seats.arm * local.wheel / (seats.yield_length * seats.flange**2 * R)
        N, _, _, _, My, Mz = local.service_forces.T
        at_edge = np.abs(Mz) * s.b_bottom / (2 * s.Iz)
        in_service = N / s.A + My * s.bottom / s.Iy + np.outer([0, 1, 1], at_edge)
        # The three points on the underside, and the top face at the web, where the local stresses change sign.
        local_along, local_across = (
            LOCAL_SHARE * local.service_wheel * np.vstack([each, -each[:1]])
            for each in (seats.flange_along, seats.flange_across)
        )
        along = local_along + in_service[[0, 1, 2, 0]]
        worst = np.nan_to_num(von_mises(along, local_across, 0)).argmax(axis=0)
        along, across = np.choose(worst, along), np.choose(worst, local_across)
        # EN 1993-6, table 6.2: at an open end the yield lines are 2·(m + n) long.
        at_the_end = 2 * seats.arm * local.wheel / (2 * seats.outstand * seats.flange**2 * R)
        too_near = Phrase(
            'A hoist at the free end would bend the flange. Give the "travel" between its end stops, '
            "which must keep the wheels a flange's width from the end."
        )
        return [
            self.check(
                "wheel-flange",
                Phrase("Bottom flange under a hoist's wheel"),
                "EN 1993-6, 6.7",
                "2·F·m/(lF·tf²·R) + √((2·F·m/(lF·tf²·R))² + (σ/R)²)",
                applies,
                share / 2 + np.hypot(share / 2, beam / R),
                {"F": local.wheel / 2, "m": seats.arm, "lF": seats.yield_length, "tf": seats.flange, "σ": beam, "R": R},
                forces=(ALL_FORCES,),
            ),
            self.check(
                "wheel-flange-stress",
                Phrase("Stress in the bottom flange in service"),
                "EN 1993-6, 5.8, 7.5",
                "√(σx² − σx·σy + σy²)/fy",
                applies & (local.service_wheel > 0),
                von_mises(along, across, 0) / fy,
                {"σx": along, "σy": across, "fy": fy, "F": local.service_wheel / 2},
                material_factor=np.nan,
            ),
            unmade_check(
                "wheel-flange-end",
                Phrase("Bottom flange at a free end"),
                "wheel",
                applies & (seats.reaches_free_end > 0) & (at_the_end > 1),
                too_near,
            ),
        ]

    def _unknown_seat(self, applies: Flags) -> list[Check]:
        reason = Phrase(
            "No rule here tells the stress under a wheel on this section, or on one that lies this way up. "
            "It needs an upright web under the rail, or a flange for the hoist."
        )
        no_shape = Phrase("The stress under a wheel depends on the section's plates: give a catalogue name or a shape.")
        shapeless, title = self.states.members.section.is_family("generic"), Phrase("Web under the wheel")
        return [
            unmade_check("wheel-web", title, "wheel", applies & rows, why)
            for rows, why in ((~shapeless, reason), (shapeless, no_shape))
        ]


def weld_decides() -> Phrase:
    return Phrase(
        "It passes if the web's weld under the rail penetrates fully, and fails with the usual fillets. "
        'Give their leg as "web_weld", or web_weld = "full-penetration".'
    )


def at_plastic_hinge(membrane: Floats, along: Floats, across: Floats | float) -> Floats:
    """The yield stress at which a plate yields right through, under a stress in its plane and bending (Ilyushin, 1948).

    `along` and `across` are the elastic bending stresses. This, and not the first yield of a face, is its collapse.
    """
    along, across = along / _PLASTIC_MODULUS, across / _PLASTIC_MODULUS
    coupling = np.abs(membrane * (along - across / 2)) / np.sqrt(3)
    return np.sqrt(membrane**2 + von_mises(along, across, 0) ** 2 + coupling)


def weld_pressure(seats: Seat) -> Floats:
    """The pressure in the web, for a unit wheel, that would load two fillets as much as the worse of them is loaded.

    They take the web's bending as a couple.
    """
    bending = seats.web_bending + seats.distortion_across
    return seats.web_pressure + bending * seats.web / (3 * seats.web + 2 * seats.weld_leg)


def top_of_web(states: PlateStates) -> tuple[Floats, Floats]:
    """The beam's compression and its mean shear stress where the web meets the top flange."""
    s, d = states.members.section, states.forces
    along = -states.tension_at(s.top - s.plate_thickness - s.tf)
    sideways = np.where(s.is_family("box"), d.Mz * (s.b / 2 - s.overhang) / s.Iz, 0.0)
    shear = np.where(states.has_web, states.webs[0].shear, d.Vz / s.Aqz)
    return along + np.copysign(sideways + states.seats.distortion_along * states.local.wheel, along), shear
