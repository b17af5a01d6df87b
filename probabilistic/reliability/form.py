"""The first- and second-order reliability methods, for a limit state with one design point."""

from dataclasses import dataclass, field

import numpy as np

from probabilistic import normal
from probabilistic.reliability.nataf import Correlation
from probabilistic.reliability.problem import LimitState, Problem, Variables
from probabilistic.reliability.search import DesignPoint, curvatures, descend

_NO_POINT = (
    "FORM did not converge: it found no nearest point where the limit state is zero. There may be no "
    "failure region, or the limit state may not be smooth; try failure_probability."
)


@dataclass(frozen=True)
class FormResult:
    """Without convergence, `beta` and `pf` are None and `message` says why.

    `alpha` is the unit vector of sensitivities: negative for a resistance, positive for a load. With
    correlation it is taken in the correlated variables, so it does not depend on their order.
    """

    beta: float | None
    pf: float | None
    converged: bool
    design_point: dict[str, float] = field(default_factory=dict)
    alpha: dict[str, float] = field(default_factory=dict)
    message: str = ""


@dataclass(frozen=True)
class SormResult:
    """`pf` is by Hohenbichler and Rackwitz, and `beta` is the index that matches it."""

    beta: float | None
    pf: float | None
    converged: bool
    form: FormResult
    pf_breitung: float | None = None
    curvatures: tuple[float, ...] = ()
    message: str = ""


def form(g: LimitState, variables: Variables, correlation: Correlation = None) -> FormResult:
    """The Hasofer-Lind index of g, which takes arrays by keyword and is negative on failure."""
    problem = Problem(g, variables, correlation)
    return _describe(problem, design_point(problem))


def sorm(g: LimitState, variables: Variables, correlation: Correlation = None) -> SormResult:
    """FORM corrected for the curvature of the limit state at its design point."""
    problem = Problem(g, variables, correlation)
    point = design_point(problem)
    first = _describe(problem, point)
    if point is None:
        return SormResult(None, None, False, first, message=first.message)
    kappa = curvatures(problem, point)[0]
    # The formulas describe the side away from the origin, which for a negative index is the safe one.
    side, distance = (1 if point.beta >= 0 else -1), abs(point.beta)
    log_tail = float(normal.log_cdf(-distance))
    hazard = np.exp(-(distance**2) / 2 - normal.LOG_ROOT_TWO_PI - log_tail)
    terms = 1 + side * np.outer([hazard, distance], kappa)
    if (terms <= 0.01).any() or (logs := log_tail - 0.5 * np.log(terms).sum(axis=1)).max() >= 0:
        message = "The limit state curves too strongly for SORM; try failure_probability."
        return SormResult(None, None, False, first, None, tuple(kappa.tolist()), message)
    beta, breitung = -side * normal.ppf_of_log(logs)
    pf, pf_breitung = normal.cdf([-beta, -breitung]).tolist()
    return SormResult(float(beta), pf, True, first, pf_breitung, tuple(kappa.tolist()))


def design_point(problem: Problem) -> DesignPoint | None:
    """The point reached from the origin. Symmetry can stall the search there or lead it to a saddle."""
    origin = np.zeros(problem.size)
    side = 1 if problem(origin[None, :])[0] >= 0 else -1
    nudge = np.cos(1 + np.arange(problem.size))
    for start in (origin, nudge, -nudge, np.abs(nudge), -np.abs(nudge)):
        point = descend(problem, start)
        if point is not None and side * point.beta > -1e-5:
            return _off_saddle(problem, point)
    return None


def _off_saddle(problem: Problem, point: DesignPoint) -> DesignPoint | None:
    if problem.size > 100:  # the curvatures would cost far more than the search
        return point
    for _ in range(problem.size):
        kappa, axes = curvatures(problem, point)
        if (1 + point.beta * kappa).min(initial=1) > -1e-3:
            break
        axis = axes[(point.beta * kappa).argmin()] * abs(point.beta) / 2
        others = [other for step in (axis, -axis) if (other := descend(problem, point.u + step))]
        if not others:
            return None
        point = min([point, *others], key=lambda candidate: abs(candidate.beta))
    return point


def _describe(problem: Problem, point: DesignPoint | None) -> FormResult:
    if point is None:
        return FormResult(None, None, False, message=_NO_POINT)
    alpha = np.linalg.solve(problem.factor.T, point.alpha)
    return FormResult(
        beta=point.beta,
        pf=float(normal.cdf(-point.beta)),
        converged=True,
        design_point={name: float(x[0]) for name, x in problem.physical(point.u[None, :]).items()},
        alpha=dict(zip(problem.variables, (alpha / np.linalg.norm(alpha)).tolist(), strict=True)),
    )
