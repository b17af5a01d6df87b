"""The combinations that an assessment checks: the model's own, and those that prudence adds."""

from dataclasses import replace

import numpy as np

from structures.model.combinations import FactoredLoads, LoadCombination, uncombined, unfactored_combinations
from structures.model.model import Model
from structures.phrase import Phrase

_PRESTRESS_RANGE = (0.9, 1.1)


def design_situations(model: Model) -> tuple[LoadCombination, ...]:
    """No load goes unchecked because no combination names it, and the hook may always be empty."""
    static = model.static
    found = list(model.combinations)
    if not found or uncombined(found, static, model.tracks):
        found += unfactored_combinations(static, model.tracks)
    found += [_unloaded(model, combination) for combination in found if combination.characteristic]
    if static.are("prestress").any():
        found = [_prestressed(model, combination, share) for combination in found for share in _PRESTRESS_RANGE]
    distinct: dict[object, LoadCombination] = {}
    for combination in found:
        distinct.setdefault(combination.design.key, combination)
    return tuple(c for c in distinct.values() if c.design.static.any() or c.design.running)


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
