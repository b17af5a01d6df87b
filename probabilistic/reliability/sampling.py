"""Failure probability by Monte Carlo and importance sampling, in chunks of bounded size."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from probabilistic.arrays import Floats, chunks
from probabilistic.errors import fraction, generator, whole
from probabilistic.progress import Progress, reported
from probabilistic.reliability.estimate import CHUNK, Estimate
from probabilistic.reliability.mixture import cover
from probabilistic.reliability.nataf import Correlation
from probabilistic.reliability.problem import LimitState, Problem, Variables

_BATCH = 50_000
_FEWEST_FAILURES = 10

_Sampler = Callable[[int], tuple[Floats, Floats]]


def monte_carlo(
    g: LimitState,
    variables: Variables,
    correlation: Correlation = None,
    *,
    samples: int = 1_000_000,
    seed: int = 1,
    progress: Progress = None,
) -> Estimate:
    """The share of independent samples that fail."""
    problem, total = Problem(g, variables, correlation), whole("the number of samples", samples, 1)
    return _run(_plain(problem, generator(seed), total), total, progress)


def importance_sampling(
    g: LimitState,
    variables: Variables,
    correlation: Correlation = None,
    *,
    samples: int = 100_000,
    seed: int = 1,
    progress: Progress = None,
) -> Estimate:
    """Sampling around all the design points that a wide search finds."""
    problem, total = Problem(g, variables, correlation), whole("the number of samples", samples, 1)
    return _run(_weighted(problem, generator(seed), total), total, progress)


def failure_probability(
    g: LimitState,
    variables: Variables,
    correlation: Correlation = None,
    *,
    seed: int = 1,
    target_cov: float = 0.05,
    max_samples: int = 5_000_000,
    progress: Progress = None,
) -> Estimate:
    """P(g < 0) to a relative standard error of `target_cov`, by the cheaper method that can reach it.

    g takes one array for each variable, by keyword. It may have several design points.
    """
    problem, rng = Problem(g, variables, correlation), generator(seed)
    target = float(fraction("the target error", target_cov))
    most = whole("the largest number of samples", max_samples, 1000)
    pilot = min(_BATCH, most)
    # The pilot only chooses the method; using its count as well would bias the result.
    common = _run(_plain(problem, rng, pilot), pilot, None).pf * min(4 * _BATCH, most) * target**2 > 2
    estimate = _run((_plain if common else _weighted)(problem, rng, most), most, progress, target)
    if estimate.converged and estimate.cov > target:
        message = f"The error is still {estimate.cov:.1%} after {most:,} samples; raise max_samples."
        return replace(estimate, converged=False, message=message)
    return estimate


def _plain(problem: Problem, rng: np.random.Generator, total: int) -> Iterator[Estimate]:
    def sample(count: int) -> tuple[Floats, Floats]:
        return rng.standard_normal((count, problem.size)), np.ones(count)

    return _estimates(problem, sample, total, problem.size, "Monte Carlo")


def _weighted(problem: Problem, rng: np.random.Generator, total: int) -> Iterator[Estimate]:
    mixture = cover(problem, rng)
    if mixture is None:
        return _plain(problem, rng, total)
    width = max(problem.size, len(mixture.shares))
    return _estimates(problem, lambda count: mixture.sample(count, rng), total, width, "importance sampling")


def _estimates(problem: Problem, sample: _Sampler, total: int, width: int, method: str) -> Iterator[Estimate]:
    """The running estimate after each chunk."""
    first = second = 0.0
    failures = 0
    for part in chunks(total, min(_BATCH, CHUNK // width)):
        u, weights = sample(part.stop - part.start)
        weights = weights[problem(u) < 0]
        first, second = first + float(weights.sum()), second + float(weights @ weights)
        failures += len(weights)
        pf = first / part.stop
        error = float(np.sqrt(max(second / part.stop - pf**2, 0) / part.stop)) if pf else 1 / part.stop
        enough = failures >= _FEWEST_FAILURES and pf > 0
        message = "" if enough else f"{failures} of {part.stop:,} samples failed: too few for an estimate."
        yield Estimate(min(pf, 1.0), error, part.stop, method, enough, message)


def _run(estimates: Iterator[Estimate], total: int, progress: Progress, target: float = -1.0) -> Estimate:
    with reported(progress) as report:
        for estimate in estimates:
            finished = estimate.samples >= _BATCH and estimate.converged and estimate.cov <= target
            report(total if finished else estimate.samples, total)
            if finished:
                break
    return estimate
