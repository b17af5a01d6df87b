"""Forces, displacements, reactions and envelopes. `most` keeps only that many of the largest rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from results.records.analysis import Analysis, Case, CombinationRecord, Envelope, ExtremesRecord, Modes
from results.records.scheme import DISPLACEMENTS, FORCES, REACTIONS, Scheme
from results.tables.contents.words import facing_sign, joined, load_name
from results.tables.measures import ForceUnit, Kind
from results.tables.table import Cell, Column, Table
from structures.arrays import Floats, Ints
from structures.phrase import Phrase

MEMBER = Column("id", Phrase("Member"))
NODE = Column("node", Phrase("Node"))
CONVENTION = Phrase(
    "Axes are right-handed with z up. Tension is positive, and so is a sagging My. A reaction is the "
    "support's force on the structure."
)
_SAME = 1e-9


def force_kind(component: int) -> Kind:
    return "force" if component < 3 else "moment"


def _largest(values: Floats, most: int | None) -> tuple[Ints, Phrase | None]:
    """Rows in their own order. Each column is measured against its own largest value."""
    count = len(values)
    if most is None or count <= most:
        return np.arange(count), None
    sizes = np.abs(values).reshape(count, -1, values.shape[-1]).max(axis=1)
    scale = sizes.max(axis=0)
    shares = (sizes / np.maximum(scale, _SAME * scale.max() or 1.0)).max(axis=1)
    note = Phrase("Only the {some} largest of {all} are shown.", some=most, all=count)
    return np.sort(np.argsort(-shares, kind="stable")[:most]), note


def force_table(analysis: Analysis, name: str, most: int | None = None) -> Table:
    scheme, case = analysis.scheme, analysis.cases[name]
    present = list(scheme.forces)
    kept, note = _largest(np.stack([case.least, case.greatest], axis=1)[..., present], most)
    tolerance = _SAME * float(np.abs(case.end_forces).max(initial=0.0))
    rows = tuple(
        (scheme.member_ids[row], where, *forces[present].tolist())
        for row in kept
        for where, forces in _sections(scheme, case, row, tolerance)
    )
    columns = (MEMBER, Column("at", Phrase("Where")), *(Column(FORCES[k], FORCES[k], force_kind(k)) for k in present))
    return Table(Phrase("Member forces"), columns, rows, ForceUnit.of(analysis.header), note=note)


def _sections(scheme: Scheme, case: Case, row: int, tolerance: float) -> Iterator[tuple[str, Floats]]:
    ends, least, greatest = case.end_forces[row], case.least[row], case.greatest[row]
    if (greatest - least <= tolerance).all():
        yield Phrase("throughout"), ends[0]
        return
    for node, forces in zip(scheme.ends[row], ends, strict=True):
        yield Phrase("node {id}", id=scheme.node_ids[node]), forces
    if (least < ends.min(axis=0) - tolerance).any():
        yield Phrase("least along it"), least
    if (greatest > ends.max(axis=0) + tolerance).any():
        yield Phrase("greatest along it"), greatest


def displacement_table(analysis: Analysis, name: str, most: int | None = None) -> Table:
    scheme = analysis.scheme
    values = analysis.cases[name].displacements[:, list(scheme.freedoms)]
    kept, note = _largest(values, most)
    columns = (Column(DISPLACEMENTS[k], DISPLACEMENTS[k], "size" if k < 3 else "angle") for k in scheme.freedoms)
    rows = tuple((scheme.node_ids[row], *values[row].tolist()) for row in kept)
    return Table(Phrase("Displacements"), (NODE, *columns), rows, note=note)


def reaction_table(analysis: Analysis, name: str, most: int | None = None) -> Table:
    scheme = analysis.scheme
    values = analysis.cases[name].reactions[scheme.supported][:, list(scheme.freedoms)]
    kept, note = _largest(values, most)
    columns = (Column(REACTIONS[k], REACTIONS[k], force_kind(k)) for k in scheme.freedoms)
    rows = tuple((scheme.node_ids[scheme.supported[row]], *values[row].tolist()) for row in kept)
    return Table(Phrase("Reactions"), (NODE, *columns), rows, ForceUnit.of(analysis.header), note=note)


def force_envelope(analysis: Analysis, name: str, components: Sequence[int], most: int | None = None) -> Table:
    envelope = analysis.envelopes[name]
    extremes = envelope.least, envelope.greatest
    title = Phrase("Envelope of {forces}", forces=", ".join(FORCES[k] for k in components))
    table = Table(title, (MEMBER,), (), ForceUnit.of(analysis.header))
    return _envelope(analysis, table, analysis.scheme.member_ids, FORCES, extremes, components, most)


def reaction_envelope(analysis: Analysis, name: str, components: Sequence[int], most: int | None = None) -> Table:
    scheme, envelope = analysis.scheme, analysis.envelopes[name]
    extremes = envelope.least_reactions, envelope.greatest_reactions
    title = Phrase("Envelope of reactions {forces}", forces=", ".join(REACTIONS[k] for k in components))
    table = Table(title, (NODE,), (), ForceUnit.of(analysis.header))
    ids = [scheme.node_ids[row] for row in scheme.supported]
    return _envelope(analysis, table, ids, REACTIONS, extremes, components, most)


def _envelope(
    analysis: Analysis,
    table: Table,
    ids: Sequence[str],
    names: Sequence[str],
    extremes: tuple[ExtremesRecord, ExtremesRecord],
    components: Sequence[int],
    most: int | None,
) -> Table:
    """Every envelope of one analysis gets the same columns, so that they can be stacked."""
    kept, note = _largest(np.stack([end.value[:, list(components)] for end in extremes], axis=1), most)
    trolleys = max(len(envelope.trolleys) for envelope in analysis.envelopes.values())
    columns: list[Column] = []
    cells: list[Sequence[Cell]] = [[ids[row] for row in kept]]
    for k in components:
        for bound, end in zip(("min", "max"), extremes, strict=True):
            key = f"{names[k]} {bound}"
            columns.append(Column(key, key, force_kind(k)))
            cells.append(end.value[kept, k].tolist())
            if end.x is not None and analysis.scheme.is_beam.any():
                columns.append(Column(f"{key} x", "x", "length"))
                cells.append(end.x[kept, k].tolist())
            for t in range(trolleys):
                label = f"s{t + 1}" if trolleys > 1 else "s"
                columns.append(Column(f"{key} {label}", label, "length"))
                cells.append(end.position[kept, k, t].tolist() if t < end.position.shape[2] else [None] * len(kept))
            columns.append(Column(f"{key} facing", "←→"))
            cells.append(["".join(map(facing_sign, facing)) for facing in end.facing[kept, k].tolist()])
    return replace(table, columns=(*table.columns, *columns), rows=tuple(zip(*cells, strict=True)), note=note)


def stacked(title: str, tables: Sequence[tuple[str, Table]]) -> Table:
    """Like tables of several loads as one, with the load's name in the second column."""
    first = tables[0][1]
    columns = (first.columns[0], Column("load", Phrase("Load or combination")), *first.columns[1:])
    rows = tuple((row[0], load_name(name), *row[1:]) for name, table in tables for row in table.rows)
    return Table(title, columns, rows, first.force)


