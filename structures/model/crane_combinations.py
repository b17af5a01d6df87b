"""Design combinations from the crane's own data, after EN 13001-2: regular, occasional and exceptional."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from structures.model.combinations import FactoredLoads, LoadCombination, choices
from structures.model.crane import hoisting_factor, hoisting_factor_at, release_factor
from structures.model.horizontal_loads import CraneLoads, HorizontalLoads, Push
from structures.model.static_loads import StaticLoads
from structures.model.tracks import FactoredTrolley, Track
from structures.phrase import Phrase
from structures.schema.crane_loads import AuxiliaryHook
from structures.schema.loads import Crane

_FAVOURABLE_DEAD = 0.9
_FAVOURABLE_DEAD_IN_WIND = 0.95
_FAVOURABLE_DEAD_IN_A_STORM = 1.0
_MOST_VARIABLE = 4
_SIGNS = (1.0, -1.0)

Pushes = tuple[Push, ...]


def crane_combinations(
    loads: CraneLoads, tracks: Sequence[Track], static: StaticLoads, free: Sequence[str]
) -> list[LoadCombination]:
    """The crane's own trolley is the last track. `free` are the loads that the file's combinations leave out."""
    build = _combiner(loads, tracks, static, free)
    return [
        *build.regular([name for name in static.cases_of("variable") if name in free]),
        *build.tests(),
        *build.heaviest.in_wind(),
        *build.heaviest.skewing(),
        *build.exceptional(),
    ]


class Tipping(NamedTuple):
    """The combinations that may overturn a crane, in which its own weight counts at its least."""

    laden: list[LoadCombination]
    empty: list[LoadCombination]
    parked: list[LoadCombination]


def tipping_combinations(
    loads: CraneLoads, tracks: Sequence[Track], static: StaticLoads, free: Sequence[str]
) -> Tipping:
    return _combiner(loads, tracks, static, free).tipping()


def _combiner(loads: CraneLoads, tracks: Sequence[Track], static: StaticLoads, free: Sequence[str]) -> "_Combiner":
    others = tuple(track for track in tracks[:-1] if track.name in free)
    layout = loads.layout
    return _Combiner(layout.crane, loads.horizontal, static, tracks[-1], others, layout.geometry.plane, layout.on_legs)


@dataclass(frozen=True, eq=False)
class _Combiner:
    """Forces are linear in the factors, so a combination whose factors lie between those of others is `covered`."""

    crane: Crane
    horizontal: HorizontalLoads
    static: StaticLoads
    trolley: Track
    others: tuple[Track, ...]
    plane: bool
    on_legs: bool
    auxiliary: float = 0.0
    """If the trolley carries the auxiliary hook's load: the factor on that, over the factor on the main hook's."""

    @cached_property
    def phi2(self) -> float:
        return hoisting_factor(self.crane)

    @property
    def heavy(self) -> float:
        return self.crane.gamma_dead * self.crane.phi1

    @cached_property
    def drives(self) -> list[Pushes]:
        """The drives' inertia each way. A plane girder is its own mirror image, so two of the four ways serve it."""
        acting = [push for push in (self.horizontal.trolley_drive, self.horizontal.bridge_drive) if push]
        ways = [(sign,) * len(acting) for sign in _SIGNS] if self.plane else product(_SIGNS, repeat=len(acting))
        return [tuple(push.times(sign) for push, sign in zip(acting, way, strict=True)) for way in dict.fromkeys(ways)]

    def factored(self, dead: float, hoist: float, pushes: Pushes = ()) -> FactoredLoads:
        static = self.static
        factors = dead * static.are("permanent") + hoist * static.are("hoist") + static.are("prestress")
        factors = sum((static.factors(push.parts) for push in pushes), factors)
        on_trolley = sum((push.on_trolley for push in pushes), np.zeros(2))
        on_load = sum((push.on_load for push in pushes), np.zeros(2))
        own = FactoredTrolley(self.trolley, dead, hoist, tuple(on_trolley.tolist()), tuple(on_load.tolist()))
        return FactoredLoads(factors, (own, *(FactoredTrolley(track, dead, hoist) for track in self.others)))

    def rare(self, name: str, dead: float, hoist: float, pushes: Pushes = ()) -> LoadCombination:
        hook, terms = self.crane.auxiliary_hook, [(Phrase("bridge and trolley"), dead)]
        terms += [(Phrase("hoist load"), hoist)] if hoist and (not self.auxiliary or (hook and hook.with_main)) else []
        terms += [(Phrase("load on the auxiliary hook"), hoist * self.auxiliary)] if hoist and self.auxiliary else []
        terms += [(push.name, push.size) for push in pushes]
        return LoadCombination(name, tuple(terms), self.factored(dead, hoist, pushes), None)

    def everyday(self, name: str, dead: float, phi: float, pushes: Pushes = ()) -> LoadCombination:
        """`phi` is the dynamic factor on the hoist load."""
        gamma = self.crane.gamma_hoist
        design = self.rare(name, dead, gamma * phi, _times(pushes, gamma))
        return replace(design, characteristic=self.factored(1, phi, pushes))

    def each_way(self, name: Phrase, dead: float, phi: float) -> list[LoadCombination]:
        return [
            self.everyday(Phrase("{combination} {n}", combination=name, n=number), dead, phi, pushes)
            for number, pushes in enumerate(self.drives, 1)
        ]

    def is_covered(self, dead: float, hoist: float) -> bool:
        """Whether these factors lie within those of hoisting and of the unloaded bridge."""
        return _FAVOURABLE_DEAD <= dead <= self.heavy and 0 <= hoist <= self.crane.gamma_hoist * self.phi2

    def regular(self, variable: Sequence[str]) -> Iterator[LoadCombination]:
        crane, moves = self.crane, any(self.drives)
        heavy = self.as_everyday_lift(self.everyday(Phrase("hoisting"), self.heavy, self.phi2))
        light = self.everyday(Phrase("hoisting, least dead load"), _FAVOURABLE_DEAD, self.phi2)
        yield from (replace(each, covered=moves) for each in (heavy, light))
        governing = [heavy]
        if moves:
            governing = self.each_way(Phrase("hoisting and travel"), self.heavy, self.phi2)
            yield from (self.as_everyday_lift(governing[0]), *governing[1:])
            yield from self.each_way(Phrase("hoisting and travel, least dead load"), _FAVOURABLE_DEAD, self.phi2)
        for chosen in choices(variable, _MOST_VARIABLE):
            for base in (heavy, light, *(governing if moves else ())):
                joined = _with_variable_loads(base, self.static, chosen, crane.gamma_hoist)
                yield replace(joined, covered=moves and base is heavy)
        covered = self.is_covered(crane.gamma_dead * crane.phi4, crane.gamma_hoist * crane.phi4)
        for number, pushes in enumerate(self.drives, 1):
            travel = self.everyday(Phrase("travel {n}", n=number), crane.gamma_dead * crane.phi4, crane.phi4, pushes)
            yield replace(travel, covered=covered)
        if crane.release:
            phi3 = release_factor(crane.release)
            for each in self.each_way(Phrase("sudden release"), _FAVOURABLE_DEAD, phi3):
                yield replace(each, covered=phi3 >= 0)
        if crane.auxiliary_hook:
            yield from self.with_auxiliary_hook(crane.auxiliary_hook)
        if self.horizontal.spread:
            yield from self.heaviest.with_legs_spread()

    def as_everyday_lift(self, combination: LoadCombination) -> LoadCombination:
        """Fatigue takes half the dynamic part of a lift (EN 1991-3, 2.12.1), and all of a rebound."""
        crane, horizontal = self.crane, self.horizontal
        rebound = max(-release_factor(crane.release), 0.0) if crane.release else 0.0
        shaking = (horizontal.trolley_drive, horizontal.bridge_drive)
        hooks = [self]
        if crane.auxiliary_hook:
            hooks.append(replace(self, trolley=self.hooked(crane.auxiliary_hook, 1.0)))
        other_lifts = [each.factored(1, 1) for each in hooks[1:]]
        if horizontal.spread:
            other_lifts += [each.lift_with_sliding_wheels() for each in hooks]
        return replace(
            combination,
            nominal=self.factored(1, 1),
            impact=(1 + self.phi2) / 2 + rebound,
            inertia_loads=tuple(self.factored(0, 0, (push,)) for push in shaking if push),
            other_lifts=tuple(other_lifts),
        )

    def lift_with_sliding_wheels(self) -> FactoredLoads:
        """The trolley comes and goes with its load, so the legs spread under the weight of both."""
        with_trolley = 1 + float(self.trolley.tare.sum() / self.trolley.payload.sum())
        return self.factored(1, 1, (self.spread(0.0, with_trolley),))

    def hooked(self, hook: AuxiliaryHook, factor: float) -> Track:
        """The trolley with `factor` times the auxiliary hook's load, and the main one's if they lift together."""
        track, crane = self.trolley, self.crane
        first = crane.axle_share if hook.axle_share is None else hook.axle_share
        on_rail = track.payload.sum() / len(track.rails) / crane.rated_load
        payload = factor * on_rail * hook.rated_load * np.where(track.offsets == 0, first, 1 - first)
        return replace(track, payload=payload + hook.with_main * track.payload)

    def with_auxiliary_hook(self, hook: AuxiliaryHook) -> Iterator[LoadCombination]:
        lifting = self.lifting_with(hook)
        name = Phrase("both hooks") if hook.with_main else Phrase("auxiliary hook")
        covered = bool((lifting.trolley.payload <= self.trolley.payload).all())
        return (replace(each, covered=covered) for each in lifting.each_way(name, self.heavy, self.phi2))

    def lifting_with(self, hook: AuxiliaryHook) -> "_Combiner":
        factor = hoisting_factor_at(self.crane, hook.hoisting_speed) / self.phi2
        return replace(self, trolley=self.hooked(hook, factor), auxiliary=factor)

    @cached_property
    def heaviest(self) -> "_Combiner":
        """With the hooks that lift the most, for the combinations that are not repeated for each hook."""
        if (hook := self.crane.auxiliary_hook) is None:
            return self
        lifting = self.lifting_with(hook)
        return lifting if lifting.trolley.payload.sum() > self.trolley.payload.sum() else self

    def spread(self, dead: float, hoist: float) -> Push:
        """The slip was found for the main hook's load."""
        assert self.horizontal.spread is not None
        crane = self.crane
        main = crane.rated_load * (1 if crane.second_path else 1 / crane.girders)
        factors = dead, hoist * float(self.trolley.payload.sum()) / main
        return Push(Phrase("spread of the legs"), parts=dict(zip(self.horizontal.spread, factors, strict=True)))

    def and_spread(self, ways: Sequence[Pushes], dead: float, hoist: float) -> list[Pushes]:
        """The same ways without the thrust of the legs, if they take any."""
        return [(*pushes, self.spread(dead, hoist)) for pushes in ways] if self.horizontal.spread else []

    def with_legs_spread(self) -> Iterator[LoadCombination]:
        """A gantry that travels loses the thrust of its legs, and its girder the relief of it."""
        gamma = self.crane.gamma_hoist
        for number, pushes in enumerate(self.drives, 1):
            name = Phrase("{combination} {n}", combination=Phrase("hoisting and travel, legs spread"), n=number)
            spread = self.spread(self.heavy, gamma * self.phi2)
            design = self.rare(name, self.heavy, gamma * self.phi2, (*_times(pushes, gamma), spread))
            yield replace(design, characteristic=self.factored(1, self.phi2, (*pushes, self.spread(1.0, self.phi2))))

    def tests(self) -> Iterator[LoadCombination]:
        crane, gamma = self.crane, self.crane.gamma_test
        swung = crane.dynamic_test * (1 + self.phi2) / 2
        for name, dead, hoist in (
            (Phrase("static test"), gamma, gamma * crane.static_test),
            (Phrase("dynamic test"), gamma * crane.phi1, gamma * swung),
        ):
            yield replace(self.rare(name, dead, hoist), covered=self.is_covered(dead, hoist))

    @cached_property
    def windy(self) -> list[Pushes]:
        """The wind blows the way that the drives' inertia acts. Only on legs does the other drive's way matter."""
        gamma = self.crane.gamma_occasional
        ways = self.drives if self.on_legs else [self.drives[0], self.drives[-1]]
        found: list[Pushes] = []
        for wind, pushes, sign in product(self.horizontal.winds, ways, _SIGNS):
            if sign * sum(push.on_load @ wind.on_load for push in pushes) >= 0:
                found.append(_times((*pushes, wind.times(sign)), gamma))
        return found

    def in_wind(self) -> Iterator[LoadCombination]:
        """Without the legs' thrust the girder governs, and for that the first wind, across it, serves."""
        crane, winds = self.crane, self.horizontal.winds
        dead, hoist = crane.gamma_dead_occasional * crane.phi1, crane.gamma_occasional * self.phi2
        across = [pushes for pushes in self.windy if pushes[-1].name == winds[0].name]
        ways = [*self.windy, *self.and_spread(across[:1] + across[1:][-1:], dead, hoist)]
        return self.numbered(Phrase("hoisting in wind"), dead, hoist, ways)

    def skewing(self) -> Iterator[LoadCombination]:
        """A crane skews at a steady speed, so with no inertia."""
        crane, gamma = self.crane, self.crane.gamma_occasional
        winds: list[Pushes] = [(wind.times(sign * gamma),) for wind in self.horizontal.winds[:1] for sign in _SIGNS]
        found = [
            (skew.times(sign * crane.gamma_skewing), *wind)
            for skew, sign, wind in product(self.horizontal.skews, _SIGNS, winds or [()])
        ]
        dead, hoist = crane.gamma_dead_occasional * crane.phi4, gamma * crane.phi4
        return self.numbered(Phrase("skewing"), dead, hoist, [*found, *self.and_spread(found, dead, hoist)])

    def exceptional(self) -> Iterator[LoadCombination]:
        gamma = self.crane.gamma_exceptional
        buffers, storms = _both_ways(self.horizontal.buffers, gamma), _both_ways(self.horizontal.storms, gamma)
        yield from self.heaviest.numbered(Phrase("buffer impact"), gamma, gamma, buffers)
        yield from self.numbered(Phrase("storm"), gamma, 0.0, storms)
        if self.on_legs:
            yield from self.numbered(Phrase("storm, least dead load"), _FAVOURABLE_DEAD_IN_A_STORM, 0.0, storms)

    def tipping(self) -> Tipping:
        """A wheel that lifts for an instant at the buffers does not overturn the crane."""
        crane, lifting = self.crane, self.heaviest
        calm = [_times(pushes, crane.gamma_hoist) for pushes in self.drives]
        working = (
            (Phrase("hoisting and travel"), _FAVOURABLE_DEAD, crane.gamma_dead, crane.gamma_hoist, calm),
            (
                Phrase("hoisting in wind"),
                _FAVOURABLE_DEAD_IN_WIND,
                crane.gamma_dead_occasional,
                crane.gamma_occasional,
                self.windy,
            ),
        )
        test = self.rare(Phrase("static test"), _FAVOURABLE_DEAD_IN_A_STORM, crane.gamma_test * crane.static_test)
        found = Tipping([_with_trolley(test, tare=crane.gamma_test)], [], [])
        for name, least, most, gamma, ways in working:
            without_load = Phrase("{combination}, hook empty", combination=name)
            for pushes in ways:
                found.laden.append(_with_trolley(lifting.rare(name, least, gamma * self.phi2, pushes), tare=most))
                found.empty.append(_with_trolley(self.rare(without_load, least, 0, pushes), payload_inertia=(0.0, 0.0)))
        for pushes in () if crane.held_down else _both_ways(self.horizontal.storms, crane.gamma_exceptional):
            found.parked.append(self.rare(Phrase("storm"), _FAVOURABLE_DEAD_IN_A_STORM, 0.0, pushes))
        return found

    def numbered(self, name: Phrase, dead: float, hoist: float, ways: Sequence[Pushes]) -> Iterator[LoadCombination]:
        for number, pushes in enumerate(ways, 1):
            yield self.rare(Phrase("{combination} {n}", combination=name, n=number), dead, hoist, pushes)


def _times(pushes: Pushes, factor: float) -> Pushes:
    return tuple(push.times(factor) for push in pushes)


def _both_ways(pushes: Sequence[Push], factor: float) -> list[Pushes]:
    return [(push.times(sign * factor),) for push in pushes for sign in _SIGNS]


def _with_trolley(combination: LoadCombination, **changes: Any) -> LoadCombination:
    running = tuple(replace(each, **changes) for each in combination.design.running)
    return replace(combination, design=replace(combination.design, running=running))


def _with_variable_loads(
    base: LoadCombination, static: StaticLoads, cases: Sequence[str], factor: float
) -> LoadCombination:
    present = static.factors(dict.fromkeys(cases, 1.0)) * static.are("variable")
    return LoadCombination(
        name=Phrase("{combination}, with {loads}", combination=base.name, loads=" + ".join(cases)),
        terms=(*base.terms, *((name, factor) for name in cases)),
        design=replace(base.design, static=base.design.static + factor * present),
        characteristic=base.characteristic
        and replace(base.characteristic, static=base.characteristic.static + present),
    )
