"""Notes on skewing, buffers, wind, sudden release, the auxiliary hook and the equipment's weight."""

from collections.abc import Iterator
from functools import reduce

from results.records.assessment import Setting
from sprengel.assessing.reporting.notes.listing import millimetres, settings_from, yes_or_no
from structures.model.crane import release_factor
from structures.model.horizontal_loads import CraneLoads
from structures.model.model import Model
from structures.model.wind import load_area, wind_of
from structures.phrase import Phrase
from structures.schema.crane_loads import Buffer, Skewing, Wind
from structures.schema.loads import Crane
from structures.units import force_unit


def force_text(model: Model, newtons: float) -> Phrase:
    return Phrase("{value:.4g} {unit}", value=newtons / model.units.force, unit=force_unit(model.units.force_name))


def left_out(loads: CraneLoads) -> Iterator[Phrase]:
    """For page one: the loads that act on this crane, and of which its file says nothing."""
    layout = loads.layout
    crane, wind = layout.crane, wind_of(layout.crane)
    lacking = (
        (not crane.skewing, Phrase("skewing")),
        (not crane.buffer, Phrase("buffer impact")),
        (layout.on_legs and crane.outdoor is None and not wind, Phrase("wind (crane.outdoor)")),
        (wind and not wind.trolley_area, Phrase("wind on the trolley (crane.wind.trolley_area)")),
    )
    if names := [name for is_lacking, name in lacking if is_lacking]:
        joined = reduce(lambda one, other: Phrase("{one}, {other}", one=one, other=other), names)
        if layout.takes_sideways_loads:
            yield Phrase("Left out for want of data: {loads}.", loads=joined)
        else:
            yield Phrase("Left out for want of a space model: {loads}.", loads=joined)
    if loads.horizontal.skews and layout.pendulum_rail is not None:
        yield Phrase(
            "Skewing acts on the fixed leg alone. If one leg can lag behind the other, give that as a load case."
        )


def assumptions(loads: CraneLoads) -> Iterator[Phrase]:
    crane, horizontal = loads.layout.crane, loads.horizontal
    if horizontal.skews:
        yield Phrase("Skewing is that of a rigid crane with the trolley at an end, and acts wherever the trolley is.")
    if horizontal.winds:
        yield Phrase("No member shelters another from the wind.")
    if crane.auxiliary_hook and not crane.auxiliary_hook.with_main:
        yield Phrase("The two hooks never lift at the same time.")
    if horizontal.spread:
        yield Phrase("The gantry is checked both with the thrust of its legs and with its wheels slid apart.")
    if horizontal.skews or horizontal.winds or horizontal.buffers:
        yield Phrase(
            "Skewing, wind and buffer impact count in the checks of capacity, and not in the risk or in fatigue. "
            "Their default factors were not confirmed against the text of a standard."
        )


def settings(model: Model, loads: CraneLoads) -> Iterator[Setting]:
    crane, horizontal = loads.layout.crane, loads.horizontal
    if crane.skewing and horizontal.skew_angle:
        yield from _skewing(crane.skewing, horizontal.skew_angle)
    for key, title, buffer in (
        ("buffer", Phrase("Bridge's buffers"), crane.buffer),
        ("trolley_buffer", Phrase("Trolley's buffers"), crane.trolley_buffer),
    ):
        if buffer:
            yield from _buffer(key, title, buffer)
    if wind := wind_of(crane):
        yield from _wind(crane, wind)
    yield from _hooks_and_weights(model, crane)
    rows = {}
    if horizontal.skews or horizontal.winds:
        rows["gamma_dead_occasional"] = (Phrase("Partial factor on dead load, with wind or skewing"), None)
        rows["gamma_occasional"] = (Phrase("Partial factor on wind, and on hoist load with wind or skewing"), None)
    if horizontal.skews:
        rows["gamma_skewing"] = (Phrase("Partial factor on skewing"), None)
    if horizontal.storms or horizontal.buffers:
        rows["gamma_exceptional"] = (Phrase("Partial factor in a storm or at the buffers"), None)
    yield from settings_from("crane", crane, rows)


