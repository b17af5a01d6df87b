"""Try remedies, assess each in full, and rank them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from results.records.reinforcement import OptionRecord, Reinforcement, Skipped
from sprengel.assessing.assess import assess, report_on, summary_of
from sprengel.assessing.evaluation import Evaluation, evaluate
from sprengel.assessing.prepared import prepare_model
from sprengel.assessing.reporting.notes.bracing import stubby_bars
from sprengel.assessing.reporting.reasons import what_limits
from sprengel.refusals import explained
from sprengel.reinforcing.additions import NotApplicable
from sprengel.reinforcing.connections import has_joints
from sprengel.reinforcing.draft import Draft
from sprengel.reinforcing.remedies import Remedied, apply_option
from structures.errors import InputError, located
from structures.files.documents import to_toml
from structures.files.models import model_from_bytes
from structures.model.model import Model
from structures.phrase import Phrase
from structures.schema import remedies as keys

MOST_MEMBERS = 2000

_NO_GAIN = 0.99

Progress = Callable[[int, int], None]


def reinforce(model: Model, *, progress: Progress | None = None) -> Reinforcement:
    """Rank remedies for the bridge at its full load. `progress` is told the options done and their number."""
    with explained(model):
        if len(model.geometry.members) > MOST_MEMBERS:
            raise InputError(f"the search for a reinforcement takes at most {MOST_MEMBERS:,} members")
        if model.spec.assessment.derating != 1:
            model = model.changed("assessment", derating=1)
        found = evaluate(prepare_model(model))
        if any(test.verdict != "pass" for test in found.prepared.load_tests):
            raise InputError(
                "load_tests: the bridge deflects more than the model does. Find the cause and add it to the "
                "defects before sizing a remedy."
            )
        before = report_on(found, permitted_load=True, drawings=True)
        tried, skipped = _try_all(found, progress or (lambda done, total: None))
    ranked = sorted(tried, key=lambda pair: _rank(*pair))
    result = Reinforcement(
        before=before,
        options=tuple(option for option, _ in ranked),
        skipped=tuple(skipped),
        priced=model.spec.reinforcement.prices is not None,
        best=None,
        best_assessment=None,
        best_toml=None,
    )
    for option, evaluation in ranked:
        if option.at_full_load and option.after.verdict == "pass":
            # What is recommended is the file, so the file is what is assessed.
            text = _model_text(model, evaluation.model, option)
            after = assess(model_from_bytes(text.encode(), "best.toml"))
            if after.verdict == "pass":
                return replace(result, best=option, best_assessment=after, best_toml=text)
    return result


def usual_options(model: Model) -> list[tuple[Phrase, dict[str, object]]]:
    """Each remedy alone, then those that help one another. Every option also repairs any crack and weak joint."""
    stated = model.spec.reinforcement
    stronger = stated.stronger_steel or model.code.stock.stronger_steel
    sprengels, bracing = {"sprengels": keys.Sprengels()}, {"bracing": keys.Bracing()}
    tie, plates = {"tie": keys.AddedTie()}, {"cover_plates": keys.Plates()}
    new, new_stronger = {"replace": keys.Replacement()}, {"replace": keys.Replacement(material=stronger)}
    detail = {"detail": keys.BetterDetail(detail=stated.better_detail)}
    stiffeners = {"stiffeners": keys.Stiffeners()}
    cracked = any(member_type.defect.crack for member_type in model.steelwork.member_types)
    repair: list[tuple[Phrase, dict[str, object]]] = [(Phrase("repair of cracks"), {})] if cracked else []
    return [
        *repair,
        *([(Phrase("stronger connections"), {})] if has_joints(model) else []),
        (Phrase("stiffeners"), {**stiffeners}),
        (Phrase("sprengels"), {**sprengels}),
        (Phrase("lateral bracing"), {**bracing}),
        (Phrase("sprengels and bracing"), {**sprengels, **bracing}),
        (Phrase("better weld detail"), {**detail}),
        (Phrase("tie"), {**tie}),
        (Phrase("prestressed tie"), {**tie, "choose_prestress": True}),
        (Phrase("cover plates"), {**plates}),
        (Phrase("cover plates, jacked"), {**plates, "jacked": True}),
        (Phrase("new members"), {**new}),
        (Phrase("new members of stronger steel"), {**new_stronger}),
        (Phrase("cover plates or new members"), {**plates, **new}),
        (Phrase("sprengels, bracing and plates"), {**sprengels, **bracing, **plates}),
        (Phrase("stiffeners and cover plates"), {**stiffeners, **plates}),
        (Phrase("prestressed tie and new members"), {**tie, **new, "choose_prestress": True}),
        (Phrase("better detail and new members"), {**detail, **new}),
        (Phrase("better detail, plates or stronger members"), {**detail, **plates, **new_stronger}),
    ]


def _try_all(found: Evaluation, progress: Progress) -> tuple[list[tuple[OptionRecord, Evaluation]], list[Skipped]]:
    """The file's own options replace the usual ones, and a fault in one of them is an error."""
    model = found.model
    tried: list[tuple[OptionRecord, Evaluation]] = []
    skipped: list[Skipped] = []
    if found.verdict == "pass":
        after = summary_of(found)
        tried.append((OptionRecord(Phrase("as it stands"), (), 0.0, 0.0, True, after, what_limits(found), ()), found))
    own = model.spec.reinforcement.options
    if not own and found.bridge_criteria["shape"].fails.any():
        reason = Phrase("The bridge is out of shape beyond the limit. Straighten or replace it, and survey it again.")
        return [], [Skipped(Phrase("every remedy"), reason)]
    for number, option in enumerate(own):
        progress(number, len(own))
        with located(f"reinforcement.options (name {option.name})"), explained(replace(model, source="")):
            tried.append(_assessed(found, option.name, option, apply_option(Draft(model), found, option)))
    if own or tried:
        return tried, skipped
    usual, draft = usual_options(model), Draft(model)
    for number, (name, remedies) in enumerate(usual):
        progress(number, len(usual))
        choose_prestress = bool(remedies.pop("choose_prestress", False))
        option = keys.Option.model_validate({"name": name, "connections": True, **remedies})
        try:
            remedied = apply_option(draft, found, option, choose_prestress=choose_prestress)
        except NotApplicable as error:
            skipped.append(Skipped(name, error.reason))
            continue
        if same := [earlier.name for earlier, _ in tried if earlier.changes == remedied.changes]:
            skipped.append(Skipped(name, Phrase("It comes to the same as: {name}.", name=same[0])))
        elif not remedies and not remedied.changes:
            skipped.append(Skipped(name, Phrase("No connection that could be made stronger is at fault.")))
        else:
            tried.append(_assessed(found, name, option, remedied))
            if not remedies and remedied.sizing.draft.connections_remade and tried[-1][1].verdict == "pass":
                break  # Every other option would be this one with needless steel.
    return tried, skipped


