"""Critical stresses of plain hinged plates in closed form (Timoshenko and Gere, 1961; EN 1993-1-5, 4.4 and A.3)."""

import numpy as np

from fem.arrays import Array
from fem.plates.panel import Panel, PanelStresses


def normal_coefficient(ratio: Array) -> Array:
    """kσ of a long plate whose edge stresses are σ and `ratio`·σ."""
    within = np.maximum(ratio, -1)
    # Beyond pure bending, only the compressed half-depth buckles.
    bent = (8.2 / 1.05 - 6.29 * within + 9.78 * within**2) * np.maximum((1 - ratio) / 2, 1) ** 2
    return np.where(ratio > 0, 8.2 / (1.05 + np.abs(ratio)), bent)


def shear_coefficient(aspect: Array | float) -> Array:
    """kτ on the depth, of a plate `aspect` depths long."""
    return np.where(aspect >= 1, 5.34 + 4 / aspect**2, 4 + 5.34 / aspect**2)


def patch_coefficient(aspect: Array | float) -> Array | float:
    """A short patch buckles the plate at the force k·σE·t·depth. A fit to the series solution, within 10 %."""
    return 2.05 + 1.15 / aspect**2


def estimated_usage(panel: Panel, stresses: PanelStresses) -> Array:
    """(r,strips,3) roughly the share of its critical value that σx, τ and the wheels each reach in each strip.

    The strips lie between the ribs, which are taken as rigid.
    """
    edges, widths = panel.strips / panel.depth, np.diff(panel.strips)
    euler = np.pi**2 * panel.rigidity / (panel.thickness * widths**2)
    aspect = panel.length / widths
    # A buckle is about as long as the panel is deep, so it feels the stresses averaged over that length.
    cells = stresses.top.shape[1]
    reach = int(np.clip(round(cells * panel.depth / panel.length), 1, cells))
    averaging = np.array([np.roll(np.arange(cells) < reach, first) for first in range(cells - reach + 1)]).T / reach
    top, bottom, shear = ((values @ averaging)[..., None] for values in (stresses.top, stresses.bottom, stresses.shear))
    at_edges = top + (bottom - top) * edges
    most, least = (pick(at_edges[..., :-1], at_edges[..., 1:]) for pick in (np.maximum, np.minimum))
    most = np.maximum(most, 1.0)
    normal = (most / normal_coefficient(least / most)).max(axis=1)
    # A wheel beside a stiffener goes straight into it, and its pressure fades with depth.
    pressing = (stresses.wheel_force * np.sin(np.pi * stresses.wheel_at.clip(0, 1)) ** 2).sum(axis=1)
    wheel = np.outer(pressing, (1 - edges[:-1]) ** 2 / (patch_coefficient(aspect) * panel.thickness * widths))
    return np.stack([normal, np.abs(shear).max(axis=1) / shear_coefficient(aspect), wheel], axis=2) / euler[:, None]


def together(usage: Array) -> Array:
    """The share of the critical load, from those of σx, τ and the wheels on the last axis."""
    return np.hypot(usage[..., 0] + usage[..., 2], usage[..., 1])
