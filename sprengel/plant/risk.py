"""Every part of a plant file whose inputs are given."""

from pathlib import Path

from results.records.plant import Bridge, PlantRisk
from sprengel.plant import forecasts
from sprengel.plant.hierarchy import hierarchy_of
from sprengel.plant.refusals import refused_at
from sprengel.plant.repairs import repairs_of
from structures.errors import located
from structures.plant.reading import PlantFile, read_plant


def assess_plant(path: str | Path) -> PlantRisk:
    """Assess the crane and the fleet of a plant file. Raises InputError, naming the place, if it cannot be used."""
    return assess_read(read_plant(Path(path)))


def assess_read(file: PlantFile) -> PlantRisk:
    plant, path = file.plant, file.files[0]
    with refused_at(path):
        bridge = _bridge(file)
        accidents = plant.accidents and forecasts.accidents_of(plant.accidents)
        return PlantRisk(
            title=plant.title or path.stem,
            currency=plant.currency,
            bridge=bridge,
            hierarchy=hierarchy_of(plant, bridge) if plant.subsystems else None,
            accidents=accidents,
            extension=plant.extension and forecasts.extension_of(plant.extension, accidents, bridge),
            condition=plant.condition and forecasts.condition_of(plant.condition),
            decision=plant.decision and forecasts.decision_of(plant.decision),
            repairs=plant.repairs and repairs_of(plant.repairs),
            indicators=file.indicators and forecasts.indicators_of(file.indicators),
        )


def _bridge(file: PlantFile) -> Bridge | None:
    if file.bridge is None:
        return None
    from sprengel.assessing.assess import assess

    with located("bridge"):
        assessment = assess(file.bridge, permitted_load=False, drawings=False)
    system = assessment.system
    return Bridge(
        model=str(file.plant.bridge),
        is_example=file.bridge_is_example,
        verdict="unchecked" if assessment.verdict == "pass" and not system.complete else assessment.verdict,
        reasons=assessment.reasons,
        pf=system.pf if system.complete else None,
        known_pf=system.pf,
        age=assessment.duty.age,
        end=assessment.duty.end,
    )
