"""Crack models for tests, and a plain Monte Carlo simulation that shares no tables with the product."""

import numpy as np

from probabilistic.distributions import Lognormal, Weibull
from probabilistic.fatigue.cracks import CrackModel, CrackSites
from probabilistic.fatigue.fracture import N_PER_MM_1_5, critical_size, geometry_factor, paris_c_from_n_mm

STEEL = {"fy": 245e6, "fu": 370e6, "E": 206e9}
THRESHOLD = Lognormal(140 * N_PER_MM_1_5, cov=0.4)


def jcss_model(**changes):
    values = {
        "initial_size": Lognormal(0.15e-3, cov=0.66),
        "paris_c": Lognormal(paris_c_from_n_mm(5.86e-13, 2.88), cov=0.6),
        "stress_model": Lognormal(1, cov=0.2),
        "toughness": Weibull(4, 60e6, 20e6),
        "paris_m": 2.88,
    }
    return CrackModel(**values | changes)


def sites(ranges, counts=156_000, kind="edge", peak=120e6, concentration=1.0, width=0.2):
    """`ranges` in MPa: one for each site, or a table."""
    table = np.array(ranges, dtype=float) * 1e6
    table = table[:, None] if table.ndim == 1 else table
    return CrackSites(kind, width, 0.012, table, counts, concentration, peak, **STEEL)


class PlainSimulation:
    """Independent samples of every variable at the first site, each integrated on its own sizes."""

    def __init__(self, model, site, count, steps=60, initial=None):
        rng = np.random.default_rng(7)

        def sample(law):
            return law.from_standard(rng.standard_normal(count))[:, None]

        plate = site.kind[0], site.width[0], site.thickness[0]
        toughness = np.geomspace(1e6, 1e9, 600)
        critical = critical_size(*plate, site.peak_stress[0], toughness, **STEEL)
        end = np.interp(sample(model.toughness), toughness, critical)
        start = np.minimum(sample(initial or model.initial_size), end)
        self.sizes = start * (end / start) ** np.linspace(0, 1, steps + 1)
        stress = sample(model.stress_model) * site.concentration[0]
        threshold = sample(model.threshold) if model.threshold else 0

        def rate(size):
            unit = stress * geometry_factor(plate[0], size, *plate[1:]) * np.sqrt(np.pi * size)
            blocks = zip(site.ranges[0], site.counts[0], strict=True)
            return sum(n * (s * unit) ** model.paris_m * (s * unit > threshold) for s, n in blocks)

        middle = np.sqrt(self.sizes[:, 1:] * self.sizes[:, :-1])
        speed = sample(model.paris_c) * rate(middle) * (rate(start) > 0)
        times = middle * np.log(end / start) / steps / np.maximum(speed, 1e-200)
        self.times = np.cumsum(np.column_stack([np.zeros(count), times]), axis=1)
        self.life = self.times[:, -1]

    def size(self, year):
        rows = np.arange(len(self.life))
        right = np.clip((self.times <= year).sum(axis=1), 1, self.times.shape[1] - 1)
        before, after = self.times[rows, right - 1], self.times[rows, right]
        part = np.minimum((year - before) / np.maximum(after - before, 1e-30), 1)
        return self.sizes[rows, right - 1] ** (1 - part) * self.sizes[rows, right] ** part

    def weights(self, inspections=(), length_ratio=1):
        weight = np.ones(len(self.life))
        for year, curve in inspections:
            seen = self.size(year) * (length_ratio if curve.by_length else 1)
            weight *= (self.life > year) * (1 - curve.probability(seen))
        return weight / weight.sum()

    def failure_probability(self, years, weight=None):
        """The estimate and its standard error."""
        weight = self.weights() if weight is None else weight
        failed = self.life <= np.asarray(years)[:, None]
        pf = failed @ weight
        return pf, np.sqrt((failed - pf[:, None]) ** 2 @ weight**2)
