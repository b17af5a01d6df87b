"""What each mosaic shows, for the pictures and the report's page alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from results.figures import scales
from results.figures.scales import FAILING, UNCHECKED, Scale
from results.language import Language, translate, typeset
from results.records.assessment import Assessment
from results.records.member import VERDICTS, MemberResult, Verdict
from results.tables.contents.connections import worst_of
from results.tables.contents.risk import LONGEST_LIFE
from results.tables.contents.words import load_name
from structures.arrays import Flags, Floats, Ints
from structures.codes.check import END_PARTS
from structures.errors import InputError
from structures.phrase import Phrase
from structures.units import force_unit

LAYER_NAMES = (
    "axial-force",
    "stress",
    "displacement-x",
    "displacement-y",
    "displacement-z",
    "utilization-1",
    "utilization-2",
    "fatigue",
    "connections",
    "reliability",
    "crack-life",
    "verdict",
)
_NO_UNIT = Phrase("")


@dataclass(frozen=True, eq=False)
class Layer:
    """Arrays have a row for each member. Colour members with `colours()`, which also heeds the verdicts."""

    name: str
    title: Phrase
    unit: Phrase
    values: Floats
    """In `unit`; NaN where there is none."""
    missing: Phrase
    """What grey means."""
    scale: Scale
    unchecked: Flags
    """A check applies but could not be made, and none that was made fails."""
    failing: Flags
    decimals: int
    remark: Phrase | None = None
    """How to read the values."""

    @property
    def heading(self) -> Phrase:
        return Phrase("{title}, {unit}", title=self.title, unit=self.unit) if self.unit else self.title

    @property
    def axis(self) -> str:
        """Of a displacement; empty for any other layer."""
        return self.name.partition("displacement-")[2]

    @property
    def tells(self) -> bool:
        """Whether it is worth showing: a force or a displacement that is zero throughout is not."""
        return self.scale.limit is not None or bool(np.nan_to_num(self.values).any())

    @property
    def grey(self) -> Flags:
        return np.isnan(self.values) & ~self.unchecked & ~self.failing

    def colours(self) -> list[str]:
        colours = np.array(self.scale.colours(self.values))
        colours[self.unchecked] = UNCHECKED
        colours[self.failing & ~self.scale.failing(self.values)] = FAILING[-1]
        return colours.tolist()

    def texts(self, language: Language) -> list[str]:
        """What is written beside each member: nothing on a grey one, and "?" on an unchecked one."""
        return [self._text(row, language) for row in range(len(self.values))]

    def worst_first(self) -> Ints:
        size = {None: np.abs(self.values), "above": self.values, "below": -self.values}[self.scale.fails]
        return np.lexsort((-np.nan_to_num(size, nan=-np.inf), ~self.unchecked, ~self.failing))

    def _text(self, row: int, language: Language) -> str:
        value = float(self.values[row])
        if self.scale.names:
            return translate(self.scale.names[int(value)], language) if value else ""
        if self.unchecked[row]:
            return "?"
        if np.isnan(value):
            return "!" if self.failing[row] else ""
        if np.isinf(value):
            return "∞" if value > 0 else "−∞"
        if self.name == "crack-life" and value > LONGEST_LIFE:
            return f">{LONGEST_LIFE}"
        if self.name == "crack-life" and 0 < value < 0.1 <= (self.scale.limit or 0):
            return typeset("<0.1", language)
        decimals = self.decimals
        if self.scale.limit is not None:
            decimals = min(decimals, scales.decimals_for(abs(value) or 1))
        return scales.figure_text(value, language, decimals, self.scale.limit)


def layers(assessment: Assessment) -> tuple[Layer, ...]:
    """In the order of LAYER_NAMES. Displacements need the assessment's drawings; y needs a space model."""
    return (
        *_forces(assessment),
        *_displacements(assessment),
        *_utilizations(assessment.members),
        *_connections(assessment.members),
        _reliability(assessment),
        _crack_life(assessment),
        _verdict(assessment),
    )


def layer_named(assessment: Assessment, name: str) -> Layer:
    found = {layer.name: layer for layer in layers(assessment)}
    if name not in found:
        raise InputError(f'this model has no mosaic "{name}". Use one of: {", ".join(found)}.')
    return found[name]


