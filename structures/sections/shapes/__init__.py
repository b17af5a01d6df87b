"""One file a shape: from its dimensions to its properties, plates and stress points."""

from collections.abc import Callable

from structures.sections.section import Section
from structures.sections.shapes import angle, bars, box, channel, hollow, i, pairs, tee, tube

_MEASURES: dict[str, Callable[[Section], Section]] = {
    "i": i.measure,
    "box": box.measure,
    "tee": tee.measure,
    "channel": channel.measure,
    "angle": angle.measure,
    "paired-angles": pairs.measure_angles,
    "paired-channels": pairs.measure_channels,
    "hollow": hollow.measure,
    "tube": tube.measure,
    "round": bars.measure_round,
    "flat": bars.measure_flat,
}


def measured(dimensions: Section) -> Section:
    """The section with every property computed from its shape and dimensions, cover plates aside."""
    return _MEASURES[dimensions.shape](dimensions)
