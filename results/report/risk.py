"""The report's chapter on risk and remaining life."""

from collections.abc import Sequence

from results.language import Language
from results.records.assessment import Assessment
from results.report.page import Banner, Block, Bullets, Facts, Heading, Note
from results.tables.contents import risk
from results.tables.contents.groups import LikeMembers
from results.tables.contents.summary import UNKNOWN_RISK, span_text
from results.tables.contents.words import id_ranges
from results.tables.measures import quantity
from results.tables.table import DASH
from structures.phrase import Phrase

_MOST_RANGES = 100


def risk_blocks(assessment: Assessment, groups: Sequence[LikeMembers], language: Language) -> list[Block]:
    by_group = (risk.overload_table, risk.fatigue_table, risk.crack_table)
    blocks = _system(assessment, language)
    blocks += [table for build in by_group if (table := build(assessment, groups)).rows]
    if lines := _without_cracks(assessment):
        blocks += [Note(Phrase("No crack growth is forecast in these members:")), Bullets(lines, small=True)]
    others = (risk.inspection_table(assessment), *risk.process_tables(assessment), risk.imperfection_table(assessment))
    return [*blocks, *(table for table in others if table.rows), *_fracture_critical(assessment)]


def _without_cracks(assessment: Assessment) -> tuple[Phrase, ...]:
    """Each reason once, with the members that it holds for."""
    ids_by_reason: dict[str, list[str]] = {}
    for member in assessment.members:
        if member.crack is None:
            ids_by_reason.setdefault(member.crack_life_reason or DASH, []).append(member.id)
    return tuple(Phrase("{a}: {b}", a=id_ranges(ids, _MOST_RANGES), b=why) for why, ids in ids_by_reason.items())


def _fracture_critical(assessment: Assessment) -> list[Block]:
    members = assessment.members
    if all(member.fracture_critical is None for member in members):
        return []
    ids = id_ranges([member.id for member in members if member.fracture_critical], _MOST_RANGES) or Phrase("none")
    meaning = Phrase("Losing any one of them leaves a mechanism, or overloads another member in service.")
    return [Heading(Phrase("Fracture-critical members"), 3), Note(meaning), ids]


def _system(assessment: Assessment, language: Language) -> list[Block]:
    system, left = assessment.system, assessment.remaining_years
    if not system.complete:
        return [Banner("unchecked", Phrase("No overall risk or life: {why}.", why=UNKNOWN_RISK))]

    def chance(probability: float) -> str:
        return quantity(probability, "probability", language)

    overload = Phrase(
        "{pf}; standard error {error}; bounds {low} to {high}",
        pf=chance(system.overload_pf),
        error=chance(system.std_error),
        low=chance(system.lower_bound),
        high=chance(system.upper_bound),
    )
    if chance(system.lower_bound) == chance(system.upper_bound):
        overload = Phrase("{text}", text=chance(system.overload_pf))
    index = "" if system.beta is None else f" (β = {quantity(system.beta, 'index', language)})"
    long = left is None or left > risk.LONGEST_LIFE
    life = (
        Phrase("over {time}", time=span_text(risk.LONGEST_LIFE, language)) if long else span_text(left or 0, language)
    )
    facts = (
        (Phrase("Some member fails by overload"), overload),
        (Phrase("Some member has a critical crack"), chance(system.crack_pf)),
        (Phrase("Either"), chance(system.pf) + index),
        (Phrase("Remaining life"), life),
    )
    note = Phrase(
        "Probabilities are for the whole period. The targets apply to each member, not to their sum. The remaining "
        "life is the shortest of the members' lives below, in fatigue and in cracking."
    )
    return [Facts(facts), Note(note)]
