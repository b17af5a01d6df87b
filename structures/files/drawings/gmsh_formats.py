"""Sound meshes that meshio cannot read as they stand: made plain, or refused for their true cause."""

import re
from collections.abc import Iterator

from structures.errors import InputError

DAMAGED = "is not a Gmsh mesh of format 2 or 4, or is damaged. Export it from Gmsh again."
PARAMETRIC = "is a binary mesh with parametric coordinates. Export it as text, or without them."
_FORMAT = re.compile(rb"\$MeshFormat\s+(\d(?:\.\d)?)\s+([01])\b")
_IS_TEXT = re.compile(rb"\$MeshFormat\s+\S+\s+0\b")
_NODES = re.compile(rb"\$(Parametric)?Nodes\s(.*?)\$End(?:Parametric)?Nodes", re.S)


def plain_mesh(content: bytes) -> bytes:
    if _IS_TEXT.search(content[:10_000]):
        content = b"".join(line + b"\n" for line in map(bytes.strip, content.splitlines()) if line)
    stated = _FORMAT.search(content[:10_000])
    if stated is None and not content.startswith(b"$NOD"):
        raise InputError(DAMAGED)
    version = float(stated[1]) if stated else 1.0
    if stated is None or int(version) not in (2, 4) or version > 4.1:
        raise InputError(f"is a Gmsh mesh of format {version:g}, which is not read. Export it as format 2.2 or 4.1.")
    if b"$PartitionedEntities" in content:
        raise InputError("is a partitioned mesh. Export it from Gmsh without partitions.")
    nodes = _NODES.search(content)
    is_whole = re.search(rb"\$End\w+\s*$", content[-100:])
    if is_whole and (b"$Elements" not in content or re.search(rb"\$Elements\s+0\s", content)):
        raise InputError("holds no elements. Mesh it in Gmsh (Mesh, 1D) before you export.")
    if b"$EndElements" not in content or nodes is None:
        raise InputError(DAMAGED)
    if stated[2] == b"1":
        if nodes[1]:
            raise InputError(PARAMETRIC)
        return content
    try:
        plain = b"\n".join(_plain_nodes(nodes[2].strip().splitlines(), version))
    except (ValueError, IndexError, StopIteration, RuntimeError):
        raise InputError(DAMAGED) from None
    content = b"%b$Nodes\n%b\n$EndNodes%b" % (content[: nodes.start()], plain, content[nodes.end() :])
    # Gmsh writes format 4.0 as "4", which meshio takes for 4.1.
    return content[: stated.start(1)] + b"4.0" + content[stated.end(1) :] if version == 4 else content


def _plain_nodes(lines: list[bytes], version: float) -> Iterator[bytes]:
    """The lines of the nodes' section without parametric coordinates."""
    rows = (line.split() for line in lines if line.strip())
    yield b" ".join(next(rows))
    for row in rows:
        if version < 4:
            yield b" ".join(row[:4])
            continue
        count = int(row[3])
        yield b" ".join([*row[:2], b"0", row[3]])
        if version > 4:  # a block's numbers come first, and then its coordinates
            yield from (b" ".join(next(rows)) for _ in range(count))
        yield from (b" ".join(next(rows)[: 3 if version > 4 else 4]) for _ in range(count))
