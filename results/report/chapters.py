"""The chapters of the report. Paper takes like members together; a screen and the workbook have each one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from results.figures.canvas import Picture
from results.figures.drawing.sections import section_sketch
from results.figures.drawing.views import NUMBERS_TITLE, numbers_sheet
from results.figures.layers import Layer, layers
from results.language import Language
from results.records.assessment import Assessment
from results.report import joints, runway, service
from results.report.blocks import Drawing, MemberList, Mosaic, OnScreen, ReportBlock, Signatures, SketchedTable
from results.report.calculations import Calculator
from results.report.page import Bullets, Facts, Heading, Image, Note
from results.report.risk import risk_blocks
from results.report.standards import standards_used
from results.report.summary import MOST_REASONS, general_drawing
from results.tables.contents import crane, members
from results.tables.contents.analysis import combination_table
from results.tables.contents.checks import load_table, load_test_table, setting_table, setting_text
from results.tables.contents.groups import LikeMembers, group_table, local_table
from results.tables.contents.summary import working_period
from results.tables.contents.words import POSITION_NOTE
from results.tables.measures import quantity
from results.tables.table import DASH, Table
from structures.phrase import Phrase

_FIRST_LAYER = "utilization-1"
_MOST_ROWS = 40
"""Of sections, supports or groups on paper. The workbook has them all."""
_MOST_GROUPS_IN_FULL = 2
_NOTABLE_BUCKLING = 0.1
"""Below this utilization a picture of the buckling mode tells the reader nothing of use."""


@dataclass(frozen=True)
class Report:
    """Each public method gives the blocks of one chapter."""

    assessment: Assessment
    language: Language
    groups: Sequence[LikeMembers]
    pictures: Mapping[str, Picture]
    summary: Sequence[ReportBlock]

    def crane(self) -> list[ReportBlock]:
        scheme, language = self.assessment.analysis.scheme, self.language
        counts = {"nodes": len(scheme.node_ids), "members": len(scheme.member_ids)}
        size = (
            Phrase("plane; nodes: {nodes}, members: {members}", **counts)
            if scheme.plane
            else Phrase("in space; nodes: {nodes}, members: {members}", **counts)
        )
        mass = quantity(self.assessment.mass, "mass", language)
        blocks: list[ReportBlock] = [Facts(((Phrase("Model"), size), (Phrase("Mass of the members"), mass)))]
        if not scheme.plane or not any(isinstance(block, Drawing) for block in self.summary):
            blocks += general_drawing(self.assessment, language, elevation_only=False)
        blocks += [] if scheme.plane else self._images("scheme")
        sketches = (section_sketch(kind.section, language) for kind, _ in crane.section_rows(scheme)[:_MOST_ROWS])
        return [
            *blocks,
            SketchedTable(_first_rows(crane.section_table(scheme)), tuple(sketches)),
            _first_rows(crane.steel_table(scheme)),
            _first_rows(crane.support_table(scheme)),
            *(self._images("scheme") if scheme.plane else self._numbers()),
        ]

    def inputs(self) -> list[ReportBlock]:
        assessment, header = self.assessment, self.assessment.analysis.header

        def settings(assumed: bool) -> Facts:
            chosen = (setting for setting in assessment.settings if setting.assumed == assumed)
            return Facts(
                tuple((s.label, setting_text(s, header, self.language)) for s in chosen), columns=2, small=True
            )

        stated: list[ReportBlock] = [Heading(Phrase("Stated in the model"), 3), settings(False)]
        return [
            Heading(Phrase("Standards used"), 3),
            Bullets(standards_used(assessment), small=True),
            *(stated if settings(False).items else []),
            Heading(Phrase("Taken by default"), 3),
            Note(Phrase("Confirm these, or state them in the model. The workbook gives the key of each.")),
            settings(True),
            OnScreen(Phrase("Every input with its key"), [replace(setting_table(assessment, self.language), title="")]),
            Heading(Phrase("Assumptions"), 3),
            Bullets(assessment.assumptions, small=True),
        ]

    def loads(self) -> list[ReportBlock]:
        assessment, language, duty = self.assessment, self.language, self.assessment.duty
        period = working_period(assessment)
        by_passport = period is not None and period.from_passport and period.group == duty.group
        facts = (
            (Phrase("Lifts a year"), quantity(duty.cycles_per_year, "count", language)),
            (Phrase("Lifts counted for the class"), quantity(duty.cycles, "count", language)),
            (Phrase("Load spectrum factor"), quantity(duty.spectrum_factor, "ratio", language)),
            (Phrase("Characteristic number"), quantity(duty.characteristic_number, "count", language)),
            (Phrase("Class of utilization"), duty.utilization_class),
            (Phrase("State of loading"), duty.spectrum_class),
            (Phrase("Duty group in the passport") if by_passport else Phrase("Duty group"), duty.group),
        )
        scheme = assessment.analysis.scheme
        forces = ["envelopes", "envelope-axial"] if scheme.plane else []
        if scheme.plane and "envelope-axial" not in self.pictures and not scheme.is_beam.all():
            forces.append("axial-force")
        others = [name for name in ("envelopes", "envelope-axial", "force-diagrams") if name not in forces]
        return [
            Heading(Phrase("Duty class to ISO 4301-1"), 3),
            Facts(facts, columns=2),
            *(table for table in (load_table(assessment), combination_table(assessment.combinations)) if table.rows),
            *runway.blocks(assessment, language),
            *self._images(*forces),
            *self._on_screen(Phrase("More diagrams of forces, and influence lines"), *others, "influence-lines"),
        ]

    def service(self) -> list[ReportBlock]:
        return list(service.blocks(self.assessment, self.language))

    def results(self) -> list[ReportBlock]:
        assessment, scheme = self.assessment, self.assessment.analysis.scheme
        shown = sorted((layer for layer in layers(assessment) if layer.tells), key=lambda x: x.name != _FIRST_LAYER)
        note = Phrase(
            "Utilization is the greatest of the code checks other than fatigue, and fails above 1; slenderness and "
            "limits on proportions count in it only when they fail. A member passes only if its fatigue and its "
            "risks pass too."
        )
        table = group_table(
            Phrase("Like members"), assessment, self.groups, members.result_fields(assessment), note=note
        )
        more = assessment.reasons[MOST_REASONS:]
        return [
            *([Bullets(more)] if more else []),
            _first_rows(table),
            Mosaic(scheme, tuple(shown)),
            *(self._images(*(layer.name for layer in shown[1:] if _decides(layer))) if scheme.plane else []),
            *self._images("plate-stress", "plate-buckling"),
            *(table for table in [local_table(self.groups)] if table.rows),
            *joints.blocks(assessment),
            *([] if scheme.plane else self._on_screen(Phrase("Oblique view"), _FIRST_LAYER)),
            OnScreen(Phrase("Every member"), [MemberList(members.utilization_table(assessment))]),
        ]

    def calculations(self) -> list[ReportBlock]:
        assessment, calculator = self.assessment, Calculator(self.assessment, self.language)
        in_full = len(self.groups) <= _MOST_GROUPS_IN_FULL
        units = Phrase("Numbers in formulas are in newtons, millimetres and megapascals (N/mm²).")
        each = Phrase("Each check of like members is given for the one in which it is worst.")
        notable = any(
            check.part == "stability" and (check.utilization or 0) > _NOTABLE_BUCKLING
            for check in assessment.bridge_checks
        )
        blocks: list[ReportBlock] = [
            Note(Phrase("{a} {b} {c}", a=each, b=units, c=POSITION_NOTE)),
            Heading(Phrase("The bridge as a whole"), 3),
            *map(calculator.calculation, assessment.bridge_checks),
        ]
        if assessment.vibration and len(assessment.vibration.values):
            frequency = quantity(assessment.vibration.values[0], "frequency", self.language)
            masses = assessment.vibration.load
            blocks.append(Phrase("The lowest natural frequency is {f}. Masses: {masses}.", f=frequency, masses=masses))
        modes = ["vibration-modes"] if notable else ["buckling-modes", "vibration-modes"]
        return [
            *blocks,
            *([load_test_table(assessment)] if assessment.load_tests else []),
            *(self._images("buckling-modes") if notable else []),
            *self._on_screen(Phrase("Mode shapes"), *modes),
            *(calculator.group_sheet(group, in_full) for group in self.groups[:_MOST_ROWS]),
            *([Note(_cut(len(self.groups)))] if len(self.groups) > _MOST_ROWS else []),
            OnScreen(Phrase("The calculation of every member"), list(calculator.member_sheets())),
        ]

    def risk(self) -> list[ReportBlock]:
        blocks = risk_blocks(self.assessment, self.groups, self.language)
        # With no chapter on the past, all that is left of it is the fatigue under the wheels.
        blocks += [] if has_past(self.assessment) else service.blocks(self.assessment, self.language)
        due = self.assessment.next_inspection
        # Where cracks are critical already, the curves only run along the plot's edges.
        at_risk = bool(due.members) and due.within_years > 0
        name, title = "crack-probability", Phrase("The risk of cracking against time")
        return [
            *(_first_rows(block) if isinstance(block, Table) else block for block in blocks),
            *(self._images(name) if at_risk else self._on_screen(title, name)),
        ]

    def record(self) -> list[ReportBlock]:
        assessment, header = self.assessment, self.assessment.analysis.header
        facts = (
            (Phrase("Program"), f"Sprengel {header.version}"),
            (Phrase("Input file"), header.source or DASH),
            (Phrase("SHA-256 of the input"), header.sha256),
            (Phrase("Relative error of equilibrium"), quantity(assessment.residual, "probability", self.language)),
        )
        signers = ((Phrase("Calculated by"), header.engineer), (Phrase("Checked by"), ""), (Phrase("Approved by"), ""))
        return [
            Heading(Phrase("What was not checked"), 3),
            Bullets(assessment.not_checked),
            Heading(Phrase("Program and input"), 3),
            Facts(facts, small=True),
            Signatures(signers, (Phrase("name and position"), Phrase("signature"), Phrase("date"))),
        ]

    def _numbers(self) -> list[ReportBlock]:
        """Drawn afresh where there are figures, since paper may need the views on several pages."""
        scheme = self.assessment.analysis.scheme
        return [Drawing(NUMBERS_TITLE, numbers_sheet(scheme, self.language))] if self.pictures else []

    def _images(self, *names: str) -> list[ReportBlock]:
        blocks: list[ReportBlock] = []
        for picture in (self.pictures[name] for name in names if name in self.pictures):
            blocks.append(Image(picture.title, picture.png))
            blocks += [Note(picture.note)] if picture.note else []
        return blocks

    def _on_screen(self, title: Phrase, *names: str) -> list[ReportBlock]:
        images = self._images(*names)
        return [OnScreen(title, images)] if images else []


def has_past(assessment: Assessment) -> bool:
    """Whether there is a survey or a working period to tell of."""
    found = assessment.service
    return bool(found and (found.cracks or found.findings)) or working_period(assessment) is not None


def _decides(layer: Layer) -> bool:
    """Page one shows the verdicts already."""
    return layer.name == "connections" or (not layer.scale.names and bool(layer.failing.any()))


def _cut(total: int) -> Phrase:
    return Phrase("The first {some} of {all} are shown; the workbook has the rest.", some=_MOST_ROWS, all=total)


def _first_rows(table: Table) -> Table:
    if len(table.rows) <= _MOST_ROWS:
        return table
    note = Phrase("{a} {b}", a=table.note, b=_cut(len(table.rows))) if table.note else _cut(len(table.rows))
    return replace(table, rows=table.rows[:_MOST_ROWS], note=note)
