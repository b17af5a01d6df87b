"""The inputs of an assessment as the report lists them, with the defaults marked."""

from collections.abc import Iterator, Mapping

from results.records.assessment import Setting
from results.tables.contents.words import method_name
from sprengel.assessing.risk.variables import CRACKS, OVERLOAD, Law, law_of
from structures.model.crane import hoisting_factor
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema.fields import Table
from structures.schema.loads import Crane
from structures.units import force_unit


def settings_of(model: Model) -> tuple[Setting, ...]:
    crane = _crane(model, model.spec.crane) if model.spec.crane else ()
    return (*crane, *_survey(model), *_criteria(model), *_duty(model), *_random(model), *_cracks(model))


def _settings(name: str, table: Table, rows: Mapping[str, tuple[Phrase, str | None]]) -> Iterator[Setting]:
    """A row without a text shows the key's own value."""
    for key, (label, text) in rows.items():
        value = getattr(table, key)
        if text is not None or value is not None:
            shown = text or (f"{value:g}" if isinstance(value, float | int) else str(value))
            yield Setting(f"{name}.{key}", label, shown, key not in table.model_fields_set)


def _yes(flag: bool) -> Phrase:
    return Phrase("yes") if flag else Phrase("no")


def _crane(model: Model, crane: Crane) -> Iterator[Setting]:
    def force(newtons: float) -> Phrase:
        return Phrase("{value:.4g} {unit}", value=newtons / model.units.force, unit=force_unit(model.units.force_name))

    def acceleration(value: float) -> Phrase:
        return Phrase("{value:g} m/s²", value=value)

    rows = {
        "rated_load": (Phrase("Rated load"), force(crane.rated_load)),
        "trolley_mass": (Phrase("Trolley weight"), force(crane.trolley_mass)),
        "trolleys": (Phrase("Trolleys"), None),
        "wheelbase": (Phrase("Trolley wheelbase"), Phrase("{value:g} m", value=crane.wheelbase)),
        "axle_share": (Phrase("Share of the load on the first axle"), None),
        "girders": (Phrase("Girders that share the trolley"), "2" if crane.second_path else None),
        "hoisting_speed": (Phrase("Hoisting speed"), Phrase("{value:.3g} m/s", value=crane.hoisting_speed)),
        "hoisting_class": (Phrase("Hoisting class"), None),
        "trolley_acceleration": (Phrase("Trolley acceleration"), acceleration(crane.trolley_acceleration)),
        "bridge_acceleration": (Phrase("Bridge acceleration"), acceleration(crane.bridge_acceleration)),
        "phi1": (Phrase("Dynamic factor on dead load, φ1"), None),
        "phi2": (Phrase("Dynamic factor of hoisting, φ2"), f"{hoisting_factor(crane):.3f}"),
        "phi4": (Phrase("Dynamic factor of travel, φ4"), None),
        "phi5": (Phrase("Dynamic factor of the drives, φ5"), None),
        "gamma_dead": (Phrase("Partial factor on dead load"), None),
        "gamma_hoist": (Phrase("Partial factor on hoist load"), None),
        "gamma_test": (Phrase("Partial factor in tests"), None),
        "static_test": (Phrase("Static test load over rated load"), None),
        "dynamic_test": (Phrase("Dynamic test load over rated load"), None),
    }
    return _settings("crane", crane, rows)


def _survey(model: Model) -> Iterator[Setting]:
    for defect in model.spec.defects:
        labels = {
            "corrosion": Phrase("Member {member}: thickness lost", member=defect.member),
            "bow": Phrase("Member {member}: bow", member=defect.member),
            "crack": Phrase("Member {member}: crack", member=defect.member),
        }
        for key, label in labels.items():
            if size := getattr(defect, key):
                yield Setting(f"defects.{key}", label, _millimetres(size), False)
    for inspection in model.spec.inspections:
        names = model.geometry.named(inspection)
        label = Phrase(
            "Inspection at {age:g} years, {method}, of members: {members}",
            age=inspection.age,
            method=method_name(inspection.method),
            members=Phrase("all") if names is None else ", ".join(names),
        )
        found = (
            Phrase("a crack of {size}", size=_millimetres(inspection.crack or 0))
            if inspection.crack
            else Phrase("nothing found")
        )
        yield Setting("inspections", label, found, False)


def _millimetres(metres: float) -> Phrase:
    return Phrase("{value:g} mm", value=metres * 1e3)


