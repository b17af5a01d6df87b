"""A row of totals under a table, which must not be read as one more observation."""

import re

from structures.errors import InputError
from structures.files.numbers import NumberTable

_TOTAL = re.compile(r"(grand total|totals?|sum|mean|average|max|min|итого?|всего|сумма|среднее|макс|мин)\b", re.I)
_LAST_ROWS = 5


def refuse_totals(table: NumberTable) -> None:
    cells = table.shown(0)
    for row in range(max(len(cells) - _LAST_ROWS, 0), len(cells)):
        if _TOTAL.match(cells[row]):
            raise InputError(f'{table.place(row, 0)}: "{cells[row][:40]}" sums up the table. Delete this row.')
