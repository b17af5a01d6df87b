"""Notes on the bridge as found, and on the steel added to it."""

from collections.abc import Iterator

from results.records.assessment import Setting
from results.tables.contents.words import method_name
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.reporting.notes.listing import Notes, millimetres
from sprengel.assessing.reporting.reasons import first_ids
from structures.model.model import Model
from structures.phrase import Phrase


def notes(evaluation: Evaluation) -> Notes:
    return Notes(settings=_survey(evaluation.model), assumptions=_about_history(evaluation.model))


def _survey(model: Model) -> Iterator[Setting]:
    for defect in model.spec.defects:
        labels = {
            "corrosion": Phrase("Member {member}: thickness lost", member=defect.member),
            "bow": Phrase("Member {member}: bow", member=defect.member),
            "crack": Phrase("Member {member}: crack", member=defect.member),
        }
        for key, label in labels.items():
            if size := getattr(defect, key):
                yield Setting(f"defects.{key}", label, millimetres(size), False)
    for inspection in model.spec.inspections:
        names = model.geometry.named(inspection)
        label = Phrase(
            "Inspection at {age:g} years, {method}, of members: {members}",
            age=inspection.age,
            method=method_name(inspection.method),
            members=Phrase("all") if names is None else ", ".join(names),
        )
        found = (
            Phrase("a crack of {size}", size=millimetres(inspection.crack or 0))
            if inspection.crack
            else Phrase("nothing found")
        )
        yield Setting("inspections", label, found, False)


def _about_history(model: Model) -> Iterator[Phrase]:
    if model.staged:
        yield Phrase("Added steel shares none of the dead load that was there before it.")
    elif model.frame_before is not None:
        yield Phrase("The bridge was jacked while steel was added, so that steel shares the dead load.")
    if any(member_type.stated.renewed for member_type in model.steelwork.member_types):
        yield Phrase("Renewed members were fitted with the bridge propped, and carry their share of the dead load.")
    if model.frame_before is not None or any(
        member_type.stated.renewed for member_type in model.steelwork.member_types
    ):
        yield Phrase("The new steel dates from the crane's age of {age:g} years.", age=model.duty.changed_at)
    if model.duty.age:
        yield Phrase("The crane has worked at the stated duty and its full hoist load since it was new.")
    if model.geometry.absent:
        yield Phrase(
            "Out of action, and left out of the analysis: {members}.", members=first_ids(list(model.geometry.absent))
        )
