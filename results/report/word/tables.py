"""Tables in Word, with their columns sized to what they hold."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, RGBColor
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from results.figures.drawing.sheet import Sheet
from results.language import Language, printable_in_xml, translate
from results.report.word.styles import INKS, TEXT_WIDTH, element, shading
from results.tables.table import Missing, Table, cell_text

_SKETCH_WIDTH = 26
_LETTER, _PADDING = 1.62, 3.0
"""Millimetres of a letter in a small cell, and of the cell's margins."""
_LONGEST_WORD = 24
_KEPT_TOGETHER = 12
"""A table of so few rows is not split between pages."""


def add_text(paragraph: Paragraph, text: str, verdict: str = "") -> Run:
    run = paragraph.add_run(printable_in_xml(text))
    if verdict in INKS:
        run.bold, run.font.color.rgb = True, RGBColor.from_string(INKS[verdict])
    return run


def add_picture(paragraph: Paragraph, png: bytes, width: float, description: str) -> None:
    picture = paragraph.add_run().add_picture(io.BytesIO(png), Mm(width))
    picture._inline.docPr.set("descr", printable_in_xml(description))


def add_grid(document: Document, rows: int, widths: Sequence[float], style: str, ruled: bool) -> list[list[Any]]:
    """The cells, row by row, each with one empty paragraph in the style. Widths are in millimetres."""
    grid = document.add_table(rows, len(widths), "Table Grid" if ruled else None)
    grid.autofit = False
    margins = element("w:tblCellMar")
    margins.extend(element(f"w:{side}", w="57", type="dxa") for side in ("left", "right"))
    grid._tbl.tblPr.xpath("w:tblLayout")[0].addnext(margins)
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = Mm(width)
    style_id, cells = document.styles[style].style_id, []
    for number, row in enumerate(grid.rows):
        properties = row._tr.get_or_add_trPr()
        properties.extend([element("w:cantSplit"), *([element("w:tblHeader")] if ruled and not number else [])])
        cells.append(list(row.cells))
        for cell, width in zip(cells[-1], widths, strict=True):
            cell.width = Mm(width)
            cell.paragraphs[0]._p.style = style_id
    return cells


def add_table(document: Document, table: Table, language: Language, sketches: Sequence[Sheet] = ()) -> None:
    """The reason for each dash is a numbered note under the table."""
    if table.title:
        add_text(document.add_paragraph(style="Caption"), translate(table.title, language))
    rows, headers, reasons = list(table.cells()), table.headers(language), dict[str, int]()
    texts = [[cell_text(*cell[:3], language) for cell in row] for row in rows]
    lead = [_SKETCH_WIDTH + _PADDING] * bool(sketches)
    widths = lead + _widths(headers, texts, TEXT_WIDTH - sum(lead))
    head, *body = add_grid(document, len(rows) + 1, widths, "Small Cell", ruled=True)
    for cell, header in zip(head, [""] * len(lead) + headers, strict=True):
        add_text(cell.paragraphs[0], header).bold = True
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        cell._tc.get_or_add_tcPr().append(shading("header"))
    for cells, row, shown in zip(body, rows, texts, strict=True):
        for cell, (value, column, _, status), text in zip(cells[len(lead) :], row, shown, strict=True):
            paragraph = cell.paragraphs[0]
            add_text(paragraph, text, status)
            if isinstance(value, Missing) and value.reason:
                number = reasons.setdefault(translate(value.reason, language), len(reasons) + 1)
                paragraph.add_run(str(number)).font.superscript = True
            if column.is_number:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if status in ("fail", "unchecked"):
                cell._tc.get_or_add_tcPr().append(shading(status))
            if sketches:
                cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
    for cells, sketch in zip(body, sketches, strict=False):
        cells[0].paragraphs[0].paragraph_format.space_before = Mm(1)
        add_picture(cells[0].paragraphs[0], sketch.png(), _SKETCH_WIDTH, "")
    for cells in [head, *body[:-1]] if len(rows) <= _KEPT_TOGETHER and not sketches else [head]:
        cells[0].paragraphs[0].paragraph_format.keep_with_next = True
    for reason, number in reasons.items():
        note = document.add_paragraph(style="Note")
        note.add_run(f"{number} ").font.superscript = True
        add_text(note, reason)
    if table.note:
        add_text(document.add_paragraph(style="Note"), translate(table.note, language))


def _widths(headers: Sequence[str], texts: Sequence[Sequence[str]], room: float) -> list[float]:
    """Each column holds its longest word, and what room is left goes to those with the most text."""
    least, wanted = [], []
    for header, *column in zip(headers, *texts, strict=True):
        words = [1.1 * len(word) for word in header.split()] + [len(w) for text in column for w in text.split(" ")]
        least.append(min(max(words, default=1), _LONGEST_WORD))
        wanted.append(max([least[-1], len(header) / 2, *map(len, column)]))
    narrowest = _LETTER * np.array(least) + _PADDING
    spare, wish = room - narrowest.sum(), np.sqrt(np.subtract(wanted, least) + 0.1)
    widths = narrowest + spare * wish / wish.sum() if spare > 0 else narrowest * room / narrowest.sum()
    return [float(width) for width in widths]
