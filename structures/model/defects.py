"""Each member's defects as they stand today, from the survey's list and the inspections together."""

import math
from collections import Counter

from structures import sections
from structures.errors import InputError, located
from structures.model.duty import ServiceDuty
from structures.model.geometry import Geometry
from structures.schema.document import Spec
from structures.schema.survey import Defect
from structures.sections import Section

AS_MADE_BOW = 1 / 750
"""Of the length: the bow of a new member, which the codes' resistances and fatigue curves allow for."""
_MOST_FORECAST_LOSS = 0.8
"""Of a plate's thickness. Corrosion to come stops here, past any limit, so that a section is left to calculate."""


def standing_defects(spec: Spec, geometry: Geometry, duty: ServiceDuty) -> dict[str, Defect]:
    """By member. `crack` is the largest that is still there: repair or renewal removes those found to `changed_at`."""
    for name, entries in Counter(defect.member for defect in spec.defects).items():
        if entries > 1:
            raise InputError(f"defects: member {name} is listed twice. Put all that was found on it in one entry.")
    defects = {
        defect.member: defect.model_copy(update={"crack": 0}) if defect.repaired else defect for defect in spec.defects
    }
    for number, inspection in enumerate(spec.inspections, 1):
        with located(f"inspections (item {number})"):
            names = geometry.named(inspection)
            if inspection.age > duty.age:
                raise InputError(f"its age is later than the crane's own, {duty.age:g}: set duty.age")
            if inspection.crack and not names:
                raise InputError('say in "members" where the crack was found')
        for name in names or () if inspection.crack else ():
            known = defects.get(name, Defect(member=name))
            is_gone = known.repaired or (inspection.age < duty.age and _was_renewed_on_a_known_date(spec, name))
            if not is_gone or inspection.age > duty.changed_at:
                defects[name] = known.model_copy(update={"crack": max(known.crack, inspection.crack or 0)})
    return defects


def _was_renewed_on_a_known_date(spec: Spec, name: str) -> bool:
    """With no date, a crack that was found may as well be in the new steel."""
    if spec.duty.changed_at is None:
        return False
    member = next(member for member in spec.members if member.id == name)
    group = spec.groups.get(member.group or "")
    return bool(group and group.renewed) if member.renewed is None else member.renewed


def corroded_section(nominal: Section, defect: Defect, years: float) -> Section:
    """The section as measured, less what its rate of corrosion takes in so many more years."""
    if not defect.corrodes:
        return nominal
    losses = [
        max(loss, min(loss + defect.corrosion_rate * years, _MOST_FORECAST_LOSS * thickness))
        for loss, thickness in zip(defect.losses, _thinnest_that_share_a_loss(nominal), strict=True)
    ]
    with located("corrosion"):
        return sections.corroded(nominal, 0, *losses)


def plate_thicknesses(section: Section) -> tuple[float, float, float]:
    """Of the top flange, the bottom flange and the thinner web. A shape with no such plate gives its thinnest."""
    known = [each for each in (section.tf, section.tf_bottom, section.tw, section.tw2) if each > 0]
    thinnest = min(known, default=section.thickness)
    top, bottom, web, other_web = (
        thinnest if math.isnan(each) else each for each in (section.tf, section.tf_bottom, section.tw, section.tw2)
    )
    return top, bottom, web if math.isnan(section.tw2) else min(web, other_web)


def _thinnest_that_share_a_loss(section: Section) -> tuple[float, float, float]:
    """A web's loss is taken from its stiffeners too, and a sloping flange is about half as thick at its tip."""
    top, bottom, web = plate_thicknesses(section)
    at_tip = 0.5 if section.slope else 1.0
    return at_tip * top, at_tip * bottom, min([web, *(stiffener.thickness for stiffener in section.stiffeners)])
