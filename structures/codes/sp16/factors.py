"""The stability factors φ, φe, c and φb. `reduced` is the slenderness λ̄ = λ·√(Ry/E)."""

from functools import cache
from pathlib import Path

import numpy as np

from structures.codes.stability import perry

TYPE_A, TYPE_B, TYPE_C = 0, 1, 2
_ALPHA = np.array([0.03, 0.04, 0.04])
_BETA = np.array([0.06, 0.09, 0.14])
_CAPPED_FROM = np.array([3.8, 4.4, 5.8])
BEAM_ECCENTRICITY = 20.0  # beyond this the code treats a member as a beam


def phi(reduced: np.ndarray, curve: np.ndarray) -> np.ndarray:
    """Formulas (8) and (9), for the section types of table 7."""
    factor = np.minimum(_perry(reduced, curve, 0.0), 1.0)
    factor = np.where(reduced >= _CAPPED_FROM[curve], np.minimum(factor, 7.6 / reduced**2), factor)
    return np.where((reduced < 0.6) & (curve != TYPE_C), 1.0, factor)


def bow_factor(reduced: np.ndarray, curve: np.ndarray, bow: np.ndarray) -> np.ndarray:
    """What is left of (8) when the Perry term of a bow joins the code's own imperfection in (9)."""
    if not bow.any():
        return np.ones_like(bow)
    return _perry(reduced, curve, bow) / _perry(reduced, curve, 0.0)


def _perry(reduced: np.ndarray, curve: np.ndarray, bow: np.ndarray | float) -> np.ndarray:
    return perry(reduced**2 / 9.87, _BETA[curve] * reduced - _ALPHA[curve] + bow)


def inelastic(elastic: np.ndarray) -> np.ndarray:
    """Formulas (Zh.1) and (Zh.2): the factor that goes with an elastic critical stress over Ry."""
    return np.minimum(np.minimum(elastic, 0.68 + 0.21 * elastic), 1.0)


def _clamped(reduced: np.ndarray, m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    # Table D.2's other columns are its first one at these bounds.
    return np.minimum(reduced, 5.0), np.clip(m, 0.1, 5.0)


def _between_rows(ratio: np.ndarray, quarter: np.ndarray, half: np.ndarray, one: np.ndarray) -> np.ndarray:
    return quarter + (half - quarter) * np.clip(4 * ratio - 1, 0, 1) + (one - half) * np.clip(2 * ratio - 1, 0, 1)


def eta_flanged(reduced: np.ndarray, m: np.ndarray, ratio: np.ndarray) -> np.ndarray:
    """Table D.2 for an I about its strong axis, or a box. `ratio` is one flange's area over the webs'."""
    lb, m = _clamped(reduced, m)
    return _between_rows(
        ratio,
        1.45 - 0.05 * m - 0.01 * (5 - m) * lb,
        1.75 - 0.1 * m - 0.02 * (5 - m) * lb,
        1.90 - 0.1 * m - 0.02 * (6 - m) * lb,
    )


def eta_weak(reduced: np.ndarray, m: np.ndarray, ratio: np.ndarray) -> np.ndarray:
    """Table D.2 for an I about its weak axis. `ratio` is the web's area over both flanges'."""
    lb, m = _clamped(reduced, m)
    tabulated = _between_rows(
        ratio,
        0.75 + 0.05 * m + 0.01 * (5 - m) * lb,
        0.5 + 0.1 * m + 0.02 * (5 - m) * lb,
        0.25 + 0.15 * m + 0.03 * (5 - m) * lb,
    )
    return np.where(ratio < 0.25, 1.0, tabulated)


def eta_tube(reduced: np.ndarray, m: np.ndarray) -> np.ndarray:
    lb, m = _clamped(reduced, m)
    return 1.35 - 0.05 * m - 0.01 * (5 - m) * lb


@cache
def _table_d3() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    lines = Path(__file__).with_name("table_d3.txt").read_text(encoding="utf-8").splitlines()[1:]
    header, *rows = (np.array(line.split(), dtype=float) for line in lines)
    columns = header[1:]
    # Short rows go on with 1/φe rising as fast as m: as in an elastic section, faster than the full rows.
    values = [
        np.append(row[1:] / 1e3, 1 / (1e3 / row[-1] + columns[len(row) - 1 :] - columns[len(row) - 2])) for row in rows
    ]
    return np.array([row[0] for row in rows]), columns, np.array(values)


def _cell(grid: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    inside = np.clip(values, grid[0], grid[-1])
    index = np.minimum(np.searchsorted(grid, inside, side="right"), len(grid) - 1) - 1
    return index, (inside - grid[index]) / (grid[index + 1] - grid[index])


def phi_e(reduced: np.ndarray, m: np.ndarray, eta: np.ndarray, central: np.ndarray) -> np.ndarray:
    """Table D.3, never above the factor for `central` compression, and carried on beyond its edges."""
    rows, columns, table = _table_d3()
    m_ef = eta * m
    (i, down), (j, across) = _cell(rows, reduced), _cell(columns, m_ef)
    upper = table[i, j] + (table[i, j + 1] - table[i, j]) * across
    lower = table[i + 1, j] + (table[i + 1, j + 1] - table[i + 1, j]) * across
    factor = (upper + (lower - upper) * down) * np.minimum(rows[-1] / reduced, 1.0) ** 2
    factor = np.minimum(factor, central)
    factor = central + (factor - central) * np.minimum(m_ef / columns[0], 1.0)
    # As the axial force vanishes the check fades into one of bending, never above the elastic one.
    slope = np.minimum(1 / eta, 1 / (BEAM_ECCENTRICITY * factor))
    return 1 / (1 / factor + slope * np.maximum(m_ef - BEAM_ECCENTRICITY, 0.0))


def c_factor(m: np.ndarray, beta: np.ndarray, tee: np.ndarray, phi_z: np.ndarray, phi_b: np.ndarray) -> np.ndarray:
    """Formulas (112) to (114): what bending about y leaves of the capacity about z."""
    low = np.minimum(m, 5.0)
    alpha = np.where(tee, 1.0, np.maximum(0.7, 0.65 + 0.05 * low))
    up_to_5 = np.maximum((1 + alpha * low) / beta, 1.0)
    at_10 = np.maximum(1 + 10 * phi_z / phi_b, up_to_5)
    # (114) interpolates c. Interpolating 1/c is safe, and keeps a greater force from lowering the result.
    up_to_10 = up_to_5 + (at_10 - up_to_5) * np.clip(m / 5 - 1, 0, 1)
    # (112) does not know φb, and would be too kind to a member whose φb is below its φ.
    up_to_10 = np.maximum(up_to_10, at_10 * np.minimum(m / 10, 1))
    return 1 / (up_to_10 + np.maximum(m - 10, 0) * phi_z / phi_b)


def c_max(eccentricity: np.ndarray, polar: np.ndarray, torsion: np.ndarray) -> np.ndarray:
    """Annex D for a doubly symmetric I, from e/h, (Iy + Iz)/(A·h²) and It·λz²/(A·h²)."""
    mu = 2 + 0.156 * torsion
    delta = 4 * polar / mu
    return 2 / (1 + delta + np.sqrt((1 - delta) ** 2 + 16 * eccentricity**2 / mu))
