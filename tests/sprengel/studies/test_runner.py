"""Local worker processes."""

import multiprocessing
from contextlib import closing
from itertools import count, islice

import pytest

from sprengel.studies.running.runner import run
from sprengel.studies.running.work import Crashed
from structures.errors import InputError
from tests.sprengel.studies.tasks import blas_threads, risky


def test_a_crash_is_retried_and_blames_only_its_own_task(tmp_path):
    once = tmp_path / "once"
    results = dict(run(risky, [1, "always", once, 2, 3], 2, None))
    assert results == {1: "1", "always": Crashed(), once: str(once), 2: "2", 3: "3"}


def test_tasks_are_drawn_as_needed_and_workers_end_with_the_run(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    endless, before = count(), set(multiprocessing.active_children())
    with closing(run(blas_threads, endless, 2, None)) as results:
        assert [threads for _, threads in islice(results, 5)] == [{1}] * 5
    assert next(endless) <= 5 + 2
    assert set(multiprocessing.active_children()) <= before


@pytest.mark.parametrize("workers", [-1, 61])
def test_an_impossible_number_of_workers_is_refused(workers):
    with pytest.raises(InputError, match="number of workers"):
        run(risky, [1], workers, None)
