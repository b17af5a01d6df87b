"""The bundled example files."""

from importlib.resources import files

from structures.errors import InputError, suggestion

EXAMPLES = {
    "truss-24": "The published 24 m truss. It fails.",
    "truss-24-sprengel": "The same with sprengels. It fails.",
    "truss-18": "The published 18 m truss. It fails.",
    "truss-18-sprengel": "The same with sprengels. It fails.",
    "crane-24": "The 24 m truss under a moving trolley. It passes.",
    "bridge": "A generated truss bridge with loads from the crane's data, in twenty lines.",
    "girder": "A box girder, checked to EN 1993.",
    "box-crane": "A box girder with a longitudinal stiffener, diaphragms and a central rail.",
    "underslung": "A rolled beam with a hoist on its bottom flange.",
    "space-bridge": "Two main trusses with bracing and end carriages.",
    "overhangs": "A box girder that reaches beyond both its supports.",
    "four-truss": "An old four-truss bridge, with its cab, walkways, skewing and buffers.",
    "underslung-crane": "A single-girder underslung crane with its end beams and overhangs.",
    "gantry": "An outdoor gantry with a box girder, cantilevers and fixed legs.",
    "truss-gantry": "An outdoor gantry with a truss girder and a pendulum leg.",
    "surveyed": "An old bridge with defects, inspections and a load test.",
    "slender-web": "A bridge whose verdict the sprengels decide.",
    "thesis-study": "A study for `sprengel sweep`: two spans and three depths, with and without sprengels.",
    "plant": "A whole crane's risk and maintenance decisions, for `sprengel risk`.",
}
DEMO = ("truss-24", "truss-24-sprengel", "truss-18", "truss-18-sprengel", "crane-24")


def example_text(name: str) -> str:
    known = name.strip().casefold().removesuffix(".toml")
    if known not in EXAMPLES:
        raise InputError(f'there is no example called "{name}".{suggestion(name, EXAMPLES)}')
    return files(__name__).joinpath(f"{known}.toml").read_text(encoding="utf-8")
