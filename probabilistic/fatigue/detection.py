"""Probability of detection of a crack, by method of inspection (DNV-RP-C210)."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.errors import fraction, non_negative, positive


@dataclass(frozen=True)
class DetectionCurve:
    """PoD = 1 − 1/(1 + (x/x0)^b), with x0 in metres.

    x is the crack's size (the depth of a surface crack), or its visible length if `by_length`.
    """

    x0: float
    b: float
    by_length: bool = False

    def __post_init__(self) -> None:
        positive("x0 of a detection curve", self.x0)
        positive("b of a detection curve", self.b)

    def probability(self, size: ArrayLike) -> Floats:
        odds = (non_negative("the crack size", size) / self.x0) ** self.b
        return odds / (1 + odds)

    def size_detected(self, probability: ArrayLike) -> Floats:
        """The size that is found with this probability."""
        share = fraction("the probability of detection", probability)
        return self.x0 * np.power(share / (1 - share), 1 / self.b)


CURVES: Mapping[str, DetectionCurve] = MappingProxyType(
    {
        "magnetic": DetectionCurve(0.45e-3, 0.90),
        "magnetic-good": DetectionCurve(0.40e-3, 1.43),
        "magnetic-poor": DetectionCurve(1.16e-3, 0.90),
        "eddy-current": DetectionCurve(0.45e-3, 0.90),
        "ultrasonic": DetectionCurve(0.41e-3, 0.642),
        "visual": DetectionCurve(37.15e-3, 0.954, by_length=True),
        "visual-easy": DetectionCurve(15.78e-3, 1.079, by_length=True),
        "visual-difficult": DetectionCurve(83.03e-3, 1.079, by_length=True),
    }
)
