"""The stems of the files in mosaics/, in the order in which they are drawn."""

from results.figures.layers import LAYER_NAMES

PICTURE_NAMES = (
    "scheme",
    "views",
    "views-utilization",
    *LAYER_NAMES,
    "force-diagrams",
    "envelope-axial",
    "envelopes",
    "influence-lines",
    "buckling-modes",
    "vibration-modes",
    "plate-stress",
    "plate-buckling",
    "crack-probability",
)
