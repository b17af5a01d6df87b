"""Sprengel beside other programs, on one BLAS thread. Fails if their answers differ. See docs/performance.md."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks.commands import COMMANDS
from benchmarks.processes import Failed, python
from benchmarks.races import OURS, RACES

PATIENCE = 30
Result = dict[str, Any]


def _run(key: str, seconds: float, *entrants: str, limit: float = 600) -> tuple[Result, float]:
    done = python("-m", "benchmarks.races", key, seconds, *entrants, limit=limit)
    return json.loads(done.output), done.megabytes


def _fastest(key: str, entrants: list[str]) -> tuple[list[str], float]:
    """One peer's settings, each tried alone: those worth racing, and the peak memory of the fastest."""
    tried: list[tuple[float, str, float]] = []
    reasons = []
    for entrant in entrants:
        try:
            times, megabytes = _run(key, 0.3, entrant, limit=4 + 1.2 * min(tried)[0] if tried else PATIENCE)
            tried.append((times[entrant]["seconds"], entrant, megabytes))
        except Failed as failure:
            reasons.append(failure)
    if not tried:
        raise reasons[0]
    tried.sort()
    return [entrant for seconds, entrant, _ in tried[:3] if seconds < 1.15 * tried[0][0]], tried[0][2]


def against(key: str, peer: str, quick: bool) -> Result:
    """Our time and the peer's, from one process in which they take turns."""
    entrants = [f"peers.{peer} {settings}".strip() for settings in RACES[key].peers[peer]]
    result: Result = {"ratio": None, "peer": peer}
    try:
        if not quick:
            entrants, result["peer_megabytes"] = _fastest(key, entrants)
        times, _ = _run(key, 3 if quick else 4, OURS, *(entrants[:2] if quick else entrants))
    except Failed as failure:
        return result | {"reason": str(failure)}
    ours = times.pop(OURS)["seconds"]
    best = min(times, key=lambda entrant: times[entrant]["seconds"])
    return result | {
        "ratio": times[best]["seconds"] / ours,
        "settings": best.partition(" ")[2],
        "seconds": ours,
        "peer_seconds": times[best]["seconds"],
        "difference": max(each["difference"] for each in times.values()),
        "agrees": all(each["difference"] <= RACES[key].tolerance for each in times.values()),
    }


def race(key: str, quick: bool) -> Result:
    first, *others = RACES[key].peers
    result = against(key, first, quick) | {"target": RACES[key].target}
    if not quick:
        result |= {"megabytes": _run(key, 0, OURS)[1], "others": [against(key, peer, quick) for peer in others]}
    return result


def _describe(result: Result) -> str:
    if result["ratio"] is None:
        return f"  {result['peer']}: NO RESULT, {result['reason']}"
    text = (
        f"  {result['peer']} {result['settings']}".ljust(30)
        + f"ratio {result['ratio']:.2f}: {1e3 * result['peer_seconds']:.2f} ms to our {1e3 * result['seconds']:.2f} ms"
        + f"; answers {'within' if result['agrees'] else 'DIFFER by'} {result['difference']:.0e}"
    )
    if target := result.get("target"):
        text += f"; target {target:g} {'met' if result['ratio'] >= target else 'MISSED'}"
    return text + (f"; its peak {result['peer_megabytes']:.0f} MB" if "peer_megabytes" in result else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("keys", nargs="*", help=f"only some of: {', '.join([*RACES, *COMMANDS])}")
    parser.add_argument("--quick", action="store_true", help="only the races with a target, at known best settings")
    parser.add_argument("--json", action="store_true", help="print only JSON")
    options = parser.parse_args()
    if unknown := set(options.keys) - {*RACES, *COMMANDS}:
        parser.error(f"unknown: {', '.join(sorted(unknown))}")
    usual = [key for key in RACES if RACES[key].target] if options.quick else [*RACES, *COMMANDS]
    results, differing = {}, []
    for key in options.keys or usual:
        if key in RACES:
            results[key] = result = race(key, options.quick)
            peers = [result, *result.get("others", ())]
            differing += [f"{key} ({peer['peer']})" for peer in peers if not peer.get("agrees", True)]
            lines = [
                key + ("" if options.quick else f", our peak {result['megabytes']:.0f} MB"),
                *map(_describe, peers),
            ]
        else:
            results[key] = COMMANDS[key]()
            lines = [key, *(f"  {name:48}{figures}" for name, figures in results[key].items())]
        print(*lines, sep="\n", file=sys.stderr if options.json else sys.stdout, flush=True)
    if options.json:
        print(json.dumps(results))
    if differing:
        sys.exit(f"The answers differ: {', '.join(differing)}")


if __name__ == "__main__":
    main()
