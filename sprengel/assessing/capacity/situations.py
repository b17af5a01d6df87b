"""The combinations that an assessment checks: the model's own, and those that prudence adds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from structures.model.combinations import FactoredLoads, LoadCombination, choices, uncombined, unfactored_combinations
from structures.model.model import Model
from structures.model.tracks import FactoredTrolley
from structures.phrase import Phrase

_PRESTRESS_RANGE = (0.9, 1.1)
_MOST_HOISTS_IN_EVERY_CHOICE = 3

_Change = Callable[[FactoredLoads], FactoredLoads]


def design_situations(model: Model) -> tuple[LoadCombination, ...]:
    """No load goes unchecked because no combination names it, and any hook may be empty."""
    static = model.static
    found = [_with_lifts_of_fewer_hoists(model, each) for each in model.combinations if not each.covered]
    found += [fewer for each in found for fewer in _with_fewer_hoists(model, each)]
    if not model.combinations or uncombined(model.combinations, static, model.tracks):
        found += unfactored_combinations(static, model.tracks)
    needed = {_unloaded(model, each).design.key for each in found if each.characteristic}
    # A covered combination has the plainer name for the same unloaded bridge.
    unloaded = [_unloaded(model, each) for each in (*model.combinations, *found) if each.characteristic]
    found += [each for each in unloaded if each.design.key in needed]
    if static.are("prestress").any():
        found = [_prestressed(model, combination, share) for combination in found for share in _PRESTRESS_RANGE]
    distinct: dict[object, LoadCombination] = {}
    for combination in found:
        distinct.setdefault(combination.design.key, combination)
    return tuple(c for c in distinct.values() if c.design.static.any() or c.design.running)


def with_covered(model: Model, situations: tuple[LoadCombination, ...]) -> tuple[LoadCombination, ...]:
    """After the situations, the combinations that hold if they do."""
    return situations + tuple(each for each in model.combinations if each.covered)


def _hoists_that_may_be_empty(model: Model, loads: FactoredLoads) -> list[tuple[str, ...]]:
    """Every choice but that of all; among many hoists, each one alone and all but each one."""
    parts = zip(model.static.parts, loads.static, strict=True)
    hoists = list(dict.fromkeys(part.case for part, factor in parts if factor and part.nature == "hoist"))
    hoists += [running.track.name for running in loads.running if running.payload and running.track.payload.any()]
    if len(hoists) <= _MOST_HOISTS_IN_EVERY_CHOICE:
        return choices(hoists, len(hoists))[:-1]
    return [(name,) for name in hoists] + [tuple(other for other in hoists if other != name) for name in hoists]


def _emptied(model: Model, loads: FactoredLoads, hoists: Sequence[str]) -> FactoredLoads:
    empty = model.static.are("hoist") & [part.case in hoists for part in model.static.parts]
    running = tuple(_with_empty_hook(each) if each.track.name in hoists else each for each in loads.running)
    return FactoredLoads(loads.static * ~empty, running)


def _with_empty_hook(trolley: FactoredTrolley) -> FactoredTrolley:
    return replace(trolley, payload=0.0, payload_inertia=(0.0, 0.0))


def _with_one_of_a_pair_empty(loads: FactoredLoads) -> FactoredLoads:
    running: list[FactoredTrolley] = []
    for each in loads.running:
        single = replace(each, track=replace(each.track, trolleys=1))
        running += [single, _with_empty_hook(single)] if each.track.trolleys == 2 else [each]
    return FactoredLoads(loads.static, tuple(running))


def _ways_to_lift_less(model: Model, loads: FactoredLoads, everyday: bool = True) -> Iterator[tuple[Phrase, _Change]]:
    for hoists in _hoists_that_may_be_empty(model, loads):
        yield Phrase("{hoists} empty", hoists=" + ".join(hoists)), partial(_emptied, model, hoists=hoists)
    # Either of a pair can nearly always stand where it relieves nothing, and pairs are slow to search.
    if everyday and any(each.track.trolleys == 2 and each.payload for each in loads.running):
        yield Phrase("one trolley empty"), _with_one_of_a_pair_empty


def _with_fewer_hoists(model: Model, combination: LoadCombination) -> Iterator[LoadCombination]:
    """One hoist's load may relieve what another's loads."""
    for words, change in _ways_to_lift_less(model, combination.design, combination.characteristic is not None):
        name = Phrase("{combination}, {hoists}", combination=combination.name, hoists=words)
        characteristic = combination.characteristic and change(combination.characteristic)
        yield LoadCombination(name, combination.terms, change(combination.design), characteristic)


def _with_lifts_of_fewer_hoists(model: Model, combination: LoadCombination) -> LoadCombination:
    if (nominal := combination.nominal) is None:
        return combination
    fewer = tuple(change(nominal) for _, change in _ways_to_lift_less(model, nominal))
    return replace(combination, other_lifts=combination.other_lifts + fewer)


def _unloaded(model: Model, combination: LoadCombination) -> LoadCombination:
    stays = ~model.static.are("hoist", "inertia")
    characteristic = FactoredLoads(combination.characteristic.static * stays) if combination.characteristic else None
    name = Phrase("{combination}, no trolley or hoist load", combination=combination.name)
    gone = {track.name for track in model.tracks} | set(model.static.cases)
    gone -= {part.case for part, kept in zip(model.static.parts, stays, strict=True) if kept}
    terms = tuple(term for term in combination.terms if term[0] not in gone)
    if any(isinstance(load, Phrase) for load, _ in terms):
        # The crane's own terms begin with the bridge and trolley together.
        terms = ((Phrase("bridge"), terms[0][1]), *(term for term in terms if not isinstance(term[0], Phrase)))
    return LoadCombination(name, terms, FactoredLoads(combination.design.static * stays), characteristic)


def _prestressed(model: Model, combination: LoadCombination, share: float) -> LoadCombination:
    static = combination.design.static * np.where(model.static.are("prestress"), share, 1.0)
    return replace(
        combination,
        name=Phrase("{combination}, prestress × {share}", combination=combination.name, share=share),
        terms=(*combination.terms, (Phrase("prestress"), share)),
        design=replace(combination.design, static=static),
    )
