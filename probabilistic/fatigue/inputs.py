"""What a crack forecast starts from: the random model, the sites, and what inspections found."""

from dataclasses import dataclass, field

import numpy as np

from probabilistic.arrays import Floats, Ints
from probabilistic.distributions import Distribution, require_distribution
from probabilistic.errors import ProbabilityError, finite, non_negative, numbers, positive, require, whole
from probabilistic.fatigue.detection import DetectionCurve
from probabilistic.fatigue.fracture import ASPECT, CrackGeometry, paris_exponent

_LARGEST_GROWTH = 1e-3  # m/cycle at ΔK = 10 MPa·√m, where steels have about 1e-8


@dataclass(frozen=True)
class CrackModel:
    """The random quantities of crack growth, alike at all sites.

    Sizes are in m, `toughness` and `threshold` in Pa·√m, and `paris_c` in m/cycle with ΔK in Pa·√m.
    `stress_model` is a factor on the stress ranges. `critical_size` and `geometry_factor` override
    the computed values. `aspect` is a/c of surface cracks. With a `residual_stress`, in Pa, fracture is judged
    as in the JCSS Probabilistic Model Code; without one, by the diagram of BS 7910.
    """

    initial_size: Distribution
    paris_c: Distribution
    stress_model: Distribution
    toughness: Distribution
    paris_m: float
    threshold: Distribution | None = None
    critical_size: float | None = None
    geometry_factor: float | None = None
    aspect: float = ASPECT
    samples: int = 2048
    seed: int = 1
    residual_stress: Distribution | None = None

    def __post_init__(self) -> None:
        for name in ("initial_size", "paris_c", "stress_model", "toughness"):
            require_distribution(name, getattr(self, name))
            positive(f"the median of {name}", getattr(self, name).from_standard(0))
        if self.threshold is not None:
            require_distribution("threshold", self.threshold)
            non_negative("the mean of threshold", self.threshold.mean)
        if self.residual_stress is not None:
            require_distribution("residual_stress", self.residual_stress)
            non_negative("the mean of residual_stress", self.residual_stress.mean)
        if self.paris_c.mean * 1e7 ** paris_exponent(self.paris_m) > _LARGEST_GROWTH:
            raise ProbabilityError(
                f"Paris's C of {self.paris_c.mean:g} with m = {self.paris_m:g} grows a crack by more than "
                "1 mm a cycle at 10 MPa·√m; check its units"
            )
        if self.critical_size is not None:
            positive("the critical size", self.critical_size)
        CrackGeometry.checked("edge", 1, 1, self.aspect, self.geometry_factor)
        object.__setattr__(self, "samples", whole("the number of crack samples", self.samples, 256, 200_000))
        object.__setattr__(self, "seed", whole("the seed", self.seed, 0))


@dataclass(frozen=True)
class CrackSites:
    """Places where a crack may grow, one a row. A single value serves all rows.

    `ranges` (m, K) are nominal stress ranges and `counts` their cycles a year. `concentration` multiplies
    the ranges. `peak_stress` is the largest nominal tensile stress, which sets the critical size.

    `above_transition` is the lowest temperature less the steel's 27 J temperature, in °C. In a model with a residual
    stress it gives the site its own toughness; NaN keeps the model's.
    An inspection sees `seen_share` of a crack's size.
    """

    kind: np.ndarray
    width: Floats
    thickness: Floats
    ranges: Floats
    counts: Floats
    concentration: Floats
    peak_stress: Floats
    fy: Floats
    fu: Floats
    E: Floats
    above_transition: Floats = field(default_factory=lambda: np.array(np.nan))
    seen_share: Floats = field(default_factory=lambda: np.array(1.0))

    def __post_init__(self) -> None:
        ranges = non_negative("a stress range", self.ranges)
        if ranges.ndim != 2:
            raise ProbabilityError("the stress ranges must be a table with one row for each site")
        columns = {
            "kind": CrackGeometry.checked(self.kind, 1, 1).kind,
            "ranges": ranges,
            "counts": non_negative("a count of cycles", self.counts),
            "peak_stress": finite("the peak stress", self.peak_stress),
            "above_transition": numbers("the temperature above the transition", self.above_transition),
        }
        for name in ("width", "thickness", "concentration", "fy", "fu", "E", "seen_share"):
            columns[name] = positive(f"{name} of a crack site", getattr(self, name))
        for name, values in columns.items():
            _store(self, name, values, ranges.shape if name in ("ranges", "counts") else ranges.shape[:1])

    def __len__(self) -> int:
        return len(self.ranges)


@dataclass(frozen=True)
class Findings:
    """Inspections, one a row: the site's row, the year from entry into service, and the method's curve.

    `size` is the measured size in m, or NaN where nothing was found; `sizing_error` is its deviation.
    """

    site: Ints
    year: Floats
    size: Floats
    sizing_error: Floats
    curve: tuple[DetectionCurve, ...]

    def __post_init__(self) -> None:
        site = np.atleast_1d(non_negative("the site of a finding", self.site))
        require("the site of a finding", site, site == np.floor(site), "a whole number")
        size = numbers("the size of a found crack", self.size)
        require("the size of a found crack", size, np.isnan(size) | (size > 0) & (size < np.inf), "positive")
        shape = (site.size,)
        _store(self, "site", site.astype(np.intp), shape)
        _store(self, "year", non_negative("the year of a finding", self.year), shape)
        _store(self, "size", size, shape)
        _store(self, "sizing_error", non_negative("the sizing error", self.sizing_error), shape)
        curves = (self.curve,) * site.size if isinstance(self.curve, DetectionCurve) else tuple(self.curve)
        if len(curves) != site.size or not all(isinstance(curve, DetectionCurve) for curve in curves):
            raise ProbabilityError("each finding needs one detection curve")
        object.__setattr__(self, "curve", curves)


def _store(record: object, name: str, values: np.ndarray, shape: tuple[int, ...]) -> None:
    try:
        object.__setattr__(record, name, np.broadcast_to(values, shape).copy())
    except ValueError:
        raise ProbabilityError(f"{name} has the shape {values.shape}, where {shape} is needed") from None
