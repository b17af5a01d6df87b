"""One combination: a static case together with trains that move."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fem import polynomials as poly
from fem.arrays import Array, chunks, distinct_rows, ranges
from fem.errors import InvalidInput
from fem.loads import Loads, PointLoads
from fem.moving import envelopes
from fem.moving.arrangement import Peak, TrainArrangement, arrangements_of
from fem.moving.influence import Influence
from fem.moving.lines import Lines
from fem.moving.trains import Train
from fem.moving.work import in_blocks
from fem.statics.diagrams import Pieces
from fem.statics.elements import DEFLECTS
from fem.statics.solution import Response, on_member

# Arrays of so many numbers stay in the processor's cache.
CACHED_NUMBERS = 200_000
_NO_CUTS = np.zeros(0, np.intp), np.zeros(0)


@dataclass(frozen=True, eq=False)
class Extremes:
    """`value` and section `x` (m,k), placement (m,k,trains) and the concurrent `forces` (m,k,6)."""

    value: Array
    x: Array
    position: Array
    facing: Array
    forces: Array


@dataclass(frozen=True, eq=False)
class ReactionExtremes:
    """`value` (nodes,6) and its placement (nodes,6,trains)."""

    value: Array
    position: Array
    facing: Array


@dataclass(frozen=True, eq=False)
class Loading:
    """Case `case` of `static`, plus trains that move independently.

    If exactly two trains share their rails, their nearest wheels keep `clearance` apart, in either order.
    Where an extreme lies at a jump, its place is given about 1e-12 of the rail's length to the side that
    governs, so that `forces_at`, `peaks` and `loads_at` reproduce it.
    """

    static: Response
    case: int
    moving: Sequence[tuple[Influence, Train]] = ()
    clearance: float | None = None

    @cached_property
    def _pieces(self) -> tuple[Pieces, slice]:
        return self.static.pieces_of(self.case)

    @property
    def _static(self) -> tuple[Pieces, Array]:
        pieces, rows = self._pieces
        return pieces, self.static.diagrams.forces[:, rows]

    @cached_property
    def _arrangements(self) -> list[TrainArrangement]:
        if not self.moving:
            return []
        ends = self.static.frame.ends
        for influence, _ in self.moving:
            if influence.frame.ends is not ends and not np.array_equal(influence.frame.ends, ends):
                raise InvalidInput("the influence lines and the static case belong to different frames")
        if self.static.is_loaded_evenly:
            return arrangements_of(self.moving, self.clearance, _NO_CUTS)
        pieces = self._pieces[0]
        inner = pieces.start > 0
        return arrangements_of(self.moving, self.clearance, (pieces.key[inner], pieces.start[inner]))

    @cached_property
    def _bars_and_others(self) -> tuple[Array, Array]:
        """The bars in which the trains cause one N over the whole length, and the other members."""
        others = envelopes.stretched_by_wheels(self.static.frame, self._arrangements)
        for each in (self.static, *getattr(self.static, "stages", ()), *(influence for influence, _ in self.moving)):
            others |= each.frame.is_beam
        return (~others).nonzero()[0], others.nonzero()[0]

    @cached_property
    def _axial_peaks(self) -> Peak:
        """The greatest N and -N in those bars, in alternate rows."""
        bars = self._bars_and_others[0]
        value, x = self._static_axial_peaks(bars)
        if not self.moving:
            return Peak(value, x, np.zeros((len(x), 0)), np.ones((len(x), 0), int))
        moving = envelopes.worst_nodal(
            self._arrangements, len(self.moving), len(bars), lambda part, lines: lines.axial(bars[part])
        )
        return Peak(value + moving.value, x, moving.position, moving.facing)

    def _static_axial_peaks(self, bars: Array) -> tuple[Array, Array]:
        """The static case's share of those, and its section."""
        if self.static.is_loaded_evenly:
            at_ends = self.static.end_forces[self.case, :, :, 0].take(bars, 0)
            first, last = np.array([at_ends, -at_ends]).T.reshape(2, -1)
            return np.maximum(first, last), (last > first) * self.static.frame.length[bars].repeat(2)
        pieces, forces = self._static
        found = envelopes.worst_static(pieces, np.array([forces[..., 0], -forces[..., 0]]).transpose(1, 2, 0))
        return found.value.reshape(-1, 2)[bars].ravel(), found.x.reshape(-1, 2)[bars].ravel()

    def extremes(self, weights: ArrayLike) -> Extremes:
        """The maximum of `weights` (m,k,6) times the section forces, over all sections and placements."""
        given, m, train_count = np.asarray(weights, float), len(self.static.frame.ends), len(self.moving)
        if np.count_nonzero(np.isfinite(given)) < given.size:
            raise InvalidInput("the weights must be finite")
        k, (bars, others) = given.shape[-2], self._bars_and_others
        factors = np.empty((m, k, 6))
        factors[:] = given
        parts = [self._of_bars(factors[..., 0].take(bars, 0))] if len(bars) or not k else []
        if len(others) and k:
            cost = max(k, 4) * max((arrangement.cost // 8 for arrangement in self._arrangements), default=4)
            for part in in_blocks(chunks(len(others), cost)):
                parts.append(self._of_others(others[part], factors.take(others[part], 0)))
        peaks, acting = zip(*parts, strict=True)
        found, forces = Peak.joined(peaks), np.concatenate(acting)
        if len(bars) and len(others):
            rows = (np.concatenate([bars, others]).argsort()[:, None] * k + np.arange(k)).ravel()
            found, forces = found[rows], forces.take(rows, 0)
        position, facing = (each.reshape(m, k, train_count) for each in (found.position, found.facing))
        return Extremes(found.value.reshape(m, k), found.x.reshape(m, k), position, facing, forces.reshape(m, k, 6))

    def _of_bars(self, on_axial: Array) -> tuple[Peak, Array]:
        """The peaks and their forces, from weights (bars,k) on N."""
        pushes = (on_axial < 0).ravel()
        found = self._axial_peaks[np.arange(0, 2 * len(on_axial), 2).repeat(on_axial.shape[1]) + pushes]
        forces = np.zeros((len(pushes), 6))
        forces[:, 0] = np.where(pushes, -found.value, found.value)
        found.value[:] *= abs(on_axial).ravel()
        return found, forces

    def _of_others(self, members: Array, weights: Array) -> tuple[Peak, Array]:
        sought = envelopes.sought_on(members, weights, *self._static)
        if self.moving:
            found = envelopes.worst_forces(self._arrangements, len(self.moving), sought)
        else:
            found = envelopes.worst_static(sought.pieces, sought.static)
        return found, self._forces_at(members.repeat(weights.shape[1]), found.x, found.position, found.facing)

    def envelope(self) -> tuple[Extremes, Extremes]:
        """The least and the greatest of each of the six section forces."""
        both = self.extremes(np.concatenate([-np.eye(6), np.eye(6)]))
        both.value[:, :6] = 0.0 - both.value[:, :6]
        low, high = (Extremes(*(v[:, part] for v in vars(both).values())) for part in (slice(6), slice(6, 12)))
        return low, high

    def reaction_extremes(self, nodes: ArrayLike) -> tuple[ReactionExtremes, ReactionExtremes]:
        """The least and the greatest of each global reaction at these nodes."""
        held, train_count = np.asarray(nodes, np.intp), len(self.moving)

        def ordinates(part: slice, lines: Lines) -> Array:
            first = part.start // 6
            reactions = lines.reactions(held[first : (part.stop + 5) // 6])
            return reactions.reshape(-1, reactions.shape[2])[part.start - 6 * first : part.stop - 6 * first]

        found = envelopes.worst_nodal(self._arrangements, train_count, 6 * len(held), ordinates)
        moving = found.value.reshape(-1, 6, 2) if train_count else np.zeros((len(held), 6, 2))
        position, facing = (each.reshape(len(held), 6, 2, train_count) for each in (found.position, found.facing))
        static = self.static.reactions[self.case, held]
        return (
            ReactionExtremes(static - moving[..., 1], position[:, :, 1], facing[:, :, 1]),
            ReactionExtremes(static + moving[..., 0], position[:, :, 0], facing[:, :, 0]),
        )

    def deflection(self) -> Peak:
        """For each member, the vertical displacement of greatest size anywhere along it, with its sign."""
        pieces, rows = self._pieces
        static = self.static.diagrams.shape[:, rows, 2]
        frame = self.moving[0][0].frame if self.moving else self.static.frame
        return envelopes.worst_deflection(self._arrangements, len(self.moving), frame, pieces, static)

    def _placements(self, rows: int, position: ArrayLike, facing: ArrayLike) -> tuple[Array, Array]:
        shape = rows, len(self.moving)
        return np.full(shape, position, float), np.full(shape, facing)

    def _moving_forces(self, member: Array, x: Array, position: Array, facing: Array) -> Array:
        forces = np.zeros((len(member), 6))
        for column, (influence, train) in enumerate(self.moving):
            batches: Sequence[Array | slice] = chunks(len(member), 24 * len(train.offsets), CACHED_NUMBERS)
            if len(batches) > 1:
                # In order of members, so that a large frame solves for each one's lines once.
                order = member.argsort(kind="stable")
                batches = [order[part] for part in batches]
            for rows in batches:
                placement = position[rows, column], facing[rows, column]
                forces[rows] += influence.forces_at(train, member[rows], x[rows], *placement)
        return forces

    def _forces_at(self, member: Array, x: Array, position: Array, facing: Array) -> Array:
        pieces, forces = self._static
        return pieces.evaluate(forces, member, x) + self._moving_forces(member, x, position, facing)

    def forces_at(self, member: ArrayLike, x: ArrayLike, position: ArrayLike, facing: ArrayLike) -> Array:
        """(r,6) section forces, each row at its own placement (r,trains). Under a wheel, just beyond it."""
        members, sections = np.broadcast_arrays(np.asarray(member, np.intp), np.asarray(x, float))
        sections = on_member(self.static.frame, members, sections)
        return self._forces_at(members, sections, *self._placements(len(members), position, facing))

    def peaks(self, member: ArrayLike, position: ArrayLike, facing: ArrayLike) -> tuple[Array, Array]:
        """The least and greatest (r,6) of each section force along each row's member, at its placement."""
        members, (pieces, forces) = np.asarray(member, np.intp), self._static
        positions, facings = self._placements(len(members), position, facing)
        # Each distinct pair of a member and a placement is worked out once.
        first, slot = distinct_rows(np.column_stack([members, positions, facings]))
        members, positions, facings = members[first], positions[first], facings[first]
        length = self.static.frame.length[members]
        row, piece = ranges(pieces.first[members], pieces.first[members + 1])
        rows, cuts = [row], [pieces.start[piece]]
        for column, (influence, train) in enumerate(self.moving):
            under, at = influence.wheels(train, positions[:, column], facings[:, column])
            row, wheel = np.nonzero((under == members[:, None]) & (at < length[:, None]))
            rows.append(row)
            cuts.append(at[row, wheel])
        parts = Pieces.cut(length, np.concatenate(rows), np.concatenate(cuts))
        row, start = parts.key, parts.start
        piece = pieces.locate(members[row], start)
        total = poly.shifted(forces.take(piece, 1), (start - pieces.start[piece])[:, None])
        moving = self._moving_forces(members[row], start, positions[row], facings[row])
        total[0] += moving
        for plane, shear in enumerate(DEFLECTS):
            total[1, :, 4 + plane] += moving[:, shear]
        least, greatest = parts.peaks(total)
        return least.take(slot, 0), greatest.take(slot, 0)

    def loads_at(self, position: ArrayLike, facing: ArrayLike) -> Loads:
        """One load case for each placement (p,trains), holding the wheels alone."""
        count = len(np.asarray(position))
        positions, facings = self._placements(count, position, facing)
        loads = Loads(np.zeros((count, len(self.static.frame.xyz), 6)))
        for column, (influence, train) in enumerate(self.moving):
            under, at = influence.wheels(train, positions[:, column], facings[:, column])
            case, wheel = np.nonzero(under >= 0)
            force = np.pad(train.forces[wheel], ((0, 0), (0, 3)))
            loads += Loads(
                np.zeros_like(loads.nodal), points=PointLoads(case, under[case, wheel], at[case, wheel], force)
            )
        return loads
