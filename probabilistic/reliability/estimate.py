"""The result of every sampling method."""

import math
from dataclasses import dataclass

from probabilistic import normal
from probabilistic.errors import fraction

CHUNK = 1_000_000  # numbers in one array of samples


@dataclass(frozen=True)
class Estimate:
    """A sampled probability of failure. Unless `converged`, `message` says why it is not to be trusted.

    Where no sample failed, `std_error` is the probability that one failure would have stood for.
    """

    pf: float
    std_error: float
    samples: int
    method: str
    converged: bool = True
    message: str = ""

    @property
    def beta(self) -> float:
        return float(normal.reliability_index(self.pf))

    @property
    def cov(self) -> float:
        """The relative error."""
        return self.std_error / self.pf if self.pf else math.inf

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """Approximate confidence limits, taking the logarithm of the estimate as normal."""
        level = float(fraction("the confidence", confidence))
        if self.pf == 0:
            return 0.0, min(-math.log1p(-level) * self.std_error, 1.0)
        factor = math.exp(float(normal.ppf((1 + level) / 2)) * self.cov)
        return self.pf / factor, min(self.pf * factor, 1.0)
