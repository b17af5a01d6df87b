"""Mosaics of a space model with its members as solids, rendered by PyVista in one child process."""

import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from results.figures.canvas import WIDTH, Picture
from results.figures.drawing.mosaic import Bars, mosaic_sheet
from results.figures.layers import Layer
from results.language import Language
from results.records.assessment import Assessment
from structures.phrase import Phrase

TIME_LIMIT = 90
"""Seconds for all the mosaics of one model."""
VTK_CHILD = Path(__file__).with_name("vtk_child.py")


class NoSolids(Exception):
    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason)
        self.reason = reason


def solid_mosaics(assessment: Assessment, layers: Sequence[Layer], language: Language) -> list[Picture]:
    """Scales and labels are those of the flat mosaics. Raises NoSolids where PyVista cannot draw."""
    require_pyvista()
    solids: list[Bars] = []
    sheets = [mosaic_sheet([assessment], [layer], [""], language, solids) for layer in layers]
    view = solids[0].view
    job = {
        "points": solids[0].points - (0, view.bottom, 0),
        "colours": np.array([rgb(bars.colours) for bars in solids]),
        "widths": np.array([bars.widths for bars in solids]),
        "size": np.array([WIDTH, view.top - view.bottom]),
    }
    for sheet, bars, pixels in zip(sheets, solids, run_vtk("render", job, TIME_LIMIT), strict=True):
        sheet.image(pixels, bars.view.top)
    return [Picture(layer.name, layer.heading, sheet.png()) for layer, sheet in zip(layers, sheets, strict=True)]


def require_pyvista() -> None:
    if find_spec("pyvista") is None:
        raise NoSolids(Phrase('PyVista is not installed; it comes with the "3d" extra'))


def rgb(colours: Sequence[str]) -> NDArray[np.uint8]:
    return np.frombuffer(bytes.fromhex("".join(colour[1:] for colour in colours)), np.uint8).reshape(-1, 3)


def run_vtk(task: str, job: Mapping[str, Any], time_limit: float | None) -> NDArray[np.uint8]:
    """The images that the child made."""
    try:
        with tempfile.TemporaryDirectory(prefix="sprengel-", ignore_cleanup_errors=True) as folder:
            given, made = Path(folder, "job.npz"), Path(folder, "images.npy")
            np.savez(given, **job)
            run_child(VTK_CHILD, [task, str(given), str(made)], time_limit)
            images: NDArray[np.uint8] = np.load(made)
            return images
    except subprocess.TimeoutExpired:
        raise NoSolids(Phrase("PyVista did not finish in {seconds:g} s", seconds=time_limit)) from None
    except (subprocess.CalledProcessError, OSError):
        raise NoSolids(Phrase("PyVista could not draw, most likely for want of OpenGL or a display")) from None


def run_child(script: Path, arguments: Sequence[str], time_limit: float | None) -> None:
    # -P keeps the script's folder off the import path.
    command = [sys.executable, "-P", str(script), *arguments]
    subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=time_limit, check=True)
