"""Progress of a long run."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

Progress = Callable[[int, int], None] | None
"""Called with the work done and the total."""

_PATIENCE = 1.0


@contextmanager
def reported(progress: Progress, label: str = "Sampling") -> Iterator[Callable[[int, int], None]]:
    """The caller's own callback; without one, a bar on a terminal once the run has lasted a second."""
    if progress or not (sys.stderr and sys.stderr.isatty()):
        yield progress or (lambda done, total: None)
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    bar, started = Bar(console=Console(stderr=True), transient=True), time.monotonic()
    task = bar.add_task(label)
    with ExitStack() as showing:

        def show(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            if not bar.live.is_started and time.monotonic() - started >= _PATIENCE:
                showing.enter_context(bar)

        yield show
