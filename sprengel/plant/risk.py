"""Every part of a plant file whose inputs are given."""

from pathlib import Path

from results.records.plant import AssessedBridge, PlantRisk
from sprengel.plant import forecasts
from sprengel.plant.hierarchy import hierarchy_of
from sprengel.plant.repairs import repairs_of
from sprengel.refusals import refused_at
from structures.errors import located
from structures.plant.reading import PlantFile, read_plant


def assess_plant(path: str | Path) -> PlantRisk:
    """Assess a plant file's crane and fleet. Raises InputError, naming the place, if it cannot be used."""
    return assess_read(read_plant(Path(path)))


def assess_read(file: PlantFile) -> PlantRisk:
    plant, path = file.plant, file.files[0]
    with refused_at(path):
        bridge = _bridge(file)
        barred = bridge is not None and bridge.verdict != "pass"
        accidents = forecasts.accidents_of(plant.accidents) if plant.accidents else None
        return PlantRisk(
            title=plant.title or path.stem,
            currency=plant.currency,
            bridge=bridge,
            hierarchy=hierarchy_of(plant, bridge) if plant.subsystems else None,
            accidents=accidents,
            extension=forecasts.extension_of(plant.extension, accidents, barred) if plant.extension else None,
            condition=forecasts.condition_of(plant.condition) if plant.condition else None,
            decision=forecasts.decision_of(plant.decision, barred) if plant.decision else None,
            repairs=repairs_of(plant.repairs) if plant.repairs else None,
            indicators=forecasts.indicators_of(file.indicators) if file.indicators else None,
        )


def _bridge(file: PlantFile) -> AssessedBridge | None:
    if file.bridge is None:
        return None
    from sprengel.assessing.assess import assess_briefly

    with located("bridge"):
        assessment = assess_briefly(file.bridge)
    system = assessment.system
    verdict = "unchecked" if assessment.verdict == "pass" and not system.complete else assessment.verdict
    return AssessedBridge(
        model=str(file.plant.bridge),
        is_example=file.bridge_is_example,
        verdict=verdict,
        reasons=assessment.reasons,
        # A check that could not be made is a risk that nobody has counted.
        pf=system.pf if system.complete and verdict != "unchecked" else None,
        known_pf=system.pf,
        age=assessment.duty.age,
        end=assessment.duty.end,
    )
