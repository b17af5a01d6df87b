"""Checks on the user's own dimensions, and how they stand in a name."""

from structures.errors import InputError

THINNEST = 1e-4
LARGEST = 20.0


def millimetres(*sizes: float) -> str:
    """Sizes as they stand in a name: "600x400x12x25"."""
    return "x".join(f"{size * 1e3:.10g}" for size in sizes)


def require_sizes(what: str, **sizes: float) -> None:
    for name, size in sizes.items():
        if not THINNEST <= size <= LARGEST:
            raise InputError(
                f"{what}: {name} is {size * 1e3:g} mm, but must be between 0.1 mm and 20 m. Check its unit."
            )


def require_properties(**properties: float) -> None:
    for name, value in properties.items():
        if not 0 < value < float("inf"):
            raise InputError(f"A section's {name} must be a positive number, not {value:g}.")


def require_room(what: str, whole: str, size: float, parts: str, needed: float) -> None:
    if size <= needed * (1 + 1e-9):
        raise InputError(f"{what}: {whole} = {size * 1e3:g} mm must exceed {parts}, {needed * 1e3:g} mm.")
