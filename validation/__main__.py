"""Compare the permitted load of each seeded bridge with its collapse load. Fails if any bridge passes at collapse."""

import argparse
import hashlib
import json
import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import openseespy.opensees as ops

from sprengel.models import from_dict
from structures.codes import CODES
from validation.bridges import GIRDERS, KINDS, Bridge, make_bridge
from validation.collapse import FITTINGS, ON_HOIST, ON_WEIGHT, collapse_load
from validation.permitted import Permitted, permitted_load

CALIBRATION, HELD_OUT = (1, 2, 3), (4, 5, 6, 7, 8, 9, 10)
"""The seeds on which the rule was chosen, and those that only judge it."""
_SAME_PLACE = 0.06
_PLACES = 24


@dataclass(frozen=True)
class Comparison:
    bridge: Bridge
    collapse: float
    permitted: dict[str, Permitted]

    def ratio(self, code: str) -> float:
        return self.collapse / self.permitted[code].load


def compare(bridge: Bridge, cache: Path | None) -> Comparison:
    """The trolley stands at the bridge's usual places, and wherever Sprengel finds it worst."""
    permitted = {code: permitted_load(bridge, code) for code in CODES}
    places = list(bridge.places)
    for found in permitted.values():
        symmetric = [found.place] if bridge.sways else [found.place, 1 - found.place]
        if all(abs(own - place) > _SAME_PLACE for own in symmetric for place in places):
            places.append(round(found.place * _PLACES) / _PLACES)
    guess = max(found.load for found in permitted.values())
    return Comparison(bridge, min(_collapse_at(bridge, place, guess, cache) for place in places), permitted)


def _collapse_at(bridge: Bridge, place: float, guess: float, cache: Path | None) -> float:
    sources = b"".join((Path(__file__).parent / name).read_bytes() for name in ("collapse.py", "fibres.py"))
    name = hashlib.sha256(sources + repr((bridge, place)).encode()).hexdigest()[:16]
    if cache and (cache / name).exists():
        return float(json.loads((cache / name).read_text()))
    load = collapse_load(bridge, from_dict(bridge.document), place, guess)
    if cache:
        cache.mkdir(parents=True, exist_ok=True)
        (cache / name).write_text(json.dumps(load))
    return load


def plastic_moment_found() -> float:
    """The collapse model's own test: its result over the closed form, for a girder that cannot buckle."""
    bridge = make_bridge("plain", 1)
    document = bridge.document | {
        "bridge": {"type": "girder", "span": 6, "panels": 6, "material": "steel"},
        "materials": {"steel": {"E": "206 GPa", "fy": "240 MPa"}},
        "groups": {"girder": "I600x300x12x20"},
        "lateral_supports": [{"node": f"B{node}", "level": "both"} for node in range(1, 6)],
        "crane": bridge.document["crane"] | {"wheelbase": 2},
    }
    plastic = 240e6 * (0.3 * 0.02 * 0.58 + 0.012 * 0.56**2 / 4)
    own_weight = ON_WEIGHT * FITTINGS * 77e3 * (2 * 0.3 * 0.02 + 0.012 * 0.56) * 6**2 / 8
    rated = (plastic - own_weight) / ON_HOIST  # half of it on each wheel, 2 m from a support
    return collapse_load(replace(bridge, document=document, waves=()), from_dict(document), 0.5, rated) / rated


def _spread(values: list[float]) -> str:
    return f"{min(values):.2f}, {median(values):.2f}, {max(values):.2f}" if values else "—"


def summary(found: list[Comparison]) -> str:
    """A table of the least, median and greatest of each ratio."""
    groups = {kind: [each for each in found if each.bridge.kind == kind] for kind in KINDS}
    groups["all girders"] = [each for each in found if each.bridge.kind in GIRDERS]
    groups["calibration"] = [each for each in found if each.bridge.seed in CALIBRATION]
    groups["held out"] = [each for each in found if each.bridge.seed not in CALIBRATION]
    ratios = ("collapse/permitted", "collapse/code alone", "code alone/permitted")
    rows = [["Bridges", "Count", *(f"{code}: {ratio}" for ratio in ratios for code in CODES)]]
    rows.append(["---"] * len(rows[0]))
    for name, own in groups.items():
        columns = [[each.ratio(code) for each in own] for code in CODES]
        columns += [[each.collapse / each.permitted[code].by_code_alone for each in own] for code in CODES]
        columns += [[each.permitted[code].by_code_alone / each.permitted[code].load for each in own] for code in CODES]
        rows += [[name, str(len(own)), *map(_spread, columns)]] if own else []
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    parser.add_argument("--kinds", nargs="+", choices=list(KINDS), default=list(KINDS))
    parser.add_argument("--seeds", nargs="+", type=int, default=[*CALIBRATION, *HELD_OUT])
    parser.add_argument("--cache", type=Path, help="a folder in which collapse loads are kept between runs")
    options = parser.parse_args()
    ops.logFile(os.devnull, "-noEcho")
    print(f"A braced girder collapses at {plastic_moment_found():.3f} of its plastic load.")
    found = []
    for kind in options.kinds:
        for seed in options.seeds:
            found.append(each := compare(make_bridge(kind, seed), options.cache))
            ratios = (f"{code} {each.ratio(code):.2f} ({each.permitted[code].governing})" for code in CODES)
            print(f"{each.bridge.name:14} collapse at {each.collapse / 1e3:6.1f} kN;", ", ".join(ratios), flush=True)
    print(f"\n{summary(found)}")
    unsafe = [each.bridge.name for each in found if min(map(each.ratio, CODES)) < 1]
    if unsafe:
        print(f"\nThese pass at their collapse load: {', '.join(unsafe)}")
    return int(bool(unsafe))


if __name__ == "__main__":
    sys.exit(main())
