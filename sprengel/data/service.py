"""What a measured record stands for: the detail, the steel and the years of work."""

from typing import Annotated, Self

from pydantic import model_validator

from structures.codes import CODE_OF_MINERS_SUM, CODES
from structures.errors import InputError
from structures.schema.assessment import Assessment, CodeKey, SafetyFactor
from structures.schema.fields import Id, PositiveStress, Ratio, Stress, Table, Text, Years, within
from structures.schema.validation import validate
from structures.units import UnitSystem

_MEGAPASCALS = UnitSystem(length=1e-3)


class Service(Table):
    """`dead_stress` is the stress at the gauge when it read zero."""

    detail: Id | None = None
    code: CodeKey = CODE_OF_MINERS_SUM.key
    gamma_mf: SafetyFactor = Assessment.model_fields["gamma_mf"].default
    steel: Text | None = None
    modulus: PositiveStress = 206e9
    dead_stress: Stress | None = None
    records_per_year: Annotated[Ratio, within(1e-3, 1e9)] | None = None
    age: Years | None = None
    design_life: Annotated[Ratio, within(0.01, 200)] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not 150e9 <= self.modulus <= 250e9:
            raise InputError(f'modulus: {self.modulus / 1e6:g} MPa is not that of steel. Write "206 GPa".')
        if abs(self.dead_stress or 0) > 1e9:
            raise InputError("dead_stress: is over 1000 MPa. A bare number is in MPa.")
        years = {"--records-per-year": self.records_per_year, "--age": self.age, "--design-life": self.design_life}
        if any(value is not None for value in years.values()):
            missing = [name for name, value in (years | {"--detail": self.detail}).items() if value is None]
            if missing:
                raise InputError(f"the life also needs {' and '.join(missing)}")
            if CODES[self.code].peak_stress_fatigue and self.dead_stress is None:
                raise InputError(
                    "SP 16 needs the whole stress, and a gauge shows only its change. Give --dead-stress, "
                    "the stress when the gauge read zero; 0 if the record holds the whole stress."
                )
        return self


def service_of(**options: object) -> Service:
    """From the command's options; one that is None keeps its default, and a bare stress is in MPa."""
    try:
        return validate(Service, {key: value for key, value in options.items() if value is not None}, _MEGAPASCALS)
    except InputError as error:
        key, _, cause = str(error).partition(": ")
        raise InputError(f"--{key.replace('_', '-')}: {cause}" if key in options else str(error)) from None
