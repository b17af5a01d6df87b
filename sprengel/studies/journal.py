"""The cranes that a fleet run has finished, kept on disk so that the next run can go on from them.

A line is a checksum and then JSON. The checksum covers the running code too, so a line that is torn, edited
or written by any other code counts as work not done.
"""

import datetime
import hashlib
import json
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from results.records.assessment import NextInspection
from results.records.scheme import Header
from results.records.studies import Outcome
from results.records.summary import Summary
from sprengel.installation import fingerprint
from structures.errors import InputError
from structures.files.output import write_file
from structures.phrase import Phrase

JOURNAL = ".fleet-progress"
_RECORDS = {record.__name__: record for record in (Outcome, Summary, Header, NextInspection)}


class Journal:
    """Without a folder it keeps nothing. A `stamp` stands for all that an outcome depends on."""

    def __init__(self, folder: Path | None, files: Collection[str]) -> None:
        self._path = folder / JOURNAL if folder else None
        _code()  # now, in case the program is updated on disk while it runs
        self._entries: dict[str, tuple[str, Outcome]] = {}
        if self._path:
            with suppress(OSError), self._path.open("rb") as lines:
                found = filter(None, map(_entry, lines))
                self._entries = {file: (stamp, outcome) for file, stamp, outcome in found if file in files}
        self.tidy()

    def finished(self, file: str, stamp: str) -> Outcome | None:
        known, outcome = self._entries.get(file, (None, None))
        return outcome if known == stamp else None

    def add(self, file: str, stamp: str, outcome: Outcome) -> None:
        if not self._path:
            return
        self._entries[file] = stamp, outcome
        try:
            with self._path.open("ab") as lines:
                lines.write(_line(file, stamp, outcome))
        except OSError as error:
            raise InputError(
                f"{self._path}: cannot be written ({error.strerror}). Put that right and run again to go on."
            ) from None

    def tidy(self) -> None:
        """One line a file, in order of name."""
        if self._path:
            lines = (_line(file, *self._entries[file]) for file in sorted(self._entries))
            write_file(self._path, b"".join(lines))


@cache
def _code() -> bytes:
    """The program, and the libraries that do its arithmetic."""
    return " ".join([fingerprint(), version("numpy"), version("scipy")]).encode()


def _checksum(text: bytes) -> bytes:
    return hashlib.sha256(_code() + text).hexdigest()[:16].encode()


def _line(file: str, stamp: str, outcome: Outcome) -> bytes:
    text = json.dumps([file, stamp, _packed(outcome)]).encode()
    return _checksum(text) + b" " + text + b"\n"


def _entry(line: bytes) -> tuple[str, str, Outcome] | None:
    checksum, _, text = line.strip().partition(b" ")
    with suppress(ValueError, TypeError, LookupError):
        if checksum == _checksum(text):
            return _unpacked(json.loads(text))
    return None


def _packed(value: Any) -> Any:
    """A phrase keeps its template, so that it can still be translated."""
    if isinstance(value, Phrase):
        return {"phrase": value.template, "fields": {k: _packed(v) for k, v in value.values.items()}}
    if type(value) in _RECORDS.values():
        return {"record": type(value).__name__, "fields": {k: _packed(v) for k, v in vars(value).items()}}
    if isinstance(value, datetime.date):
        return {"date": value.isoformat()}
    if isinstance(value, tuple):
        return [_packed(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def _unpacked(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_unpacked, value))
    if not isinstance(value, dict):
        return value
    if "date" in value:
        return datetime.date.fromisoformat(value["date"])
    fields = {name: _unpacked(field) for name, field in value["fields"].items()}
    if "record" in value:
        return _RECORDS[value["record"]](**fields)
    return Phrase(value["phrase"], **fields)
