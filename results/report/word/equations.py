"""Formulas as Word's own equations, which its editor can change."""

from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from results.language import printable_in_xml
from results.report.formulas import Fenced, Fraction, Power, Root, Row, Symbol, Term, Upright


def equation(term: Term) -> Any:
    """An element for a paragraph of its own, set flush left with full-sized fractions."""
    flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}>{flush_left}<m:oMath>{_xml(term)}</m:oMath></m:oMathPara>")


def _run(text: str, upright: bool) -> str:
    style = "<m:rPr><m:nor/></m:rPr>" if upright else ""
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{style}{font}<m:t xml:space="preserve">{escape(printable_in_xml(text))}</m:t></m:r>'


def _xml(term: Term) -> str:
    match term:
        case Symbol(letter, ""):
            return _letter(letter)
        case Symbol(letter, subscript):
            return f"<m:sSub><m:e>{_letter(letter)}</m:e><m:sub>{_run(subscript, True)}</m:sub></m:sSub>"
        case Upright(text):
            return _run(text, True)
        case Row(items):
            return "".join(map(_xml, items))
        case Fraction(above, below):
            return f"<m:f><m:num>{_xml(above)}</m:num><m:den>{_xml(below)}</m:den></m:f>"
        case Power(base, exponent):
            return f"<m:sSup><m:e>{_xml(base)}</m:e><m:sup>{_xml(exponent)}</m:sup></m:sSup>"
        case Root(inner):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_xml(inner)}</m:e></m:rad>'
        case Fenced(inner, fences):
            ends = f'<m:dPr><m:begChr m:val="{fences[0]}"/><m:endChr m:val="{fences[1]}"/></m:dPr>'
            return f"<m:d>{ends}<m:e>{_xml(inner)}</m:e></m:d>"


def _letter(letter: str) -> str:
    plain = letter.removesuffix("\u0304")
    run = _run(plain, False)
    return run if plain == letter else f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr><m:e>{run}</m:e></m:bar>'