def analysis_sheets(analysis: Analysis) -> list[Table]:
    scheme, sheets = analysis.scheme, []
    for build in (force_table, displacement_table, reaction_table) if analysis.cases else ():
        tables = [(name, build(analysis, name)) for name in analysis.cases]
        sheets.append(stacked(tables[0][1].title, tables))
    for title, envelope, components in (
        (Phrase("Force envelopes"), force_envelope, scheme.forces),
        (Phrase("Reaction envelopes"), reaction_envelope, scheme.freedoms),
    ):
        if analysis.envelopes:
            sheets.append(stacked(title, [(n, envelope(analysis, n, components)) for n in analysis.envelopes]))
    return sheets


def combination_table(combinations: Sequence[CombinationRecord]) -> Table:
    def term(load: str, factor: float) -> Phrase:
        return Phrase("{factor:.4g} × {load}", factor=round(float(factor), 3), load=load_name(load))

    columns = (Column("name", Phrase("Combination")), Column("terms", Phrase("Factors on the loads")))
    rows = tuple((c.name, joined([term(*pair) for pair in c.terms])) for c in combinations)
    return Table(Phrase("Combinations"), columns, rows)


def buckling_table(found: Sequence[Modes]) -> Table:
    columns = (
        Column("load", Phrase("Load or combination")),
        Column("mode", Phrase("Mode"), "count"),
        Column("factor", Phrase("Critical load factor"), "ratio", round_down=True),
    )
    rows = tuple(
        (load_name(modes.load), number, factor)
        for modes in found
        for number, factor in enumerate(modes.values.tolist() or [None], 1)
    )
    return Table(Phrase("Buckling modes"), columns, rows)


def frequency_table(modes: Modes) -> Table:
    columns = (Column("mode", Phrase("Mode"), "count"), Column("frequency", Phrase("Frequency"), "frequency"))
    note = Phrase("Masses: {masses}.", masses=modes.load)
    return Table(Phrase("Natural frequencies"), columns, tuple(enumerate(modes.values.tolist(), 1)), note=note)


def greatest_deflection(result: Case | Envelope, scheme: Scheme) -> Phrase:
    row = int(np.abs(result.deflection).argmax())
    return Phrase(
        "Largest vertical displacement: {value:.2f} mm, member {id}.",
        value=1e3 * float(result.deflection[row]),
        id=scheme.member_ids[row],
    )


def analysis_parts(analysis: Analysis, most: int) -> Iterator[tuple[str, list[Table | str]]]:
    """An analysis for reading: each heading with its tables and remarks."""
    scheme = analysis.scheme
    if analysis.combinations:
        yield "", [combination_table(analysis.combinations)]
    for name, case in analysis.cases.items():
        tables = [build(analysis, name, most) for build in (force_table, displacement_table, reaction_table)]
        error = Phrase("Relative error of equilibrium: {error:.0e}.", error=float(case.residual))
        title = Phrase("{load}, second order", load=load_name(name)) if analysis.second_order else load_name(name)
        yield title, [*tables, greatest_deflection(case, scheme), error]
    for name, envelope in analysis.envelopes.items():
        share = max(most // len(analysis.envelopes), 8)
        forces = _acting(scheme.forces, envelope.least, envelope.greatest)
        held = _acting(scheme.freedoms, envelope.least_reactions, envelope.greatest_reactions)
        tables = [force_envelope(analysis, name, [k], share) for k in forces]
        tables += [reaction_envelope(analysis, name, [k], share) for k in held]
        yield (Phrase("{load}: envelopes", load=load_name(name)), [*tables, greatest_deflection(envelope, scheme)])
    if analysis.buckling:
        yield "", [buckling_table(analysis.buckling)]
    if analysis.vibration:
        yield "", [frequency_table(analysis.vibration)]


def _acting(components: Sequence[int], least: ExtremesRecord, greatest: ExtremesRecord) -> list[int]:
    sizes = np.abs([least.value, greatest.value])
    return [k for k in components if sizes[..., k].max(initial=0.0) > _SAME * sizes.max(initial=0.0)]
