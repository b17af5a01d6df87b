"""A table as a CSV file."""

import datetime

from results.language import Language
from results.tables.table import Table, cell_value, date_text
from structures.files.sheets.delimited import csv_bytes


def table_csv(table: Table, language: Language) -> bytes:
    """English suits programs as well as Excel: plain names, commas and points. Russian suits its Excel."""
    names = [
        f"{column.key}_{shown.suffix}" if shown.suffix else column.key
        for column, shown in zip(table.columns, table.measures, strict=True)
    ]
    values = ([cell_value(*cell[:3], language) for cell in row] for row in table.cells())
    rows = ([_written(value, language) for value in row] for row in values)
    return csv_bytes([names if language == "en" else table.headers(language), *rows], language == "ru")


def _written(value: float | str | datetime.date | None, language: Language) -> float | str:
    if isinstance(value, datetime.date):
        return date_text(value, language)
    return "" if value is None else value
