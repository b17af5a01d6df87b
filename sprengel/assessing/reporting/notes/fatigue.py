"""Notes on the duty, fatigue and cracks."""

from collections.abc import Iterator

from results.records.assessment import Setting
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes, law_text, millimetres, settings_from
from sprengel.assessing.risk.crack_law import CRACKS
from sprengel.assessing.risk.cracks import PLAIN_CATEGORY
from sprengel.assessing.risk.variables import law_of
from structures import codes
from structures.model.model import Model
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    model = evaluation.model
    return Notes(
        settings=(*_duty(model), *_details(model), *_cracks(model)),
        assumptions=_assumptions(model),
        not_checked=[
            Phrase("Cold and residual stress at a crack, beyond the toughness stated; fire; further corrosion.")
        ],
    )


def _assumptions(model: Model) -> Iterator[Phrase]:
    if model.tracks and model.spec.duty.pick_up is None:
        yield Phrase("Every working cycle carries its load over the trolley's whole travel.")
    if not model.spec.duty.spectrum:
        yield Phrase("Every lift carries the full hoist load.")
    if model.code.peak_stress_fatigue:
        yield model.code.peak_stress_fatigue.miner_assumption
    if model.spec.cracks.concentration is None:
        yield Phrase(
            "Cracks grow under the nominal stress range times {category:g} MPa over the detail category, at least 1.",
            category=PLAIN_CATEGORY / 1e6,
        )
    yield from codes.fatigue_assumptions(model.code)


def _details(model: Model) -> Iterator[Setting]:
    rows = {"gamma_mf": (Phrase("Partial factor on Miner's sum, γMf"), None)}
    if any(member_type.stated.detail is None for member_type in model.steelwork.member_types):
        rows["detail"] = Phrase("Weld detail"), None
    return settings_from("assessment", model.spec.assessment, rows)


def _duty(model: Model) -> Iterator[Setting]:
    duty = model.duty
    steps = "; ".join(f"{share:.0%} × {load:g}" for load, share in zip(duty.loads, duty.shares, strict=True))
    rows = {
        "cycles_per_day": (Phrase("Lifts a day"), None),
        "days_per_year": (Phrase("Working days a year"), None),
        "spectrum": (Phrase("Share of lifts × share of the hoist load"), steps),
        "years": (Phrase("Design life, years"), None),
        "age": (Phrase("Years worked"), None),
        "further_years": (Phrase("Years that this verdict covers"), f"{duty.end - duty.age:g}"),
        "as_of": (Phrase("Date of the assessment"), None),
    }
    return settings_from("duty", model.spec.duty, rows)


def _cracks(model: Model) -> Iterator[Setting]:
    stated = model.spec.cracks
    laws = {key: law_of(default, getattr(stated, key)) for key, default in CRACKS.items()}

    def intensity(key: str) -> Phrase:
        return law_text(laws[key], Phrase("{value:.3g} MPa·√m", value=laws[key].mean / 1e6))

    member_types = {"edge": Phrase("edge"), "centre": Phrase("centre"), "surface": Phrase("surface")}
    rows = {
        "kind": (Phrase("Kind of crack"), member_types[stated.kind]),
        "initial_size": (
            Phrase("Initial flaw"),
            law_text(laws["initial_size"], millimetres(laws["initial_size"].mean)),
        ),
        "paris_c": (Phrase("Paris constant, in N and mm"), law_text(laws["paris_c"], f"{laws['paris_c'].mean:g}")),
        "paris_m": (Phrase("Paris exponent"), None),
        "stress_model": (
            Phrase("Model factor of stress"),
            law_text(laws["stress_model"], f"{laws['stress_model'].mean:g}"),
        ),
        "toughness": (Phrase("Fracture toughness"), intensity("toughness")),
        "threshold": (Phrase("Threshold of growth"), intensity("threshold") if stated.threshold else Phrase("none")),
        "critical_size": (
            Phrase("Critical crack size"),
            millimetres(stated.critical_size) if stated.critical_size else None,
        ),
        "geometry_factor": (Phrase("Geometry factor"), None),
        "concentration": (Phrase("Stress concentration"), None),
        "inspection_method": (Phrase("Inspection method"), None),
        "longest_interval": (Phrase("Longest interval between inspections, years"), None),
    }
    return settings_from("cracks", stated, rows)
