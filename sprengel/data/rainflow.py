"""Cycles, damage and life from a measured record."""

import math
from pathlib import Path

import numpy as np

from probabilistic.fatigue.rainflow import Cycles, count_cycles
from results.records.member import Verdict
from results.records.strain_record import Damage, DetailLife, RangeBand, StrainRecord
from sprengel.assessing.reporting.checks import record_of
from sprengel.data.gauges import Gauge, read_gauge
from sprengel.data.service import Service
from structures import codes
from structures.arrays import Floats
from structures.codes.common.details import find_detail
from structures.codes.common.miner import miner_damage
from structures.errors import located
from structures.phrase import Phrase
from structures.sections import SectionTable, generic
from structures.steels import STEELS, Strength, find_steel

_MOST_BANDS = 20
_LEAST_CREDIBLE_RANGE = 1e6
_MOST_LOST = 0.01


def analyse_record(
    path: str | Path,
    service: Service,
    *,
    column: str | None = None,
    unit: str | None = None,
    gauge_name: str | None = None,
) -> StrainRecord:
    with located("--steel"):
        strength = _least_strength(service.steel)
    gauge = read_gauge(Path(path), column, unit, service.modulus, gauge_name)
    stress = gauge.stress
    # From the highest peak round to itself every cycle closes, as it does when the record repeats.
    peak = int(stress.argmax())
    cycles = count_cycles(np.concatenate([stress[peak:], stress[: peak + 1]]))
    damage = _damage(service, cycles, stress)
    life = _life(service, damage, cycles, stress, strength) if damage else None
    largest, count = float(cycles.ranges.max()), float(cycles.counts.sum())
    verdict, reasons = _verdict(life, largest, gauge.lost)
    return StrainRecord(
        title=Path(path).name,
        column=gauge.column,
        unit=gauge.unit,
        modulus=service.modulus if gauge.is_strain else None,
        samples=len(stress),
        stress_min=float(stress.min()),
        stress_max=float(stress.max()),
        cycles=count,
        largest_range=largest,
        equivalent_range=largest * float(np.cbrt(cycles.counts @ (cycles.ranges / largest) ** 3 / count)),
        bands=_bands(cycles, damage),
        damage=damage,
        life=life,
        verdict=verdict,
        reasons=reasons,
        assumptions=_assumptions(service, gauge, strength),
        warnings=gauge.warnings,
    )


def _least_strength(steel: str | None) -> Strength:
    """The thickness is not known, and perhaps not the grade."""
    grades = STEELS if steel is None else (find_steel(steel),)
    return Strength(*map(min, zip(*(row for s in grades for _, row in s.plate + s.rolled), strict=True)))


def _damage(service: Service, cycles: Cycles, stress: Floats) -> Damage | None:
    if service.detail is None:
        return None
    with located("--detail"):
        detail = find_detail(service.detail)
    repeating, once = (
        float(miner_damage(counted.ranges, counted.counts, detail.category, service.gamma_mf))
        for counted in (cycles, count_cycles(stress))
    )
    records = 1 / repeating if repeating else None
    return Damage(detail.name, detail.group, detail.category, service.gamma_mf, repeating, once, records)


def _bands(cycles: Cycles, damage: Damage | None) -> tuple[RangeBand, ...]:
    least = float(cycles.ranges.max()) / _MOST_BANDS
    power = 10.0 ** math.floor(math.log10(least))
    width = next(step * power for step in (1, 2, 5, 10) if step * power >= least * (1 - 1e-12))
    band = np.maximum(np.ceil(cycles.ranges / width - 1e-9).astype(int) - 1, 0)
    counts = np.bincount(band, cycles.counts).tolist()
    sums = [None] * len(counts)
    if damage:
        each = miner_damage(cycles.ranges[:, None], cycles.counts[:, None], damage.category, damage.gamma_mf)
        sums = np.bincount(band, each).tolist()
    return tuple(RangeBand(at * width, (at + 1) * width, counts[at], sums[at]) for at in range(len(counts)))


