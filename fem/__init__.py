"""Mechanics on arrays: statics, moving loads, buckling, vibration and batched re-analysis.

Conventions and methods are in docs/methods/analysis.md.
"""

from fem.errors import CriticalLoadExceeded, FemError, Inaccurate, InvalidInput, Mechanism
from fem.frame import Frame
from fem.loads import Loads, PatchLoads, PointLoads
from fem.statics.solution import Response, Solution
from fem.statics.system import System, factorise

__all__ = [
    "CriticalLoadExceeded",
    "FemError",
    "Frame",
    "Inaccurate",
    "InvalidInput",
    "Loads",
    "Mechanism",
    "PatchLoads",
    "PointLoads",
    "Response",
    "Solution",
    "System",
    "factorise",
]
