"""Findings arranged by site: the last measured cracks, and the inspections that found nothing."""

from dataclasses import dataclass

import numpy as np

from probabilistic.arrays import Bools, Floats, Ints
from probabilistic.errors import ProbabilityError
from probabilistic.fatigue.inputs import Findings


@dataclass(frozen=True)
class SiteHistory:
    """One row a site.

    `cracks` (m, 2, 3) holds year, size and sizing error of the last two measured cracks, the latest first,
    with size zero for none. `misses` (m, rounds, 4) holds year, x0, b and by_length of the inspections
    that found nothing, in order of time, with b zero for none.
    """

    cracks: Floats
    misses: Floats

    @property
    def cracked(self) -> Bools:
        return self.cracks[:, 0, 1] > 0

    @property
    def restart(self) -> Floats:
        """The year from which growth is followed."""
        return self.cracks[:, 0, 0]

    @property
    def watched(self) -> Bools:
        return self.misses[:, :, 2].sum(axis=1) > 0


def arrange(findings: Findings | None, count: int) -> SiteHistory:
    """A measured crack stays on record: at its site, inspections that found nothing earn no credit."""
    cracks = np.zeros((count, 2, 3))
    if findings is None or not len(findings.site):
        return SiteHistory(cracks, np.zeros((count, 0, 4)))
    site, year = findings.site, findings.year
    if site.max() >= count:
        raise ProbabilityError(f"a finding names site {site.max()}, but there are only {count}, from 0")

    found = np.flatnonzero(~np.isnan(findings.size))
    found = found[np.lexsort((-findings.size[found], -year[found], site[found]))]
    found = found[np.diff(site[found], prepend=-1).astype(bool) | (np.diff(year[found], prepend=-1) != 0)]
    rank = _rank(site[found])
    found, rank = found[rank < 2], rank[rank < 2]
    cracks[site[found], rank] = np.column_stack([year, findings.size, findings.sizing_error])[found]

    missed = np.flatnonzero(cracks[site, 0, 1] == 0)
    missed = missed[np.lexsort((year[missed], site[missed]))]
    rank = _rank(site[missed])
    misses = np.zeros((count, int(rank.max(initial=-1)) + 1, 4))
    misses[:, :, 1] = 1
    curves = np.array([(curve.x0, curve.b, curve.by_length) for curve in findings.curve])
    misses[site[missed], rank] = np.column_stack([year, curves])[missed]
    return SiteHistory(cracks, misses)


def _rank(site: Ints) -> Ints:
    """Each entry's place among those of its site, for sorted sites."""
    return np.arange(len(site)) - np.searchsorted(site, site)
