"""The histogram of a record's stress ranges."""

from typing import TYPE_CHECKING

import numpy as np

from results.figures.canvas import SERIES
from results.figures.studies.plot import Plot
from results.language import Language
from results.records.strain_record import StrainRecord
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RANGE = Phrase("Stress range, MPa")


def cycle_histogram(record: StrainRecord) -> Plot:
    counts = [band.cycles for band in record.bands]
    wide = max(counts) > 100 * min(filter(None, counts))

    def draw(axes: "Axes", _: Language) -> None:
        _bars(axes, record, counts, SERIES[0])
        if wide:
            axes.set_ylim(bottom=0.5)
        else:
            axes.locator_params(axis="y", integer=True)

    return Plot(Phrase("Histogram of stress ranges"), _RANGE, Phrase("Cycles in the record"), draw, log="y" * wide)


def damage_histogram(record: StrainRecord) -> Plot:
    damage = np.array([band.damage or 0.0 for band in record.bands])

    def draw(axes: "Axes", _: Language) -> None:
        _bars(axes, record, (100 * damage / damage.sum()).tolist(), SERIES[1])

    return Plot(Phrase("The ranges that do the damage"), _RANGE, Phrase("Share of damage, %"), draw, height=440)


def _bars(axes: "Axes", record: StrainRecord, heights: list[float], colour: str) -> None:
    starts, width = [band.lower / 1e6 for band in record.bands], record.bands[0].upper / 1e6
    axes.bar(starts, heights, width, align="edge", color=colour, edgecolor="white")
    axes.set_xlim(0, starts[-1] + width)
