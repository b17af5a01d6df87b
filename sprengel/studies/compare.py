"""Any models, side by side."""

from collections.abc import Iterable, Sequence

from results.records.studies import Comparison, outcome_of
from sprengel.assessing.assess import assess
from sprengel.solving.describe import header_of
from sprengel.studies.outcomes import writable
from sprengel.studies.running.work import Progress
from structures.errors import InputError
from structures.model.model import Model

MOST_MODELS = 20


def compare(models: Iterable[Model], *, progress: Progress | None = None) -> Comparison:
    """Assess each model in full. Raises InputError if one of them cannot be assessed."""
    models = tuple(models)
    check_count(len(models))
    assessments, outcomes = [], []
    for model in models:
        assessments.append(assess(model))
        outcomes.append(outcome_of(assessments[-1], model.spec.assessment.loss))
        if progress:
            progress(len(assessments), len(models))
    return Comparison(_names(models), tuple(outcomes), tuple(assessments))


def check_count(count: int) -> None:
    if count < 2:
        raise InputError("give at least two models to compare")
    if count > MOST_MODELS:
        raise InputError(f"at most {MOST_MODELS} models can be compared. For more, use `sprengel fleet`.")


def _names(models: Sequence[Model]) -> tuple[str, ...]:
    """File names, since a copy often keeps its title; failing that, whole paths, and then numbers."""
    short = [header_of(model).source or model.title for model in models]
    paths = [model.source or model.title for model in models]
    numbered = [f"{number}. {name}" for number, name in enumerate(short, 1)]
    distinct = next(names for names in (short, paths, numbered) if len(set(names)) == len(models))
    return tuple(map(writable, distinct))
