"""The blocks that only an assessment's report has, beside those of any page."""

from collections.abc import Sequence
from dataclasses import dataclass

from results.figures.drawing.sheet import Sheet
from results.figures.layers import Layer
from results.records.member import Verdict
from results.records.scheme import Scheme
from results.report.formulas import Term
from results.report.page import Block
from results.tables.table import Table


@dataclass(frozen=True)
class Drawing:
    title: str
    sheet: Sheet


@dataclass(frozen=True)
class SketchedTable:
    """A table whose rows each begin with a small drawing."""

    table: Table
    sketches: tuple[Sheet, ...]


@dataclass(frozen=True)
class Mosaic:
    """On a screen the reader chooses among the layers; paper shows the first."""

    scheme: Scheme
    layers: tuple[Layer, ...]


@dataclass(frozen=True)
class MemberList:
    """A row for each member, in the scheme's order, to search and sort. The mosaic reads its figures from it."""

    table: Table


@dataclass(frozen=True)
class Equation:
    """Its sides are equal. The last of them, `result`, is already in the reader's language."""

    sides: tuple[Term, ...]
    result: str


@dataclass(frozen=True)
class Calculation:
    """One check. `steps` derive some of its inputs, and `given` are the others with their values."""

    title: str
    clause: str
    verdict: Verdict
    equation: Equation
    steps: tuple[Equation, ...]
    given: tuple[tuple[Term, str], ...]
    remarks: tuple[str, ...]
    reason: str | None


@dataclass(frozen=True)
class Brief:
    title: str
    result: str
    verdict: Verdict


@dataclass(frozen=True)
class MemberSheet:
    """The calculation of one member, which may stand for its like."""

    anchor: str
    title: str
    about: str
    verdict: Verdict
    reasons: tuple[str, ...]
    calculations: tuple[Calculation, ...]
    others: tuple[Brief, ...]


@dataclass(frozen=True)
class Signatures:
    """Each signer's role and name, and what is to be written on the three lines beside them."""

    signers: tuple[tuple[str, str], ...]
    fields: tuple[str, str, str]


@dataclass(frozen=True)
class OnScreen:
    """Detail that a page offers under a title, and that paper and Word leave to the workbook."""

    title: str
    blocks: Sequence["ReportBlock"]


ReportBlock = Block | Drawing | SketchedTable | Mosaic | MemberList | Calculation | MemberSheet | Signatures | OnScreen


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str
    blocks: Sequence[ReportBlock]


@dataclass(frozen=True)
class ReportOutline:
    """The whole report, before it has a file format. `cover` is what a title sheet says of the crane."""

    kind: str
    title: str
    verdict: Verdict
    cover: tuple[tuple[str, str], ...]
    footer: str
    summary: Sequence[ReportBlock]
    chapters: tuple[Chapter, ...]
