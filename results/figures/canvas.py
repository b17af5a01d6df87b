"""The style of all pictures, and the one place that makes the Matplotlib figures of the studies.

with house_style():
    figure = new_figure()
    axes = new_plot(figure, language, title, x_label, y_label)
    axes.plot(x, y)
    png = png_bytes(figure)
"""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from results.language import Language, translate, typeset
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from PIL.Image import Image

WIDTH = 1400
"""Of every picture, in pixels. A point is a pixel, so sizes of type and lines are in pixels too."""
DPI = 72
INK, MUTED, FAINT = "#1c2430", "#566070", "#d5d9df"
SERIES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
"""Okabe and Ito (2008)."""
_STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 16,
    "text.parse_math": False,
    "text.color": INK,
    "axes.titlesize": 18,
    "axes.titlelocation": "left",
    "axes.titlepad": 12,
    "axes.labelcolor": INK,
    "axes.edgecolor": MUTED,
    "axes.linewidth": 1.2,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": FAINT,
    "grid.linewidth": 1,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "lines.linewidth": 2.5,
    "lines.markersize": 9,
    "legend.frameon": False,
}


@dataclass(frozen=True)
class Picture:
    """`name` is the file's stem. `note` says why the picture is not drawn the usual way."""

    name: str
    title: Phrase
    png: bytes
    note: Phrase | None = None


@contextmanager
def house_style() -> Iterator[None]:
    """Make and render figures inside this. The user's own Matplotlib settings neither apply nor change."""
    import matplotlib
    from cycler import cycler

    defaults: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if "backend" not in key}
    style: dict[Any, Any] = {**defaults, **_STYLE, "axes.prop_cycle": cycler(color=SERIES)}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, which tells the reader as much.
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        yield


def new_figure(height: int = 700, width: int = WIDTH) -> "Figure":
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    figure = Figure(figsize=(width / DPI, height / DPI), dpi=DPI, facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def new_plot(
    figure: "Figure",
    language: Language,
    title: str,
    x_label: str,
    y_label: str,
    *,
    box: tuple[float, float, float, float] = (0.08, 0.11, 0.89, 0.8),
    log: str = "",
) -> "Axes":
    """Axes in `box`: left, bottom, width and height as shares. `log` is "x", "y" or "xy" for log scales."""
    axes = figure.add_axes(box)
    axes.set_title(translate(title, language))
    axes.set_xlabel(translate(x_label, language))
    axes.set_ylabel(translate(y_label, language))
    axes.grid(True)
    if "x" in log:
        axes.set_xscale("log")
    if "y" in log:
        axes.set_yscale("log")
    _number_ticks(axes.xaxis, language)
    _number_ticks(axes.yaxis, language)
    return axes


def png_bytes(figure: "Figure") -> bytes:
    from PIL import Image

    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())  # type: ignore[attr-defined]
    return palette_png(Image.fromarray(pixels).convert("RGB"))


def palette_png(rgb: "Image") -> bytes:
    """The same image gives the same bytes. A palette of 256 colours makes the file a third of the size."""
    from PIL.Image import Quantize

    image = rgb.quantize(256, Quantize.FASTOCTREE)
    palette = np.reshape(image.getpalette() or [], (-1, 3))
    palette[palette.min(axis=1) >= 250] = 255  # Averaging leaves the paper a shade off white.
    image.putpalette(palette.ravel().tolist())
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=3)
    return buffer.getvalue()


def _number_ticks(axis: "Axis", language: Language) -> None:
    """Matplotlib's own labels have a decimal point, and need mathtext on a logarithmic axis."""
    from matplotlib.ticker import FuncFormatter, NullFormatter

    def label(value: float, _: int) -> str:
        if axis.get_scale() == "linear":
            return typeset(f"{round(value, 12) + 0:.9g}", language)
        if 1e-2 <= value < 1e5:
            return typeset(f"{value:g}", language)
        return typeset(f"{value:.0e}", language).removeprefix("1·")

    axis.set_major_formatter(FuncFormatter(label))
    axis.set_minor_formatter(NullFormatter())
