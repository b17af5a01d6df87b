"""One view of the structure on a sheet, and its labels."""

from collections.abc import Iterable, Sequence

import numpy as np

from results.figures.canvas import INK, MUTED, WIDTH
from results.figures.drawing.layout import Layout
from results.figures.drawing.marks import Text
from results.figures.drawing.sheet import MARGIN, TYPE_SIZE, Sheet, text_size
from results.figures.placement import Placer, around, beside, line_boxes, overlaps
from results.figures.projection import project
from results.records.scheme import Scheme
from structures.arrays import Floats, Ints
from structures.phrase import Phrase

NOT_ALL_LABELLED = Phrase("There is room for only some of the numbers.")
_MOST_LABELLED, _MOST_LABELLED_IN_SPACE = 250, 30
_SHORTEST_LABELLED = 55
"""Pixels. A model of fewer members than this is labelled in full however short they are."""
_CALLOUTS, _CALLOUTS_IN_A_STRIP = 9, 3
_APART, _APART_IN_A_STRIP = 25, 220
_SIZES, _CALLOUT_SIZE = (TYPE_SIZE, 14), 16


class View:
    """Takes its room on the sheet. Call `avoid` with what was drawn before placing labels."""

    def __init__(self, sheet: Sheet, scheme: Scheme, layout: Layout) -> None:
        self.sheet, self.scheme, self.layout = sheet, scheme, layout
        self.top = int(sheet.cursor)
        self.bottom = sheet.cursor = self.top - int(layout.height)
        self.offsets = layout.offsets[layout.strip] + (0, self.top)
        self.placer = Placer(np.empty((0, 5)), (4, self.bottom, WIDTH - 4, self.top))
        self.member_at = np.zeros(len(scheme.xyz), dtype=np.intp)
        """For each node, a member that meets it and so gives its strip."""
        self.member_at[scheme.ends] = np.arange(len(scheme.ends))[:, None]
        self.members = self.pixels(scheme.xyz[scheme.ends])
        self.nodes = self.pixels(scheme.xyz[:, None], self.member_at)[:, 0]
        most = _MOST_LABELLED if scheme.plane else _MOST_LABELLED_IN_SPACE
        self.crowded = len(scheme.ends) > most or (layout.typical < _SHORTEST_LABELLED < len(scheme.ends))
        self.line_width = float(np.clip(layout.typical / 12, 2, 7 if scheme.plane else 5))
        self._name_strips()

    def pixels(self, xyz: Floats, members: Ints | slice = slice(None)) -> Floats:
        """(members, points, 2) from (members, points, 3)."""
        return self.layout.scale * project(self.scheme, xyz) + self.offsets[members, None]

    def stations(self, count: int) -> Floats:
        """(m, count, 3) evenly along each member."""
        ends = self.scheme.xyz[self.scheme.ends]
        return np.linspace(ends[:, 0], ends[:, 1], count, axis=1)

    def avoid(self, lines: Floats, width: float) -> None:
        """Labels keep off these (lines, points, 2) where they can."""
        points = lines[:, np.linspace(0, lines.shape[1] - 1, min(lines.shape[1], 5)).astype(int)]
        boxes = line_boxes(points[:, :-1].reshape(-1, 2), points[:, 1:].reshape(-1, 2), width)
        self.placer.lines = np.vstack([self.placer.lines, boxes])

    def chosen(self, ranked: Iterable[int]) -> list[int]:
        """The members to label: all that are ranked, or in a crowded view the first few of each strip."""
        rows = np.fromiter(ranked, dtype=np.intp)
        if not self.crowded:
            return [int(row) for row in rows]
        strips, middles = len(self.layout.offsets), self.members.mean(axis=1)
        apart = _APART if strips == 1 else _APART_IN_A_STRIP
        picked = []
        for strip in range(strips):
            left = rows[self.layout.strip[rows] == strip]
            for _ in range(max(_CALLOUTS // strips, _CALLOUTS_IN_A_STRIP)):
                if len(left):
                    picked.append(int(left[0]))
                    left = left[np.hypot(*(middles[left] - middles[left[0]]).T) > apart]
        return picked

    def moved_nodes(self, lines: Floats) -> Floats:
        """The nodes' pixels, from those of the members in any shape."""
        second = self.scheme.ends[self.member_at, 1] == np.arange(len(self.nodes))
        return lines[self.member_at, np.where(second, -1, 0)]

    def label_members(
        self, lines: Floats, texts: Sequence[str], colours: Sequence[str], bold: Sequence[bool]
    ) -> list[Text | None]:
        """Along each member, on the side away from the middle of the view where there is a choice.

        Labels whose first choice is clear take it all at once, and the rest choose in the order given. One that
        finds no room is None.
        """
        count, gap = lines.shape[1], self.line_width / 2 + 4.5
        run = lines[:, -1] - lines[:, 0]
        middles = lines[:, [(count - 1) // 2, count // 2]].mean(axis=1)
        lower = (middles[:, 1] < self.members[..., 1].mean() - 20) & (np.abs(run[:, 1]) < np.abs(run[:, 0]) / 3)
        sides = np.where(lower, -1, 1)
        choices = [
            beside(
                middles,
                run,
                np.reshape([text_size(t, size, b) for t, b in zip(texts, bold, strict=True)], (-1, 2)),
                gap,
                sides,
            )
            for size in _SIZES
        ]
        settled = self.placer.place_clear(choices[0][:, 0])
        placed: list[Text | None] = []
        for index, (text, colour, heavy) in enumerate(zip(texts, colours, bold, strict=True)):
            if settled[index]:
                self.sheet.texts.append(Text(text, choices[0][index, 0], _SIZES[0], colour, heavy, halo=True))
            found = settled[index] or self._write(text, [own[index] for own in choices], colour, heavy)
            placed.append(self.sheet.texts[-1] if found else None)
        return placed

    def label_point(self, point: Floats, text: str, colour: str = INK, towards: Floats | None = None) -> bool:
        tries = [around(point, text_size(text, size), 7, towards) for size in _SIZES]
        return self._write(text, tries, colour, False)

    def callout(self, point: Floats, text: str, colour: str = INK, bold: bool = False) -> bool:
        """At the end of a leader, clear of the structure if it can be."""
        size = text_size(text, _CALLOUT_SIZE, bold)
        boxes = np.vstack([around(point, size, reach) for reach in (14, 44, 76, 110, 150, 195)])
        feet = np.clip(point, boxes[:, :2] - boxes[:, 2:4] / 2, boxes[:, :2] + boxes[:, 2:4] / 2)
        leaders = line_boxes(point + 0.3 * (feet - point), feet, 2)
        clear = ~overlaps(leaders, self.placer.taken).any(axis=1)
        box = self.placer.place(boxes[clear] if clear.any() else boxes)
        if box is None:
            return False
        chosen = (boxes == box).all(axis=1).argmax()
        self.placer.reserve(leaders[[chosen]])
        self.sheet.lines([[point, feet[chosen]]], INK, 1)
        self.sheet.circles(point[None], 1.5, INK)
        self.sheet.texts.append(Text(text, box, _CALLOUT_SIZE, colour, bold, halo=True))
        return True

    def _write(self, text: str, tries: Sequence[Floats], colour: str, bold: bool) -> bool:
        box = self.placer.place(np.vstack(tries))
        if box is not None:
            size = next(s for s, own in zip(_SIZES, tries, strict=True) if own[0, 3] == box[3])
            self.sheet.texts.append(Text(text, box, size, colour, bold, halo=True))
        return box is not None

    def _name_strips(self) -> None:
        layout, count = self.layout, len(self.layout.offsets)
        for strip in range(count if count > 1 else 0):
            own = layout.strip == strip
            along = self.scheme.xyz[self.scheme.ends[own], 2 if layout.upright else 0]
            axis, low, high = "z" if layout.upright else "x", float(along.min()), float(along.max())
            name = Phrase("{axis} = {low:.5g} … {high:.5g} m", axis=axis, low=low, high=high)
            pixels = self.members[own].reshape(-1, 2)
            if layout.upright:
                self.sheet.write(self.sheet.words(name), pixels[:, 0].mean(), self.top - 12, 0.5, 14, MUTED)
            else:
                self.sheet.write(self.sheet.words(name), MARGIN, pixels[:, 1].max() + 30, 0, 14, MUTED)
            self.placer.reserve(self.sheet.texts[-1].box[None])
