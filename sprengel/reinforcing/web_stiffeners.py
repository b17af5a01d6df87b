"""Stiffeners and diaphragms for a welded girder whose plates buckle, or are overstressed under a wheel."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from sprengel.assessing.criteria.criterion import PASS
from sprengel.assessing.evaluation import Evaluation
from sprengel.reinforcing.additions import NotApplicable
from sprengel.reinforcing.connections import evaluate_with_joints_sized
from sprengel.reinforcing.draft import Draft
from structures.arrays import Ints
from structures.codes.common.details import find_detail
from structures.model.members import MemberType
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.loads import OnMembers
from structures.sections import Section

_DETAIL = "stiffener"
_LEAST_GAIN = 0.99
_FIRST_SPACING = 2.0
"""Of the depth, for a web that had no transverse stiffeners (SP 16, 8.5.9)."""
_LEAST_SPACING = 0.25  # metres: room to weld
_LONGITUDINAL_DEPTHS = ((), (0.2,), (0.2, 0.4))
"""Below the top flange, as shares of the web's depth: where crane girders customarily have them."""
_ROOM = 0.1
"""Of the web's depth, between a new longitudinal stiffener and one that is there."""
_SHORT_DIAPHRAGM = 0.25  # of the web's depth
_OUTSTAND_RATIO = 12  # width over thickness of a flat that does not buckle itself
_DIAPHRAGM_THICKNESS = 0.006
_KEPT_PROPERTIES = {"A": 2, "Iy": 4, "Iz": 4, "Wy": 3, "Wz": 3}
"""Each with the power of the metre that is its unit."""


@dataclass(frozen=True)
class _Layout:
    """Into how many parts the present spacings are divided, and the new longitudinal stiffeners' depths."""

    full: int
    short: int
    depths: tuple[float, ...]


def add_stiffeners(draft: Draft, found: Evaluation, stated: OnMembers) -> tuple[Draft, Phrase]:
    """The lightest layout with which the bridge passes, or else the one that brings it nearest."""
    model = found.model
    welded = model.steelwork.column(_is_plate_girder, bool)
    rows = model.geometry.chosen(stated)
    if model.geometry.named(stated) is None:
        rows = np.flatnonzero(found.member_status != PASS)
    rows = rows[welded[rows]]
    if not len(rows):
        raise NotApplicable(Phrase("No welded girder is in need of stiffeners."))
    layouts = [_Layout(*each) for each in product((1, 2), (1, 2), _LONGITUDINAL_DEPTHS)]
    by_weight: dict[float, tuple[Draft, Phrase]] = {}
    for layout in layouts:
        variant, changes = _stiffened(draft, model, rows, layout)
        if changes:
            by_weight.setdefault(round(variant.fittings_weight - draft.fittings_weight, 3), (variant, changes))
    variants = [by_weight[weight] for weight in sorted(by_weight)]
    if not variants:
        raise NotApplicable(Phrase("The girder has no room for more stiffeners."))
    strongest = evaluate_with_joints_sized(variants[-1][0])
    if not any(
        strongest.load_ratios[key] < _LEAST_GAIN * ratio for key, ratio in found.load_ratios.items() if ratio > 1
    ):
        raise NotApplicable(Phrase("Stiffeners would not cure what fails."))

    def is_enough(variant: Draft) -> bool:
        tried = evaluate_with_joints_sized(variant)
        if strongest.verdict == "pass":
            return tried.verdict == "pass"
        return _LEAST_GAIN * tried.load_ratio <= strongest.load_ratio

    chosen, changes = next((each for each in variants[:-1] if is_enough(each[0])), variants[-1])
    return chosen, changes


def _is_plate_girder(member_type: MemberType) -> bool:
    section = member_type.nominal
    return member_type.is_beam and section.welded and section.family in ("i", "box")


def _stiffened(draft: Draft, model: Model, rows: Ints, layout: _Layout) -> tuple[Draft, Phrase | None]:
    variant = draft.copy()
    members_by_change: dict[Phrase, list[str]] = {}
    for row, name in zip(rows.tolist(), model.geometry.members.at(rows), strict=True):
        member_type = model.steelwork.member_type(row)
        additions = [*_transverse(member_type, layout), *_longitudinal(variant, member_type, layout)]
        for keys, area, change in additions:
            if model.duty.age:
                variant.members[name].update(_former_spacings(model, member_type, keys))
            variant.members[name].update(keys)
            variant.fittings.append((name, area * model.geometry.length[row] * member_type.material.unit_weight))
            members_by_change.setdefault(change, []).append(name)
        present = member_type.stated.detail or model.spec.assessment.detail
        if additions and find_detail(present).category > find_detail(_DETAIL).category:
            variant.members[name].update(detail=_DETAIL, former_detail=member_type.stated.former_detail or present)
    described = None
    for change, names in members_by_change.items():
        line = Phrase("{what} in members {members}", what=change, members=", ".join(names))
        described = Phrase("{a}; {b}", a=described, b=line) if described else line
    return variant, described


