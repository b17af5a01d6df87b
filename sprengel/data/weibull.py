"""A Weibull law for a table of lives."""

import math
import warnings
from pathlib import Path

import numpy as np

from probabilistic.distributions import Weibull
from probabilistic.life.population import PAPER_LAW, correct_to_population, sampling_experiment
from probabilistic.life.weibull import DegenerateFitWarning, WeibullFit, fit_weibull
from results.records.life_data import GammaLife, LifeData, Paper, Population, Trial
from sprengel.data.lives import Lives, read_lives
from sprengel.refusals import refused_at
from structures.errors import InputError
from structures.phrase import Phrase

_USUAL_PERCENTS = (99.0, 95.0, 90.0, 50.0)
_FEW_FAILURES = 10
_LARGEST_POPULATION = 10**9
_PAPER_CONFIDENCE = 0.95


def analyse_lives(
    path: str | Path,
    *,
    column: str | None = None,
    parameters: int = 2,
    confidence: float = 0.9,
    gamma: float = 90.0,
    population: int | None = None,
    one_means: str | None = None,
    count_column: str | None = None,
    last_sound_column: str | None = None,
) -> LifeData:
    """`gamma` is the percentage of items that are to outlast the life reported."""
    if parameters not in (2, 3):
        raise InputError(f"--parameters must be 2 or 3, not {parameters}")
    if not 0.5 <= confidence <= 0.9999:
        raise InputError(f"--confidence must be from 0.5 to 0.9999, such as 0.9, not {confidence:g}")
    if not 1 <= gamma <= 99.9999:
        raise InputError(f"--gamma is a percentage from 1 to 99.9999, such as 90, not {gamma:g}")
    lives = read_lives(Path(path), column, one_means, count_column, last_sound_column)
    with refused_at(lives.source), warnings.catch_warnings():
        warnings.simplefilter("ignore", DegenerateFitWarning)
        fit = fit_weibull(lives.failures, lives.censored, parameters, confidence, intervals=lives.intervals)
        corrected = None if population is None else _population(lives, fit, population, gamma)
    wanted = _life(fit, gamma)
    return LifeData(
        title=Path(path).name,
        column=lives.column,
        unit=lives.unit,
        failures=fit.failures,
        censored=fit.censored,
        parameters=fit.parameters,
        confidence=confidence,
        shape=fit.shape,
        scale=fit.scale,
        location=fit.location,
        shape_bounds=fit.shape_bounds,
        scale_bounds=fit.scale_bounds,
        location_bounds=fit.location_bounds,
        gamma_life=wanted,
        lives=tuple(_life(fit, percent) for percent in sorted({gamma, *_USUAL_PERCENTS}, reverse=True)),
        log_likelihood=fit.log_likelihood,
        r_squared=fit.goodness.r_squared,
        p_value=fit.goodness.p_value,
        degenerate=fit.degenerate,
        warnings=_warnings(lives, fit, wanted),
        population=corrected,
        paper=_paper(fit, gamma),
        between_inspections=len(lives.intervals),
    )


def _life(fit: WeibullFit, percent: float) -> GammaLife:
    return GammaLife(percent, *fit.gamma_life(percent))


def _paper(fit: WeibullFit, gamma: float) -> Paper:
    first = min(fit.positions[0], 1 - gamma / 100) / 2
    last = 1 - min(1 - fit.positions[-1], gamma / 100, 0.5) / 2
    hazards = np.geomspace(-math.log1p(-first), -math.log1p(-last), 60)
    return Paper(fit.times, fit.positions, tuple(_life(fit, 100 * math.exp(-hazard)) for hazard in hazards))


def _warnings(lives: Lives, fit: WeibullFit, wanted: GammaLife) -> tuple[Phrase, ...]:
    found = []
    if fit.degenerate:
        found.append(
            Phrase(
                "The three-parameter fit is degenerate: its likelihood keeps rising as the threshold nears "
                "the first failure. The two-parameter fit is given instead."
            )
        )
    if fit.parameters == 3 and fit.location_bounds[0] == 0:
        found.append(Phrase("The threshold may be zero: the data do not show a time free of failures."))
    if fit.failures < _FEW_FAILURES:
        found.append(
            Phrase("With few failures ({n}) the shape is overstated and the bounds are too narrow.", n=fit.failures)
        )
    if fit.goodness.p_value is not None and fit.goodness.p_value < 0.05:
        found.append(Phrase("The lives are unlikely to follow a Weibull law. Look at the probability plot."))
    if not fit.times[0] <= wanted.life <= fit.times[-1]:
        found.append(Phrase("The gamma-percent life lies outside the failures seen, so it rests on the law alone."))
    return (*found, *lives.warnings)


def _population(lives: Lives, fit: WeibullFit, size: int, gamma: float) -> Population:
    if len(lives.intervals):
        raise InputError("--population needs exact lives, and these are known only between inspections")
    if fit.censored:
        raise InputError(
            f"--population needs a sample that all ran to failure, and {fit.censored} of these did not. "
            "Leave the option out, and use the lower bound of the gamma-percent life."
        )
    if not fit.failures < size <= _LARGEST_POPULATION:
        raise InputError(
            f"--population must be more than the sample's {fit.failures} and at most {_LARGEST_POPULATION:,}"
        )
    law = correct_to_population(lives.failures, size, _PAPER_CONFIDENCE)

    def trial(truth: Weibull) -> Trial:
        trials = int(np.clip(5_000_000 // fit.failures, 100, 1000))
        found = sampling_experiment(truth, size, fit.failures, trials, _PAPER_CONFIDENCE)
        share = found.corrected_conservative
        return Trial(share, math.sqrt(share * (1 - share) / trials), found.corrected_ratio, trials)

    return Population(
        size=size,
        shape=law.shape,
        scale=law.scale,
        least_life=law.location,
        sample_least_life=law.sample_least,
        confidence=_PAPER_CONFIDENCE,
        gamma_life=float(Weibull(law.shape, law.scale, law.location).ppf(1 - gamma / 100)),
        under_paper_law=trial(PAPER_LAW),
        under_fitted_law=trial(Weibull(fit.shape, fit.scale, fit.location)),
    )
