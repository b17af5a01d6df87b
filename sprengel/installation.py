"""Which code is running: where the program's packages lie, and a fingerprint of them."""

from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("fem", "probabilistic", "results", "sprengel", "structures")
_SOURCES = (".py", ".toml", ".txt", ".csv", ".json")


def refuse_namesakes(packages: Iterable[str] = PACKAGES) -> None:
    """Raise ImportError, without running it, if a file of the user's would be imported in place of a package."""
    for package in packages:
        _refuse_namesake(package)


@cache
def _refuse_namesake(package: str) -> None:
    try:
        found = find_spec(package)
    except ValueError:  # a module made by hand, which says nothing of its file
        return
    if found and found.origin and Path(found.origin).resolve().parent != ROOT / package:
        file = Path(found.origin)
        raise ImportError(
            f'{file.parent if file.name == "__init__.py" else file} hides the package "{package}", '
            "which is part of Sprengel. Rename it, or move it out of the folder of your script.",
            name=package,
        )


@cache
def fingerprint() -> str:
    """Changes with any line of the program or of its tables, which the version number need not."""
    import hashlib

    digest = hashlib.sha256()
    files = {
        path.relative_to(ROOT).as_posix(): path
        for package in PACKAGES
        for path in (ROOT / package).rglob("*")
        if path.suffix in _SOURCES
    }
    for name in sorted(files):
        # A checkout on Windows may end its lines otherwise, and is the same code.
        digest.update(name.encode() + b"\0" + files[name].read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()[:16]
