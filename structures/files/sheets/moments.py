"""Dates and times of day as loggers write them."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

DAY = 86_400.0
_MONTHS = "jan янв|feb фев|mar мар|apr апр|may мая май|jun июн|jul июл|aug авг|sep сен|oct окт|nov ноя|dec дек"
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTHS.split("|"), 1) for name in names.split()}
_DATE = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?"
    r"|\d\d?(?P<mark>[-/.])\d\d?(?P=mark)(?:\d{4}|\d\d)"
    r"|\d\d?[- ][^\W\d]{3,9}\.?[- ](?:\d{4}|\d\d)"
    r"|[^\W\d]{3,9}\.? \d\d?,? \d{4}"
)
_MOMENT = re.compile(
    rf"(?P<date>{_DATE})?(?:(?:^|,? +|[T_])(?P<hours>\d{{1,4}}):(?P<minutes>[0-5]\d)"
    r"(?::(?P<seconds>[0-6]\d)(?:[.,:](?P<fraction>\d{1,9}))?|[.,](?P<of_second>\d{1,9}))?"
    r" ?(?P<half>[AP]M)? ?(?:Z|UTC|GMT|MSK|МСК)?(?P<zone>[+-]\d\d(?::?\d\d)?)?)?",
    re.I,
)


class Moment(NamedTuple):
    """`days` holds the date's number with the day read first, and with the month first; None where there is none."""

    days: tuple[int | None, int | None] | None
    seconds: float | None


def read_moment(text: str) -> Moment | None:
    """None unless this is a date, a time of day or both."""
    match = _MOMENT.fullmatch(text) if 0 < len(text) < 60 else None
    if match is None:
        return None
    days = _days(match["date"]) if match["date"] else None
    return None if days == (None, None) else Moment(days, _seconds(match) if match["hours"] else None)


def _seconds(match: re.Match[str]) -> float:
    hours, minutes = int(match["hours"]), int(match["minutes"])
    if match["of_second"]:  # 12:34.5 is minutes and seconds
        return 60 * hours + minutes + float(f"0.{match['of_second']}")
    if match["half"]:
        hours = hours % 12 + (12 if match["half"].upper() == "PM" else 0)
    if zone := match["zone"]:
        hours -= int(zone[:3])
        minutes -= int(zone[0] + zone[-2:]) if len(zone) > 3 else 0
    return 3600 * hours + 60 * minutes + float(f"{match['seconds'] or 0}.{match['fraction'] or 0}")


@lru_cache(maxsize=1024)
def _days(date: str) -> tuple[int | None, int | None]:
    first, second, third = re.findall(r"\w+", date)
    if not (first + second).isdigit():
        name, day = (second, first) if first.isdigit() else (first, second)
        return (_day_number(third, _MONTH_NUMBERS.get(name[:3].casefold(), 0), day),) * 2
    if len(first) == 4:
        return (_day_number(first, second, third),) * 2
    day_first = _day_number(third, second, first)
    return day_first, day_first if "." in date else _day_number(third, first, second)


def _day_number(year: str, month: str | int, day: str) -> int | None:
    try:
        return datetime.date(int(year) + (2000 if len(year) == 2 else 0), int(month), int(day)).toordinal()
    except ValueError:
        return None
