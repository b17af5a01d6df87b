"""Lives from a table: which column holds them, and which of them ended in failure."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from probabilistic.life.weibull import MOST_LIVES
from sprengel.data.columns import NUMBERING, chosen_column, holds_numbers, name_of, named, refuse_first, words
from structures.arrays import Flags, Floats
from structures.errors import InputError
from structures.files.numbers import NumberTable, folded, read_numbers
from structures.files.sheets.grid import split_heading
from structures.files.totals import refuse_totals

_FAILED = words(
    "f, fail, failed, failure, broken, cracked, event, "
    "отказ, отказал, отказала, отказало, отказавший, разрушен, разрушение, разрушился, поломка, трещина"
)
_RUNNING = words(
    "s, c, censored, right censored, suspended, suspension, survived, survivor, running, working, intact, "
    "runout, run out, no failure, not failed, in service, работает, в работе, исправен, исправна, исправно, "
    "работоспособен, без отказа, нет отказа, не отказал, не разрушен, приостановлен, приостановка, "
    "цензурировано, цензурирован, цензурирована, цензурированное, цензурированная"
)
_YES, _NO = words("1, 1.0, yes, y, true, да, истина"), words("0, 0.0, no, n, false, нет, ложь")
_STATUS = words("status, state, outcome, censor, censoring, статус, состояние, исход, цензура, цензурирование")
_LIFE = words(
    "life, lives, lifetime, time, times, time to failure, failure time, age, hours, cycles, years, "
    "наработка, наработка до отказа, ресурс, время, срок службы, долговечность, часы, циклы, число циклов"
)
_COUNT = words("count, quantity, qty, number of items, количество, кол во")
_NAME = NUMBERING + words("name, item, crane, specimen, кран, образец, название")
_CODE = re.compile(r"([01]) ?[=:–—-] ?([^,;/=01]+)")
_HOW = 'The words are "failed" and "censored", or "отказ" and "работает".'


@dataclass(frozen=True, eq=False)
class Lives:
    """`unused` are the other columns that the file holds."""

    source: str
    column: str
    unit: str
    failures: Floats
    censored: Floats
    has_status: bool
    unused: tuple[str, ...]


def read_lives(path: Path, column: str | None = None) -> Lives:
    table = read_numbers(path)
    if len(table) > MOST_LIVES:
        raise InputError(f"{table.source}: holds more than the limit of {MOST_LIVES:,} lives")
    refuse_totals(table)
    chosen = None if column is None else chosen_column(table, column)
    others = [index for index in range(len(table.names)) if index != chosen]
    statuses = [index for index in others if _is_status(table, index)] if len(table.names) > 1 else []
    statuses = [index for index in statuses if name_of(table, index) in _STATUS] or statuses
    if len(statuses) > 1:
        raise InputError(f"{table.source}: {named(table, statuses)} each look like a status. Keep one.")
    counts = [index for index in others if name_of(table, index) in _COUNT][:1]
    others = [index for index in others if index not in statuses + counts]
    life = _life_column(table, others) if chosen is None else chosen
    times = table.numbers(life)
    failed = _failed(table, statuses[0]) if statuses else np.ones(len(times), dtype=bool)
    refuse_first(table, life, (times < 0) | (failed & (times == 0)), "a life must be greater than 0")
    refuse_first(table, life, (times > 1e30) | ((times > 0) & (times < 1e-30)), "this is no plausible life")
    repeats = _repeats(table, counts[0]) if counts else 1
    times, failed = np.repeat(times, repeats), np.repeat(failed, repeats)
    return Lives(
        source=table.source,
        column=split_heading(table.names[life])[0],
        unit=table.unit(life),
        failures=times[failed],
        censored=times[~failed],
        has_status=bool(statuses),
        unused=tuple(table.names[index] for index in others if index != life and table.names[index]),
    )


def _is_status(table: NumberTable, column: int) -> bool:
    """By its name or by what it holds: a status passed over would turn survivors into failures."""
    name, cells = name_of(table, column), set(map(folded, set(table.texts(column)))) - {""}
    if name in _NAME + _COUNT + _LIFE:
        return False
    if name in _STATUS or (cells and cells <= {*_YES, *_NO, *_FAILED, *_RUNNING}):
        return True
    known = {word for word in _FAILED + _RUNNING if len(word) > 1}
    return bool(cells & known) or (name in known and (len(cells) < 2 or bool(cells & {"0", "1"})))


def _life_column(table: NumberTable, columns: list[int]) -> int:
    known = [index for index in columns if name_of(table, index) in _LIFE]
    possible = known or [at for at in columns if name_of(table, at) not in _NAME and holds_numbers(table, at)]
    if not possible:
        raise InputError(f"{table.source}: has no column of lives. Name it with --column.")
    if len(possible) > 1:
        raise InputError(f"{table.source}: the lives may be in {named(table, possible)}. Choose with --column.")
    return possible[0]


def _failed(table: NumberTable, column: int) -> Flags:
    meaning = dict.fromkeys(_FAILED, True) | dict.fromkeys(_RUNNING, False)
    one = meaning.get(name_of(table, column).removeprefix("is "))
    for digit, word in _CODE.findall(table.names[column][:200]):
        if (said := meaning.get(folded(word.strip(" )]")))) is not None:
            one = said == (digit == "1")
    if one is not None:
        meaning |= dict.fromkeys(_YES, one) | dict.fromkeys(_NO, not one)
    cells = list(map(folded, table.texts(column)))
    for row, cell in enumerate(cells):
        if cell in meaning:
            continue
        if cell in _YES + _NO:
            cause = f'"{cell}" may mean either. Name the column for what 1 means, or use words.'
        else:
            cause = f'"{cell[:40]}" is not a status.' if cell else "the status is empty."
        raise InputError(f"{table.place(row, column)}: {cause} {_HOW}")
    return np.array([meaning[cell] for cell in cells])


def _repeats(table: NumberTable, column: int) -> np.ndarray:
    counts = table.numbers(column)
    refuse_first(table, column, (counts < 0) | (counts % 1 != 0), "a count must be a whole number, 0 or more")
    refuse_first(table, column, np.cumsum(counts) > MOST_LIVES, f"more than the limit of {MOST_LIVES:,} lives")
    return counts.astype(int)
