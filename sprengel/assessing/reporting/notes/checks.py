"""Notes on the design code, its factors and the steel."""

from collections.abc import Iterator

from results.records.assessment import Setting
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes, settings_from, yes_or_no
from structures import codes
from structures.errors import listed
from structures.model.model import Model
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    return Notes(settings=_criteria(evaluation.model), assumptions=_assumptions(evaluation))


def _assumptions(evaluation: Evaluation) -> Iterator[Phrase]:
    model = evaluation.model
    if any(member_type.material.steel is None for member_type in model.steelwork.member_types):
        yield Phrase("For a steel with no grade, Ry is fy/1.05 and fu is 1.1·fy unless they are given.")
    yield from _standards(model)
    yield from codes.assumptions(evaluation.capacity.rules, evaluation.capacity.members)


def _standards(model: Model) -> Iterator[Phrase]:
    """Several standards give one name to different sections, so the result says whose dimensions were taken."""
    names: dict[str, dict[str, None]] = {}
    for member_type in model.steelwork.member_types:
        if standard := member_type.nominal.standard:
            names.setdefault(standard, {})[str(member_type.stated.section)] = None
    for standard, sections in names.items():
        yield Phrase("Sections to {standard}: {names}.", standard=_cited(standard), names=listed(sections, most=40))


def _cited(standard: str) -> str:
    """A Russian standard has its own letters in a Russian report."""
    body, _, number = standard.rpartition(" ")
    russian = {
        "GOST": Phrase("GOST {number}", number=number),
        "GOST R": Phrase("GOST R {number}", number=number),
        "STO ASChM": Phrase("STO ASChM {number}", number=number),
    }
    return russian.get(body, standard)


def _criteria(model: Model) -> Iterator[Setting]:
    stated, analysis = model.spec.assessment, model.spec.analysis
    rows: dict[str, tuple[Phrase, str | None]] = {"code": (Phrase("Design code"), model.code.title)}
    rows |= {key: (label, None) for key, label in model.code.factors.items()}
    limit = Phrase("{value:g} MPa", value=stated.stress_limit / 1e6) if stated.stress_limit else None
    rows |= {
        "stress_limit": (Phrase("Own stress limit"), limit),
        "deflection_limit": (Phrase("Deflection limit"), f"L/{stated.deflection_limit:g}"),
        "derating": (Phrase("Factor on the hoist load"), None),
    }
    yield from settings_from("assessment", stated, rows)
    switches = {
        "rigid_joints": (Phrase("All joints rigid"), yes_or_no(analysis.rigid_joints)),
        "shear_deformation": (Phrase("Shear deformation"), yes_or_no(analysis.shear_deformation)),
        "second_order": (Phrase("Second-order analysis"), yes_or_no(analysis.second_order)),
    }
    yield from settings_from("analysis", analysis, switches)
