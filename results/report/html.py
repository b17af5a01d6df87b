"""An outline as report.html."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from typing import Any

from results.figures.drawing.views import LABEL_LETTERS, changeable_sheet
from results.figures.layers import Layer
from results.figures.scales import MISSING, UNCHECKED
from results.language import Language, translate
from results.report import blocks as report
from results.report.formula_html import term_html
from results.report.page import asset, block_html, document
from results.tables.markup import table_html
from results.tables.table import VERDICT_WORDS
from structures.phrase import Phrase

_SHEETS_A_BATCH = 50


def outline_html(outline: report.ReportOutline, language: Language) -> bytes:
    writer = _Writer(language)
    say = writer.say
    parts = [
        f'<section id="summary"><p class="kind">{say(outline.kind)} {writer.badge(outline.verdict)}</p>',
        f"<h1>{say(outline.title)}</h1>{writer.blocks(outline.summary)}</section><nav><ol>",
        *(f'<li><a href="#{chapter.key}">{say(chapter.title)}</a></li>' for chapter in outline.chapters),
        "</ol></nav>",
    ]
    for number, chapter in enumerate(outline.chapters, 1):
        heading = f'<h2 id="{chapter.key}">{number}. {say(chapter.title)}</h2>'
        parts.append(f'<section class="{chapter.key}">{heading}{writer.blocks(chapter.blocks)}</section>')
    footer = f"@page {{ @bottom-left {{ content: {_script_value(outline.footer)}; font: 8pt sans-serif; }} }}"
    return document(outline.title, "\n".join(parts), language, asset("report.css") + footer, asset("report.js"))


def _script_value(value: object) -> str:
    """No text in it can end the element that holds it."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


