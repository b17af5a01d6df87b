"""Line elements and physical groups of a Gmsh mesh."""

import codecs
import re
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from structures.errors import InputError
from structures.files.drawings.drawing import Linework, left_out
from structures.files.drawings.gmsh_formats import DAMAGED, PARAMETRIC, plain_mesh
from structures.files.text import decode, is_wide

_NAMES = re.compile(rb"\$PhysicalNames\s.*?\$EndPhysicalNames", re.S)
_NAME = re.compile(r'^\s*(\d)\s+(\d+)\s+"(.*)"\s*$', re.M)
# meshio makes an array as long as the largest node number.
_VAST_NUMBER = re.compile(rb"^ *\d{9,}(?:(?: +\S+){3})?[ \r]*$", re.M)

Names = dict[tuple[int, int], str]
"""By dimension and tag."""


def read_gmsh(content: bytes) -> Linework:
    mesh, names = _mesh(content)
    lines: list[list[int]] = []
    groups: list[str] = []
    marks: list[tuple[int, str]] = []
    others: Counter[str] = Counter()
    inner = 0
    for index, block in enumerate(mesh.cells):
        if block.dim > 1:
            others[f"{block.type} element"] += len(block)
            continue
        if block.data.size and block.data.min() < 0:
            raise InputError("an element refers to a node that the file does not hold")
        inner += _inner_nodes(mesh.points, block.data) if block.dim else 0
        for nodes, name in _named(mesh, index, names):
            if block.dim:
                lines.append(nodes[:2])
                groups.append(name)
            elif name:
                marks.append((nodes[0], name))
    notes = left_out(others)
    if inner:
        notes.append(f"Inner nodes of higher-order line elements left out: {inner}.")
    ends = np.array(lines, dtype=np.intp).reshape(-1, 2)
    return Linework(mesh.points, ends, groups, marks, unit=None, numbered=True, notes=notes)


def _mesh(content: bytes) -> tuple[Any, Names]:
    import meshio.gmsh

    content = decode(content).encode() if is_wide(content) else content.removeprefix(codecs.BOM_UTF8)
    content = plain_mesh(content.lstrip())
    is_text = re.search(rb"\$MeshFormat\s+\S+\s+0", content[:10_000])
    if is_text and _VAST_NUMBER.search(content.partition(b"$Nodes")[2].partition(b"$EndNodes")[0]):
        raise InputError("node numbers pass the limit of 100,000,000. Renumber the nodes in Gmsh.")
    # meshio loses one of two groups that share a name, and reads only UTF-8: give it names of our own.
    names: Names = {}
    if block := _NAMES.search(content):
        names = {(int(dim), int(tag)): name.strip() for dim, tag, name in _NAME.findall(decode(block[0]))}
        own = "".join(f'{dim} {tag} "{dim}/{tag}"\n' for dim, tag in names)
        content = content.replace(block[0], f"$PhysicalNames\n{len(names)}\n{own}$EndPhysicalNames".encode())
    try:
        with tempfile.TemporaryFile() as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            file.write(content)
            file.seek(0)
            return meshio.gmsh.main.read_buffer(file), names
    except Exception as error:  # a damaged file raises whatever NumPy meets first
        if "Incompatible cell data" in str(error):
            raise InputError(
                "some elements are in a physical group and others are not. "
                'Put every curve in a group, and export without "Save all elements".'
            ) from None
        raise InputError(PARAMETRIC if "parametric" in str(error) else DAMAGED) from None


def _named(mesh: Any, index: int, names: Names) -> Iterator[tuple[list[int], str]]:
    """Each element of a block with its group, and again for each further group that it is in."""
    block = mesh.cells[index]
    physical = mesh.cell_data.get("gmsh:physical")
    tags = physical[index].tolist() if physical else [0] * len(block)
    further = [
        tag
        for dim, tag in names
        if dim == block.dim and (sets := mesh.cell_sets.get(f"{dim}/{tag}")) and len(sets[index])
    ]
    for nodes, first in zip(block.data.tolist(), tags, strict=True):
        for tag in dict.fromkeys((abs(first), *further)):
            yield nodes, names.get((block.dim, tag)) or str(tag or "")


def _inner_nodes(points: Any, elements: Any) -> int:
    start, chord = points[elements[:, :1]], points[elements[:, 1:2]] - points[elements[:, :1]]
    aside = np.linalg.norm(np.cross(points[elements[:, 2:]] - start, chord), axis=2)
    if (aside > 1e-4 * (chord**2).sum(axis=2)).any():
        raise InputError("holds curved line elements, and members are straight. Mesh it with order 1.")
    return int(aside.size)
