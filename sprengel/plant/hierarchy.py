"""The crane's risk from its subsystems', with the bridge's taken from its assessment."""

from collections.abc import Sequence

import numpy as np

from probabilistic.arrays import Floats
from probabilistic.life.population import series_risk
from probabilistic.plant import hierarchy
from probabilistic.plant.shares import shares
from results.exports.plain import finite
from results.records.plant import AssessedBridge, Element, Hierarchy, Risks, Subsystem
from sprengel.refusals import refused_at
from structures.phrase import Phrase
from structures.plant import schema

_CLASSES = (Phrase("normal risk"), Phrase("limit-admissible risk"), Phrase("catastrophic risk"))


def hierarchy_of(plant: schema.Plant, bridge: AssessedBridge | None) -> Hierarchy:
    with refused_at("subsystems"):
        outer = shares("the weights", [subsystem.weight for subsystem in plant.subsystems])
    subsystems, weights = [], []
    for stated, weight in zip(plant.subsystems, outer, strict=True):
        with refused_at(f"subsystems (name {stated.name})"):
            inner = shares("the weights of its elements", [element.weight for element in stated.elements])
        elements = tuple(_element(element, bridge) for element in stated.elements)
        subsystems.append(Subsystem(stated.name, stated.weight, elements, _risks([elements], inner, bridge)))
        weights.append(weight * inner)
    losses = [element.expected_loss for subsystem in subsystems for element in subsystem.elements]
    known = sum(loss for loss in losses if loss is not None)
    accepted = plant.acceptable_loss
    limit = accepted.critical / accepted.safety_factor if accepted else None
    return Hierarchy(
        subsystems=tuple(subsystems),
        crane=_risks([subsystem.elements for subsystem in subsystems], np.concatenate(weights), bridge),
        expected_loss=None if None in losses else known,
        acceptable_loss=limit,
        loss_exceeded=limit is not None and known > limit,
    )


def _element(stated: schema.StatedElement, bridge: AssessedBridge | None) -> Element:
    risk = stated.risk if stated.grade is None else hierarchy.grade_risk(stated.grade)
    if stated.bridge and bridge:
        risk = bridge.pf
    return Element(
        name=stated.name,
        weight=stated.weight,
        source="bridge" if stated.bridge else "given" if stated.grade is None else "grade",
        risk=risk,
        expected_loss=None if risk is None or stated.loss is None else risk * stated.loss,
    )


def _risks(groups: Sequence[Sequence[Element]], weights: Floats, bridge: AssessedBridge | None) -> Risks:
    elements = [element for group in groups for element in group]
    if any(element.risk is None for element in elements):
        return Risks(None, None, None, None, None, None, Phrase("The bridge could not be checked in full."))
    grouped = [np.array([element.risk for element in group]) for group in groups]
    risks = np.concatenate(grouped)
    any_failure, qualimetric = series_risk(risks), hierarchy.qualimetric_risk(grouped)
    failing = bridge and bridge.verdict != "pass" and any(element.source == "bridge" for element in elements)
    return Risks(
        any_failure=any_failure,
        additive=hierarchy.additive_risk(weights, risks),
        multiplicative=hierarchy.multiplicative_risk(weights, risks),
        qualimetric=qualimetric,
        quality=None if failing else finite(hierarchy.quality(any_failure)),
        thesis_class=None if failing else _CLASSES[hierarchy.risk_class(qualimetric)],
        reason=Phrase("The bridge fails, so no class or quality is given.") if failing else None,
    )
