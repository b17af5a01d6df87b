"""A sampling density that covers every part of the failure region."""

from dataclasses import dataclass

import numpy as np

from probabilistic import normal
from probabilistic.arrays import Floats
from probabilistic.reliability.estimate import CHUNK
from probabilistic.reliability.problem import Problem
from probabilistic.reliability.search import descend
from probabilistic.reliability.subset import climb

_SCOUTS = 10_000
_SCOUT_SPREADS = (1.5, 2.0, 3.0, 4.5)
_MOST_CENTRES = 300
_PATIENCE = 20  # searches in a row that bring no new design point
_WIDE_SHARE = 0.2


@dataclass(frozen=True)
class Mixture:
    """Unit normal laws at `centres`, and last a wide one at the origin, which catches what they miss."""

    centres: Floats
    shares: Floats
    spread: float

    def sample(self, count: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
        """Points and their weights: the standard normal density over that of the mixture."""
        size = self.centres.shape[1]
        part = rng.choice(len(self.shares), count, p=self.shares)
        u = rng.standard_normal((count, size))
        wide = part == len(self.centres)
        u[wide] *= self.spread
        u[~wide] += self.centres[part[~wide]]
        shifted = u @ self.centres.T - 0.5 * (self.centres**2).sum(axis=1)
        widened = 0.5 * (u * u).sum(axis=1) * (1 - self.spread**-2) - size * np.log(self.spread)
        logs = np.column_stack([shifted, widened])
        top = logs.max(axis=1)
        return u, np.exp(-top) / (np.exp(logs - top[:, None]) @ self.shares)


def cover(problem: Problem, rng: np.random.Generator) -> Mixture | None:
    """The mixture for this problem, or None if no failure can be found."""
    origin = np.zeros(problem.size)
    if problem(origin[None, :])[0] < 0:
        return Mixture(origin[None, :], np.array([1 - _WIDE_SHARE, _WIDE_SHARE]), 1.0)
    first = descend(problem, origin)
    centres = _centres(problem, _scout(problem, rng), [] if first is None else [first.u])
    if not len(centres):
        return None
    distance = np.linalg.norm(centres, axis=1)
    likelihood = np.exp(normal.log_cdf(-distance) - normal.log_cdf(-distance.min()))
    shares = (1 - _WIDE_SHARE) * (0.8 * likelihood / likelihood.sum() + 0.2 / len(centres))
    size, radius = problem.size, distance.min()
    # Samples then lie about as far out as failures do, whether those fill a half-space or surround a ball.
    spread = np.sqrt(max(radius**2 / size, 1 + min(radius**2 / size, 1) * min(1, 5 / np.sqrt(size))))
    return Mixture(centres, np.append(shares, _WIDE_SHARE), float(spread))


def _scout(problem: Problem, rng: np.random.Generator) -> Floats:
    """Failed points, nearest first. Wide sampling meets each region however g is scaled there."""
    count = min(_SCOUTS, CHUNK // problem.size)
    found = [climb(problem, count // 2, rng)[1]]  # finds regions too narrow to be met by chance
    for spread in _SCOUT_SPREADS:
        u = spread * rng.standard_normal((count, problem.size))
        found.append(u[problem.probe(u) < 0])
    points = np.concatenate(found)
    return points[np.argsort((points**2).sum(axis=1))]


def _centres(problem: Problem, failed: Floats, centres: list[Floats]) -> Floats:
    """Add a centre for the nearest failed point that lies behind no centre's tangent plane, and repeat."""
    fruitless = 0
    while len(centres) < _MOST_CENTRES and fruitless < _PATIENCE:
        if centres:
            failed = failed[failed @ centres[-1] < 0.95 * centres[-1] @ centres[-1]]
        if not len(failed):
            break
        start, failed = _pull_in(problem, failed[0]), failed[1:]
        point = descend(problem, start)
        if point and point.beta > 0 and all(np.linalg.norm(point.u - known) > 0.3 for known in centres):
            centres.append(point.u)
            fruitless = 0
        else:
            centres.append(start)
            fruitless += 1
    return np.array(centres)


def _pull_in(problem: Problem, u: Floats) -> Floats:
    """The first failed point on the way from the origin to the failed point u."""
    ray = np.linspace(1, 0, 100, endpoint=False)[:, None] * u
    return ray[np.flatnonzero(problem.probe(ray) < 0).max(initial=0)]
