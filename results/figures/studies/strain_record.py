"""The histogram of a record's stress ranges."""

from collections.abc import Sequence

import numpy as np

from results.figures.canvas import SERIES
from results.figures.drawing.plot import Plot, PlotAxis, lone_plot
from results.language import Language
from results.records.strain_record import StrainRecord
from structures.phrase import Phrase


def cycle_histogram(record: StrainRecord, language: Language) -> Plot:
    counts = [band.cycles for band in record.bands]
    wide = max(counts) > 100 * min(filter(None, counts))
    y = PlotAxis(0.5, 1.5 * max(counts), log=True) if wide else PlotAxis.around(counts, from_zero=True, whole=True)
    words = Phrase("Histogram of stress ranges"), Phrase("Cycles in the record")
    return _histogram(record, counts, y, SERIES[0], *words, language)


def damage_histogram(record: StrainRecord, language: Language) -> Plot:
    damage = np.array([band.damage or 0.0 for band in record.bands])
    shares = (100 * damage / damage.sum()).tolist()
    words = Phrase("The ranges that do the damage"), Phrase("Share of damage, %")
    return _histogram(record, shares, PlotAxis.around(shares, from_zero=True), SERIES[1], *words, language)


def _histogram(
    record: StrainRecord,
    heights: Sequence[float],
    y: PlotAxis,
    colour: str,
    title: str,
    y_label: str,
    language: Language,
) -> Plot:
    lower, upper = np.array([(band.lower, band.upper) for band in record.bands]).T / 1e6
    plot, gap = (
        lone_plot(language, title, PlotAxis(0, upper[-1]), Phrase("Stress range, MPa"), y, y_label),
        upper[-1] / 1e3,
    )
    plot.bars(lower + gap, upper - gap, 0, heights, colour)
    return plot
