"""Models that the tests write and read."""

import datetime
import random

from structures.files.tables.shapes import model_shape

TRIANGLE = {
    "units": {"length": "m", "force": "tf"},
    "nodes": [{"id": 1, "x": 0, "z": 0}, {"id": 2, "x": 6, "z": 0}, {"id": 3, "x": 3, "z": 1.125}],
    "members": [
        {"id": number, "nodes": ends, "type": "truss", "section": "30Ш2", "material": "steel"}
        for number, ends in enumerate([[1, 2], [1, 3], [2, 3]], 1)
    ],
    "supports": [{"node": 1, "fix": ["ux", "uz"]}, {"node": 2, "fix": ["uz"]}],
    "materials": {"steel": {"E": "206 GPa"}},
    "sections": {"30Ш2": {"A": "77.65 cm2"}},
    "load_cases": [{"name": "dead", "nodal": [{"node": 3, "fz": -2.5}]}],
}

AWKWARD_NAMES = [
    *(7, "7", "007", "1.10", "1.0", "1e5", "1-2", "1,5", "1 000", -3, 10**14, "TRUE"),
    *("=1+1", "+A1", "-B", "@cmd", "'quoted", '"quoted"', '"a\\b"', "#1", "# 2", "#N/A", "[20", "{x}", "[]"),
    *("a;b", "a, b", "top left", " padded ", "two\nlines", "tab\there", "Пояс №1", "_x000D_", "a_x005F_b"),
    *("id", "name", "sep=;", "m"),
]


def random_document(seed):
    """Every key of the schema in turn, with awkward values. It need not pass the schema's range checks."""
    rng = random.Random(seed)

    def value(shape):
        if shape.kind == "table":
            keys = [key for key in shape.fields if key in shape.required or seed == 0 or rng.random() < 0.5]
            table = {key: value(shape.fields[key]) for key in keys}
            if "id" in table and "nodes" in table:
                table["nodes"] = rng.sample(AWKWARD_NAMES, 2)
            return table
        if shape.kind == "mapping":
            return {name: value(shape.item) for name in names()}
        if shape.kind == "list":
            if "name" in shape.item.fields:
                return [value(shape.item) | {"name": name} for name in names()]
            return [value(shape.item) for _ in range(rng.choice([0, 1, 2, 3]) if seed else 2)]
        if shape.kind == "quantity":
            number = rng.choice([0, -4, 1.125, 0.1 + 0.2, 1.2e-5, rng.gauss(0, 1e3), 2.06e22])
            unit = shape.dimension.example.partition(" ")[2]
            return f"{number} {unit}" if unit and rng.random() < 0.3 else number
        return rng.choice(
            {
                "id": AWKWARD_NAMES,
                "text": ["", *map(str, AWKWARD_NAMES)],
                "choice": shape.choices,
                "any": [1, "3 m", [2.5]],
                "flag": [True, False],
                "whole": [1, 2, 4000],
                "date": [datetime.date(2024, 5, 1)],
            }[shape.kind]
        )

    def names():
        return rng.sample(sorted(set(map(str, AWKWARD_NAMES))), rng.choice([0, 1, 3]) if seed else 2)

    return value(model_shape()) | {"units": {"length": "cm", "force": "tf"}}
