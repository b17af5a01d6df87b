"""One model, assessed for every combination of some values."""

import math
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import product
from typing import Any

from results.records.studies import Outcome, Sweep, Value, Variant
from sprengel.refusals import require_model
from sprengel.solving.describe import header_of
from sprengel.studies.outcomes import CRASHED, attempt, writable
from sprengel.studies.running.runner import run
from sprengel.studies.running.work import Crashed, Progress
from sprengel.studies.variants import checked, variant_of
from structures.errors import located
from structures.files.documents import inline_toml
from structures.model.model import Model, build_model
from structures.schema.document import Document


@dataclass(frozen=True)
class _Task:
    number: int
    document: Document
    values: dict[str, Any]
    permitted_load: bool


def sweep(
    model: Model,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    permitted_load: bool = False,
    progress: Progress | None = None,
) -> Sweep:
    """Assess every combination of the values in `vary`, or else in the model's [sweep] table.

    A bare key is one of [bridge]; a dotted one, such as "crane.rated_load", is any other. Values are written
    as in the file. `workers` and `scheduler` are those of `assess_fleet`.
    """
    require_model(model)
    with located(model.source):
        lists = checked(model.written, vary or model.spec.sweep)
    choices = list(product(*lists.values()))
    tasks = (
        _Task(number, model.written, dict(zip(lists, values, strict=True)), permitted_load)
        for number, values in enumerate(choices)
    )
    variants: dict[int, Variant] = {}
    with closing(run(_assess, tasks, workers, scheduler)) as results:
        for task, result in results:
            outcome = CRASHED if isinstance(result, Crashed) else result
            variants[task.number] = Variant(tuple(map(_recorded, task.values.values())), outcome)
            if progress:
                progress(len(variants), len(choices))
    return Sweep(header_of(model), tuple(lists), tuple(variants[number] for number in range(len(choices))))


def _assess(task: _Task) -> Outcome:
    return attempt(lambda: build_model(variant_of(task.document, task.values)), task.permitted_load)[0]


def _recorded(value: Any) -> Value:
    """A table, a list or a date is kept as text."""
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return value
    return writable(inline_toml(value) if isinstance(value, dict | list | tuple) else str(value))
