"""A mosaic in a window that the user can turn."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from results.figures.drawing.layout import lay_out
from results.figures.drawing.legend import draw_legend
from results.figures.drawing.mosaic import deformation_remark, magnification_for, shape_for
from results.figures.drawing.sheet import Sheet
from results.figures.gallery import draw_comparison
from results.figures.layers import Layer, layer_named
from results.figures.projection import view
from results.figures.space import solids
from results.language import Language, translate
from results.records.assessment import Assessment
from structures.files.output import write_file
from structures.phrase import Phrase

PICTURE_CHILD = solids.VTK_CHILD.with_name("picture_child.py")


def show(assessment: Assessment, layer_name: str, language: Language, fallback_png: Path) -> str | None:
    """Returns when the window is closed: None if PyVista drew it, or else words on what was done instead."""
    layer = layer_named(assessment, layer_name)
    try:
        solids.require_pyvista()
        if not _has_display():
            raise solids.NoSolids(Phrase("there is no display"))
        solids.run_vtk("window", _scene(assessment, layer, language), None)
    except solids.NoSolids as failure:
        png = draw_comparison([assessment], [""], layer_name, language).png
        if _has_display() and _show_flat(png):
            told = Phrase("Drawn flat in place of the 3D view: {reason}.", reason=failure.reason)
        else:
            write_file(fallback_png, png)
            told = Phrase(
                "No 3D window: {reason}. The flat view is in {path}",
                reason=failure.reason,
                path=str(fallback_png),
            )
        return translate(told, language)
    return None


def _has_display() -> bool:
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def _scene(assessment: Assessment, layer: Layer, language: Language) -> dict[str, Any]:
    scheme, shape = assessment.analysis.scheme, shape_for(assessment, layer)
    ends = scheme.xyz[scheme.ends] - scheme.xyz.mean(axis=0)
    points = np.linspace(ends[:, 0], ends[:, 1], shape.shape[1], axis=1)
    typical = np.median(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))
    sheet = Sheet(language)
    sheet.title(layer.heading)
    if layer.remark and not layer.axis:
        sheet.paragraph(layer.remark)
    if shape.any():
        magnification = magnification_for(shape, lay_out(scheme, 0, 0))
        points += magnification * shape
        sheet.paragraph(deformation_remark(assessment, magnification))
    draw_legend(sheet, [layer])
    legend = np.asarray(sheet.painted())
    return {
        "points": points,
        "original": ends,
        "colours": solids.rgb(layer.colours()),
        "widths": np.full(len(ends), min(typical / 12, np.ptp(scheme.xyz, axis=0).max() / 180)),
        "legend": legend,
        "view": view(scheme),
    }


def _show_flat(png: bytes) -> bool:
    try:
        with tempfile.TemporaryDirectory(prefix="sprengel-", ignore_cleanup_errors=True) as folder:
            Path(folder, "view.png").write_bytes(png)
            solids.run_child(PICTURE_CHILD, [str(Path(folder, "view.png"))], None)
    except (subprocess.CalledProcessError, OSError):
        return False
    return True