def on_one_scale(assessments: Sequence[Assessment], name: str) -> list[Layer]:
    """The same layer of several bridges, in the first one's force unit and against the strictest limit."""
    found = [layer_named(assessment, name) for assessment in assessments]
    if name == "axial-force":
        sizes = [assessment.analysis.header.force_size for assessment in assessments]
        found = [
            replace(layer, values=layer.values * size / sizes[0], unit=found[0].unit)
            for layer, size in zip(found, sizes, strict=True)
        ]
    if found[0].scale.limit is None:
        model = _signed(name, found[0].title, found[0].unit, np.concatenate([one.values for one in found]))
    else:
        model = max(found, key=lambda layer: layer.scale.limit or 0)
    return [replace(layer, scale=model.scale, decimals=model.decimals) for layer in found]


def force_extremes(assessment: Assessment) -> tuple[Layer, Layer]:
    """The greatest and the least axial force, on one scale."""
    header = assessment.analysis.header
    forces = np.array([(m.greatest_force, m.least_force) for m in assessment.members]) / header.force_size
    both = _signed("axial-force", Phrase("Axial force N"), force_unit(header.force_unit), forces.ravel())
    none = both.failing[: len(forces)]
    both = replace(both, unchecked=none, failing=none)
    return (
        replace(both, title=Phrase("Greatest axial force N"), values=forces[:, 0]),
        replace(both, title=Phrase("Least axial force N"), values=forces[:, 1]),
    )


def largest_along(values: Floats) -> Floats:
    """The signed value of largest size in each row."""
    return np.take_along_axis(values, np.abs(values).argmax(axis=1)[:, None], axis=1)[:, 0]


def with_nans(values: Iterable[float | None]) -> Floats:
    """NaN in place of None."""
    return np.array(list(values), dtype=float)


def _signed(name: str, title: Phrase, unit: Phrase, values: Floats, remark: Phrase | None = None) -> Layer:
    values = np.round(values, 8)  # Round-off in place of zero would get a whole scale to itself.
    none = np.zeros(len(values), dtype=bool)
    decimals = scales.decimals_for(float(np.fmax.reduce(np.abs(values), initial=0.0)))
    scale = scales.signed_scale(values)
    return Layer(name, title, unit, values, Phrase("not known"), scale, none, none, decimals, remark)


def _judged(
    name: str,
    title: Phrase,
    values: Floats,
    missing: Phrase,
    scale: Scale,
    verdicts: Iterable[str],
    remark: Phrase | None = None,
) -> Layer:
    own = np.array(list(verdicts))
    failing = (own == "fail") | scale.failing(values)
    unchecked = (own == "unchecked") & ~failing
    return Layer(name, title, _NO_UNIT, values, missing, scale, unchecked, failing, 2, remark)


def _forces(assessment: Assessment) -> tuple[Layer, Layer]:
    header, members = assessment.analysis.header, assessment.members
    force = largest_along(np.array([(member.least_force, member.greatest_force) for member in members]))
    remark = Phrase("The value of largest size under the design combinations. Tension is positive.")
    unit, stress = force_unit(header.force_unit), with_nans(member.stress for member in members)
    return (
        _signed("axial-force", Phrase("Mosaic of axial forces N"), unit, force / header.force_size, remark),
        _signed("stress", Phrase("Normal stress σ"), Phrase("MPa"), stress / 1e6, remark),
    )


def _displacements(assessment: Assessment) -> list[Layer]:
    if assessment.drawings is None:
        return []
    millimetres = 1e3 * assessment.drawings.state.shape
    return [
        _signed(
            f"displacement-{axis}",
            Phrase("Displacement along {axis}", axis=axis.upper()),
            Phrase("mm"),
            largest_along(millimetres[..., "xyz".index(axis)]),
            state_remark(assessment),
        )
        for axis in ("xz" if assessment.analysis.scheme.plane else "xyz")
    ]


