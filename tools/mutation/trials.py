"""A pytest plugin: run the tests once to see which lines each reaches, then try each mutant in a forked process."""

import gc
import os
import signal
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import coverage
import pytest
from _pytest.runner import runtestprotocol

from tools.mutation.mutants import Mutant, RunningModule

KILLED, TIMED_OUT, SURVIVED, NOT_REACHED, UNDECIDED = OUTCOMES = (
    "killed",
    "timed out",
    "survived",
    "not reached",
    "undecided",
)
"""An undecided mutant passed the tests for which `--seconds` left time, and others reach it."""
_ENDLESS_AFTER = 10
"""A test that takes this many times its usual time, and a second more, is taken never to end.
Every time here is processor time, which a busy machine does not stretch."""


class _Run(NamedTuple):
    outcome: str
    last_test: int
    seconds: float


@dataclass
class Trials:
    mutants: Sequence[Mutant]
    seconds: float
    """The processor time that one mutant's tests may take."""
    outcomes: Counter[tuple[Path, str]] = field(default_factory=Counter)
    _tests: list[pytest.Item] = field(default_factory=list)
    _durations: list[float] = field(default_factory=list)
    _reaching: dict[Path, dict[int, list[str]]] = field(default_factory=dict)
    _kills: dict[tuple[Path, str | None], Counter[int]] = field(default_factory=lambda: defaultdict(Counter))
    _controlled: set[tuple[Path, int]] = field(default_factory=set)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("The tests cannot be collected.", 1)
        self._tests = session.items
        modules = {path: RunningModule(path) for path in {mutant.path for mutant in self.mutants}}
        self._run_unchanged(modules)
        gc.freeze()  # or each child's collector would make it copy the whole heap
        for mutant in self.mutants:
            outcome = self._try(mutant, modules[mutant.path])
            self.outcomes[mutant.path, outcome] += 1
            if outcome != KILLED:
                print(f"\n{mutant.path}:{mutant.line} {outcome}\n{mutant.change}", flush=True)
        return True

    def _run_unchanged(self, modules: Mapping[Path, RunningModule]) -> None:
        lines = coverage.Coverage(data_file=None, include=[str(path) for path in modules], config_file=False)
        lines.set_option("run:core", "ctrace")  # the only one that tells the tests apart
        with lines.collect():
            for number, test in enumerate(self._tests):
                for module in modules.values():
                    module.forget()  # or only the first test would reach a function that is cached
                lines.switch_context(str(number))
                start = time.process_time()
                if not _passes(test):
                    pytest.exit(f"{test.nodeid} fails with nothing changed.", 1)
                self._durations.append(time.process_time() - start)
        self._reaching = {path: lines.get_data().contexts_by_lineno(str(path.resolve())) for path in modules}

    def _try(self, mutant: Mutant, module: RunningModule) -> str:
        reaching = self._tests_for(mutant)
        if not reaching:
            return NOT_REACHED
        affordable, spent = [], 0.0
        for number in reaching:
            if not affordable or spent + self._durations[number] <= self.seconds:
                affordable.append(number)
                spent += self._durations[number]
        run = self._fork(lambda: module.apply(mutant), affordable)
        if run.outcome == SURVIVED:
            return SURVIVED if affordable == reaching else UNDECIDED
        if (mutant.path, run.last_test) not in self._controlled:
            self._control(module, run.last_test)
            if run.outcome == TIMED_OUT:
                return self._try(mutant, module)
        self._kills[mutant.path, mutant.function][run.last_test] += 1
        return run.outcome

    def _control(self, module: RunningModule, number: int) -> None:
        """A test counts against a mutant only if it passes in the same way without one. That also times it afresh."""
        run = self._fork(module.forget, [number], limited=False)
        if run.outcome != SURVIVED:
            pytest.exit(f"{self._tests[number].nodeid} fails when it is run again with nothing changed.", 1)
        self._durations[number] = max(self._durations[number], run.seconds)
        self._controlled.add((module.path, number))

    def _tests_for(self, mutant: Mutant) -> list[int]:
        """First those that killed mutants of the same function, then of any other, and then the quickest."""
        by_line = self._reaching[mutant.path]
        lines = mutant.statement if mutant.function else by_line
        reaching = {int(number) for line in lines for number in by_line.get(line, ()) if number}
        if not mutant.function and not reaching:
            reaching = set(range(len(self._tests)))
        near, anywhere = self._kills[mutant.path, mutant.function], sum(self._kills.values(), Counter())
        return sorted(reaching, key=lambda number: (-near[number], not anywhere[number], self._durations[number]))

    def _fork(self, prepare: Callable[[], None], numbers: Sequence[int], limited: bool = True) -> _Run:
        """The child names each test as it starts it, so that one which crashes or never ends is known too."""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                os.write(writing, b"%d " % numbers[0])
                prepare()
                for number in numbers:
                    os.write(writing, b"%d " % number)
                    signal.setitimer(signal.ITIMER_PROF, limited * (1 + _ENDLESS_AFTER * self._durations[number]))
                    if not _passes(self._tests[number]):
                        os._exit(1)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading) as pipe:
            started = pipe.read().split()
        _, status, usage = os.wait4(child, 0)
        outcome = {0: SURVIVED, -signal.SIGPROF: TIMED_OUT}.get(os.waitstatus_to_exitcode(status), KILLED)
        return _Run(outcome, int(started[-1]), usage.ru_utime + usage.ru_stime)


def _passes(test: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(test, log=False))
