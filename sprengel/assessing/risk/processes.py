"""Overload in time, for the members whose stress process the model gives."""

from dataclasses import dataclass

import numpy as np

from probabilistic import normal, overload
from probabilistic.reliability.members import RandomModel
from results.exports.plain import finite
from results.records.member import StressProcessRecord
from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.capacity.resistance import least_buckling_factor
from sprengel.assessing.capacity.states import service_stresses
from sprengel.assessing.risk.variables import mean_strength_ratio
from sprengel.refusals import refused_at
from structures.arrays import Flags, Ints
from structures.errors import InputError
from structures.model.model import Model
from structures.schema import random as keys


@dataclass(frozen=True, eq=False)
class Processes:
    """`alarming` marks members whose process reaches their resistance more often than the target allows."""

    records: dict[int, StressProcessRecord]
    alarming: Flags


def find_processes(model: Model, random: RandomModel, capacity: Capacity, origin: Ints) -> Processes:
    """`origin` is each row's member in the model."""
    found = Processes({}, np.zeros(capacity.member_count, dtype=bool))
    for number, stated in enumerate(model.spec.stress_processes, 1):
        with refused_at(f"stress_processes (item {number})"):
            rows = np.flatnonzero(np.isin(origin, model.geometry.chosen(stated)))
            if repeated := found.records.keys() & set(rows.tolist()):
                raise InputError(f"member {model.geometry.members.names[origin[min(repeated)]]} already has a process")
            if len(rows):
                _add(found, model, random, capacity, stated, rows)
    return found


def _add(
    found: Processes, model: Model, random: RandomModel, capacity: Capacity, stated: keys.StressProcess, rows: Ints
) -> None:
    """By default the mean is the member's greatest service stress, and the limits are its nominal resistances."""
    members, omega = capacity.members, _angular_frequency(stated)
    low, high = (stress[rows] for stress in service_stresses(members, capacity.states, capacity.locked_stress_ratio))
    mean = np.where(-low > high, low, high) if stated.mean is None else np.full(len(rows), stated.mean)
    tension = members.fy[rows]
    compression = -least_buckling_factor(capacity.rules, members)[rows] * tension
    if np.isnan(mean + compression).any():
        raise InputError("its members need sections with a shape, and known buckling lengths")
    lower = compression if stated.lower is None else stated.lower
    upper = tension if stated.upper is None else stated.upper
    strength = (
        np.where(mean < 0, -compression, tension) * random.strength.mean * mean_strength_ratio(model.spec, tension)
    )
    margins = strength, np.abs(mean), strength * random.strength.std / random.strength.mean, stated.std
    figures = {
        "mean": mean,
        "crossing_rate": overload.crossing_rate(mean, stated.std, lower, upper, omega),
        "no_crossing_probability": overload.no_crossing_probability(
            mean, stated.std, lower, upper, omega, stated.duration
        ),
        "exceedance_probability": overload.stress_exceedance(mean, stated.std, upper, lower),
        "cornell_index": overload.cornell_index(*margins),
        "conservative_index": overload.conservative_index(*margins),
    }
    resource = overload.resource_safety_index(*margins, omega / (2 * np.pi)).index
    strained = np.full(len(rows), np.nan)
    if strain := stated.strain:
        strained = overload.strain_exceedance(mean, stated.std, members.E[rows], strain.exponent, strain.limit)
    for index, row in enumerate(rows.tolist()):
        found.records[row] = StressProcessRecord(
            std=stated.std,
            duration=stated.duration,
            resource_safety_index=finite(resource[index]),
            strain_exceedance_probability=finite(strained[index]),
            **{name: float(values[index]) for name, values in figures.items()},
        )
    failing = overload.crossing_probability(mean, stated.std, compression, tension, omega, stated.duration)
    found.alarming[rows] = failing > normal.cdf(-model.targets.overload)


def _angular_frequency(stated: keys.StressProcess) -> float:
    if sum(given is not None for given in (stated.alpha, stated.frequency, stated.spectrum)) != 1:
        raise InputError('give just one of "alpha", "frequency" and "spectrum"')
    if stated.spectrum is not None:
        frequency, density = np.reshape(stated.spectrum, (-1, 2)).T
        return float(overload.angular_frequency_from_spectrum(2 * np.pi * frequency, density))
    if stated.frequency is not None:
        return 2 * np.pi * stated.frequency
    return float(overload.angular_frequency_gaussian(stated.alpha or 0.0))
