"""The parts of a result that only repeat the model."""

from collections.abc import Iterable

from results.records import analysis
from results.records.scheme import Header, MemberKind, Scheme
from sprengel.version import __version__
from structures.model.combinations import LoadCombination
from structures.model.members import SOUND, MemberType
from structures.model.model import Model
from structures.sections import cover_plated


def header_of(model: Model) -> Header:
    identity, units = model.spec.identity, model.units
    return Header(
        title=model.title,
        source=model.source.replace("\\", "/").rstrip("/").rpartition("/")[2],
        sha256=model.sha256,
        version=__version__,
        force_unit=units.force_name,
        force_size=units.force,
        crane=identity.crane,
        owner=identity.owner,
        engineer=identity.engineer,
        date=model.spec.duty.as_of,
        rated_load=model.spec.crane.rated_load if model.spec.crane else None,
    )


def scheme_of(model: Model) -> Scheme:
    frame, geometry = model.frame, model.geometry
    about_y, about_z = frame.bends[:, 0].any(), frame.bends[:, 1].any()
    space_beams = frame.is_beam.any() and not frame.plane
    turns = frame.is_beam.any() or bool(geometry.fixed[:, 3:].any() or geometry.springs[:, 3:].any())
    return Scheme(
        plane=frame.plane,
        node_ids=geometry.nodes.names,
        member_ids=geometry.members.names,
        xyz=frame.xyz,
        ends=frame.ends,
        axes=frame.axes,
        is_beam=frame.is_beam,
        hinges=frame.releases[:, :, 1] | frame.releases[:, :, 2],
        fixed=frame.fixed,
        springs=frame.springs,
        support_axes=frame.support_axes,
        supported=geometry.supported,
        rails=tuple({path.tobytes(): path for track in model.tracks for path in track.paths}.values()),
        freedoms=tuple(k for k in range(0, 6, 2 if frame.plane else 1) if k < 3 or turns),
        forces=tuple(k for k, has in enumerate((True, about_z, about_y, space_beams, about_y, about_z)) if has),
        kinds=tuple(map(_kind_of, model.steelwork.member_types)),
        kind_of=model.steelwork.type_of,
        groups=geometry.groups,
        wheel_offsets=tuple(sorted(set(model.tracks[-1].offsets.tolist()))) if model.tracks else (),
        underslung=bool(model.tracks) and model.tracks[-1].gear.wheels_on == "bottom-flange",
    )


def _kind_of(member_type: MemberType) -> MemberKind:
    material, section, plates = member_type.material, member_type.section, member_type.stated.cover_plates
    if member_type.defect.corrosion:
        section = cover_plated(member_type.nominal, plates.width, plates.thickness) if plates else member_type.nominal
    strength = material.strength(section)
    return MemberKind(
        section_name=member_type.section_name,
        section=section,
        steel=material.name,
        E=material.E,
        fy=strength.fy,
        fu=strength.fu,
        Ry=strength.Ry,
        stiffener_spacing=member_type.stated.stiffener_spacing,
        short_stiffener_spacing=member_type.stated.short_stiffener_spacing,
        damaged=member_type.defect is not SOUND,
    )


def combination_records(combinations: Iterable[LoadCombination]) -> tuple[analysis.CombinationRecord, ...]:
    return tuple(analysis.CombinationRecord(combination.name, combination.terms) for combination in combinations)
