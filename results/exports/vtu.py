"""The model and its results as a VTK unstructured grid, for ParaView and its kin. Everything is in SI."""

import base64
from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from results.figures.layers import largest_along, with_nans
from results.records.assessment import Assessment
from results.records.member import VERDICTS

_FIGURES = (
    "stress",
    "utilization",
    "first_group_utilization",
    "second_group_utilization",
    "deflection_utilization",
    "beta",
    "pf",
    "crack_life_years",
    "length",
    "mass",
)
_VTK_LINE = 3
_TYPES = {"f": ("Float64", "<f8"), "i": ("Int64", "<i8"), "u": ("UInt8", "u1")}


def vtu_bytes(assessment: Assessment) -> bytes:
    """A point for each node and a line for each member. A figure that does not exist is NaN.

    Verdicts are 0 for pass, 1 for unchecked and 2 for fail. `displacement` and `rotation` are those of the
    service state that deflects the bridge most; `displacement: NAME` and `N: NAME` are those of a load case.
    """
    scheme = assessment.analysis.scheme
    count = len(scheme.ends)
    lines = {
        "connectivity": scheme.ends.ravel(),
        "offsets": 2 * np.arange(1, count + 1),
        "types": np.full(count, _VTK_LINE, np.uint8),
    }
    parts: dict[str, dict[str, Any]] = {
        "Points": {"Points": scheme.xyz},
        "Cells": lines,
        "PointData": _point_data(assessment),
        "CellData": _cell_data(assessment),
    }
    rows = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">',
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(scheme.xyz)}" NumberOfCells="{count}">',
    ]
    for tag, arrays in parts.items():
        rows += [f"<{tag}>", *(_array(name, values) for name, values in arrays.items()), f"</{tag}>"]
    return "\n".join([*rows, "</Piece></UnstructuredGrid></VTKFile>\n"]).encode("ascii", "xmlcharrefreplace")


def _array(name: str, values: Any) -> str:
    """Its bytes follow their number, in base 64."""
    vtk_type, stored = _TYPES[values.dtype.kind]
    content = values.astype(stored).tobytes()
    text = base64.b64encode(len(content).to_bytes(4, "little") + content).decode()
    printable = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in name)
    components = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
    return f'<DataArray type="{vtk_type}" Name="{escape(printable)}"{components} format="binary">{text}</DataArray>'


def _point_data(assessment: Assessment) -> dict[str, Any]:
    analysis = assessment.analysis
    data = _ids("node", analysis.scheme.node_ids)
    if assessment.drawings:
        moved = assessment.drawings.state.displacements
        data |= {"displacement": moved[:, :3], "rotation": moved[:, 3:]}
    for name, case in analysis.cases.items():
        data[f"displacement: {name}"] = case.displacements[:, :3]
    return data


def _cell_data(assessment: Assessment) -> dict[str, Any]:
    analysis, members = assessment.analysis, assessment.members
    forces = np.array([(member.least_force, member.greatest_force) for member in members])
    data = _ids("member", analysis.scheme.member_ids)
    data |= {"N": largest_along(forces), "N_min": forces[:, 0], "N_max": forces[:, 1]}
    data |= {name: with_nans(getattr(member, name) for member in members) for name in _FIGURES}
    data["fatigue_utilization"] = with_nans(m.fatigue_utilization for m in members)
    for name in ("capacity_verdict", "risk_verdict", "verdict"):
        data[name] = np.array([VERDICTS.index(getattr(member, name)) for member in members])
    data["direction"] = analysis.scheme.axes[:, 0]
    for name, case in analysis.cases.items():
        data[f"N: {name}"] = largest_along(np.column_stack([case.least[:, 0], case.greatest[:, 0]]))
    return data


def _ids(kind: str, ids: Sequence[str]) -> dict[str, Any]:
    """Not every reader takes text arrays, so ids go in only if all are whole numbers. Rows count from 1."""
    data = {f"{kind}_row": np.arange(1, len(ids) + 1)}
    if all(name.isascii() and name.isdigit() and len(name) < 19 for name in ids):
        data[f"{kind}_id"] = np.array([int(name) for name in ids])
    return data
