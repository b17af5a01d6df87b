"""One cell to a value of the model, and back."""

import datetime
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from structures.errors import InputError
from structures.files.documents import inline_toml, parse_document
from structures.files.sheets.grid import ERROR_VALUE, Cell, text_of
from structures.files.sheets.numerals import Numerals, is_number
from structures.files.tables import words
from structures.files.tables.shapes import FieldType

_YES = ("true", "yes", "y", "1", "+", "x", "х", "да", "истина", "✓")
_NO = ("false", "no", "n", "0", "-", "–", "—", "нет", "ложь")
_WHOLE = re.compile(r"(0|-?[1-9]\d{0,14}|[1-9]\d{0,2}(?:[ \xa0\u202f]\d{3}){1,4})(?:[.,]0+)?", re.A)
_CHOICES = words.index(words.CHOICES, words.CHOICES)
# Characters that a sheet cannot hold.
_UNFIT = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")
# Excel would run these, or make a number, a date or a flag of them, on opening a CSV file.
_UNSAFE_IN_CSV = re.compile(r"[=+\-@].*|[\d.,:/%eE -]*\d[\d.,:/%eE -]*|true|false|истина|ложь", re.I | re.S)
_NO_UNIT = (
    'the number has no unit. Put one in the heading, as in "x, m", or give "units.length" and '
    '"units.force" on the settings sheet.'
)


@dataclass(frozen=True)
class CellReader:
    """`typed` says that the file tells text from numbers, as a workbook does."""

    numerals: Numerals
    typed: bool

    def value(self, cell: Cell, shape: FieldType, suffix: str | None = "") -> Any:
        """`suffix` is the unit of bare numbers, as `Measure.suffix` gives it."""
        if isinstance(cell, str) and ERROR_VALUE.match(cell):
            raise InputError(f"the cell holds the error {cell[:20]}")
        if shape.short and not str(cell).startswith("{"):
            return self.value(cell, shape.short, suffix)
        if shape.kind in ("id", "text"):
            return self._name(cell, shape)
        if isinstance(cell, str):
            cell = cell.removeprefix("'").strip()
        if shape.kind in ("quantity", "whole"):
            return self._number(cell, shape, suffix)
        if shape.kind == "date":
            return _date(cell)
        if shape.kind == "flag":
            return _flag(cell)
        if shape.kind == "choice":
            choice = _CHOICES.get(words.folded(text := text_of(cell)))
            return choice if choice in shape.choices and text.casefold() != choice else text
        return self._several(cell, shape, suffix)

    def _name(self, cell: Cell, shape: FieldType) -> int | str:
        if isinstance(cell, datetime.date):
            if shape.kind == "text":
                return f"{cell:%d.%m.%Y}"
            raise _became("the date", f"{cell:%d.%m.%Y}")
        text = text_of(cell)
        if text.startswith("'"):
            return text[1:]
        if text.startswith('"') and re.search(r'\\|^"[\s"]|\s"$', text):
            with suppress(ValueError):
                return str(tomllib.loads(f"text = {text[:20_000]}".partition("\n")[0])["text"])
        if shape.kind == "id" and not (self.typed and isinstance(cell, str) and text.isdigit()):
            whole = _WHOLE.fullmatch(text)
            return int(re.sub(r"\s", "", whole[1])) if whole else text
        return text

    def _number(self, cell: Cell, shape: FieldType, suffix: str | None) -> int | float | str:
        if isinstance(cell, str) and not is_number(cell):
            return cell
        number = self.numerals.read(cell)
        if suffix is None:
            raise InputError(_NO_UNIT)
        if shape.kind == "whole" and number == int(number):
            return int(number)
        return f"{number!r} {suffix}" if suffix else number

    def _several(self, cell: Cell, shape: FieldType, suffix: str | None) -> Any:
        if isinstance(cell, datetime.date):
            raise _became("the date", f"{cell:%d.%m.%Y}")
        if isinstance(cell, float) and shape.item.kind == "id" and not cell.is_integer():
            raise _became("the number", str(cell))
        text = text_of(cell)
        if text.startswith(("[", "{")):
            if suffix != "" and re.search(r"\d", text):
                raise InputError("numbers in brackets take the units of the settings sheet, not a heading's")
            document = parse_document(f"value = {text}".encode())
            if len(document) > 1:
                raise InputError("holds more than one value")
            return document["value"]
        if shape.kind != "list" or not shape.item.is_scalar:
            raise InputError(f'expected TOML in brackets, such as {{ key = 1 }} or [1, 2], not "{text[:40]}"')
        plain = CellReader(self.numerals, typed=False)
        return [plain.value(item, shape.item, suffix) for item in _items(text, shape.item)]

    def cell(self, value: Any, shape: FieldType, language: words.Language) -> Cell:
        """The plainest cell that reads back as this very value."""
        if shape.short and not isinstance(value, dict):
            return self.cell(value, shape.short, language)
        if shape.kind == "flag" and language == "ru":
            return "да" if value else "нет"
        if shape.kind == "quantity" and isinstance(value, str) and is_number(value):
            return Numerals(tuple, decimal_comma=False).read(value)
        if not isinstance(value, str | list | dict) and not (isinstance(value, int) and abs(value) >= 10**15):
            return value
        for text in _spelt(value, shape):
            # Even in a workbook, the text 1,5 would count as a sign that commas mark decimals.
            if ("," in text and is_number(text)) or (not self.typed and _UNSAFE_IN_CSV.fullmatch(text)):
                text = f"'{text}"
            if text and text == text.strip() and not text.startswith("#") and not _UNFIT.search(text):
                with suppress(InputError):
                    if shape.kind in ("quantity", "date") or self.value(text, shape) == value:
                        return text
        if shape.kind in ("quantity", "choice"):
            return "'" + " ".join(str(value).split())
        return _UNFIT.sub(lambda unfit: f"\\u{ord(unfit[0]):04x}", inline_toml(value))


def _spelt(value: Any, shape: FieldType) -> Iterator[str]:
    if shape.is_scalar:
        yield from (str(value), f"'{value}")
    elif shape.kind == "list" and shape.item.is_scalar:
        yield "; ".join(map(str, value))


def _items(text: str, item: FieldType) -> list[str]:
    """Semicolons part the items; or else commas, where they cannot be decimal ones; or else spaces."""
    between_quantities = (";", r",\s", r"(?<=\d)\s+(?=[\d+−-])")
    marks = between_quantities if item.kind == "quantity" else (";", ",", r"\s")
    mark = next((mark for mark in marks if re.search(mark, text)), ";")
    return [part.strip() for part in re.split(mark, text) if part.strip()]


def _became(what: str, shown: str) -> InputError:
    return InputError(
        f"the spreadsheet has turned this cell into {what} {shown}. "
        "Format the column as text and type it again, with semicolons between the items of a list."
    )


def _flag(cell: Cell) -> bool:
    text = re.sub(r"[.,]0+$", "", text_of(cell).casefold())
    if text not in _YES + _NO:
        raise InputError(f'expected yes or no, not "{text[:40]}"')
    return text in _YES


def _date(cell: Cell) -> datetime.date:
    if isinstance(cell, datetime.date):
        return datetime.date(cell.year, cell.month, cell.day)
    text = re.sub(r"[ T]0?0:00(:00)?$", "", text_of(cell))
    for form in ("%Y-%m-%d", "%d.%m.%Y", "%Y/%m/%d"):
        with suppress(ValueError):
            return datetime.datetime.strptime(text, form).date()
    raise InputError(f'expected a date such as 2024-05-31 or 31.05.2024, not "{text[:40]}"')
