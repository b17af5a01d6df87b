"""An outline as report.docx."""

import datetime
import io
import struct
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from results.figures.drawing.views import layer_sheet
from results.language import Language, printable_in_xml, translate
from results.report import blocks as report
from results.report.formulas import Row, Symbol, Term, Upright, length_of
from results.report.page import Banner, Bullets, Facts, Heading, Image, Note
from results.report.word.equations import equation
from results.report.word.styles import TEXT_WIDTH, element, new_document, shading
from results.report.word.tables import add_grid, add_picture, add_table, add_text
from results.tables.table import VERDICT_WORDS, Table
from structures.phrase import Phrase

_TALLEST_PICTURE = 235
_LETTERS_A_LINE = 88
_KEPT_TOGETHER = 4
"""So few facts stay with what follows them, which keeps the signatures from standing alone on a page."""
_NO_DATE = datetime.datetime(1980, 1, 1)
_EQUALS = Upright(" = ")


def outline_docx(outline: report.ReportOutline, language: Language) -> bytes:
    document = new_document(language, outline.footer)
    writer = _Writer(document, language)
    writer.title_sheet(outline)
    writer.paragraph(Phrase("Conclusion"), "Heading 1").paragraph_format.page_break_before = True
    writer.blocks(outline.summary)
    for number, chapter in enumerate(outline.chapters, 1):
        heading = writer.paragraph(Phrase("{number}. {name}", number=number, name=chapter.title), "Heading 1")
        heading.paragraph_format.page_break_before = number == 1
        writer.blocks(chapter.blocks)
    about = document.core_properties
    about.title, about.author, about.comments = printable_in_xml(outline.title)[:255], "Sprengel", ""
    about.created = about.modified = _NO_DATE
    return _undated(document)


def _undated(document: Document) -> bytes:
    """So that the same outline gives the same bytes."""
    saved, packed = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


