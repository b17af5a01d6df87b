"""The model and its results as a VTK unstructured grid, for ParaView and its kin. Everything is in SI."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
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


def vtu_bytes(assessment: Assessment) -> bytes:
    """A point for each node and a line for each member. A figure that does not exist is NaN.

    Verdicts are 0 for pass, 1 for unchecked and 2 for fail. `displacement` and `rotation` are those of the
    service state that deflects the bridge most; `displacement: NAME` and `N: NAME` are those of a load case.
    """
    import meshio

    scheme = assessment.analysis.scheme
    cells = {name: [values] for name, values in _cell_data(assessment).items()}
    mesh = meshio.Mesh(scheme.xyz, [("line", scheme.ends)], _point_data(assessment), cells)
    with tempfile.TemporaryDirectory(prefix="sprengel-") as folder:
        path = Path(folder, "model.vtu")
        meshio.vtu.write(path, mesh)
        return path.read_bytes()


def _point_data(assessment: Assessment) -> dict[str, Any]:
    analysis = assessment.analysis
    data = _ids("node", analysis.scheme.node_ids)
    if assessment.drawings:
        moved = assessment.drawings.state.displacements
        data |= {"displacement": moved[:, :3], "rotation": moved[:, 3:]}
    for name, case in analysis.cases.items():
        data[f"displacement: {_attribute(name)}"] = case.displacements[:, :3]
    return data


def _cell_data(assessment: Assessment) -> dict[str, Any]:
    analysis, members = assessment.analysis, assessment.members
    forces = np.array([(member.least_force, member.greatest_force) for member in members])
    data = _ids("member", analysis.scheme.member_ids)
    data |= {"N": largest_along(forces), "N_min": forces[:, 0], "N_max": forces[:, 1]}
    data |= {name: with_nans(getattr(member, name) for member in members) for name in _FIGURES}
    data["fatigue_utilization"] = with_nans(m.fatigue_utilization for m in members)
    for name in ("capacity_verdict", "risk_verdict", "verdict"):
        data[name] = np.array([VERDICTS.index(getattr(member, name)) for member in members], dtype=np.int32)
    data["direction"] = analysis.scheme.axes[:, 0]
    for name, case in analysis.cases.items():
        data[f"N: {_attribute(name)}"] = largest_along(np.column_stack([case.least[:, 0], case.greatest[:, 0]]))
    return data


def _ids(kind: str, ids: Sequence[str]) -> dict[str, Any]:
    """meshio writes no text arrays, so ids go in only if all are whole numbers. Rows count from 1."""
    data = {f"{kind}_row": np.arange(1, len(ids) + 1)}
    if all(name.isascii() and name.isdigit() and len(name) < 19 for name in ids):
        data[f"{kind}_id"] = np.array([int(name) for name in ids])
    return data


def _attribute(name: str) -> str:
    """meshio neither escapes an array's name nor sets the file's encoding, so only ASCII is safe in it."""
    printable = (letter if letter.isprintable() else repr(letter)[1:-1] for letter in name)
    return "".join(c if c.isascii() and c not in "<>&\"'" else f"&#{ord(c)};" for c in "".join(printable))
