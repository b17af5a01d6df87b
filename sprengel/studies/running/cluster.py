"""Tasks on a Dask cluster, which itself repeats the work of a worker that is lost."""

import logging
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from pkgutil import resolve_name
from typing import Any

from sprengel.installation import fingerprint
from sprengel.studies.running.work import Crashed, one_blas_thread
from sprengel.version import __version__
from structures.errors import InputError, listed

CONNECT_SECONDS = 5.0
NO_WORKER_SECONDS = 15.0
"""Long enough for Dask to restart a lone worker."""
_POLL_SECONDS = 1.0
_TASKS_A_THREAD = 2


def on_cluster(
    function: Callable[[Any], Any], tasks: Iterator[Any], address: str, most: int | None
) -> Generator[tuple[Any, Any], None, None]:
    """`most` limits the tasks in flight, which otherwise follow the size of the cluster."""
    with _connected(address) as client:
        running: dict[Any, Any] = {}
        known: set[str] = set()
        while True:
            threads = _staff(client, address)
            if newcomers := threads.keys() - known:
                _refuse_workers_without_us(client, newcomers)
                known |= newcomers
            room = (most or _TASKS_A_THREAD * sum(threads.values())) - len(running)
            for task in islice(tasks, max(room, 0)):
                running[client.submit(_call, function, task, _build(), pure=False)] = task
            if not running:
                return
            for future in _finished(client, list(running)):
                yield running.pop(future), _result(future, address)


def _staff(client: Any, address: str) -> dict[str, int]:
    """The threads of each worker, once there is one."""
    deadline = time.monotonic() + NO_WORKER_SECONDS
    while not (threads := client.nthreads()):
        if time.monotonic() > deadline:
            raise InputError(f"the scheduler at {address} has no workers. Start some with: dask worker {address}")
        time.sleep(_POLL_SECONDS / 5)
    return threads


def _refuse_workers_without_us(client: Any, workers: set[str]) -> None:
    """A task that a worker cannot import would kill it, and be blamed for that."""
    answers = client.run(resolve_name, "sprengel.version:__version__", workers=list(workers), on_error="return")
    if lacking := sorted(worker for worker, answer in answers.items() if isinstance(answer, ImportError)):
        raise InputError(f"install sprengel[cluster] {__version__} on the Dask worker at {listed(lacking)}")


def _build() -> str:
    return f"{__version__} ({fingerprint()})"


def _call(function: Callable[[Any], Any], task: Any, build: str) -> Any:
    if build != _build():
        raise InputError(f"it has sprengel {_build()}, and this computer has {build}")
    # Never restored: the worker's other threads may be in the middle of a task.
    one_blas_thread()
    return function(task)


def _finished(client: Any, futures: list[Any]) -> list[Any]:
    from distributed import wait

    with client.as_current(), suppress(TimeoutError):
        wait(futures, timeout=_POLL_SECONDS, return_when="FIRST_COMPLETED")
    return [future for future in futures if future.done()]


def _result(future: Any, address: str) -> Any:
    from distributed import KilledWorker

    try:
        return future.result(timeout=NO_WORKER_SECONDS)
    except KilledWorker:
        return Crashed()
    except TimeoutError:
        raise InputError(f"the workers of the scheduler at {address} stopped answering") from None
    except (OSError, CancelledError):
        raise
    except Exception as error:
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        raise InputError(
            f"the cluster at {address} cannot run the work: {cause.rstrip('.')}. Install sprengel[cluster] "
            f"{__version__} on the scheduler and on every worker."
        ) from None


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('a scheduler needs Dask. In the folder of Sprengel, run: pip install ".[cluster]"') from None
    with _quiet():
        try:
            if not address.strip():
                raise ValueError
            client = Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False, direct_to_workers=False)
        except Exception:
            raise InputError(
                f'no Dask scheduler answers at "{address}". Give the address that `dask scheduler` prints, '
                "as tcp://HOST:PORT, or leave it out to work on this computer."
            ) from None
        try:
            yield client
        except InputError:
            raise
        except Exception as error:
            if client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError(f"the connection to the scheduler at {address} was lost") from None
        finally:
            with suppress(Exception):
                client.close(timeout=CONNECT_SECONDS)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each fault that we put in one sentence."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado")]
    levels = [logger.level for logger in loggers]
    try:
        for logger in loggers:
            logger.setLevel(logging.CRITICAL + 1)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="Sending large graph")
            yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
