"""A user's limit state, seen as a function of independent standard normal variables."""

from collections.abc import Callable, Mapping
from inspect import signature

import numpy as np
from numpy.typing import ArrayLike

from probabilistic.arrays import Floats
from probabilistic.distributions import Distribution, require_distribution
from probabilistic.errors import ProbabilityError, numbers
from probabilistic.reliability.nataf import Correlation, normal_correlation

LimitState = Callable[..., ArrayLike]
Variables = Mapping[str, Distribution]

_MOST_VARIABLES = 1000


class Problem:
    """Points are rows. `g` takes one array for each variable, by keyword, and is negative on failure."""

    def __init__(self, g: LimitState, variables: Variables, correlation: Correlation) -> None:
        if not isinstance(variables, Mapping) or not 0 < len(variables) <= _MOST_VARIABLES:
            raise ProbabilityError(f"give from 1 to {_MOST_VARIABLES} variables, as a dict of distributions")
        for name, law in variables.items():
            require_distribution(f"the variable {name}", law)
        try:
            signature(g).bind(**variables)
        except (TypeError, ValueError) as error:
            names = ", ".join(map(str, variables))
            raise ProbabilityError(f"the limit state must be a function of {names}: {error}") from None
        self.g, self.variables, self.size = g, dict(variables), len(variables)
        self.correlated = correlation is not None
        self.factor = np.linalg.cholesky(normal_correlation(variables, correlation))

    def physical(self, u: Floats) -> dict[str, Floats]:
        z = self.factor @ u.T if self.correlated else u.T
        return {name: law.from_standard(row) for (name, law), row in zip(self.variables.items(), z, strict=True)}

    def probe(self, u: Floats) -> Floats:
        """g, which may be NaN: a search is free to try points where g is undefined."""
        with np.errstate(all="ignore"):
            answer = np.asarray(self.g(**self.physical(u)))
        if answer.dtype == bool or answer.shape not in ((), (len(u),)):
            raise ProbabilityError("the limit state must return one number for each sample, negative on failure")
        if answer.shape == () and len(u) > 1 and answer != self.probe(u[-1:])[0]:
            raise ProbabilityError(
                "the limit state returned one number for a whole array of samples; "
                "use element-wise functions, such as numpy.minimum for min"
            )
        return np.broadcast_to(numbers("the limit state", answer), len(u))

    def __call__(self, u: Floats) -> Floats:
        values = self.probe(u)
        undefined = np.isnan(values)
        if undefined.any():
            point = ", ".join(f"{name} = {x[0]:g}" for name, x in self.physical(u[undefined][:1]).items())
            raise ProbabilityError(f"the limit state is not a number at {point}")
        return values
