"""An assumed input that is worth measuring."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NextMeasurement:
    """`effect` is the share by which the governing result would rise, or fall, with the `alternative`."""

    key: str
    what: str
    alternative: str
    effect: float
