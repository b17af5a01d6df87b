"""The search for a design point: the nearest point of g = 0 in standard normal space."""

from dataclasses import dataclass

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.reliability.problem import Problem

_ITERATIONS = 100
_TOLERANCE = 1e-6
_FARTHEST = 200.0
_STEPS = 0.5 ** np.arange(24)


@dataclass(frozen=True)
class DesignPoint:
    u: Floats
    gradient: Floats

    @property
    def alpha(self) -> Floats:
        return -self.gradient / np.linalg.norm(self.gradient)

    @property
    def beta(self) -> float:
        return float(self.alpha @ self.u)


def descend(problem: Problem, start: Floats) -> DesignPoint | None:
    """Sequential quadratic programming with a line search; its first step is that of Hasofer and Lind."""
    u, inverse = start, np.eye(problem.size)
    g, gradient = _linearise(problem, u)
    for _ in range(_ITERATIONS):
        norm, distance = float(np.linalg.norm(gradient)), float(np.linalg.norm(u))
        if not (np.isfinite(g) and 1e-150 < norm < np.inf and distance < _FARTHEST):
            return None
        along = np.linalg.norm(u - gradient / norm * (gradient @ u) / norm)
        if abs(g) / norm < _TOLERANCE and along < 10 * _TOLERANCE * (1 + distance):
            return DesignPoint(u, gradient)
        multiplier = float((g - gradient @ inverse @ u) / (gradient @ inverse @ gradient))
        step = _line_search(problem, u, -inverse @ (u + multiplier * gradient), g, 2 * abs(multiplier) + 1 / norm)
        if step is None:
            return None
        u, previous = u + step, gradient
        g, gradient = _linearise(problem, u)
        inverse = _update(inverse, step, step + multiplier * (gradient - previous))
    return None


def curvatures(problem: Problem, point: DesignPoint) -> tuple[Floats, Floats]:
    """Principal curvatures, rising, positive where the failure region is convex, and their axes as rows."""
    tangents = np.linalg.svd(point.gradient[None, :])[2][1:]
    step = 1e-3
    hessian = np.empty((len(tangents), len(tangents)))
    for i, tangent in enumerate(tangents):
        sums, differences = step * (tangent + tangents), step * (tangent - tangents)
        g = problem.probe(point.u + np.concatenate([sums, -sums, differences, -differences])).reshape(4, -1)
        hessian[i] = (g[0] + g[1] - g[2] - g[3]) / (4 * step**2 * np.linalg.norm(point.gradient))
    values, vectors = np.linalg.eigh(np.nan_to_num(hessian, posinf=0, neginf=0))
    return values, vectors.T @ tangents


def _linearise(problem: Problem, u: Floats) -> tuple[float, Floats]:
    steps = 1e-5 * np.eye(problem.size)
    g = problem.probe(np.vstack([u, u + steps, u - steps]))
    with np.errstate(invalid="ignore"):
        return float(g[0]), (g[1 : problem.size + 1] - g[problem.size + 1 :]) / 2e-5


def _line_search(problem: Problem, u: Floats, direction: Floats, g: float, penalty: float) -> Floats | None:
    """The longest halved step that lowers the merit |u|²/2 + penalty·|g| enough (Armijo's rule)."""
    length = float(np.linalg.norm(direction))
    if not 0 < length < np.inf:
        return None
    shares = _STEPS * min(1.0, (5 + float(np.linalg.norm(u))) / length)
    trials = u + shares[:, None] * direction
    change = 0.5 * ((trials**2).sum(axis=1) - u @ u) + penalty * (np.abs(problem.probe(trials)) - abs(g))
    accepted = change <= 1e-4 * shares * (u @ direction - penalty * abs(g)) + 1e-13
    return shares[accepted.argmax()] * direction if accepted.any() else None


def _update(inverse: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update of the Lagrangian's inverse Hessian, or a fresh start where it would be unsound."""
    product, identity = step @ change, np.eye(len(step))
    if not 0.01 * (step @ step) < product < 1e3 * (step @ step):
        return identity
    projection = identity - np.outer(step, change) / product
    return projection @ inverse @ projection.T + np.outer(step, step) / product
