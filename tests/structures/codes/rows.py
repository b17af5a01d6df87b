"""Rows for the tests of the checks."""

import re
from functools import reduce

import numpy as np
import pytest

from structures.codes import CODES, ROLES, Actions, Members, Rules, check_members
from structures.sections import SectionTable, box, catalogue, corroded, cover_plated, find_section, pair_of, welded_i
from structures.sections.catalogues import rolled
from structures.sections.standards import SERIES, nominal_sizes

FORCES = ("N", "Vy", "Vz", "T", "My", "Mz", "N_segment", "My_segment", "Mz_segment")
SP16, EN = Rules(CODES["SP16"]), Rules(CODES["EN1993"])
S235 = {"E": 210e9, "G": 81e9, "fy": 235e6}


def members(*sections, length=3.0, **given):
    table = SectionTable.of(find_section(s) if isinstance(s, str) else s for s in sections)
    steel = {"E": 206e9, "G": 79e9, "fy": 245e6, "fu": 370e6, "Ry": 240e6, "Ru": 360e6, "gamma_c": 1.0}
    lengths = {"length_y": length, "length_z": length, "length_lt": length}
    rest = {"role": "chord", "y_in_plane": True, "bow_y": 0.0, "bow_z": 0.0, "is_beam": True}
    return Members(table, **(steel | lengths | rest | given))


def actions(count=1, **given):
    """The same forces all along the member, unless the span's are given."""
    f = {name: np.zeros(count) + given.get(name, 0.0) for name in FORCES}
    span = {"N_segment": np.minimum(f["N"], 0), "My_segment": abs(f["My"]), "Mz_segment": abs(f["Mz"])}
    return Actions(**(f | {name: value for name, value in span.items() if name not in given}))


def checked(rules, member, **forces):
    """The checks that apply to a single row, by key."""
    return {c.key: c.take(0) for c in check_members(rules, member, actions(**forces)) if c.applies[0]}


def by_key(rules, rows, forces):
    result = {}
    for check in check_members(rules, rows, forces):
        result[check.key] = np.maximum(result.get(check.key, 0), check.utilization)
    return result


def random_rows(count, seed):
    """Members of every shape, and forces of the order of their capacity, many of them zero."""
    rng = np.random.default_rng(seed)
    pool = [rolled(series, name) for series in SERIES for name in list(nominal_sizes(series))[::25]]
    pool += [pair_of(s, 0.01) for s in pool if s.family in ("angle", "channel")]
    pool += [*catalogue("welded-i")[::6], *catalogue("box")[::6]]
    pool += [find_section(name) for name in ("ROUND36", "FLAT100x10", "T264x250x14x14", "T160x200x12x16")] * 3
    pool += [welded_i(0.4, 0.25, 0.012, 0.02, 0.15, 0.012), welded_i(0.8, 0.4, 0.008, 0.02, 0.2, 0.016)] * 4
    pool += [box(0.5, 0.4, 0.012, 0.016, tf_bottom=0.01, tw2=0.01, overhang=0.03)] * 4
    pool += [find_section(name) for name in ("TUBE219x8", "TUBE89x4", "TUBE530x9")] * 3
    bare = [find_section(name) for name in ("30Ш2", "20П", "2x30У", "BOX600x400x8x12")]
    pool += [cover_plated(s, w, 0.01) for s in bare for w in (0.06, 0.25, 0.7)]
    pool += [corroded(s, 0.003) for s in bare] * 2
    fy = rng.choice([235e6, 345e6], count)

    def sometimes(values, share=0.6):
        return values * (rng.random(count) < share)

    rows = members(
        *(pool[k] for k in rng.integers(len(pool), size=count)),
        fy=fy,
        Ry=fy / 1.05,
        gamma_c=rng.choice([0.9, 1.0], count),
        role=rng.choice(ROLES, count),
        y_in_plane=rng.random(count) < 0.5,
        is_beam=rng.random(count) < 0.8,
        bow_y=sometimes(rng.uniform(0, 0.03, count), 0.2),
        bow_z=sometimes(rng.uniform(0, 0.03, count), 0.2),
        stiffener_spacing=rng.choice([np.nan, 1.0, 3.0], count),
        **{name: np.exp(rng.uniform(-1, 3, count)) for name in ("length_y", "length_z", "length_lt")},
    )
    s = rows.section
    scales = {"N": s.A, "Vy": s.Aqy / 3, "Vz": s.Aqz / 2, "T": s.Wt / 5, "My": s.Wy, "Mz": s.Wz}
    forces = {
        name: sometimes(scale * fy * rng.choice([-1, 1], count) * 10 ** rng.uniform(-3, 0, count))
        for name, scale in scales.items()
    }
    return rows, forces


DIMENSIONS = {  # powers of force and length
    "force": (1, 0),
    "moment": (1, 1),
    "stress": (1, -2),
    "length": (0, 1),
    "size": (0, 1),
    "area": (0, 2),
    "modulus": (0, 3),
    "inertia": (0, 4),
    "ratio": (0, 0),
}


def as_a_reader_computes(check, formula=None):
    """The printed formula on the printed inputs, in kN and cm, so that their dimensions are tested too."""
    names = {"max": lambda *values: reduce(np.maximum, values), "min": np.minimum, "abs": np.abs, "sqrt": np.sqrt}
    for symbol, given in check.inputs.items():
        force, length = DIMENSIONS[given.dimension]
        names[symbol] = given.values * 1e-3**force * 1e2**length
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", formula or check.formula)
    for sign, python in {"√3": "sqrt(3)", "·": "*", "²": "**2", "^": "**", "√": "sqrt", "−": "-"}.items():
        text = text.replace(sign, python)
    return eval(text, {"__builtins__": {}}, names)


def assert_printed_truly(check):
    made = check.take(check.applies & np.isfinite(check.utilization))
    if len(made.utilization):
        assert as_a_reader_computes(made) == pytest.approx(made.utilization), check.title
