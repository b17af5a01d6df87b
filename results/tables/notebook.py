"""Models and results as HTML fragments for a notebook."""

from collections.abc import Iterable
from dataclasses import replace
from functools import singledispatch
from html import escape

from results.records.analysis import Analysis, CombinationRecord
from results.records.assessment import Assessment
from results.records.scheme import DISPLACEMENTS
from results.tables.contents.analysis import CONVENTION, MEMBER, NODE, analysis_parts, combination_table
from results.tables.contents.members import utilization_table
from results.tables.contents.summary import conclusion, decision_text
from results.tables.contents.words import POSITION_NOTE
from results.tables.markup import table_html
from results.tables.table import Cell, Column, Table
from structures.model.model import Model

_MOST_ROWS = 60
_STYLE = (
    "<style>.sprengel td,.sprengel th,.sprengel caption{text-align:left}.sprengel .n{text-align:right}"
    ".sprengel caption{caption-side:top;font-weight:bold}"
    ".sprengel .fail{color:#9c1c06;background:#fadbd5;font-weight:bold}"
    ".sprengel .unchecked{color:#6b4a00;background:#fff0c2;font-weight:bold}</style>"
)


@singledispatch
def record_html(record: object) -> str:
    return _tag("pre", repr(record))


@record_html.register
def analysis_html(analysis: Analysis) -> str:
    parts = [_tag("p", CONVENTION), _tag("p", POSITION_NOTE) if analysis.envelopes else ""]
    for heading, items in analysis_parts(analysis, _MOST_ROWS):
        parts += [_tag("h4", heading)] if heading else []
        parts += [_table(item) if isinstance(item, Table) else _tag("p", item) for item in items]
    return _fragment(analysis.header.title, parts)


@record_html.register
def assessment_html(assessment: Assessment) -> str:
    table = utilization_table(assessment, assessment.worst(_MOST_ROWS))
    lines = [*assessment.reasons, *(f"{label}: {value}" for label, value in conclusion(assessment, "en"))]
    parts = [
        f'<p class="{assessment.verdict}">{escape(decision_text(assessment))}</p>',
        f"<ul>{''.join(_tag('li', line) for line in lines)}</ul>",
        _table(replace(table, title="Members, worst first", links=()), len(assessment.members)),
        _tag("p", "Read .assumptions, .settings and .not_checked before relying on this."),
    ]
    return _fragment(assessment.analysis.header.title, parts)


def model_html(model: Model) -> str:
    geometry = model.geometry
    nodes, members = geometry.nodes.names, geometry.members.names
    axes = (0, 2) if geometry.plane else (0, 1, 2)
    node_columns = (NODE, *(Column("xyz"[k], "xyz"[k], "length", ".3f") for k in axes), Column("fix", "Fixed"))
    node_rows: tuple[tuple[Cell, ...], ...] = tuple(
        (name, *(float(xyz[k]) for k in axes), " ".join(DISPLACEMENTS[k] for k in fixed.nonzero()[0]))
        for name, xyz, fixed in zip(nodes[:_MOST_ROWS], geometry.xyz, geometry.fixed, strict=False)
    )
    member_columns = (
        MEMBER,
        *(Column(header, header) for header in ("Nodes", "Type", "Group", "Section", "Material")),
        Column("length", "Length", "length"),
    )
    member_rows = tuple(
        (
            name,
            ", ".join(nodes[node] for node in geometry.ends[row]),
            "beam" if (kind := model.steelwork.member_type(row)).is_beam else "truss",
            geometry.groups[row],
            kind.section_name,
            kind.material.name,
            float(geometry.length[row]),
        )
        for row, name in enumerate(members[:_MOST_ROWS])
    )
    loads = ", ".join([*model.static.cases, *(track.name for track in model.tracks)]) or "none"
    parts = [
        _tag("p", f"{len(nodes)} nodes, {len(members)} members. Loads: {loads}."),
        _table(Table("Nodes", node_columns, node_rows), len(nodes)),
        _table(Table("Members", member_columns, member_rows), len(members)),
    ]
    if model.combinations:
        parts.append(_table(combination_table([CombinationRecord(c.name, c.terms) for c in model.combinations])))
    return _fragment(model.title, parts)


def _table(table: Table, total: int = 0) -> str:
    if total > len(table.rows):
        table = replace(table, note=f"The first {len(table.rows)} of {total}.")
    return table_html(table, "en", sortable=False)


def _tag(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"


def _fragment(title: str, parts: Iterable[str]) -> str:
    """The two last classes keep a notebook from reading dollar signs in users' text as mathematics."""
    body = _tag("h3", title) + "".join(parts)
    return f'<div class="sprengel tex2jax_ignore mathjax_ignore">{_STYLE}{body}</div>'