@dataclass(frozen=True)
class _Writer:
    language: Language

    def say(self, text: str) -> str:
        return escape(translate(text, self.language))

    def badge(self, verdict: str) -> str:
        return f'<b class="badge {verdict}">{self.say(VERDICT_WORDS[verdict])}</b>'

    def blocks(self, blocks: Sequence[report.ReportBlock]) -> str:
        parts = []
        for are_sheets, run in groupby(blocks, lambda block: isinstance(block, report.MemberSheet)):
            written = [self.block(block) for block in run]
            if are_sheets and len(written) > _SHEETS_A_BATCH:
                starts = range(0, len(written), _SHEETS_A_BATCH)
                written = [f'<div class="sheets">{"".join(written[k : k + _SHEETS_A_BATCH])}</div>' for k in starts]
            parts += written
        return "\n".join(parts)

    def block(self, block: report.ReportBlock) -> str:
        match block:
            case report.Drawing(title, sheet):
                return "".join(f'<figure class="drawing">{part.svg(title)}</figure>' for part in sheet.pages())
            case report.SketchedTable(table, sketches):
                return table_html(table, self.language, sortable=False, leading=[sheet.svg() for sheet in sketches])
            case report.Mosaic():
                return "".join(self.mosaic(block))
            case report.MemberList():
                return self.member_list(block)
            case report.Calculation():
                return self.calculation(block)
            case report.MemberSheet():
                return self.member_sheet(block)
            case report.Signatures():
                return self.signatures(block)
            case report.OnScreen(title, inner):
                return f"<details><summary>{self.say(title)}</summary>{self.blocks(inner)}</details>"
        return block_html(block, self.language)

    def calculation(self, check: report.Calculation) -> str:
        parts = [
            f'<div class="check"><p><b>{self.say(check.title)}</b> <span class="soft">{escape(check.clause)}</span></p>'
        ]
        parts += [f'<p class="formula step">{_sides(step)} = {escape(step.result)}</p>' for step in check.steps]
        result = f'= <b class="{check.verdict}">{escape(check.equation.result)}</b>'
        parts.append(f'<p class="formula">{_sides(check.equation)} ')
        parts.append(f"{result if check.equation.result else self.badge(check.verdict)}</p>")
        if check.reason:
            parts.append(f"<p>{self.say(check.reason)}</p>")
        given = "; ".join(f"{term_html(symbol)}\xa0=\xa0{escape(value)}" for symbol, value in check.given)
        parts += [f'<p class="note">{line}</p>' for line in (given, *map(self.say, check.remarks)) if line]
        return "".join([*parts, "</div>"])

    def member_sheet(self, sheet: report.MemberSheet) -> str:
        back = f'<a class="back" href="#mosaic">{self.say(Phrase("to the mosaic"))}</a>' if sheet.anchor else ""
        parts = [
            f'<article id="{sheet.anchor}">' if sheet.anchor else "<article>",
            f'<h3>{self.say(sheet.title)} {self.badge(sheet.verdict)} <span class="soft">{escape(sheet.about)}</span>',
            f"{back}</h3>",
        ]
        if sheet.reasons:
            parts += ["<ul>", *(f"<li>{self.say(reason)}</li>" for reason in sheet.reasons), "</ul>"]
        parts += map(self.calculation, sheet.calculations)
        if sheet.others:
            others = (f'{self.say(o.title)}\xa0<b class="{o.verdict}">{self.say(o.result)}</b>' for o in sheet.others)
            parts.append(f'<p class="brief">{self.say(Phrase("Other checks"))}: {"; ".join(others)}.</p>')
        return "".join([*parts, "</article>"])

    def signatures(self, block: report.Signatures) -> str:
        parts = ['<div class="signatures">']
        for role, name in block.signers:
            parts.append(f"<b>{self.say(role)}</b>")
            for written, field in zip((name, "", ""), block.fields, strict=True):
                parts.append(f"<div><span>{escape(written)}</span><small>{self.say(field)}</small></div>")
        return "".join([*parts, "</div>"])

    def member_list(self, block: report.MemberList) -> str:
        say, count = self.say, len(block.table.rows)
        choices = {"pass fail unchecked": Phrase("all"), "fail unchecked": Phrase("not passing")}
        choices |= {key: VERDICT_WORDS[key] for key in ("fail", "unchecked", "pass")}
        options = "".join(f'<option value="{value}">{say(name)}</option>' for value, name in choices.items())
        hint = say(Phrase("member, group, section or check"))
        return (
            f'<p class="controls"><label>{say(Phrase("Find"))} '
            f'<input type="search" id="find" size="34" placeholder="{hint}" autocomplete="off"></label>'
            f'<label>{say(Phrase("Verdict"))} <select id="wanted" autocomplete="off">{options}</select></label>'
            f'<span class="soft">{say(Phrase("Rows shown"))}: <output id="shown">{count}</output> / {count}</span></p>'
            f'<div id="members" class="long">{table_html(block.table, self.language, caption=False)}</div>'
        )

    def mosaic(self, block: report.Mosaic) -> Iterator[str]:
        say, first, language = self.say, block.layers[0], self.language
        options = "".join(f'<option value="{layer.name}">{say(layer.heading)}</option>' for layer in block.layers)
        yield (
            f'<p class="controls"><label>{say(Phrase("Quantity"))} '
            f'<select id="quantity" autocomplete="off">{options}</select></label>'
            f'<label><input type="checkbox" id="numbers" autocomplete="off"> {say(Phrase("Member numbers"))}</label>'
            f"<label>{say(Phrase('Zoom'))} "
            '<input type="range" id="zoom" min="1" max="8" step="0.5" value="1" autocomplete="off"></label>'
            f'<span class="soft">{say(Phrase("Point at a member for its figures; click it for its calculation."))}'
            '</span></p><figure id="mosaic">'
        )
        for layer in block.layers:
            yield f'<div data-layer="{layer.name}"{"" if layer is first else " hidden"}><h3>{say(layer.heading)}</h3>'
            yield f'<p class="note">{say(layer.remark or "")}</p>{self.legend(layer)}</div>'
        parts = changeable_sheet(block.scheme, first, language).pages()
        yield f'<div class="viewport">{"".join(part.svg(first.heading) for part in parts)}</div>'
        paintings = {layer.name: self.painting(layer) for layer in block.layers}
        data = {"ids": block.scheme.member_ids, "paintings": paintings, "longestLabel": LABEL_LETTERS}
        yield f'</figure><div id="tip" hidden></div><script>const mosaicData = {_script_value(data)};</script>'

    def painting(self, layer: Layer) -> dict[str, Any]:
        heading = translate(layer.heading, self.language)
        return {"heading": heading, "colours": layer.colours(), "texts": layer.texts(self.language)}

    def legend(self, layer: Layer) -> str:
        scale = layer.scale
        extras = [(MISSING, layer.missing)] if layer.grey.any() else []
        extras += [(UNCHECKED, Phrase("not checked"))] if layer.unchecked.any() and not scale.names else []
        ticks = ((100 * at / len(scale.palette), text) for at, text in scale.ticks(self.language))
        return "".join(
            [
                '<div class="legend"><div class="bar">',
                *(f'<span style="background:{colour}"></span>' for colour in scale.palette),
                *(f'<b style="left:{place:.2f}%">{escape(text)}</b>' for place, text in ticks),
                "</div>",
                *(f'<span class="extra"><span style="background:{c}"></span>{self.say(t)}</span>' for c, t in extras),
                "</div>",
            ]
        )


def _sides(equation: report.Equation) -> str:
    return " = ".join(f'<span class="side">{term_html(side)}</span>' for side in equation.sides)