def _life(service: Service, damage: Damage, cycles: Cycles, stress: Floats, strength: Strength) -> DetailLife | None:
    records, age, design_life = service.records_per_year, service.age, service.design_life
    if records is None or age is None or design_life is None:
        return None
    whole = stress + (service.dead_stress or 0.0)
    spectrum = codes.StressSpectrum(
        np.array([damage.group]),
        np.array([damage.category]),
        whole.max(keepdims=True),
        whole.min(keepdims=True),
        cycles.ranges[None],
        cycles.counts[None] * records,
        max(age, design_life),
    )
    check = codes.check_fatigue(codes.CODES[service.code], _steel_only(strength), spectrum, service.gamma_mf)
    yearly = damage.per_record * records
    total = 1 / yearly if yearly else None
    remaining = None if total is None else max(total - age, 0.0)
    return DetailLife(records, age, design_life, yearly * age, total, remaining, record_of(check, 0))


def _steel_only(strength: Strength) -> codes.Members:
    """The fatigue check reads nothing of a member but its steel."""
    known = {name: np.array(value) for name, value in strength._asdict().items()}
    unknown = dict.fromkeys(codes.Members.__dataclass_fields__, np.array(np.nan))
    del unknown["section"]
    return codes.Members(SectionTable.of([generic(1.0)]), **(unknown | known))


def _verdict(life: DetailLife | None, largest: float, lost: float) -> tuple[Verdict, tuple[str, ...]]:
    failures, doubts = [], []
    if largest < _LEAST_CREDIBLE_RANGE:
        doubts.append(Phrase("The largest range is below 1 MPa. Check the unit and the gauge."))
    if lost > _MOST_LOST:
        doubts.append(
            Phrase("{percent:.1f} % of the readings are missing, and with them perhaps the peaks.", percent=100 * lost)
        )
    if life is None:
        needs = Phrase("A verdict needs --detail, --records-per-year, --age and --design-life.")
        return "unchecked", (*doubts, needs)
    check = life.check
    if check.verdict == "fail":
        failures.append(Phrase("The code's fatigue check fails."))
    if life.used >= 1:
        failures.append(Phrase("By Miner's sum the fatigue life is already used up."))
    elif life.total_years is not None and life.total_years < life.design_life:
        failures.append(Phrase("By Miner's sum the fatigue life ends before the design life."))
    if life.age >= life.design_life:
        doubts.append(Phrase("The design life is over. Give --design-life as the age to which the crane is to work."))
    reasons = (*failures, *doubts, *([check.reason] if check.reason else []))
    return "fail" if failures else "unchecked" if reasons else "pass", reasons


def _assumptions(service: Service, gauge: Gauge, strength: Strength) -> tuple[str, ...]:
    found = [
        Phrase(
            "The record is taken to repeat, so what is left open at its end closes into whole cycles "
            "(ASTM E1049, 5.4.5)."
        ),
        Phrase(
            "The gauge is taken to show the nominal stress at the detail, and to be sampled fast enough to "
            "catch the peaks. Nothing is filtered."
        ),
    ]
    if gauge.is_strain:
        found.append(Phrase("Stress is strain times {E:g} GPa, as in uniaxial tension.", E=service.modulus / 1e9))
    if service.detail:
        found += codes.fatigue_assumptions(
            codes.CODES[service.code] if service.records_per_year else codes.CODE_OF_MINERS_SUM
        )
    if service.records_per_year:
        steel = Phrase("the weakest listed grade") if service.steel is None else service.steel
        found += [
            Phrase(
                "The record stands for all work, past and future. Heavier lifts that it missed, cracks, "
                "corrosion, static strength and other details are not checked."
            ),
            Phrase(
                "The steel is {steel}, at its least strength: a yield stress of {fy:g} MPa.",
                steel=steel,
                fy=strength.fy / 1e6,
            ),
        ]
        if codes.CODES[service.code].peak_stress_fatigue:
            dead = (service.dead_stress or 0.0) / 1e6
            found.append(
                Phrase(
                    "The stress was {dead:g} MPa when the gauge read zero. SP 16 is a building code, "
                    "applied to a crane by analogy.",
                    dead=dead,
                )
            )
    return tuple(found)
