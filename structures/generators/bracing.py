"""Pin-ended bracing between two trusses that stand side by side. `sides` end the names of their nodes."""

from structures.generators.sketch import Sketch


def add_bracing(sketch: Sketch, panels: int, sides: tuple[str, str]) -> None:
    """Horizontal trusses between the top chords and between the bottom ones, and a diagonal across each end.

    Below the ends, a beam of the bridge's own joins the two.
    """
    near, far = sides
    for end in (0, panels):
        add_cross_frame(sketch, str(end), sides)
    for level, stations in (("T", range(panels + 1)), ("B", range(1, panels))):
        for i in stations:
            sketch.join(f"{level}{i}{near}", f"{level}{i}{far}", "bracing", "bracing", beam=False)
    for level in "BT":
        for i in range(panels):
            add_wind_panel(sketch, level, (str(i), str(i + 1)) if i % 2 == 0 else (str(i + 1), str(i)), sides)


def add_wind_panel(sketch: Sketch, level: str, stations: tuple[str, str], sides: tuple[str, str]) -> None:
    first, second = (f"{level}{station}{side}" for station, side in zip(stations, sides, strict=True))
    sketch.join(first, second, "bracing", "bracing", beam=False)


def add_cross_frame(sketch: Sketch, station: str, sides: tuple[str, str]) -> None:
    sketch.join(f"T{station}{sides[0]}", f"B{station}{sides[1]}", "bracing", "bracing", beam=False)
