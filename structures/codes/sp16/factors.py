"""The stability factors φ, φe, c and φb. `lambda_bar` is the slenderness λ̄ = λ·√(Ry/E)."""

from functools import cache
from pathlib import Path

import numpy as np

from structures.arrays import Flags, Floats, Ints
from structures.codes.common.stability import perry

TYPE_A, TYPE_B, TYPE_C = 0, 1, 2
_ALPHA = np.array([0.03, 0.04, 0.04])
_BETA = np.array([0.06, 0.09, 0.14])
_CAPPED_FROM = np.array([3.8, 4.4, 5.8])
BEAM_ECCENTRICITY = 20.0  # beyond this the code treats a member as a beam


def phi(lambda_bar: Floats, curve: Ints) -> Floats:
    """Formulas (8) and (9), for the section types of table 7."""
    factor = np.minimum(_perry(lambda_bar, curve, 0.0), 1.0)
    factor = np.where(lambda_bar >= _CAPPED_FROM[curve], np.minimum(factor, 7.6 / lambda_bar**2), factor)
    return np.where((lambda_bar < 0.6) & (curve != TYPE_C), 1.0, factor)


def imperfections(curve: Ints) -> tuple[Floats, Floats]:
    """α and β of table 7."""
    return _ALPHA[curve], _BETA[curve]


def bow_factor(lambda_bar: Floats, curve: Ints, bow: Floats) -> Floats:
    """What is left of (8) when the Perry term of a bow joins the code's own imperfection in (9)."""
    if not bow.any():
        return np.ones_like(bow)
    return _perry(lambda_bar, curve, bow) / _perry(lambda_bar, curve, 0.0)


def _perry(lambda_bar: Floats, curve: Ints, bow: Floats | float) -> Floats:
    return perry(lambda_bar**2 / 9.87, _BETA[curve] * lambda_bar - _ALPHA[curve] + bow)


def inelastic(elastic: Floats) -> Floats:
    """Formulas (Zh.1) and (Zh.2): the factor that goes with an elastic critical stress over Ry."""
    return np.minimum(np.minimum(elastic, 0.68 + 0.21 * elastic), 1.0)


def _clamped(lambda_bar: Floats, m: Floats) -> tuple[Floats, Floats]:
    # Table D.2's other columns are its first one at these bounds.
    return np.minimum(lambda_bar, 5.0), np.clip(m, 0.1, 5.0)


def _between_rows(ratio: Floats, quarter: Floats, half: Floats, one: Floats) -> Floats:
    return quarter + (half - quarter) * np.clip(4 * ratio - 1, 0, 1) + (one - half) * np.clip(2 * ratio - 1, 0, 1)


def eta_flanged(lambda_bar: Floats, m: Floats, ratio: Floats) -> Floats:
    """Table D.2 for an I about its strong axis, or a box. `ratio` is one flange's area over the webs'."""
    lb, m = _clamped(lambda_bar, m)
    return _between_rows(
        ratio,
        1.45 - 0.05 * m - 0.01 * (5 - m) * lb,
        1.75 - 0.1 * m - 0.02 * (5 - m) * lb,
        1.90 - 0.1 * m - 0.02 * (6 - m) * lb,
    )


def eta_weak(lambda_bar: Floats, m: Floats, ratio: Floats) -> Floats:
    """Table D.2 for an I about its weak axis. `ratio` is the web's area over both flanges'."""
    lb, m = _clamped(lambda_bar, m)
    tabulated = _between_rows(
        ratio,
        0.75 + 0.05 * m + 0.01 * (5 - m) * lb,
        0.5 + 0.1 * m + 0.02 * (5 - m) * lb,
        0.25 + 0.15 * m + 0.03 * (5 - m) * lb,
    )
    return np.where(ratio < 0.25, 1.0, tabulated)


def eta_tube(lambda_bar: Floats, m: Floats) -> Floats:
    lb, m = _clamped(lambda_bar, m)
    return 1.35 - 0.05 * m - 0.01 * (5 - m) * lb


@cache
def _table_d3() -> tuple[Floats, Floats, Floats]:
    lines = Path(__file__).with_name("table_d3.txt").read_text(encoding="utf-8").splitlines()[1:]
    header, *rows = (np.array(line.split(), dtype=float) for line in lines)
    columns = header[1:]
    # Short rows go on with 1/φe rising as fast as m: as in an elastic section, faster than the full rows.
    values = [
        np.append(row[1:] / 1e3, 1 / (1e3 / row[-1] + columns[len(row) - 1 :] - columns[len(row) - 2])) for row in rows
    ]
    return np.array([row[0] for row in rows]), columns, np.array(values)


def _cell(grid: Floats, values: Floats) -> tuple[Ints, Floats]:
    inside = np.clip(values, grid[0], grid[-1])
    index = np.minimum(np.searchsorted(grid, inside, side="right"), len(grid) - 1) - 1
    return index, (inside - grid[index]) / (grid[index + 1] - grid[index])


def phi_e(lambda_bar: Floats, m: Floats, eta: Floats, central: Floats) -> Floats:
    """Table D.3, never above the factor for `central` compression, and carried on beyond its edges."""
    rows, columns, table = _table_d3()
    m_ef = eta * m
    (i, down), (j, across) = _cell(rows, lambda_bar), _cell(columns, m_ef)
    upper = table[i, j] + (table[i, j + 1] - table[i, j]) * across
    lower = table[i + 1, j] + (table[i + 1, j + 1] - table[i + 1, j]) * across
    factor = (upper + (lower - upper) * down) * np.minimum(rows[-1] / lambda_bar, 1.0) ** 2
    factor = np.minimum(factor, central)
    factor = central + (factor - central) * np.minimum(m_ef / columns[0], 1.0)
    # As the axial force vanishes the check fades into one of bending, never above the elastic one.
    slope = np.minimum(1 / eta, 1 / (BEAM_ECCENTRICITY * factor))
    return 1 / (1 / factor + slope * np.maximum(m_ef - BEAM_ECCENTRICITY, 0.0))


def c_factor(m: Floats, beta: Floats, tee: Flags, phi_z: Floats, phi_b: Floats) -> Floats:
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


def c_max(eccentricity: Floats, polar: Floats, torsion: Floats) -> Floats:
    """Annex D for a doubly symmetric I, from e/h, (Iy + Iz)/(A·h²) and It·λz²/(A·h²)."""
    mu = 2 + 0.156 * torsion
    delta = 4 * polar / mu
    return 2 / (1 + delta + np.sqrt((1 - delta) ** 2 + 16 * eccentricity**2 / mu))