@dataclass(frozen=True)
class _Writer:
    document: Document
    language: Language

    def paragraph(self, text: str, style: str = "Normal", verdict: str = "") -> Paragraph:
        paragraph = self.document.add_paragraph(style=style)
        add_text(paragraph, translate(text, self.language), verdict)
        return paragraph

    def title_sheet(self, outline: report.ReportOutline) -> None:
        self.paragraph(outline.kind, "Subtitle")
        self.paragraph(outline.title, "Title")
        self.facts(Facts(outline.cover))
        self.paragraph(Phrase("Contents"), "Caption").paragraph_format.space_before = Pt(30)
        self.paragraph(Phrase("Conclusion"))
        for number, chapter in enumerate(outline.chapters, 1):
            self.paragraph(Phrase("{number}. {name}", number=number, name=chapter.title))
        self.blocks([block for block in outline.chapters[-1].blocks if isinstance(block, report.Signatures)])

    def blocks(self, blocks: Sequence[report.ReportBlock]) -> None:
        for block in blocks:
            self.block(block)

    def block(self, block: report.ReportBlock) -> None:
        match block:
            case str():
                self.paragraph(block)
            case Heading(text, level):
                self.paragraph(text, f"Heading {level - 1}")
            case Note(text):
                self.paragraph(text, "Note")
            case Bullets(items, small):
                for item in items:
                    self.paragraph(item, "List Bullet 2" if small else "List Bullet")
            case Facts():
                self.facts(block)
            case Banner(verdict, text):
                status = verdict if verdict in ("pass", "fail") else "unchecked"
                self.paragraph(text, "Verdict", status)._p.get_or_add_pPr().append(shading(status))
            case Image(title, png):
                self.picture(title, png)
            case report.Drawing(title, sheet):
                for part in sheet.pages():
                    self.picture(title, part.png())
            case report.Mosaic(scheme, layers):
                self.block(report.Drawing(layers[0].heading, layer_sheet(scheme, layers[0], self.language)))
            case Table():
                add_table(self.document, block, self.language)
            case report.SketchedTable(table, sketches):
                add_table(self.document, table, self.language, sketches)
            case report.Calculation():
                self.calculation(block)
            case report.MemberSheet():
                self.member_sheet(block)
            case report.Signatures():
                self.signatures(block)
            case report.OnScreen() | report.MemberList():
                pass

    def picture(self, title: str, png: bytes) -> None:
        width, height = struct.unpack(">II", png[16:24])
        paragraph = self.document.add_paragraph()
        paragraph.alignment, paragraph.paragraph_format.space_before = WD_ALIGN_PARAGRAPH.CENTER, Pt(4)
        add_picture(paragraph, png, min(TEXT_WIDTH, _TALLEST_PICTURE * width / height), translate(title, self.language))

    def facts(self, block: Facts) -> None:
        rows = -(-len(block.items) // block.columns)
        widths = [58, TEXT_WIDTH - 58] if block.columns == 1 else [50, TEXT_WIDTH / 2 - 50] * 2
        cells = add_grid(self.document, rows, widths, "Small Cell" if block.small else "Cell", ruled=False)
        for line in cells if rows <= _KEPT_TOGETHER else ():
            line[0].paragraphs[0].paragraph_format.keep_with_next = True
        for index, (label, value) in enumerate(block.items):
            column, row = divmod(index, rows)
            add_text(cells[row][2 * column].paragraphs[0], translate(label, self.language)).italic = True
            add_text(cells[row][2 * column + 1].paragraphs[0], translate(value, self.language))

    def calculation(self, check: report.Calculation) -> None:
        title = self.paragraph(check.title, "Check")
        title.runs[0].bold = True
        add_text(title, f" ({check.clause}): ")
        add_text(title, translate(VERDICT_WORDS[check.verdict], self.language), check.verdict)
        for step in (*check.steps, check.equation):
            for line in _lines([*step.sides, *([Upright(step.result)] if step.result else [])]):
                self.document.add_paragraph(style="Equation")._p.append(equation(line))
        if check.reason:
            self.paragraph(check.reason)
        note = self.document.add_paragraph(style="Note")
        for index, (symbol, value) in enumerate(check.given, 1):
            if isinstance(symbol, Symbol):
                add_text(note, symbol.letter).italic = True
                add_text(note, symbol.subscript).font.subscript = True
            elif isinstance(symbol, Upright):
                add_text(note, symbol.text)
            add_text(note, f"\xa0=\xa0{value}{'; ' if index < len(check.given) else '.'}")
        for remark in check.remarks:
            add_text(note, ("\n" if note.runs else "") + translate(remark, self.language))

    def member_sheet(self, sheet: report.MemberSheet) -> None:
        title = self.paragraph(Phrase("{a} ({b}): ", a=sheet.title, b=sheet.about), "Heading 2")
        add_text(title, translate(VERDICT_WORDS[sheet.verdict], self.language), sheet.verdict)
        self.blocks([Bullets(sheet.reasons), *sheet.calculations])
        if sheet.others:
            others = self.paragraph(Phrase("{a}:", a=Phrase("Other checks")), "Note")
            for other in sheet.others:
                add_text(others, f" {translate(other.title, self.language)}\xa0")
                add_text(others, translate(other.result, self.language), other.verdict)
                add_text(others, "." if other is sheet.others[-1] else ";")

    def signatures(self, block: report.Signatures) -> None:
        """Each signer has a row to write in, over a row that says what; narrow columns part the lines."""
        cells = add_grid(self.document, 2 * len(block.signers), [32, 66, 5, 42, 5, 28], "Cell", ruled=False)
        for (role, name), line, under in zip(block.signers, cells[::2], cells[1::2], strict=True):
            add_text(line[0].paragraphs[0], translate(role, self.language)).bold = True
            add_text(line[1].paragraphs[0], name)
            for cell in line:
                cell.paragraphs[0].paragraph_format.space_before = Pt(14)
            for cell, field in zip(under[1::2], block.fields, strict=True):
                add_text(cell.paragraphs[0], translate(field, self.language)).font.size = Pt(8)
                rule = element("w:tcBorders")
                rule.append(element("w:top", val="single", sz="4"))
                cell._tc.get_or_add_tcPr().append(rule)
        for row in cells[:-1]:
            row[0].paragraphs[0].paragraph_format.keep_with_next = True


def _lines(sides: Sequence[Term]) -> list[Row]:
    """The sides of an equation on as few lines as will hold them, since not every program breaks an equation."""
    lines: list[list[Term]] = [[]]
    for index, side in enumerate(sides):
        whole = length_of(side) <= _LETTERS_A_LINE or not isinstance(side, Row)
        first, *rest = [side] if whole else side.items  # type: ignore[union-attr]
        for part in (Row((_EQUALS, first)) if index else first, *rest):
            if lines[-1] and length_of(Row((*lines[-1], part))) > _LETTERS_A_LINE:
                lines.append([])
            lines[-1].append(part)
    return [Row(tuple(line)) for line in lines]