def _speed(value: float) -> Phrase:
    return Phrase("{value:.3g} m/s", value=value)


def _skewing(skewing: Skewing, angle: float) -> Iterator[Setting]:
    assumed = skewing.skew_angle is None and skewing.play is None
    yield Setting(
        "crane.skewing.skew_angle", Phrase("Angle of skewing"), Phrase("{value:.3g} rad", value=angle), assumed
    )
    yield from settings_from("crane.skewing", skewing, {"coupled": (Phrase("Pairs of wheels on one shaft"), None)})


def _buffer(key: str, title: Phrase, buffer: Buffer) -> Iterator[Setting]:
    stiffness = Phrase("{value:.4g} kN/m", value=buffer.stiffness / 1e3) if buffer.stiffness else None
    rows = {
        "speed": (Phrase("{buffers}: speed at impact", buffers=title), _speed(buffer.speed)),
        "stroke": (Phrase("{buffers}: stroke", buffers=title), millimetres(buffer.stroke) if buffer.stroke else None),
        "stiffness": (Phrase("{buffers}: stiffness", buffers=title), stiffness),
        "hydraulic": (Phrase("{buffers}: hydraulic", buffers=title), yes_or_no(buffer.hydraulic)),
        "guided_load": (Phrase("{buffers}: the load cannot swing", buffers=title), yes_or_no(buffer.guided_load)),
    }
    return settings_from(f"crane.{key}", buffer, rows)


def _wind(crane: Crane, wind: Wind) -> Iterator[Setting]:
    def pressure(value: float | None) -> Phrase | None:
        return Phrase("{value:.4g} Pa", value=value) if value else None

    def area(value: float | None) -> Phrase | None:
        return Phrase("{value:.3g} m²", value=value) if value else None

    coefficient = None if wind.force_coefficient else Phrase("by the shape of each")
    rows = {
        "in_service": (Phrase("Wind pressure in service"), pressure(wind.in_service)),
        "out_of_service": (Phrase("Wind pressure out of service"), pressure(wind.out_of_service)),
        "force_coefficient": (Phrase("Force coefficient of the members"), coefficient),
        "trolley_area": (Phrase("Wind area of the trolley"), area(wind.trolley_area)),
        "load_area": (Phrase("Wind area of the load"), area(load_area(crane, wind))),
    }
    return settings_from("crane.wind", wind, rows)


def _hooks_and_weights(model: Model, crane: Crane) -> Iterator[Setting]:
    def standing(newtons: float, at: float) -> Phrase:
        return Phrase("{weight} at {at:g} m", weight=force_text(model, newtons), at=at)

    if release := crane.release:
        label, assumed = Phrase("Dynamic factor of sudden release, φ3"), "released" not in release.model_fields_set
        yield Setting("crane.release", label, f"{release_factor(release):.2f}", assumed)
    if hook := crane.auxiliary_hook:
        rows = {
            "rated_load": (Phrase("Rated load of the auxiliary hook"), force_text(model, hook.rated_load)),
            "hoisting_speed": (Phrase("Hoisting speed of the auxiliary hook"), _speed(hook.hoisting_speed)),
            "with_main": (Phrase("Both hooks lift together"), yes_or_no(hook.with_main)),
        }
        yield from settings_from("crane.auxiliary_hook", hook, rows)
    if crane.held_down:
        when = Phrase("when parked") if crane.held_down == "parked" else Phrase("always")
        yield Setting("crane.held_down", Phrase("Held down against overturning"), when, False)
    if crane.cab:
        yield Setting("crane.cab", Phrase("Weight of the cab"), standing(crane.cab.weight, crane.cab.at), False)
    for number, drive in enumerate(crane.drives, 1):
        label = Phrase("Weight of drive {n}", n=number)
        yield Setting(f"crane.drives.{number}", label, standing(drive.weight, drive.at), False)
    if crane.walkway:
        yield Setting("crane.walkway", Phrase("Weight of a metre of walkway"), force_text(model, crane.walkway), False)
