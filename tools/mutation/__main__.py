"""`make mutate`: list the changes to the verdict path that no test notices. It needs os.fork, so not Windows."""

import argparse
import math
import os
import sys
from collections import Counter
from pathlib import Path

import pytest

from tools.mutation.mutants import Mutant, mutants_of
from tools.mutation.trials import OUTCOMES, Trials

VERDICT_PATH = ("sprengel/assessing", "structures/codes", "structures/model")
TESTS = ("tests/sprengel/assessing", "tests/structures/codes", "tests/structures/model")


def chosen_mutants(target: str) -> list[Mutant]:
    """Of a folder, a file, or some lines of one: FILE:12,40."""
    name, _, lines = target.partition(":")
    path = Path(os.path.relpath(name))
    if not path.exists():
        sys.exit(f"{name}: no such file or folder")
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    only_lines = {int(line) for line in lines.split(",") if line}
    return [mutant for file in files for mutant in mutants_of(file, only_lines)]


def print_counts(outcomes: Counter[tuple[Path, str]]) -> None:
    paths = sorted({path for path, _ in outcomes})
    rows = {str(path): [outcomes[path, outcome] for outcome in OUTCOMES] for path in paths}
    rows["all"] = [sum(column) for column in zip(*rows.values(), strict=True)]
    for name, counts in {"": OUTCOMES, **rows}.items():
        print(f"{name:50}" + "".join(f"{count:>13}" for count in counts))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=__doc__)
    parser.add_argument("targets", nargs="*", default=VERDICT_PATH, help="folders, files, or FILE:LINE,LINE")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="the tests that may kill a mutant")
    parser.add_argument("-k", default="", help="only the tests that match, as in pytest")
    parser.add_argument("--seconds", type=float, default=math.inf, help="of processor time for each mutant's tests")
    asked = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"  # threads do not survive a fork
    trials = Trials([mutant for target in asked.targets for mutant in chosen_mutants(target)], asked.seconds)
    if not trials.mutants:
        sys.exit("There is nothing to mutate there.")
    print(f"{len(trials.mutants)} mutants", flush=True)
    quiet = ["-qq", "--tb=no", "--capture=sys", "--disable-warnings", "-p", "no:cacheprovider"]
    code = pytest.main([*asked.tests, "-k", asked.k, *quiet], plugins=[trials])
    if trials.outcomes:
        print_counts(trials.outcomes)
    return code


if __name__ == "__main__":
    sys.exit(main())