def _criteria(model: Model) -> Iterator[Setting]:
    stated, analysis = model.spec.assessment, model.spec.analysis
    rows: dict[str, tuple[Phrase, str | None]] = {"code": (Phrase("Design code"), model.code.title)}
    rows |= {key: (label, None) for key, label in model.code.factors.items()}
    limit = Phrase("{value:g} MPa", value=stated.stress_limit / 1e6) if stated.stress_limit else None
    rows |= {
        "stress_limit": (Phrase("Own stress limit"), limit),
        "deflection_limit": (Phrase("Deflection limit"), f"L/{stated.deflection_limit:g}"),
        "detail": (Phrase("Weld detail"), None),
        "gamma_mf": (Phrase("Partial factor on Miner's sum, γMf"), None),
        "target_beta": (Phrase("Target index for overload"), None),
        "target_beta_fatigue": (Phrase("Target index for cracking"), None),
        "derating": (Phrase("Factor on the hoist load"), None),
    }
    yield from _settings("assessment", stated, rows)
    switches = {
        "rigid_joints": (Phrase("All joints rigid"), _yes(analysis.rigid_joints)),
        "shear_deformation": (Phrase("Shear deformation"), _yes(analysis.shear_deformation)),
        "second_order": (Phrase("Second-order analysis"), _yes(analysis.second_order)),
    }
    yield from _settings("analysis", analysis, switches)


def _duty(model: Model) -> Iterator[Setting]:
    duty = model.duty
    steps = "; ".join(f"{share:.0%} × {load:g}" for load, share in zip(duty.loads, duty.shares, strict=True))
    rows = {
        "cycles_per_day": (Phrase("Lifts a day"), None),
        "days_per_year": (Phrase("Working days a year"), None),
        "spectrum": (Phrase("Share of lifts × share of the hoist load"), steps),
        "years": (Phrase("Design life, years"), None),
        "age": (Phrase("Years worked"), None),
        "further_years": (Phrase("Years that this verdict covers"), f"{duty.end - duty.age:g}"),
        "as_of": (Phrase("Date of the assessment"), None),
    }
    return _settings("duty", model.spec.duty, rows)


def _law(law: Law, mean: str) -> Phrase:
    names = {
        "normal": Phrase("normal"),
        "lognormal": Phrase("lognormal"),
        "gumbel": Phrase("Gumbel"),
        "uniform": Phrase("uniform"),
        "weibull": Phrase("Weibull"),
        "fisher-tippett": Phrase("Fisher-Tippett"),
    }
    return Phrase("{law}, mean {mean}, variation {cov:g}", law=names[law.name], mean=mean, cov=law.cov)


def _random(model: Model) -> Iterator[Setting]:
    stated = model.spec.random
    labels = {
        "strength": Phrase("Yield strength over nominal"),
        "area": Phrase("Area over nominal"),
        "resistance_model": Phrase("Model factor of resistance, θR"),
        "load_model": Phrase("Model factor of forces, θE"),
        "permanent": Phrase("Permanent load over nominal"),
        "variable": Phrase("Largest hoist load over nominal"),
    }
    rows: dict[str, tuple[Phrase, str | None]] = {}
    for key, label in labels.items():
        law = law_of(OVERLOAD[key], getattr(stated, key))
        by_grade = key == "strength" and not (stated.strength and stated.strength.mean)
        rows[key] = label, _law(law, Phrase("1.11 − 20 MPa/fy") if by_grade else f"{law.mean:g}")
    rows["stiffness_cov"] = Phrase("Variation of stiffness"), None
    pairs = "; ".join(f"{pair.between[0]}, {pair.between[1]}: {pair.rho:g}" for pair in stated.correlations)
    rows["correlations"] = Phrase("Correlations"), pairs or Phrase("none")
    return _settings("random", stated, rows)


def _cracks(model: Model) -> Iterator[Setting]:
    stated = model.spec.cracks
    laws = {key: law_of(default, getattr(stated, key)) for key, default in CRACKS.items()}

    def intensity(key: str) -> Phrase:
        return _law(laws[key], Phrase("{value:.3g} MPa·√m", value=laws[key].mean / 1e6))

    member_types = {"edge": Phrase("edge"), "centre": Phrase("centre"), "surface": Phrase("surface")}
    rows = {
        "kind": (Phrase("Kind of crack"), member_types[stated.kind]),
        "initial_size": (Phrase("Initial flaw"), _law(laws["initial_size"], _millimetres(laws["initial_size"].mean))),
        "paris_c": (Phrase("Paris constant, in N and mm"), _law(laws["paris_c"], f"{laws['paris_c'].mean:g}")),
        "paris_m": (Phrase("Paris exponent"), None),
        "stress_model": (
            Phrase("Model factor of stress"),
            _law(laws["stress_model"], f"{laws['stress_model'].mean:g}"),
        ),
        "toughness": (Phrase("Fracture toughness"), intensity("toughness")),
        "threshold": (Phrase("Threshold of growth"), intensity("threshold") if stated.threshold else Phrase("none")),
        "critical_size": (
            Phrase("Critical crack size"),
            _millimetres(stated.critical_size) if stated.critical_size else None,
        ),
        "geometry_factor": (Phrase("Geometry factor"), None),
        "concentration": (Phrase("Stress concentration"), None),
        "inspection_method": (Phrase("Inspection method"), None),
        "longest_interval": (Phrase("Longest interval between inspections, years"), None),
    }
    return _settings("cracks", stated, rows)
