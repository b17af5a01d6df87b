"""The elastic critical factor of a hinged panel with ribs, by the Ritz method on a double sine series.

A rib is a beam that carries its own axial force and has no torsional stiffness. The bending stiffness couples only
terms of one wavelength, so it is factorised once for a panel. The stresses work on the slopes at a grid of points,
and Lanczos's iteration finds the one eigenvalue that matters, for many load states at once.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil

import numpy as np

from fem.arrays import Array, chunks
from fem.plates.panel import Panel, PanelStresses, patch_harmonics, strip_stresses

# Too few terms overrate the factor: with two ribs, 8 each way by 12 %, and 16 by less than 0.6 %.
_LEAST_TERMS, _MOST_TERMS = 16, 72
_TERMS_ALONG_A_STRIP, _TERMS_ACROSS_A_STRIP, _TERMS_ALONG_A_DEPTH = 1.5, 2.0, 4.0
_ROUGH_SHARE = 0.7
"""Of the terms, in a rough solution."""
_POINTS_A_TERM = 2.5
_STEPS_BETWEEN_TESTS, _MOST_STEPS = 8, 240
_TOLERANCE, _ROUGH_TOLERANCE = 2e-4, 2e-2
_NO_BUCKLING = 1e-9
"""An eigenvalue below this share of the operator's size is rounding."""


@dataclass(frozen=True, eq=False)
class _Series:
    """Terms scaled to unit strain energy, sampled at the points of integration. Ribs are further points in z."""

    along: Array
    """(2,x,m) the slope and the value of each sine along the panel."""
    across: Array
    """(2,m,n,z) the value and the slope across it, times the root of each point's weight."""
    scaling: Array
    """(m,n,n) from the scaled terms to plain sines."""
    depth: Array
    """(z,) as a share of the panel's."""
    on_plate: Array
    patch: Array
    """(3,harmonics,x·z) σx, σz and τ for each harmonic of the pressure on the edge."""


def critical_factors(panel: Panel, stresses: PanelStresses, *, rough: bool = False) -> Array:
    """(r,) the least positive factor on each row's stresses at which the panel buckles; infinite if there is none.

    A `rough` one has fewer terms and single precision, and may be some per cent high. It serves to rank load states.
    """
    series = _series(panel, stresses.top.shape[1], rough)
    inverse = np.zeros(len(stresses.top))
    for rows in chunks(len(inverse), series.patch.shape[2], budget=30_000):
        field = _field(panel, series, stresses.take(rows))
        inverse[rows] = _lanczos(series, field, _ROUGH_TOLERANCE if rough else _TOLERANCE)[0]
    return np.divide(1, inverse, out=np.full(len(inverse), np.inf), where=inverse > 0)


def buckling_mode(panel: Panel, stresses: PanelStresses, x: Array, z: Array) -> Array:
    """(z,x) the first row's buckle at these shares of the length and the depth, scaled to a peak of +1."""
    series = _series(panel, stresses.top.shape[1], False)
    _, tridiagonal, vectors = _lanczos(series, _field(panel, series, stresses.take(slice(1))), _TOLERANCE)
    scaled = np.tensordot(np.linalg.eigh(tridiagonal[0])[1][:, -1], np.array(vectors)[:, :, 0], 1)
    amplitudes = np.einsum("mk,mkn->mn", scaled, series.scaling)
    along, across = (np.sin(np.outer(at, _waves(count))) for at, count in zip((x, z), amplitudes.shape, strict=True))
    mode = across @ amplitudes.T @ along.T
    return mode / mode.flat[np.abs(mode).argmax()]


def _waves(count: int) -> Array:
    return np.pi * np.arange(1, count + 1)


def _term_counts(panel: Panel, rough: bool) -> tuple[int, int]:
    narrowest = np.diff(panel.strips).min()
    along = panel.length * max(_TERMS_ALONG_A_STRIP / narrowest, _TERMS_ALONG_A_DEPTH / panel.depth)
    across = panel.depth * max(_TERMS_ACROSS_A_STRIP / narrowest, _TERMS_ALONG_A_STRIP / panel.length)
    m, n = np.clip([along, across], _LEAST_TERMS, _MOST_TERMS) * (_ROUGH_SHARE if rough else 1)
    return ceil(m), ceil(n)


