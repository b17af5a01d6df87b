"""Run as a script: `vtk_child.py render|window JOB.npz IMAGES.npy`. It imports nothing of the project."""

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

_OUTLINE = "#39424e"
_OFF_SCREEN_WINDOWS = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")


def _add_members(plotter: Any, points: Any, colours: Any, widths: Any) -> None:
    """Tubes lit gently, so that they keep the scale's colours, and outlined by the inside of a wider tube."""
    import pyvista

    count, stations = points.shape[:2]
    cells = np.column_stack([np.full(count, stations), np.arange(count * stations).reshape(count, stations)])
    lines = pyvista.PolyData(points.reshape(-1, 3), lines=cells.ravel())
    lines.cell_data["colour"] = colours
    for growth in (1.0, 1.3):
        lines.point_data["radius"] = np.repeat(growth * widths / 2, stations)
        tubes = lines.tube(scalars="radius", absolute=True, n_sides=10)
        if growth == 1:
            plotter.add_mesh(tubes, name="members", scalars="colour", rgb=True, ambient=0.8, diffuse=0.22)
        else:
            plotter.add_mesh(tubes, name="outline", color=_OUTLINE, lighting=False, culling="front")


def render(job: Mapping[str, Any]) -> Any:
    """Points are in pixels, so the camera looks straight down z. Twice the size gives smooth edges."""
    import pyvista
    from PIL import Image

    points, (width, height) = job["points"], job["size"].tolist()
    plotter = pyvista.Plotter(off_screen=True, window_size=[2 * width, 2 * height])
    plotter.set_background("white")
    plotter.disable_anti_aliasing()
    plotter.enable_parallel_projection()
    distance, images = np.abs(points[..., 2]).max() + width, []
    for colours, widths in zip(job["colours"], job["widths"], strict=True):
        _add_members(plotter, points, colours, widths + 1)
        plotter.camera_position = [(width / 2, height / 2, distance), (width / 2, height / 2, 0), (0, 1, 0)]
        plotter.camera.parallel_scale = height / 2
        plotter.camera.clipping_range = (1, 2 * distance)
        plotter.render()
        image = plotter.screenshot(return_img=True, transparent_background=True)
        if image.shape[:2] != (2 * height, 2 * width) or not image[..., 3].any():
            sys.exit("nothing was drawn")
        images.append(np.asarray(Image.fromarray(image).reduce(2)))
    return np.array(images)


def window(job: Mapping[str, Any]) -> Any:
    import pyvista

    legend = job["legend"]
    plotter = pyvista.Plotter(title="Sprengel", window_size=[legend.shape[1], 860])
    if plotter.render_window.GetClassName() in _OFF_SCREEN_WINDOWS:
        sys.exit("there is no display")
    plotter.set_background("white")
    _add_members(plotter, job["points"], job["colours"], job["widths"])
    plotter.add_lines(job["original"].reshape(-1, 3), color="#d5d9df", width=1)
    share = len(legend) / 860
    image = pyvista.ImageData(dimensions=(legend.shape[1], len(legend), 1))
    image.point_data["legend"] = legend[::-1].reshape(-1, 3)
    plotter.add_logo_widget(image, position=(0, 1 - share), size=(1, share))
    plotter.add_axes()
    plotter.enable_parallel_projection()
    plotter.view_vector(job["view"][2], viewup=job["view"][1])
    plotter.camera.zoom(1.3)
    plotter.show()
    return np.zeros(0, dtype=np.uint8)


if __name__ == "__main__":
    task, given, made = sys.argv[1:]
    np.save(made, {"render": render, "window": window}[task](dict(np.load(given))))
