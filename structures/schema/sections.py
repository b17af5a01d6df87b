"""Keys that describe a cross-section."""

from typing import Annotated, Literal

from structures.schema.fields import (
    LOWER_CASE,
    Area,
    Distance,
    Id,
    Inertia,
    Modulus,
    Size,
    Table,
)

Shape = Annotated[
    Literal["welded-i", "rolled-i", "box", "tee", "angle", "channel", "tube", "hollow", "round", "flat"], LOWER_CASE
]


class LongitudinalStiffener(Table):
    """A flat by its `width` and `thickness`, or an angle by name. `depth` is below the top flange's underside."""

    depth: Size
    width: Size | None = None
    thickness: Size | None = None
    section: Id | None = None


class Section(Table):
    """A catalogue name, a shape with its dimensions, or bare properties; properties override the others'."""

    catalogue: Id | None = None
    standard: Id | None = None
    gap: Distance | None = None
    shape: Shape | None = None
    h: Size | None = None
    b: Size | None = None
    tw: Size | None = None
    tf: Size | None = None
    b_bottom: Size | None = None
    tf_bottom: Size | None = None
    tw2: Size | None = None
    overhang: Distance | None = None
    longitudinal_stiffeners: tuple[LongitudinalStiffener, ...] | None = None
    r: Distance | None = None
    d: Size | None = None
    t: Size | None = None
    A: Area | None = None
    Iy: Inertia | None = None
    Iz: Inertia | None = None
    It: Inertia | None = None
    Wy: Modulus | None = None
    Wz: Modulus | None = None
    Wt: Modulus | None = None
    Avy: Area | None = None
    Avz: Area | None = None
    thickness: Size | None = None


class Taper(Table):
    """Both ends of a girder get shallower over `length`, down to the overall `depth` at the supports."""

    length: Size
    depth: Size
