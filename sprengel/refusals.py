"""The refusals of `fem` and `probabilistic`, as errors of input in the user's own names."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

import fem
from probabilistic.errors import ProbabilityError
from results.records.scheme import DISPLACEMENTS
from structures.errors import InputError, listed, located
from structures.model.model import Model
from structures.plausibility.overlaps import overlap_findings
from structures.schema.key_paths import keyed


class UnstableModel(InputError):
    """A mechanism, or a load beyond the critical one."""


def require_model(model: object) -> None:
    if not isinstance(model, Model):
        raise TypeError(f"expected a model, not {type(model).__name__}. Read a file with sprengel.load(path) first.")


@contextmanager
def refused_at(place: object) -> Iterator[None]:
    with located(place):
        try:
            yield
        except ProbabilityError as error:
            raise InputError(str(error)) from None


@contextmanager
def explained(model: Model) -> Iterator[None]:
    require_model(model)
    geometry = model.geometry
    with keyed(model.written, model.source), refused_at(model.source):
        try:
            yield
        except fem.Mechanism as mechanism:
            raise UnstableModel(_mechanism(model, mechanism)) from None
        except fem.Inaccurate as error:
            raise InputError(
                f"{error}, so no result is given. Look for a near-mechanism, an extremely slender structure, "
                "or stiffnesses in the wrong units."
            ) from None
        except fem.InvalidInput as error:
            place = "" if error.node is None else f"node {geometry.nodes.names[error.node]}: "
            place = place if error.member is None else f"member {geometry.members.names[error.member]}: "
            raise InputError(place + error.reason) from None


def _mechanism(model: Model, mechanism: fem.Mechanism) -> str:
    directions: dict[int, list[str]] = {}
    for node, freedom in mechanism.freedoms:
        directions.setdefault(node, []).append(DISPLACEMENTS[freedom])
    moving = listed(f"node {model.geometry.nodes.names[node]} ({', '.join(free)})" for node, free in directions.items())
    causes = ["a missing member or support"]
    if any(member.release_i or member.release_j for member in model.steelwork.rows):
        touching = [
            member.id
            for member, ends in zip(model.steelwork.rows, model.geometry.ends.tolist(), strict=True)
            if (member.release_i or member.release_j) and directions.keys() & ends
        ]
        causes += [f"the end releases of member {listed(touching)}"] if touching else []
    if model.geometry.absent:
        causes.append(f"member {listed(model.geometry.absent)}, which is out of action: stop the crane")
    message = f"the structure is a mechanism: nothing holds {moving}. Look for {', or '.join(causes)}."
    if not model.geometry.plane and np.ptp(model.geometry.xyz[:, 1]) == 0:
        message += ' Every node has the same y. If the model is plane, leave "y" out of all its nodes.'
    return " ".join([message, *(finding.message for finding in overlap_findings(model))])
