"""Every model in a folder, ranked by risk."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from results.records.studies import Fleet, FleetCrane, Outcome
from sprengel.studies.folder import model_bytes, survey
from sprengel.studies.journal import Journal
from sprengel.studies.outcomes import CRASHED, attempt
from sprengel.studies.running.runner import run
from sprengel.studies.running.work import Crashed, Progress
from sprengel.version import __version__
from structures.errors import InputError


@dataclass(frozen=True)
class _Task:
    """The file travels with the task, so a worker needs no disk."""

    file: str
    content: bytes
    permitted_load: bool

    @property
    def stamp(self) -> str:
        return hashlib.sha256(self.content).hexdigest() + ("+permitted" if self.permitted_load else "")


def assess_fleet(
    folder: str | Path,
    *,
    resume_in: str | Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    permitted_load: bool = False,
    progress: Progress | None = None,
) -> Fleet:
    """Assess each .toml, .json and .xlsx file in `folder`. One that cannot be assessed stops nothing.

    The work goes to `workers` processes (by default one a core; 0 for this process), or to the Dask
    `scheduler` at that address. Finished cranes are noted in the folder `resume_in`, and not assessed again.
    """
    out = None if resume_in is None else Path(resume_in)
    models, not_read = survey(Path(folder), out)
    outcomes: dict[str, Outcome] = {}
    reused = 0

    def note(file: str, outcome: Outcome) -> None:
        outcomes[file] = outcome
        if progress:
            progress(len(outcomes), len(models))

    def unfinished() -> Iterator[_Task]:
        nonlocal reused
        for file, path in models.items():
            try:
                task = _Task(file, model_bytes(path, file), permitted_load)
            except InputError as error:
                note(file, Outcome(error=str(error)))
                continue
            if earlier := journal.finished(file, task.stamp):
                reused += 1
                note(file, earlier)
            else:
                yield task

    with closing(run(_assess, unfinished(), workers, scheduler)) as results:
        journal = Journal(out, models)
        for task, result in results:
            outcome, final = (CRASHED, False) if isinstance(result, Crashed) else result
            if final:
                journal.add(task.file, task.stamp, outcome)
            note(task.file, outcome)
    journal.tidy()
    assumed_loss = max((outcome.loss for outcome in outcomes.values() if outcome.loss), default=1.0)
    return Fleet(ranked(outcomes, assumed_loss), assumed_loss, not_read, __version__, reused)


def _assess(task: _Task) -> tuple[Outcome, bool]:
    from structures.files.models import model_from_bytes

    return attempt(lambda: model_from_bytes(task.content, task.file), task.permitted_load)


def ranked(outcomes: Mapping[str, Outcome], assumed_loss: float) -> tuple[FleetCrane, ...]:
    """An unknown risk may be the greatest, so errors lead, and then cranes that were not checked in full."""

    def order(file: str) -> tuple[bool, bool, float, float, str]:
        outcome = outcomes[file]
        if outcome.summary is None:
            return False, False, 0, 0, file
        risk = outcome.summary.pf * (outcome.loss or assumed_loss)
        return True, outcome.pf_complete, -risk, -(outcome.summary.utilization or 0), file

    cranes, rank = [], 0
    for file in sorted(outcomes, key=order):
        outcome = outcomes[file]
        if outcome.summary is None:
            cranes.append(FleetCrane(file, outcome, None, None, None, False))
            continue
        rank += outcome.pf_complete
        loss = outcome.loss or assumed_loss
        cranes.append(FleetCrane(file, outcome, rank or None, outcome.summary.pf * loss, loss, not outcome.loss))
    return tuple(cranes)
