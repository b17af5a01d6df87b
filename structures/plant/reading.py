"""A plant file, and the bridge and the table of indicators that it names."""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from structures.arrays import Floats
from structures.errors import InputError, located, suggestion
from structures.examples import EXAMPLES, example_text
from structures.files.documents import parse_document
from structures.files.models import load_model, model_files, model_from_bytes
from structures.files.numbers import read_numbers
from structures.files.text import read_bytes
from structures.files.totals import refuse_totals
from structures.model.model import Model
from structures.plant.schema import MOST_INDICATORS, MOST_OBSERVATIONS, Plant, StatedIndicators
from structures.schema.validation import validate

_LABELS = ("year", "год", "годы", "date", "дата", "crane", "кран", "id", "no", "№", "№ п/п")


@dataclass(frozen=True, eq=False)
class IndicatorTable:
    """`label` is the column that names the rows; without one they are numbered."""

    names: tuple[str, ...]
    label: str | None
    rows: tuple[str, ...]
    values: Floats


@dataclass(frozen=True, eq=False)
class PlantFile:
    plant: Plant
    bridge: Model | None
    bridge_is_example: bool
    indicators: IndicatorTable | None
    files: tuple[Path, ...]
    """All that were read, which no output may overwrite."""


def read_plant(path: Path) -> PlantFile:
    content, files = read_bytes(path), [path]
    with located(path):
        document = parse_document(content)
        if {"nodes", "members", "units"} & document.keys():
            raise InputError(
                "is a bridge's model, not a plant file. `sprengel example plant` prints one to start from."
            )
        plant = validate(Plant, document)
        bridge, is_example, indicators = None, False, None
        if plant.bridge:
            with located("bridge"):
                own = _beside(path, plant.bridge)
                is_example = plant.bridge in EXAMPLES and not os.path.exists(own)  # noqa: PTH110 (never raises)
                if is_example:
                    bridge = model_from_bytes(example_text(plant.bridge).encode(), plant.bridge)
                else:
                    bridge = load_model(own)
                    files += model_files(own)
        if stated := plant.indicators:
            with located("indicators"):
                if stated.file:
                    files.append(_beside(path, stated.file))
                indicators = _from_file(files[-1], stated.label) if stated.file else _inline(stated)
    return PlantFile(plant, bridge, is_example, indicators, tuple(files))


def _beside(plant: Path, name: str) -> Path:
    return plant.parent / name.replace("\\", "/")


def _inline(stated: StatedIndicators) -> IndicatorTable:
    values = np.array(stated.rows)
    label = _label(stated.columns, stated.label)
    rows = () if label is None else tuple(f"{value:.10g}" for value in values[:, label])
    return _table(stated.columns, label, rows, values if label is None else np.delete(values, label, axis=1))


def _from_file(path: Path, label_name: str | None) -> IndicatorTable:
    table = read_numbers(path)
    if not all(table.names):
        raise InputError(f"{table.source}: every column needs a name in the header row")
    if len(table) > MOST_OBSERVATIONS or len(table.names) > MOST_INDICATORS:
        raise InputError(
            f"{table.source}: larger than the limit of {MOST_OBSERVATIONS:,} rows or {MOST_INDICATORS} columns"
        )
    refuse_totals(table)
    for name in table.names:
        table.find(name)  # refuses two columns of one name
    label = _label(table.names, label_name)
    columns = [table.numbers(index) for index in range(len(table.names)) if index != label]
    return _table(table.names, label, () if label is None else table.texts(label), np.array(columns).T)


def _label(names: tuple[str, ...], wanted: str | None) -> int | None:
    folded = [name.casefold() for name in names]
    if wanted is None:
        return next((index for index, name in enumerate(folded) if name in _LABELS), None)
    if wanted.casefold() not in folded:
        raise InputError(f'label: there is no column "{wanted}".{suggestion(wanted, names)}')
    return folded.index(wanted.casefold())


def _table(names: tuple[str, ...], label: int | None, rows: tuple[str, ...], values: Floats) -> IndicatorTable:
    return IndicatorTable(
        names=tuple(name for index, name in enumerate(names) if index != label),
        label=None if label is None else names[label],
        rows=rows or tuple(str(number + 1) for number in range(len(values))),
        values=values,
    )