@lru_cache(maxsize=32)
def _series(panel: Panel, cells: int, rough: bool) -> _Series:
    a, b = panel.length, panel.depth
    m, n = map(_waves, _term_counts(panel, rough))
    rib_depth, rib_area, rib_inertia = np.reshape([(r.depth / b, r.area, r.inertia) for r in panel.ribs], (-1, 3)).T

    of_plate = panel.rigidity * a * b / 4 * ((m[:, None] / a) ** 2 + (n / b) ** 2) ** 2
    at_ribs = np.sin(np.outer(n, rib_depth))
    of_ribs = panel.E * a / 2 * (m[:, None, None] / a) ** 4 * ((at_ribs * rib_inertia) @ at_ribs.T)
    scaling = np.linalg.inv(np.linalg.cholesky(of_plate[:, :, None] * np.eye(len(n)) + of_ribs))

    count = cells * ceil(_POINTS_A_TERM * len(m) / cells)
    x = (np.arange(count) + 0.5) / count
    points, weights = _gauss_points(ceil(_POINTS_A_TERM * len(n)))
    z = np.concatenate([points, rib_depth])
    volume = a / count * np.concatenate([weights * b * panel.thickness, rib_area])
    on_plate = np.arange(len(z)) < len(points)
    across = np.array([np.sin(np.outer(n, z)), n[:, None] / b * np.cos(np.outer(n, z)) * on_plate])

    harmonics = _waves(count if panel.patch else 0)
    sine, cosine = np.sin(np.outer(harmonics, x)), np.cos(np.outer(harmonics, x))
    through_depth = np.array(strip_stresses(harmonics * b / a, z))
    patch = np.array([sine, sine, cosine])[..., None] * through_depth[:, :, None]
    precision = np.float32 if rough else np.float64
    return _Series(
        along=np.array([m / a * np.cos(np.outer(x, m)), np.sin(np.outer(x, m))], precision),
        across=(scaling @ (across * np.sqrt(volume))[:, None]).astype(precision),
        scaling=scaling,
        depth=z,
        on_plate=on_plate,
        patch=patch.reshape(3, len(harmonics), count * len(z)),
    )


@lru_cache
def _gauss_points(count: int) -> tuple[Array, Array]:
    """And their weights, from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _field(panel: Panel, series: _Series, stresses: PanelStresses) -> Array:
    """(3,x,r,z) σx, σz and τ at the points of integration."""
    (rows, cells), count = stresses.top.shape, series.along.shape[1]
    top, bottom, shear = (
        values.T.repeat(count // cells, axis=0)[..., None] for values in (stresses.top, stresses.bottom, stresses.shear)
    )
    field = np.zeros((3, count, rows, len(series.depth)), series.along.dtype)
    field[0] = top + (bottom - top) * series.depth
    field[2] = shear * (1 + panel.moment_share * (6 * series.depth * (1 - series.depth) - 1))
    if panel.patch and stresses.wheel_force.any():
        local = patch_harmonics(panel, stresses, count) @ series.patch
        field += local.reshape(3, rows, count, -1).swapaxes(1, 2)
    field[1:] *= series.on_plate
    return field


def _work(series: _Series, field: Array, vector: Array) -> Array:
    """(m,r,n) the geometric stiffness times a vector of each row."""
    normal_x, normal_z, shear = field
    terms = len(vector)
    slope_x, slope_z = (series.along @ (vector @ series.across).reshape(2, terms, -1)).reshape(2, *shear.shape)
    flux_x, flux_z = normal_x * slope_x, normal_z * slope_z
    flux_x -= shear * slope_z
    flux_z -= shear * slope_x
    product = np.zeros_like(vector)
    for flux, along, across in zip((flux_x, flux_z), series.along, series.across, strict=True):
        product += (along.T @ flux.reshape(len(flux), -1)).reshape(terms, *shear.shape[1:]) @ across.swapaxes(1, 2)
    return product


def _lanczos(series: _Series, field: Array, tolerance: float) -> tuple[Array, Array, list[Array]]:
    """Each row's greatest eigenvalue, its tridiagonal matrix (r,k,k), and the k vectors (m,r,n) of the basis."""
    (m, n, _), rows = series.scaling.shape, field.shape[2]
    # A fixed start with a part of every mode, most of all of the long waves across the panel.
    start = np.random.default_rng(0).uniform(0.5, 1.5, (m, 1, n)) / np.arange(1, n + 1)
    vectors = [np.broadcast_to(start / np.linalg.norm(start), (m, rows, n)).astype(field.dtype, order="C")]
    tridiagonal = np.zeros((rows, _STEPS_BETWEEN_TESTS + 1, _STEPS_BETWEEN_TESTS + 1))
    norm, greatest = np.zeros(rows, field.dtype), np.full(rows, -np.inf)
    for step in range(1, _MOST_STEPS + 1):
        residual = _work(series, field, vectors[-1]) - norm[:, None] * vectors[max(step - 2, 0)]
        tridiagonal[:, step - 1, step - 1] = diagonal = np.einsum("mrn,mrn->r", residual, vectors[-1])
        residual -= diagonal[:, None] * vectors[-1]
        tridiagonal[:, step, step - 1] = norm = np.sqrt(np.einsum("mrn,mrn->r", residual, residual))
        if step % _STEPS_BETWEEN_TESTS == 0:
            values = np.linalg.eigvalsh(tridiagonal[:, :step, :step])
            rise, greatest, size = values[:, -1] - greatest, values[:, -1], np.abs(values).max(axis=1)
            if step == _MOST_STEPS or (rise <= tolerance * np.maximum(greatest, tolerance * size)).all():
                break
            tridiagonal = np.pad(tridiagonal, ((0, 0), (0, _STEPS_BETWEEN_TESTS), (0, _STEPS_BETWEEN_TESTS)))
        vectors.append(residual / np.where(norm > 0, norm, 1)[:, None])
    return greatest * (greatest > _NO_BUCKLING * size), tridiagonal[:, :step, :step], vectors
