"""The conclusion of an assessment in words, as the report, the terminal and a notebook give it."""

import re
from collections import Counter

from results.language import Language, translate, typeset
from results.records.assessment import Assessment
from results.records.service import WorkingPeriod
from results.tables.contents.words import method_name
from results.tables.measures import ForceUnit, quantity
from results.tables.table import DASH, date_text
from structures.errors import listed
from structures.phrase import Phrase
from structures.units import DAYS_A_YEAR, GRAVITY

UNKNOWN_RISK = Phrase("the risk of some members could not be found")
VERDICT_SENTENCES = {
    "pass": Phrase("The bridge passes every check that was made"),
    "fail": Phrase("The bridge fails"),
    "unchecked": Phrase("The bridge cannot be shown to be safe"),
}


def decision_text(assessment: Assessment) -> Phrase:
    if assessment.decision is None:
        return VERDICT_SENTENCES[assessment.verdict]
    if assessment.verdict == "unchecked" and assessment.decision == "derate":
        return Phrase("Derate: the bridge is shown to be safe only at the permitted load")
    if assessment.verdict == "unchecked":
        return Phrase("Stop: the bridge cannot be shown to be safe")
    return {
        "continue": Phrase("Continue: the bridge may keep working"),
        "derate": Phrase("Derate: the bridge may work only at the permitted load"),
        "repair": Phrase("Repair: the bridge must be repaired or strengthened"),
        "stop": Phrase("Stop: take the crane out of service"),
    }[assessment.decision]


def tally_text(assessment: Assessment) -> Phrase:
    counts = Counter(member.verdict for member in assessment.members)
    return Phrase(
        "{all} in all: {passing} pass, {failing} fail, {unchecked} unchecked",
        all=len(assessment.members),
        passing=counts["pass"],
        failing=counts["fail"],
        unchecked=counts["unchecked"],
    )


def load_text(load: float, force: ForceUnit, language: Language, round_down: bool = False) -> str:
    """Cranes are rated in tonnes, so those come before any other unit."""
    text = re.sub(r"([.,]\d*[1-9])0*(?=\s)|[.,]0*(?=\s)", r"\1", quantity(load, "force", language, force, round_down))
    tonnes = int(load / GRAVITY / 10 + (1e-6 if round_down else 0.5)) / 100
    mass = typeset(f"{tonnes:g}", language)
    if force.name == "tf":
        return translate(Phrase("{mass}\xa0t", mass=mass), language)
    return translate(Phrase("{mass} t ({force})", force=text, mass=mass), language)


def permitted_text(assessment: Assessment, language: Language) -> Phrase:
    """Never more than the present hoist load: the mechanisms, the ropes and the runway were not checked."""
    permitted, force = assessment.permitted_load, ForceUnit.of(assessment.analysis.header)
    if permitted is None:
        return Phrase("{dash} (not sought, so there is no decision)", dash=DASH)
    if permitted.load is None or permitted.factor is None:
        return Phrase("{dash} ({why})", dash=DASH, why=permitted.limited_by)
    if permitted.factor >= 1:
        return Phrase(
            "{load}, the present hoist load. A reserve in this calculation is no licence to lift more.",
            load=load_text(assessment.hoist_load, force, language),
        )
    if permitted.factor == 0:
        return Phrase("None: no hoist load passes. Limit: {why}.", why=permitted.limited_by)
    return Phrase(
        "{load}, or {share} of the present hoist load. Limit: {why}.",
        load=load_text(permitted.load, force, language, round_down=True),
        share=quantity(permitted.factor, "percent", language, round_down=True),
        why=permitted.limited_by,
    )


def span_text(years: float, language: Language) -> str:
    if 0 < years < 1:
        return translate(Phrase("{n} days", n=int(years * DAYS_A_YEAR)), language)
    return quantity(years, "years", language)


def inspection_text(assessment: Assessment, language: Language) -> str:
    due = assessment.next_inspection
    when = Phrase("Within {time}", time=span_text(due.within_years, language))
    if due.within_years * DAYS_A_YEAR < 1:
        when = Phrase("Now, before any further work")
    elif due.by:
        when = Phrase("{when}, by {date}", when=when, date=date_text(due.by, language))
    sentences = [Phrase("{when}: {method}.", when=when, method=method_name(due.method))]
    if due.members:
        sentences.append(Phrase("Members to inspect first: {ids}.", ids=listed(due.members, 6)))
    elif due.within_years * DAYS_A_YEAR >= 1:
        sentences.append(Phrase("That is the longest interval allowed; crack growth asks for no earlier one."))
    if assessment.verdict != "pass" and due.within_years * DAYS_A_YEAR >= 1:
        sentences.append(Phrase("This date does not put off the decision."))
    return " ".join(translate(sentence, language) for sentence in sentences)


def risk_text(assessment: Assessment, language: Language) -> Phrase:
    system, duty = assessment.system, assessment.duty
    if not system.complete:
        return Phrase("{dash} ({why})", dash=DASH, why=UNKNOWN_RISK)
    return Phrase(
        "The probability that some member fails in {time} is {pf} (overload {overload}, cracking {cracking}).",
        pf=quantity(system.pf, "probability", language),
        time=span_text(duty.end - duty.age, language),
        overload=quantity(system.overload_pf, "probability", language),
        cracking=quantity(system.crack_pf, "probability", language),
    )


def working_period(assessment: Assessment) -> WorkingPeriod | None:
    """Only where the passport or the crane's past gives it a meaning."""
    service = assessment.service
    return service.working_period if service and (service.history or service.working_period.from_passport) else None


def _working_period(assessment: Assessment, language: Language) -> list[tuple[str, str]]:
    period = working_period(assessment)
    if period is None:
        return []
    text = Phrase(
        "{share} of that of group {group} is used", share=quantity(period.used, "percent", language), group=period.group
    )
    if period.remaining_years:
        text = Phrase("{used}; it ends in {time}", used=text, time=span_text(period.remaining_years, language))
    return [(Phrase("Design working period"), Phrase("{a}.", a=text))]


def _deflection(assessment: Assessment, language: Language) -> list[tuple[str, str]]:
    """Only where it passes, yet is nearer its limit than any member is. One that fails is among the reasons."""
    check = next((each for each in assessment.bridge_checks if each.part == "deflection"), None)
    of_members = max(member.utilization or 0 for member in assessment.members)
    if check is None or check.utilization is None or not of_members < check.utilization <= 1:
        return []
    found = 1e3 * next(each.value for each in check.inputs if each.symbol == "f")
    text = Phrase(
        "{found:.1f} mm against a limit of {limit:.1f} mm; utilization {utilization}.",
        found=found,
        limit=found / check.utilization,
        utilization=quantity(check.utilization, "utilization", language),
    )
    return [(Phrase("Deflection"), text)]


def conclusion(assessment: Assessment, language: Language) -> tuple[tuple[str, str], ...]:
    return (
        (Phrase("Permitted load"), permitted_text(assessment, language)),
        (Phrase("Next inspection"), inspection_text(assessment, language)),
        *_working_period(assessment, language),
        *_deflection(assessment, language),
        (Phrase("Overall risk"), risk_text(assessment, language)),
        (Phrase("Members"), tally_text(assessment)),
    )
