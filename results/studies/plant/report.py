"""The plant's report: a summary, then a section for each part that was given."""

from collections.abc import Callable, Iterator
from functools import partial

from results.figures.drawing.plot import Plot
from results.figures.studies import plant as plots
from results.language import Language
from results.records.plant import AssessedBridge, PlantRisk
from results.report.page import Banner, Block, Bullets, Facts, Heading, Image, Note
from results.studies.plant import forecasts, hierarchy, upkeep
from results.studies.plant.words import BARRED, BRIDGE_FIRST, POLICIES
from results.tables.contents.summary import VERDICT_SENTENCES
from results.tables.measures import amount, figure, quantity
from structures.phrase import Phrase

_SCOPE = Phrase(
    "Only the bridge is checked. Every other figure follows from the numbers in the plant file, and none "
    "of them is grounds for a pass."
)


def plant_report(plant: PlantRisk, language: Language, figures: bool) -> tuple[str, list[Block]]:
    blocks = _conclusion(plant.bridge)
    if plant.hierarchy and plant.hierarchy.loss_exceeded:
        blocks.append(Banner("fail", Phrase("The expected loss is over the acceptable one")))
    blocks += [Facts(tuple(_summary(plant, language))), Note(_SCOPE)]
    barred = plant.bridge is not None and plant.bridge.verdict != "pass"

    def add(heading: str, body: list[Block], draw: Callable[[Language], Plot], overruled: bool = False) -> None:
        blocks.extend([Heading(heading), *([Banner("fail", BRIDGE_FIRST)] if overruled else []), *body])
        if figures:
            plot = draw(language)
            blocks.append(Image(plot.title, plot.sheet.png()))

    money = plant.currency
    if tree := plant.hierarchy:
        add(Phrase("Risk by subsystem"), hierarchy.blocks(tree, money), partial(plots.elements, tree), barred)
    if accidents := plant.accidents:
        add(Phrase("Accident rates"), forecasts.accidents(accidents, money, language), partial(plots.rates, accidents))
    if life := plant.extension:
        add(Phrase("Life past warranty"), forecasts.extension(life, language), partial(plots.extension, life), barred)
    if condition := plant.condition:
        add(Phrase("Forecast of condition"), forecasts.condition(condition), partial(plots.condition, condition))
    if choice := plant.decision:
        add(
            Phrase("Decision models"),
            upkeep.decision(choice, money, language),
            partial(plots.decision, choice, money),
            barred,
        )
    if repairs := plant.repairs:
        add(
            Phrase("Failures and repairs"),
            upkeep.repairs(repairs, money, language),
            partial(plots.parts, repairs, money),
        )
    if table := plant.indicators:
        add(Phrase("Principal components of the indicators"), forecasts.indicators(table), partial(plots.scree, table))
    return Phrase("Risk of the crane: {title}", title=plant.title), blocks


def _conclusion(bridge: AssessedBridge | None) -> list[Block]:
    if bridge is None:
        return [Banner("unchecked", Phrase("The bridge was not assessed: the file names no model"))]
    if bridge.is_example and bridge.verdict == "pass":
        said = Phrase(
            "The bridge is the bundled example “{name}”, which passes. Name your own model.", name=bridge.model
        )
        return [Banner("unchecked", said)]
    return [Banner(bridge.verdict, VERDICT_SENTENCES[bridge.verdict]), Bullets(bridge.reasons)]


def _summary(plant: PlantRisk, language: Language) -> Iterator[tuple[str, str]]:
    yield from _risks(plant, language)
    if accidents := plant.accidents:
        rate, upper = (figure(value, language, 3) for value in (accidents.total.rate, accidents.total.upper))
        yield Phrase("Accidents a crane a year"), Phrase("{rate}, at most {upper}", rate=rate, upper=upper)
    if plant.extension:
        yield Phrase("Life past warranty"), forecasts.extension_text(plant.extension, language)
    if condition := plant.condition:
        shares = zip(condition.states, condition.limit, strict=True)
        listed = "; ".join(f"{state} {quantity(share, 'percent', language)}" for state, share in shares)
        yield Phrase("Condition in the long run"), listed
    if plant.decision:
        yield Phrase("Best policy"), BARRED if plant.decision.barred else POLICIES[plant.decision.best]
    if repairs := plant.repairs:
        first = repairs.machines[0]
        yield Phrase("Availability"), upkeep.with_error(first.availability, language)
        yield Phrase("Part of greatest risk"), first.parts[0].name
        if repairs.saving:
            saved = f"{upkeep.with_error(repairs.saving, language)} {plant.currency}".strip()
            yield Phrase("Saving with “{name}”", name=repairs.machines[1].name), saved
    if plant.indicators:
        share = quantity(sum(plant.indicators.shares[:2]), "percent", language)
        yield Phrase("Variance in the first two components"), share


def _risks(plant: PlantRisk, language: Language) -> Iterator[tuple[str, str]]:
    bridge, tree = plant.bridge, plant.hierarchy

    def said(value: float | None, unit: str | None = None) -> str:
        """A failed check is a danger that these figures may not hold."""
        if value is None:
            return Phrase("not known")
        text = quantity(value, "probability", language) if unit is None else amount(value, unit, language)
        failing = bridge is not None and bridge.verdict == "fail"
        return Phrase("at least {value}, and the bridge fails", value=text) if failing else text

    if bridge:
        yield Phrase("Model of the bridge"), bridge.model
        label = Phrase(
            "Bridge's failure probability, from age {age:g} to {end:g}", age=float(bridge.age), end=bridge.end
        )
        yield label, said(None if bridge.verdict == "unchecked" else bridge.known_pf)
    if tree:
        yield Phrase("Probability that any element fails"), said(tree.crane.any_failure)
        loss = said(tree.expected_loss, plant.currency)
        if tree.acceptable_loss is not None:
            limit = amount(tree.acceptable_loss, plant.currency, language)
            loss = (
                Phrase("{loss}; this is over the limit of {limit}", loss=loss, limit=limit)
                if tree.loss_exceeded
                else Phrase("{loss}; the limit is {limit}", loss=loss, limit=limit)
            )
        if tree.expected_loss is not None or tree.acceptable_loss is not None:
            yield Phrase("Expected loss"), loss
