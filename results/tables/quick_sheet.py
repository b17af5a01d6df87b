"""XlsxWriter's worksheet, with a short way for plain cells, of which a large bridge has some hundred thousand."""

from typing import Any

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet


class QuickSheet(Worksheet):  # type: ignore[misc]
    """It writes the same bytes. Should XlsxWriter rename the method, its own is used again."""

    def __init__(self) -> None:
        super().__init__()
        self._column_names: dict[int, str] = {}

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        kind, style = type(cell).__name__, getattr(cell.format, "xf_index", None)
        column = self._column_names.get(col) or self._column_names.setdefault(col, xl_col_to_name(col))
        if style and kind == "Number":
            self.fh.write(f'<c r="{column}{row + 1}" s="{style}"><v>{cell.number:.16G}</v></c>')
        elif style and kind == "String" and not self.constant_memory:
            self.fh.write(f'<c r="{column}{row + 1}" s="{style}" t="s"><v>{cell.string}</v></c>')
        else:
            super()._write_cell(row, col, cell)
