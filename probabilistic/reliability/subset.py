"""Subset simulation (Au and Beck, 2001), with adaptive conditional sampling (Papaioannou et al., 2015)."""

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.errors import generator, whole
from probabilistic.progress import Progress, reported
from probabilistic.reliability.estimate import CHUNK, Estimate
from probabilistic.reliability.nataf import Correlation
from probabilistic.reliability.problem import LimitState, Problem, Variables

_CHAIN = 10  # each level keeps one sample in this many
_LEVELS = 25
_RUNS = 20


def subset_simulation(
    g: LimitState,
    variables: Variables,
    correlation: Correlation = None,
    *,
    samples: int = 40_000,
    seed: int = 1,
    progress: Progress = None,
) -> Estimate:
    """Reach a rare failure through a chain of likelier events. Needs no gradient and no design point.

    The `samples` of each level are split over twenty or more independent runs, whose scatter gives the
    error: the usual formula ignores the dependence between levels, and understates it.
    """
    problem, rng = Problem(g, variables, correlation), generator(seed)
    total = whole("the number of samples", samples, 100 * _RUNS)
    size = min(total // _RUNS, CHUNK // problem.size)
    runs = total // size
    results = np.zeros((runs, 3))
    with reported(progress) as report:
        for run in range(runs):
            level, failed, used = climb(problem, size, rng)
            results[run] = level * len(failed), level, used
            report(run + 1, runs)
    estimates, resolutions, used_samples = results.T
    pf, error = float(estimates.mean()), float(estimates.std(ddof=1) / np.sqrt(runs))
    message = ""
    if not estimates.all():
        message = f"{(estimates == 0).sum()} of {runs} runs found no failure."
    elif _least_probability(problem, rng) > pf + 3 * error:
        message = "The chains missed a likelier way to fail, which g did not lead to; try failure_probability."
    error = error if pf else float(resolutions.mean())
    return Estimate(pf, error, int(used_samples.sum()), "subset simulation", not message, message)


def climb(problem: Problem, size: int, rng: np.random.Generator) -> tuple[float, Floats, int]:
    """One run: the probability that each last sample stands for, the failed ones, and the samples used."""
    u = rng.standard_normal((size // _CHAIN * _CHAIN, problem.size))
    g = problem(u)
    level, used, spread, last = 1.0, len(u), 0.6, np.inf
    for _ in range(_LEVELS):
        limit = np.partition(g, len(g) // _CHAIN)[len(g) // _CHAIN]
        inside = np.flatnonzero(g < limit)
        if limit < 0 or limit >= last or not len(inside):
            break
        level, last = level * len(inside) / len(g), limit
        seeds = np.resize(rng.permutation(inside), len(g) // _CHAIN) if len(inside) != len(g) // _CHAIN else inside
        u, g, spread = _walk(problem, u[seeds], g[seeds], limit, spread, rng)
        used += len(u)
    return level / len(u), u[g < 0], used


def _least_probability(problem: Problem, rng: np.random.Generator) -> float:
    """A lower confidence bound from wide sampling, which does not follow the slope of g."""
    spread = 2.5
    u = spread * rng.standard_normal((min(50_000, CHUNK // problem.size), problem.size))
    weights = np.exp(problem.size * np.log(spread) - 0.5 * (u * u).sum(axis=1) * (1 - spread**-2))
    weights *= problem.probe(u) < 0
    return float(weights.mean() - 4 * weights.std() / np.sqrt(len(u)))


def _walk(
    problem: Problem, u: Floats, g: Floats, limit: float, spread: float, rng: np.random.Generator
) -> tuple[Floats, Floats, float]:
    """Markov chains that stay below `limit`, with the step tuned to accept 44 % of moves."""
    points, values = [], []
    for step in range(1, _CHAIN + 1):
        trial = np.sqrt(1 - spread**2) * u + spread * rng.standard_normal(u.shape)
        value = problem(trial)
        accepted = value < limit
        u, g = np.where(accepted[:, None], trial, u), np.where(accepted, value, g)
        points.append(u)
        values.append(g)
        spread = min(spread * float(np.exp((accepted.mean() - 0.44) / np.sqrt(step))), 1.0)
    return np.concatenate(points), np.concatenate(values), spread
