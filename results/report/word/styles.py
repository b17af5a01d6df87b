"""The paper, the styles and the footer of the Word file. The reader can restyle it all through them."""

from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from results.language import Language

TEXT_WIDTH = 178
"""Millimetres between the margins."""
INKS = {"pass": "12603A", "fail": "9C1C06", "unchecked": "6B4A00"}
TINTS = {"pass": "E2F2E8", "fail": "FADBD5", "unchecked": "FFF0C2", "header": "EEF2F7"}
_FONT = "Times New Roman"
# Each style's size in points, whether it is bold, and the points before and after it.
_STYLES = {
    "Normal": (10.5, False, 0, 3),
    "Title": (22, True, 12, 18),
    "Subtitle": (15, False, 110, 0),
    "Heading 1": (13, True, 12, 4),
    "Heading 2": (11, True, 8, 3),
    "Caption": (10.5, True, 8, 3),
    "List Bullet": (10.5, False, 0, 1),
    "List Bullet 2": (9, False, 0, 0),
    "Footer": (8, False, 0, 0),
    "Note": (9, False, 2, 2),
    "Check": (10.5, False, 5, 1),
    "Equation": (10.5, False, 2, 2),
    "Verdict": (13, True, 6, 6),
    "Cell": (10, False, 1, 1),
    "Small Cell": (8.5, False, 0.5, 0.5),
}


def new_document(language: Language, footer: str) -> Document:
    document = docx.Document()
    for name, (size, bold, before, after) in _STYLES.items():
        style: Any = document.styles[name] if name in document.styles else _new_style(document, name)
        # The template's theme fonts, colours and rules would win over ours.
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.bold = _FONT, Pt(size), bold
        style.font.color.rgb = RGBColor(0, 0, 0)
        style.element.rPr.append(element("w:lang", val="ru-RU" if language == "ru" else "en-GB"))
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        spacing.keep_with_next = name.startswith("Heading") or name in ("Caption", "Check", "Equation")
        if name in ("Title", "Subtitle"):
            spacing.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _set_up_page(document, footer)
    return document


def _new_style(document: Document, name: str) -> Any:
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    style.base_style = document.styles["Normal"]
    return style


def _set_up_page(document: Document, footer: str) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(20), Mm(210 - 20 - TEXT_WIDTH)
    section.top_margin, section.bottom_margin, section.footer_distance = Mm(15), Mm(17), Mm(9)
    section.different_first_page_header_footer = True
    line = section.footer.paragraphs[0]
    stops = document.styles["Footer"].paragraph_format.tab_stops
    stops.clear_all()
    stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    line.add_run(f"{footer}\t")
    _add_field(line, "PAGE")
    line.add_run(" / ")
    _add_field(line, "NUMPAGES")


def _add_field(paragraph: Paragraph, instruction: str) -> None:
    field = element("w:fldSimple", instr=instruction)
    field.append(paragraph.add_run("1").element)
    paragraph._p.append(field)


def element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})


def shading(tint: str) -> Any:
    return element("w:shd", val="clear", color="auto", fill=TINTS[tint])
