"""Long calculations, each in a process of its own, so that one can be stopped at any moment."""

import multiprocessing
import secrets
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from typing import Any, Literal

from structures.errors import InputError

Task = Literal["assess", "reinforce"]
MOST_KEPT = 6
"""Jobs whose results stay in memory. An older one is forgotten, and stopped if it still runs."""


@dataclass(eq=False)
class Job:
    """`outcome` is the result once the state is "done", and the message of the error once it is "refused"."""

    task: Task
    text: str
    name: str
    stop: Callable[[], None]
    state: Literal["running", "done", "refused", "cancelled", "lost"] = "running"
    progress: tuple[int, int] = (0, 0)
    outcome: Any = None
    files: dict[str, dict[str, bytes]] = field(default_factory=dict)
    """By language, made when first asked for."""

    def cancel(self) -> None:
        if self.state == "running":
            self.state = "cancelled"
            self.stop()


class Jobs:
    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock = threading.Lock()

    def start(self, task: Task, text: str, name: str) -> str:
        # Windows can only spawn, and a fork of a threaded server is unsafe anywhere.
        context = multiprocessing.get_context("spawn")
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_work, args=(task, text, name, sender), daemon=True)
        process.start()
        sender.close()
        key, job = secrets.token_hex(8), Job(task, text, name, process.kill)
        threading.Thread(target=_follow, args=(job, receiver, process.join), daemon=True).start()
        with self._lock:
            self._jobs[key] = job
            if len(self._jobs) > MOST_KEPT:
                self._jobs.pop(next(iter(self._jobs))).cancel()
        return key

    def get(self, key: str) -> Job | None:
        return self._jobs.get(key)

    def cancel_all(self) -> None:
        with self._lock:
            for job in self._jobs.values():
                job.cancel()


def _follow(job: Job, receiver: Any, join: Callable[[], None]) -> None:
    with receiver, suppress(EOFError, OSError):
        while job.state == "running":
            kind, content = receiver.recv()
            if kind == "progress":
                job.progress = content
            elif job.state == "running":
                job.outcome, job.state = content, kind
    join()
    if job.state == "running":
        job.state = "lost"


def _work(task: Task, text: str, name: str, sender: Connection) -> None:
    """The calls that `sprengel assess` and `sprengel reinforce` make."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's, which then stops this process
    from sprengel.assessing.assess import assess
    from sprengel.reinforcing.reinforce import reinforce
    from structures.files.models import model_from_bytes

    def progress(done: int, total: int) -> None:
        sender.send(("progress", (done, total)))

    with suppress(BrokenPipeError):
        try:
            model = model_from_bytes(text.encode(), name)
            sender.send(
                ("done", assess(model, progress=progress) if task == "assess" else reinforce(model, progress=progress))
            )
        except InputError as error:
            sender.send(("refused", str(error).removeprefix(f"{name}: ")))
        except MemoryError:
            sender.send(("refused", "the model is too large for this computer's memory."))
