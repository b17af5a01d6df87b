"""The choice of where tasks run."""

import os
from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

from sprengel.studies.running.cluster import on_cluster
from sprengel.studies.running.processes import in_processes
from sprengel.studies.running.work import Crashed, one_blas_thread
from structures.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

MOST_WORKERS = 60
"""Windows waits on at most 63 pipes at once."""


def run(
    function: Callable[[Task], Result], tasks: Iterable[Task], workers: int | None, scheduler: str | None
) -> Generator[tuple[Task, Result | Crashed], None, None]:
    """Each task with its result, as they finish. A task is drawn only when there is room for it.

    `function` must be importable and must not raise. Close the generator to stop the workers.
    """
    if workers is not None and not 0 <= workers <= MOST_WORKERS:
        raise InputError(f"the number of workers must be at most {MOST_WORKERS} and not negative")
    if scheduler is not None:
        return on_cluster(function, iter(tasks), scheduler, workers)
    if workers == 0:
        return _in_this_process(function, tasks)
    return in_processes(function, iter(tasks), workers or min(_cores(), MOST_WORKERS))


def _in_this_process(
    function: Callable[[Task], Result], tasks: Iterable[Task]
) -> Generator[tuple[Task, Result], None, None]:
    with one_blas_thread():
        for task in tasks:
            yield task, function(task)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
