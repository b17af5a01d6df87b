"""What every way of running shares."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from threadpoolctl import threadpool_limits

Progress = Callable[[int, int], None]
"""Takes the work done and the total."""


@dataclass(frozen=True)
class Crashed:
    """In place of a result, for a task that took down every worker that tried it."""


def one_blas_thread() -> "threadpool_limits":
    """The last digits of a sum depend on how many threads share it. Use `with` to restore the number."""
    import scipy.linalg  # noqa: F401 (SciPy has a BLAS of its own, and only a loaded one can be limited)
    from threadpoolctl import threadpool_limits

    return threadpool_limits(1)
