"""Many small polynomials at once. The first axis holds the coefficients, lowest power first."""

from functools import cache
from math import comb

import numpy as np
from numpy.typing import ArrayLike

from fem.arrays import Array

# Three-point Gauss rule on [0, 1], exact to the fifth degree.
GAUSS_POINTS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
GAUSS_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
TINY = np.finfo(float).tiny
ROOT_ERROR = 1e-9
NEWTON_STEPS = 6
# Up to this many, eigenvalues are quicker than the steps of Newton's method.
FEW_EIGENPROBLEMS = 30


def evaluate(p: Array, x: ArrayLike) -> Array:
    if len(p) == 1:
        return p[0] * np.ones_like(x, float)
    value = p[-1] * x + p[-2]
    for coefficient in p[-3::-1] if len(p) > 2 else ():
        value *= x
        value += coefficient
    return value


@cache
def _powers(terms: int, dimensions: int) -> Array:
    return np.arange(1.0, terms + 1).reshape(-1, *[1] * (dimensions - 1))


def trimmed(p: Array) -> Array:
    """Without those powers above the first that are zero throughout."""
    while len(p) > 2 and not np.count_nonzero(p[-1]):
        p = p[:-1]
    return p


def derivative(p: Array) -> Array:
    return p[1:] * _powers(len(p) - 1, p.ndim)


def integral(p: Array) -> Array:
    """The integral from zero."""
    return np.concatenate([np.zeros((1, *p.shape[1:])), p / _powers(len(p), p.ndim)])


def product(p: Array, q: Array) -> Array:
    result = np.zeros((len(p) + len(q) - 1, *np.broadcast(p[0], q[0]).shape))
    for power, coefficient in enumerate(q):
        result[power : power + len(p)] += p * coefficient
    return result


def shifted(p: Array, origin: ArrayLike, scale: ArrayLike | None = None) -> Array:
    """The coefficients of p(origin + scale * t). `p` must already have the shape of the result."""
    result = np.array(p)
    for first in range(len(p) - 1):
        for power in range(len(p) - 2, first - 1, -1):
            result[power] += result[power + 1] * origin
    if scale is not None:
        for power in range(1, len(p)):
            result[power:] *= scale
    return result


def transformed(matrix: Array, p: Array) -> Array:
    """The matrix applied along the first axis."""
    return (matrix @ p.reshape(len(p), -1)).reshape(len(matrix), *p.shape[1:])


@cache
def _to_powers(points: tuple[float, ...]) -> Array:
    return np.linalg.inv(np.vander(points, increasing=True))


def through(points: Array, values: Array) -> Array:
    """The polynomial that takes these values (points,...) at these points."""
    return transformed(_to_powers(tuple(points.tolist())), values)


@cache
def _to_bernstein(size: int) -> Array:
    return np.array([[comb(i, j) / comb(size - 1, j) for j in range(size)] for i in range(size)])


def bernstein(p: Array) -> Array:
    """Bernstein coefficients on [0, 1]: they bound p, and the first and last are its end values."""
    return transformed(_to_bernstein(len(p)), p)


def _quadratic_roots(c: Array, b: Array, a: Array) -> Array:
    half = -0.5 * (b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b))
    return np.array([half / a, c / half])


def roots(p: Array, lo: ArrayLike = 0.0, hi: ArrayLike = 1.0) -> Array:
    """Points of [lo, hi], among which are all the real roots there. Above degree two, it must lie within [0, 1]."""
    degree = len(p) - 1
    if degree < 1:
        return p[:0]
    if degree <= 2:
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            found = _quadratic_roots(*p) if degree == 2 else -p[:1] / p[1]
    else:
        found = _unit_roots(p.reshape(len(p), -1)).reshape(degree, *p.shape[1:])
    return np.fmin(np.fmax(found, lo), hi)


def _unit_roots(p: Array) -> Array:
    """(degree,k) points among which are all the roots inside (0, 1) of the polynomials (terms,k).

    They are no more than the changes of sign of the Bernstein coefficients, which leaves few eigenproblems.
    """
    found = np.zeros((len(p) - 1, p.shape[1]))
    if not p.size:
        return found
    hull = bernstein(p)
    doubtful = (hull.min(0) < 0) & (hull.max(0) > 0)
    # A coefficient that is nearly zero has no certain sign, and may hide a second root at an end.
    size, positive = abs(hull), hull > 0
    certain = size.min(0) > ROOT_ERROR * size.max(0)
    single = (certain & ((positive[1:] != positive[:-1]).sum(0) == 1)).nonzero()[0]
    if len(single) > FEW_EIGENPROBLEMS:
        found[0, single], settled = _only_root(p[:, single], hull[0, single], hull[-1, single])
        doubtful[single[settled]] = False
    if doubtful.any():
        found[:, doubtful] = _companion_roots(p[:, doubtful])
    return found


def _only_root(p: Array, at_zero: Array, at_one: Array) -> tuple[Array, Array]:
    """Newton's method for the one root inside (0, 1), and whether it settled there."""
    slope, x = derivative(p), at_zero / (at_zero - at_one)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        for _ in range(NEWTON_STEPS):
            step = evaluate(p, x) / evaluate(slope, x)
            x = np.minimum(np.maximum(x - step, 0), 1)
    return x, (abs(step) < ROOT_ERROR) & (x > 0) & (x < 1)


def _companion_roots(p: Array) -> Array:
    """(degree,k) the real parts of all roots."""
    degree = len(p) - 1
    # A floor under the leading coefficient moves a root by ROOT_ERROR, and so an extreme value by its square.
    floor = np.maximum(ROOT_ERROR * np.abs(p).max(0), TINY)
    companion = np.zeros((p.shape[1], degree, degree))
    companion[:, np.arange(1, degree), np.arange(degree - 1)] = 1
    companion[:, 0] = (-p[-2::-1] / np.where(abs(p[-1]) > floor, p[-1], floor)).T
    return np.linalg.eigvals(companion).real.T


def turning_points(p: Array, lo: ArrayLike = 0.0, hi: ArrayLike = 1.0) -> Array:
    """Both ends of [lo, hi], with the points between them where p may turn, in order. Up to cubics."""
    points = np.empty((max(len(p), 2), *p.shape[1:]))
    points[0], points[-1] = lo, hi
    if len(p) > 2:
        inner = roots(derivative(p), lo, hi)
        points[1], points[-2] = np.minimum(inner[0], inner[-1]), np.maximum(inner[0], inner[-1])
    return points


def maximum(p: Array, lo: ArrayLike = 0.0, hi: ArrayLike = 1.0) -> tuple[Array, Array]:
    """The greatest value of each polynomial on [lo, hi], and where it lies. Above cubics, within [0, 1]."""
    points = np.empty((max(len(p), 2), *p.shape[1:]))
    points[0], points[-1] = lo, hi
    if len(p) > 2:
        points[1:-1] = roots(derivative(p), lo, hi)
    values = evaluate(p, points).reshape(len(points), -1)
    best = values.argmax(0) * values.shape[1] + np.arange(values.shape[1])
    return values.take(best).reshape(p.shape[1:]), points.take(best).reshape(p.shape[1:])


def arch_bound(left: Array, right: Array, rise: Array) -> Array:
    """The top of a parabola that joins two values and stands `rise` above their chord at its middle."""
    excess = np.maximum(4 * rise - abs(right - left), 0)
    return np.maximum(left, right) + excess * excess / np.maximum(16 * rise, TINY)
