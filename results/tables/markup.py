"""A table as HTML."""

import datetime
import re
from collections.abc import Sequence
from html import escape
from urllib.parse import quote

from results.language import Language, translate
from results.records.member import VERDICTS
from results.tables.measures import Measure
from results.tables.table import DASH, Cell, Column, Missing, Status, Table, cell_text

_LONG_WORD = re.compile(r"[^\s-]{21}")
_SHORT = 12
"""A table of so few rows is not split between pages."""


def table_html(
    table: Table, language: Language, sortable: bool = True, caption: bool = True, leading: Sequence[str] = ()
) -> str:
    """The reason for each dash is its tooltip and, for paper, a numbered note under the table.

    `leading` is HTML for a cell before each row.
    """
    reasons: dict[str, int] = {}
    head = "<th></th>" * bool(leading) + "".join(
        f'<th scope="col"{" class=n" if column.is_number else ""}>{escape(header)}</th>'
        for column, header in zip(table.columns, table.headers(language), strict=True)
    )
    body = []
    for number, row in enumerate(table.cells()):
        link = table.links[number] if table.links else ""
        cells = (_cell(*cell, language, reasons, "" if index else link, sortable) for index, cell in enumerate(row))
        first = f'<td class="sketch">{leading[number]}</td>' if leading else ""
        body.append(f"<tr>{first}{''.join(cells)}</tr>\n")
    notes = [f"<sup>{number}</sup> {escape(reason)}" for reason, number in reasons.items()]
    notes += [escape(translate(table.note, language))] if table.note else []
    size = "table short" if len(body) <= _SHORT and not leading else "table"
    return (
        f'<div class="{size}"><table{" class=sortable" if sortable else ""}>'
        + (f"<caption>{escape(translate(table.title, language))}</caption>" if caption else "")
        + f"<thead><tr>{head}</tr></thead>\n<tbody>{''.join(body)}</tbody></table></div>"
        + "".join(f'<p class="note">{note}</p>' for note in notes)
    )


def _cell(
    cell: Cell,
    column: Column,
    shown: Measure,
    status: Status,
    language: Language,
    reasons: dict[str, int],
    link: str,
    sortable: bool,
) -> str:
    text = cell_text(cell, column, shown, language)
    layout = "n" if column.is_number else "wide" if _LONG_WORD.search(text) else ""
    classes = f"{layout} {status}".strip()
    attributes = f' class="{classes}"' if classes else ""
    text = escape(text)
    if layout == "wide":
        text = text.replace("_", "_<wbr>")
    if isinstance(cell, Missing) and cell.reason:
        reason = translate(cell.reason, language)
        attributes += f' title="{escape(reason)}"'
        text = f"{DASH}<sup>{reasons.setdefault(reason, len(reasons) + 1)}</sup>"
    elif sortable and (key := _sort_key(cell, column, status)):
        attributes += f' data-v="{key}"'
    if link:
        # Quoting the colon keeps a file's name from being read as an address.
        target = link if link.startswith("#") else link.lstrip("/")
        text = f'<a href="{quote(target, safe="/#" if link.startswith("#") else "/")}">{text}</a>'
    return f"<td{attributes}>{text}</td>"


def _sort_key(cell: Cell, column: Column, status: Status) -> str:
    if column.kind == "verdict":
        return str(VERDICTS.index(status))
    if column.is_number and isinstance(cell, float | int):
        return f"{cell:.6g}"
    return str(cell.toordinal()) if isinstance(cell, datetime.date) else ""
