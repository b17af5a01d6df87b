"""Lives from a table: which column holds them, and which of them ended in failure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from probabilistic.life.weibull import MOST_LIVES
from sprengel.data.columns import (
    NUMBERING,
    chosen_column,
    holds_numbers,
    name_of,
    named,
    refuse_first,
    unused_columns,
    words,
)
from structures.arrays import Flags, Floats, Ints
from structures.errors import InputError, listed
from structures.files.numbers import NumberTable, folded, read_numbers
from structures.files.sheets.grid import split_heading
from structures.files.totals import refuse_totals
from structures.phrase import Phrase

_FAILED = words(
    "f, fail, failed, failure, broken, cracked, event, "
    "отказ, отказал, отказала, отказало, отказавший, разрушен, разрушение, разрушился, поломка, трещина"
)
_RUNNING = words(
    "s, c, censored, right censored, suspended, suspension, survived, survivor, running, working, intact, "
    "runout, run out, no failure, not failed, in service, работает, в работе, исправен, исправна, исправно, "
    "без трещин, без трещины, нет трещин, трещин нет, без повреждений, uncracked, no crack, "
    "работоспособен, без отказа, нет отказа, не отказал, не разрушен, приостановлен, приостановка, "
    "цензурировано, цензурирован, цензурирована, цензурированное, цензурированная"
)
_YES, _NO = words("1, 1.0, yes, y, true, да, истина"), words("0, 0.0, no, n, false, нет, ложь")
_STATUS = words("status, state, outcome, censor, censoring, статус, состояние, исход, цензура, цензурирование")
_LIFE = words(
    "life, lives, lifetime, time, times, time to failure, failure time, age, hours, cycles, years, "
    "наработка, наработка до отказа, ресурс, время, срок службы, долговечность, часы, циклы, число циклов"
)
_FOUND = words("upper, upper bound, right, to, end, end time, found, found at, до, верхняя граница, обнаружено")
_LAST_SOUND = words(
    "last inspected, last inspection, last inspection time, previous inspection, last seen, last sound, last good, "
    "last ok, lower, lower bound, left, from, interval start, от, нижняя граница, предыдущий осмотр, последний осмотр"
)
_COUNT = words(
    "count, counts, quantity, qty, frequency, freq, number of items, number of units, number in state, n items, "
    "multiplicity, количество, кол во, частота, число изделий, штук, шт, "
    "количество изделий, количество кранов, количество образцов, число кранов, число образцов, number of cranes"
)
_PERHAPS_COUNT = words("n, number, num, weight, weights, число")
"""These head serial numbers, cycles and masses as well."""
_FAILURE_COUNT = words(
    "failures, n events, events, n failures, n failed, number failed, number of failures, "
    "отказы, отказов, число отказов, количество отказов"
)
_SURVIVOR_COUNT = words(
    "survivors, suspensions, n censored, n suspended, number censored, number suspended, number of survivors, "
    "приостановки, число приостановок, число работающих"
)
_NAME = NUMBERING + words("name, item, crane, specimen, кран, образец, название")
_CODE = re.compile(r"([01]) ?[=:–—-] ?([^,;/=01]+)")
_HOW = 'The words are "failed" and "censored", or "отказ" and "работает".'


@dataclass(frozen=True, eq=False)
class Lives:
    """A row of `intervals` holds the ages at which an item was last seen sound, and found failed."""

    source: str
    column: str
    unit: str
    failures: Floats
    intervals: Floats
    censored: Floats
    warnings: tuple[Phrase, ...]


@dataclass(frozen=True)
class _Columns:
    """The place of each column that is read. `survivors` counts those still working, beside a `count` of failures."""

    life: int
    status: int | None
    count: int | None
    survivors: int | None
    last_sound: int | None


def read_lives(
    path: Path,
    column: str | None = None,
    one_means: str | None = None,
    count_column: str | None = None,
    last_sound_column: str | None = None,
) -> Lives:
    """`one_means` is "failed" or "censored", for a status of 0 and 1."""
    table = read_numbers(path)
    if len(table) > MOST_LIVES:
        raise InputError(f"{table.source}: holds more than the limit of {MOST_LIVES:,} lives")
    refuse_totals(table)
    chosen = [
        None if name is None else chosen_column(table, name) for name in (column, count_column, last_sound_column)
    ]
    columns = _find_columns(table, *chosen)
    if one_means is not None and columns.status is None:
        raise InputError(f'{table.source}: has no status for --one-means to explain. Head its column "status".')
    since, times, failed = _ages(table, columns, one_means)
    repeats = np.ones(len(table), dtype=np.intp) if columns.count is None else _repeats(table, columns.count)
    censored = np.repeat(times[~failed], repeats[~failed])
    if columns.survivors is not None:
        censored = np.repeat(times, _repeats(table, columns.survivors))
    exact, between = failed & (since == times), failed & (since < times)
    return Lives(
        source=table.source,
        column=split_heading(table.names[columns.life])[0],
        unit=table.unit(columns.life),
        failures=np.repeat(times[exact], repeats[exact]),
        intervals=np.repeat(np.column_stack([since, times])[between], repeats[between], axis=0),
        censored=censored,
        warnings=tuple(_about_columns(table, columns, is_count_guessed=count_column is None)),
    )


def _find_columns(table: NumberTable, life: int | None, count: int | None, last_sound: int | None) -> _Columns:
    """Those that the user did not choose are found by name or by what they hold."""
    free = [index for index in range(len(table.names)) if index not in (life, count, last_sound)]

    def take(found: list[int]) -> int | None:
        if len(found) > 1:
            raise InputError(f"{table.source}: {named(table, found)} each look like the same thing. Keep one.")
        return free.pop(free.index(found[0])) if found else None

    def called(names: tuple[str, ...]) -> list[int]:
        return [at for at in free if name_of(table, at) in names and re.search(r"\d", "".join(table.shown(at)))]

    survivors = None
    if life is not None or called(_LIFE + _FOUND):
        last_sound = take(called(_LAST_SOUND)) if last_sound is None else last_sound
        failures = called(_FAILURE_COUNT + _FAILED)
        if count is None and failures and called(_SURVIVOR_COUNT + _RUNNING):
            count, survivors = take(failures), take(called(_SURVIVOR_COUNT + _RUNNING))
    count = take(called(_COUNT)) if count is None else count
    statuses = [index for index in free if _is_status(table, index)] if len(table.names) > 1 else []
    statuses = [index for index in statuses if name_of(table, index) in _STATUS] or statuses
    if len(statuses) > 1:
        raise InputError(f"{table.source}: {named(table, statuses)} each look like a status. Keep one.")
    status = None if survivors is not None else take(statuses)
    if life is None:
        life = _life_column(table, free, _LIFE if last_sound is None else _LIFE + _FOUND)
        free.remove(life)
    if count is None:
        count = take(called(_FAILURE_COUNT) or [at for at in called(_PERHAPS_COUNT) if _holds_counts(table, at)])
    return _Columns(life, status, count, survivors, last_sound)


def _holds_counts(table: NumberTable, column: int) -> bool:
    """Small whole numbers of which some repeat, as serial numbers would not."""
    cells = table.shown(column)
    return all(re.fullmatch("[0-9]{1,4}", cell) for cell in cells) and len(set(cells)) < len(cells) and "1" in cells


def _ages(table: NumberTable, columns: _Columns, one_means: str | None) -> tuple[Floats, Floats, Flags]:
    """For each row: the age when last seen sound, the age at the end, and whether that end is a failure."""
    life, last_sound = columns.life, columns.last_sound
    failed = np.ones(len(table), dtype=bool) if columns.status is None else _failed(table, columns.status, one_means)
    if last_sound is None:
        since = times = table.numbers(life)
    else:
        if table.unit(last_sound) not in ("", table.unit(life)) and table.unit(life):
            raise InputError(f"{table.source}: {named(table, [last_sound, life])} have different units. Use one.")
        since, times = _numbers_or_nan(table, last_sound), _numbers_or_nan(table, life)
        unending = np.isnan(times)
        refuse_first(
            table, life, unending & (np.isnan(since) | (failed & (columns.status is not None))), "the cell is empty"
        )
        refuse_first(
            table, last_sound, np.isnan(since) & failed, "the cell is empty. Write 0 if it was never inspected."
        )
        failed, times = failed & ~unending, np.where(unending, since, times)
        refuse_first(table, last_sound, (since < 0) | (since > times), "must lie between 0 and the age at the end")
    refuse_first(table, life, (times < 0) | (failed & (times == 0)), "a life must be greater than 0")
    refuse_first(table, life, (times > 1e30) | ((times > 0) & (times < 1e-30)), "this is no plausible life")
    return since, times, failed


def _numbers_or_nan(table: NumberTable, column: int) -> Floats:
    given = np.array([cell.casefold() not in ("", "*", "-", "inf", "∞") for cell in table.shown(column)])
    numbers = np.full(len(table), np.nan)
    numbers[given] = table.only(given).numbers(column)
    return numbers


def _about_columns(table: NumberTable, columns: _Columns, is_count_guessed: bool) -> Iterator[Phrase]:
    if is_count_guessed and columns.count is not None and name_of(table, columns.count) in _PERHAPS_COUNT:
        yield Phrase(
            'The column "{name}" is taken as the number of items in each row. Rename it if it is not that.',
            name=table.names[columns.count],
        )
    if unused := unused_columns(table, vars(columns).values()):
        names = listed(unused, 40)
        if columns.status is None and columns.survivors is None and columns.last_sound is None:
            yield Phrase("Every row is taken as a failure. These columns were not used: {names}.", names=names)
        else:
            yield Phrase("These columns were not used: {names}.", names=names)


def _is_status(table: NumberTable, column: int) -> bool:
    """By its name or by what it holds: a status passed over would turn survivors into failures."""
    name, cells = name_of(table, column), set(map(folded, set(table.shown(column)))) - {""}
    if name in _NAME + _COUNT + _LIFE or (name in _PERHAPS_COUNT + _FAILURE_COUNT and cells == {"1"}):
        return False
    if name in _STATUS or (cells and cells <= {*_YES, *_NO, *_FAILED, *_RUNNING}):
        return True
    known = {word for word in _FAILED + _RUNNING if len(word) > 1}
    return bool(cells & known) or (name in known and (len(cells) < 2 or bool(cells & {"0", "1"})))


def _life_column(table: NumberTable, columns: list[int], names: tuple[str, ...]) -> int:
    known = [index for index in columns if name_of(table, index) in names]
    possible = known or [at for at in columns if name_of(table, at) not in _NAME and holds_numbers(table, at)]
    if not possible:
        raise InputError(f"{table.source}: has no column of lives. Name it with --column.")
    if len(possible) > 1:
        raise InputError(f"{table.source}: the lives may be in {named(table, possible)}. Choose with --column.")
    return possible[0]


def _failed(table: NumberTable, column: int, one_means: str | None) -> Flags:
    meaning = dict.fromkeys(_FAILED, True) | dict.fromkeys(_RUNNING, False)
    one = meaning.get(name_of(table, column).removeprefix("is "))
    for digit, word in _CODE.findall(table.names[column][:200]):
        if (said := meaning.get(folded(word.strip(" )]")))) is not None:
            one = said == (digit == "1")
    if one_means is not None:
        asked = meaning.get(folded(one_means))
        if asked is None:
            raise InputError(f'--one-means: "{one_means[:40]}" is not a status. {_HOW}')
        if one not in (None, asked):
            raise InputError(
                f"{table.source}: the heading {named(table, [column])} and --one-means disagree. Keep one."
            )
        one = asked
    if one is not None:
        meaning |= dict.fromkeys(_YES, one) | dict.fromkeys(_NO, not one)
    cells = list(map(folded, table.texts(column)))
    for row, cell in enumerate(cells):
        if cell in meaning:
            continue
        if cell in _YES + _NO:
            cause = f'"{cell}" may mean either. Give --one-means, name the column for what 1 means, or use words.'
        else:
            cause = f'"{cell[:40]}" is not a status.' if cell else "the status is empty."
        raise InputError(f"{table.place(row, column)}: {cause} {_HOW}")
    return np.array([meaning[cell] for cell in cells])


def _repeats(table: NumberTable, column: int) -> Ints:
    counts = table.numbers(column)
    refuse_first(table, column, (counts < 0) | (counts % 1 != 0), "a count must be a whole number, 0 or more")
    refuse_first(table, column, np.cumsum(counts) > MOST_LIVES, f"more than the limit of {MOST_LIVES:,} lives")
    return counts.astype(int)
