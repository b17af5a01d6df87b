"""Ways to walk and to spoil a model's document."""

import re
from copy import deepcopy


def leaves(value, path=()):
    """The path of every value that holds no other, with that value."""
    if isinstance(value, dict | list) and value:
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, (*path, key))
    else:
        yield path, value


def changed(document, path, value):
    copy = table = deepcopy(document)
    for step in path[:-1]:
        table = table[step]
    table[path[-1]] = deepcopy(value)
    return copy


def scaled(value, factor):
    """A bare number or one with its unit, times `factor`; None for anything else."""
    if isinstance(value, str):
        match = re.fullmatch(r"(-?[\d.]+(?:e-?\d+)?)( .+)", value)
        return match and f"{float(match[1]) * factor:.12g}{match[2]}"
    return value * factor if type(value) in (int, float) else None
