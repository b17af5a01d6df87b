"""One doubt about a model."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from structures.errors import KeyPath
from structures.phrase import Phrase


@dataclass(frozen=True)
class Finding:
    """`path` leads to the key in the model as written; it is empty where no one key is at fault.

    What is `impossible` leaves the bridge unchecked. The rest is only unlikely, and is a warning.
    """

    path: KeyPath
    message: Phrase
    impossible: bool = False


def first_of_each(found: Iterable[tuple[object, Finding]]) -> Iterator[Finding]:
    """Of findings of one kind, such as a whole column in the wrong unit, the first with a count of the rest."""
    kinds: dict[object, list[Finding]] = {}
    for kind, finding in found:
        kinds.setdefault((kind, finding.impossible), []).append(finding)
    for first, *rest in kinds.values():
        more = Phrase("{text} Places with the same fault: {n} more.", text=first.message, n=len(rest))
        yield replace(first, message=more) if rest else first