def _assessed(found: Evaluation, name: str, option: keys.Option, remedied: Remedied) -> tuple[OptionRecord, Evaluation]:
    draft, evaluation = remedied.sizing.draft, remedied.sizing.evaluation
    model, prices = evaluation.model, found.model.spec.reinforcement.prices
    mass = cost = draft.added_mass(model)
    if prices:
        stronger = option.replace and option.replace.material and prices.stronger_steel_per_tonne
        cost = mass / 1e3 * (stronger or prices.steel_per_tonne) + prices.jacking * option.jacked
        cost += prices.per_member * draft.members_worked_on(model) + prices.per_detail * draft.details_improved
        cost += prices.per_detail * len(draft.connections_remade - draft.replaced)
    record = OptionRecord(
        name=name,
        changes=remedied.changes,
        added_mass=mass,
        cost=cost,
        at_full_load=model.spec.assessment.derating == 1,
        after=summary_of(evaluation),
        limited_by=what_limits(evaluation),
        remarks=_remarks(found, evaluation, mass),
    )
    return record, evaluation


def _remarks(found: Evaluation, evaluation: Evaluation, added_mass: float) -> tuple[Phrase, ...]:
    model, remarks = evaluation.model, []
    failed = {key: before for key, before in found.load_ratios.items() if before > 1}
    if "capacity" in failed:
        failed.pop("stability", None)  # A higher critical load is a gain only if it shows in the members.
    gains = [evaluation.load_ratios[key] < _NO_GAIN * before for key, before in failed.items()]
    if evaluation.verdict != "pass" and not any(gains):
        remarks.append(Phrase("No gain: what governed before governs still."))
    if evaluation.verdict == "pass" and stubby_bars(model) and not _passes_with_rigid_joints(model):
        remarks.append(Phrase("It passes only with pinned joints. Some members are so deep that rigid ones fail it."))
    if added_mass > found.model.mass:
        remarks.append(Phrase("More steel than the bridge has now: compare a new bridge, and check the runway."))
    return tuple(remarks)


def _passes_with_rigid_joints(model: Model) -> bool:
    return evaluate(prepare_model(model.changed("analysis", rigid_joints=True))).verdict == "pass"


def _rank(option: OptionRecord, evaluation: Evaluation) -> tuple[bool, bool, float]:
    """Passing options by cost, then the others by how near they come. Equal ones keep their order, simplest first."""
    passes = option.after.verdict == "pass"
    return (not passes, not option.at_full_load, float(np.round(option.cost if passes else evaluation.load_ratio, 3)))


def _model_text(found: Model, model: Model, option: OptionRecord) -> str:
    document = {key: value for key, value in model.written.items() if key not in ("reinforcement", "title")}
    title = {"title": f"{model.title}, {option.name}"[:2000]}
    guessed = "lateral_supports" in document and "lateral_supports" not in found.written
    doubts = ["The original model named no lateral_supports: confirm those below."] * guessed
    notes = (f"# {' '.join(line.split())}\n" for line in (*option.changes, *option.remarks, *doubts))
    return "".join(notes) + to_toml({"format": 1} | title | document)