def _former_spacings(model: Model, member_type: MemberType, new_keys: dict[str, Any]) -> dict[str, str]:
    """So that closer stiffeners do not undo the fatigue of the past. Where there were none, the bridge's length."""
    stated, length = member_type.stated, float(np.ptp(model.geometry.xyz, axis=0).max())
    before = {
        "stiffener_spacing": stated.former_stiffener_spacing or stated.stiffener_spacing or length,
        "short_stiffener_spacing": stated.former_short_stiffener_spacing or stated.short_stiffener_spacing,
    }
    return {f"former_{key}": f"{spacing:g} m" for key, spacing in before.items() if key in new_keys}


Addition = tuple[dict[str, Any], float, Phrase]
"""The member's new keys, the steel added as an area along its length, and the change in words."""


def _transverse(member_type: MemberType, layout: _Layout) -> Iterator[Addition]:
    section, stated = member_type.nominal, member_type.stated
    depth, (width, thickness) = section.web_depth, _flat_for(section)
    across = section.flange_width * _DIAPHRAGM_THICKNESS if section.family == "box" else 2 * width * thickness
    before = stated.stiffener_spacing
    spacing = (before or math.floor(10 * _FIRST_SPACING * depth) / 10) / layout.full
    if spacing != before and spacing >= _LEAST_SPACING:
        added = 1 / spacing - (1 / before if before else 0)
        change = Phrase("Transverse stiffeners or diaphragms every {spacing:g} m", spacing=spacing)
        yield {"stiffener_spacing": f"{spacing:g} m"}, added * across * depth, change
    # With none before, short diaphragms would change where the rail is taken to lie.
    if (before := stated.short_stiffener_spacing) and layout.short > 1 and before / layout.short >= _LEAST_SPACING:
        spacing = before / layout.short
        change = Phrase("Short diaphragms every {spacing:g} m", spacing=spacing)
        area = (1 / spacing - 1 / before) * across * _SHORT_DIAPHRAGM * depth
        yield {"short_stiffener_spacing": f"{spacing:g} m"}, area, change


def _longitudinal(draft: Draft, member_type: MemberType, layout: _Layout) -> Iterator[Addition]:
    section, name = member_type.nominal, str(member_type.stated.section)
    present = [stiffener.depth for stiffener in section.webs[0].stiffeners]
    depths = [round(share * section.web_depth, 2) for share in layout.depths]
    depths = [depth for depth in depths if all(abs(depth - old) > _ROOM * section.web_depth for old in present)]
    if not depths or member_type.stated.section_depth:
        return
    width, thickness = _flat_for(section)
    flats = [{"depth": _mm(depth), "width": _mm(width), "thickness": _mm(thickness)} for depth in depths]
    keys = _section_keys(draft, name, section)
    # Steel welded on today shares neither the dead load nor the past, so the girder keeps its own properties.
    keys |= {key: f"{getattr(section, key):.9g} m{power}" for key, power in _KEPT_PROPERTIES.items()}
    keys["longitudinal_stiffeners"] = [*keys.get("longitudinal_stiffeners", []), *flats]
    draft.set("sections", **{f"{name}, stiffened": keys})
    change = Phrase(
        "Longitudinal stiffeners {width:g} × {thickness:g} mm on each web, {depths} mm below the top flange,",
        width=width * 1e3,
        thickness=thickness * 1e3,
        depths=", ".join(f"{depth * 1e3:g}" for depth in depths),
    )
    yield {"section": f"{name}, stiffened"}, len(depths) * len(section.webs) * width * thickness, change


def _section_keys(draft: Draft, name: str, section: Section) -> dict[str, Any]:
    for own, keys in draft.document.get("sections", {}).items():
        if own.casefold() == name.casefold() and "shape" in keys:
            return dict(keys)
    sizes = {key: _mm(getattr(section, key)) for key in ("h", "b", "tw", "tf")}
    return {"shape": "box" if section.family == "box" else "welded-i", **sizes}


def _flat_for(section: Section) -> tuple[float, float]:
    """Width and thickness of a stiffener on one side of the web: h/24 + 40 mm wide (SP 16, 8.5.9)."""
    width = math.ceil(100 * (section.web_depth / 24 + 0.04)) / 100
    return width, math.ceil(500 * width / _OUTSTAND_RATIO) / 500


def _mm(metres: float) -> str:
    return f"{metres * 1e3:g} mm"
