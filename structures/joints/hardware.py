"""Electrodes and bolts by name."""

import math
import re
from typing import NamedTuple

import numpy as np

from structures.errors import InputError

ELECTRODES = {"Э42": 410e6, "Э46": 450e6, "Э50": 490e6, "Э60": 590e6}
"""The tensile strength of the weld metal, by the electrode's type (GOST 9467)."""
_WIRES = {"SV08": "Э42", "SV08A": "Э42", "SV08GA": "Э46", "SV08G2S": "Э50"}
_TO_LATIN = str.maketrans({"Э": "E", "Е": "E", "А": "A", "С": "S", "C": "S", "В": "V", "B": "V", "Г": "G"})

BOLT_CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9")
WEAKEST_BOLT_CLASS = "4.6"
LEAST_PRELOADED_STRENGTH = 800e6
_DIAMETERS = (8, 10, 12, 14, 16, 18, 22, 24, 27, 30, 33, 36, 42, 48)
_COARSE_PITCHES = (1.25, 1.5, 1.75, 2, 2, 2.5, 2.5, 3, 3, 3.5, 3.5, 4, 4.5, 5)
"""Both in mm (ISO 261)."""
_THREAD_DEPTH = 0.9382
"""Pitches taken off the diameter for the stress area (ISO 898-1)."""


class BoltClass(NamedTuple):
    name: str
    fub: float


def electrode_name(written: str) -> str:
    """The type that an electrode or a wire counts as, from its name in Cyrillic or Latin letters."""
    key = re.sub(r"[\s-]", "", written.upper()).translate(_TO_LATIN)
    name = f"Э{match[1]}" if (match := re.fullmatch(r"E(\d\d)A?", key)) else _WIRES.get(key)
    if name not in ELECTRODES:
        raise InputError(f'unknown electrode "{written}". Use Э42, Э46, Э50, Э60, Св-08, Св-08ГА or Св-08Г2С.')
    return name


def bolt_class(written: str) -> BoltClass:
    name = written.replace(",", ".")
    if name not in BOLT_CLASSES:
        raise InputError(f'unknown bolt "grade" "{written}". Use one of: {", ".join(BOLT_CLASSES)}.')
    return BoltClass(name, int(name.partition(".")[0]) * 100e6)


def stress_area(diameter: float) -> float:
    """Through the thread of a metric bolt."""
    pitch = float(np.interp(diameter * 1e3, _DIAMETERS, _COARSE_PITCHES)) / 1e3
    return math.pi / 4 * max(diameter - _THREAD_DEPTH * pitch, 0) ** 2
