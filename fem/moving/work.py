"""How much work an envelope may be, and how far a long one has come."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from fem.errors import InvalidInput
from fem.moving.trains import Train

# Each member is looked at with each wheel over each node of its rail. The most such triples in one envelope:
MOST_WORK = 100_000_000
# Each of those stops places every wheel. The most wheels placed in one envelope:
MOST_PLACED_WHEELS = 500_000
# Fewer with several trains, since each placed wheel then marks a section to be searched.
MOST_PLACED_OF_SEVERAL = 100_000


@dataclass
class _Listener:
    """`busy` while one pass reports to it, so that the passes within that one stay silent."""

    report: Callable[[int, int], None]
    busy: bool = False


_listener: ContextVar[_Listener | None] = ContextVar("listener", default=None)


def refuse_excess(members: int, trains: Sequence[Train]) -> None:
    """Raise InvalidInput if the envelope of these trains on a frame of so many members passes the limits."""
    wheels, stops = sum(len(train.offsets) for train in trains), sum(train.stops for train in trains)
    most_placed = MOST_PLACED_WHEELS if len(trains) == 1 else MOST_PLACED_OF_SEVERAL
    for name, count, most, remedy in (
        ("members", members, MOST_WORK, "Divide the structure into fewer members, or shorten the rail's path"),
        ("wheels", wheels, most_placed, "Put fewer nodes along the rail, or join close wheels into one"),
    ):
        if count * stops > most:
            raise InvalidInput(
                f"the moving load is too much work: its {wheels} wheels pass over a node {stops:,} times, and that "
                f"number times the {count:,} {name} may be at most {most:,}. {remedy}."
            )


@contextmanager
def envelope_progress(listener: Callable[[int, int], None]) -> Iterator[None]:
    """Within this context, each pass over the members that takes several blocks calls `listener(done, total)`."""
    token = _listener.set(_Listener(listener))
    try:
        yield
    finally:
        _listener.reset(token)


def in_blocks(blocks: Sequence[slice]) -> Iterable[slice]:
    """The blocks in turn, each reported once it is done."""
    listener = _listener.get()
    return blocks if listener is None or listener.busy or len(blocks) < 2 else _reported(blocks, listener)


def _reported(blocks: Sequence[slice], listener: _Listener) -> Iterator[slice]:
    listener.busy = True
    try:
        for done, block in enumerate(blocks, 1):
            yield block
            listener.report(done, len(blocks))
    finally:
        listener.busy = False
