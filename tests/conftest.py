"""Tests run on one thread each. In CI a test that would be skipped fails, so that a missing tool cannot hide it."""

import gc
import os

import pytest

# As the command line does. More threads only slow the workers, and change the last digit of a result.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")
# So does this. At the default, looking for garbage takes a sixteenth of the time.
gc.set_threshold(100_000)


def pytest_collection_modifyitems(items):
    """The manual's examples are the longest tests. Started last, they would leave the other workers idle."""
    items.sort(key=lambda item: item.path.name != "test_manual.py")


def _fail_if_skipped(report):
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_if_skipped((yield))