def state_remark(assessment: Assessment) -> Phrase:
    """Names the combination and the trolley positions of the drawn state."""
    assert assessment.drawings is not None
    state = assessment.drawings.state
    remark = Phrase("Combination “{name}”, service loads", name=state.combination)
    for trolley in state.trolleys:
        remark = Phrase(
            "{state}; “{load}” at {position:.2f} m along the rail",
            state=remark,
            load=load_name(trolley.load),
            position=float(trolley.position),
        )
    return Phrase("{state}.", state=remark)


def _utilizations(members: Sequence[MemberResult]) -> tuple[Layer, ...]:
    def verdicts(group: int) -> list[Verdict]:
        own = ([check.verdict for check in member.checks if check.group == group] for member in members)
        return [max(found, key=VERDICTS.index, default="pass") for found in own]

    scale, idle = scales.utilization_scale(), Phrase("no check applies")
    slenderness = with_nans(member.second_group_utilization for member in members)
    fatigue = [member.fatigue.check if member.fatigue else None for member in members]
    return (
        _judged(
            "utilization-1",
            Phrase("Utilization, first group of limit states"),
            with_nans(member.first_group_utilization for member in members),
            idle,
            scale,
            verdicts(1),
            Phrase("Strength and stability. A member fails above 1."),
        ),
        _judged(
            "utilization-2",
            Phrase("Utilization, second group of limit states"),
            np.fmax(slenderness, with_nans(member.deflection_utilization for member in members)),
            idle,
            scale,
            verdicts(2),
            Phrase(
                "The greater of slenderness and deflection, each over its limit. "
                "Deflection counts against the bridge as a whole, not against the member."
            ),
        ),
        _judged(
            "fatigue",
            Phrase("Utilization in fatigue"),
            with_nans(check.utilization if check else None for check in fatigue),
            idle,
            scale,
            (check.verdict if check else "pass" for check in fatigue),
            Phrase("A member fails above 1."),
        ),
    )


def _connections(members: Sequence[MemberResult]) -> list[Layer]:
    """None unless the model describes some."""
    worst = [worst_of(member.checks, *END_PARTS, "web-weld") for member in members]
    if not any(worst):
        return []
    layer = _judged(
        "connections",
        Phrase("Utilization of the connections"),
        with_nans(check.utilization if check else None for check in worst),
        Phrase("not described"),
        scales.utilization_scale(),
        (check.verdict if check else "pass" for check in worst),
        Phrase("Welds, bolts, rivets and gussets. A member fails above 1."),
    )
    return [layer]


def _reliability(assessment: Assessment) -> Layer:
    members, target = assessment.members, assessment.target_beta
    certain = np.array([member.beta is None and (member.pf or 0) > 0.5 for member in members])
    return _judged(
        "reliability",
        Phrase("Reliability index β against overload"),
        np.where(certain, -np.inf, with_nans(member.reference_beta for member in members)),
        Phrase("carries no force"),
        scales.index_scale(target),
        (member.overload_verdict for member in members),
        Phrase("A member fails below the target of {target:g}.", target=float(target)),
    )


def _crack_life(assessment: Assessment) -> Layer:
    """The life at the target reliability: a median life can exceed the period in a member that fails."""
    members, period = assessment.members, float(assessment.duty.end - assessment.duty.age)
    layer = _judged(
        "crack-life",
        Phrase("Crack life at the target reliability"),
        with_nans(member.crack.inspect_within_years if member.crack else None for member in members),
        Phrase("no crack grows"),
        scales.life_scale(period),
        (member.crack_verdict for member in members),
        Phrase(
            "Years from today until the index against a critical crack falls to {target:g}. "
            "A member fails below the period of {period:g}.",
            target=float(assessment.target_beta_fatigue),
            period=period,
        ),
    )
    return replace(layer, unit=Phrase("years"), decimals=1)


def _verdict(assessment: Assessment) -> Layer:
    verdicts, scale = [member.verdict for member in assessment.members], scales.verdict_scale()
    return _judged(
        "verdict",
        Phrase("Verdict on each member"),
        with_nans(VERDICTS.index(verdict) for verdict in verdicts),
        Phrase("not known"),
        scale,
        verdicts,
        Phrase(
            "Capacity and risk together. The whole bridge, with its deflection and stability: {verdict}.",
            verdict=scale.names[VERDICTS.index(assessment.verdict)],
        ),
    )
