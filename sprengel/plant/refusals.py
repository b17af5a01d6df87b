"""Probability's errors as errors of input."""

from collections.abc import Iterator
from contextlib import contextmanager

from probabilistic.errors import ProbabilityError
from structures.errors import InputError, located


@contextmanager
def refused_at(place: object) -> Iterator[None]:
    with located(place):
        try:
            yield
        except ProbabilityError as error:
            raise InputError(str(error)) from None
