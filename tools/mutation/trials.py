"""A pytest plugin: run the tests once to see which lines each reaches, then try each mutant in a forked process."""

import os
import signal
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import coverage
import pytest
from _pytest.runner import runtestprotocol

from tools.mutation.mutants import Mutant, apply

_ENDLESS_AFTER = 10
"""A test that takes this many times its usual processor time, and a second more, is taken never to end."""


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

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("The tests cannot be collected.", 1)
        self._tests = session.items
        self._run_unchanged()
        for mutant in self.mutants:
            outcome = self._try(mutant)
            self.outcomes[mutant.path, outcome] += 1
            if outcome != "killed":
                print(f"\n{mutant.path}:{mutant.line} {outcome}\n{mutant.change}", flush=True)
        return True

    def _run_unchanged(self) -> None:
        paths = {mutant.path for mutant in self.mutants}
        lines = coverage.Coverage(data_file=None, include=[str(path) for path in paths], config_file=False)
        lines.set_option("run:core", "ctrace")  # the only one that tells the tests apart
        with lines.collect():
            for number, test in enumerate(self._tests):
                lines.switch_context(str(number))
                start = time.process_time()
                if not _passes(test):
                    pytest.exit(f"{test.nodeid} fails with nothing changed.", 1)
                self._durations.append(time.process_time() - start)
        self._reaching = {path: lines.get_data().contexts_by_lineno(str(path.resolve())) for path in paths}

    def _try(self, mutant: Mutant) -> str:
        reaching = self._tests_for(mutant)
        if not reaching:
            return "not reached"
        affordable, spent = [], 0.0
        for number in reaching:
            if not affordable or spent + self._durations[number] <= self.seconds:
                affordable.append(number)
                spent += self._durations[number]
        killer = self._killer(mutant, affordable)
        if killer is None:
            return "survived" if affordable == reaching else "out of time"
        self._kills[mutant.path, mutant.function][killer] += 1
        return "killed"

    def _tests_for(self, mutant: Mutant) -> list[int]:
        """First those that killed mutants of the same function, then of any other, and then the quickest."""
        by_line = self._reaching[mutant.path]
        lines = mutant.statement if mutant.function else by_line
        reaching = {int(number) for line in lines for number in by_line.get(line, ()) if number}
        if not mutant.function and not reaching:
            reaching = set(range(len(self._tests)))
        near, anywhere = self._kills[mutant.path, mutant.function], sum(self._kills.values(), Counter())
        return sorted(reaching, key=lambda number: (-near[number], not anywhere[number], self._durations[number]))

    def _killer(self, mutant: Mutant, numbers: Sequence[int]) -> int | None:
        """The child names each test as it starts it, so that one which crashes or never ends is known too."""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                os.write(writing, b"%d " % numbers[0])
                apply(mutant)
                for number in numbers:
                    os.write(writing, b"%d " % number)
                    signal.setitimer(signal.ITIMER_PROF, 1 + _ENDLESS_AFTER * self._durations[number])
                    if not _passes(self._tests[number]):
                        os._exit(1)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading) as pipe:
            started = pipe.read().split()
        _, status = os.waitpid(child, 0)
        return int(started[-1]) if status else None


def _passes(test: pytest.Item) -> bool:
    return not any(report.failed for report in runtestprotocol(test, log=False))
