"""Notes on the random model and its targets."""

from collections.abc import Iterator

from results.records.assessment import Setting
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes, law_text, settings_from
from sprengel.assessing.risk.redundancy import MOST_MEMBERS, can_scatter
from sprengel.assessing.risk.variables import OVERLOAD, law_of
from structures.model.model import Model
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    model = evaluation.model
    return Notes(
        settings=(*_targets(model), *_random(model)),
        assumptions=[Phrase("The largest hoist load in the period has the nominal load as its mean.")],
        warnings=_warnings(model),
        not_checked=_not_checked(model),
    )


def _warnings(model: Model) -> Iterator[Phrase]:
    random = model.spec.random
    if "stiffness_cov" in random.model_fields_set and random.stiffness_cov and not can_scatter(model):
        yield Phrase(
            "The stated stiffness_cov is not applied: it serves only trusses of up to {n} bars.", n=MOST_MEMBERS
        )


def _not_checked(model: Model) -> Iterator[Phrase]:
    if model.frame.is_beam.any():
        yield Phrase("Scatter of forces from random stiffness, which is studied only in trusses of bars.")
    if len(model.geometry.members) > MOST_MEMBERS:
        yield Phrase(
            "Fracture-critical members and random stiffness, which are studied up to {n} members.", n=MOST_MEMBERS
        )


def _targets(model: Model) -> Iterator[Setting]:
    rows = {
        "target_beta": (Phrase("Target index for overload"), None),
        "target_beta_fatigue": (Phrase("Target index for cracking"), None),
    }
    return settings_from("assessment", model.spec.assessment, rows)


def _random(model: Model) -> Iterator[Setting]:
    stated = model.spec.random
    labels = {
        "strength": Phrase("Yield strength over nominal"),
        "area": Phrase("Area over nominal"),
        "resistance_model": Phrase("Model factor of resistance, θR"),
        "load_model": Phrase("Model factor of forces, θE"),
        "permanent": Phrase("Permanent load over nominal"),
        "variable": Phrase("Largest hoist load over nominal"),
    }
    rows: dict[str, tuple[Phrase, str | None]] = {}
    for key, label in labels.items():
        law = law_of(OVERLOAD[key], getattr(stated, key))
        by_grade = key == "strength" and not (stated.strength and stated.strength.mean)
        rows[key] = label, law_text(law, Phrase("1.11 − 20 MPa/fy") if by_grade else f"{law.mean:g}")
    rows["stiffness_cov"] = Phrase("Variation of stiffness"), None
    pairs = "; ".join(f"{pair.between[0]}, {pair.between[1]}: {pair.rho:g}" for pair in stated.correlations)
    rows["correlations"] = Phrase("Correlations"), pairs or Phrase("none")
    return settings_from("random", stated, rows)
