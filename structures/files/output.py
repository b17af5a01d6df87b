"""Writing files so that all of them change, or none."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from structures.errors import InputError
from structures.files.guard import refuse_model_tables


@dataclass(frozen=True)
class _Change:
    """`content` is None for a file to remove. `new` and `old` are hidden names beside the target."""

    target: Path
    content: bytes | None
    existed: bool
    new: Path
    old: Path


def write_file(path: Path, content: bytes, protect: Iterable[Path] = ()) -> None:
    """Write the one file that the user named."""
    replace_files(path.parent, {path.name: content}, protect=protect)


def write_files(
    folder: Path, files: Mapping[str, bytes], stale: Iterable[str] = (), protect: Iterable[Path] = ()
) -> None:
    """Write results as `replace_files` does, but never among the tables of any model."""
    refuse_model_tables(folder, files)
    replace_files(folder, files, stale, protect)


def replace_files(
    folder: Path, files: Mapping[str, bytes], stale: Iterable[str] = (), protect: Iterable[Path] = ()
) -> None:
    """Write `files` into `folder`, or raise InputError and leave it as it was.

    A name may hold a sub-folder: "mosaics/stress.png". Earlier outputs named in `stale` are removed in the
    same step, unless they are written again. Files in `protect` are never overwritten or removed.
    """
    inputs = {key: path for path in protect if (key := _identity(path))}
    changes = [
        _change(path, None)
        for path in (_inside(folder, name) for name in dict.fromkeys(stale) if name not in files)
        if os.path.isfile(path) and _identity(path) not in inputs  # noqa: PTH113 (never raises)
    ]
    for name, content in files.items():
        path = _inside(folder, name)
        if key := _identity(path):
            if key in inputs:
                raise InputError(f"{path}: writing here would overwrite the input {inputs[key]}. Choose another place.")
            path = path.resolve() if path.is_symlink() else path
        changes.append(_change(path, content))
    _apply(changes)


def check_folder(folder: Path) -> None:
    """Raise InputError if the folder could be neither made nor written in."""
    with _explained(folder):
        nearest = next(path for path in (folder.absolute(), *folder.absolute().parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(f"{nearest}: is a file, where a folder is needed. Choose another place.")
        # Windows sets the read-only bit of a folder for other ends, and ignores it.
        if os.name != "nt" and _is_read_only(nearest):
            raise InputError(f"{nearest}: the folder is read-only. Allow writing, or choose another place.")


def _inside(folder: Path, name: str) -> Path:
    parts = PureWindowsPath(name)
    if parts.anchor or ".." in parts.parts or not parts.parts:
        raise InputError(f'{folder / name}: "{name}" is not the name of a file inside {folder}')
    return folder / name


def _identity(path: Path) -> tuple[int, int | str] | None:
    """The same for every path to one file; None if there is none. Some network drives number no files."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino or os.path.normcase(path.resolve())


def _change(target: Path, content: bytes | None) -> _Change:
    check_folder(target.parent)
    with _explained(target):
        existed = target.exists()
        if existed and not target.is_file():
            what = "a folder" if target.is_dir() else "a device or a pipe"
            raise InputError(f"{target}: is {what}, where a file should go. Choose another place.")
        if existed and _is_read_only(target):
            raise InputError(f"{target}: the file is read-only. Allow writing, or choose another place.")
    hidden = f".sprengel-{os.urandom(6).hex()}"
    return _Change(target, content, existed, *(target.with_name(hidden + end) for end in (".new", ".old")))


def _is_read_only(path: Path) -> bool:
    return not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK)


def _apply(changes: list[_Change]) -> None:
    made: list[Path] = []
    begun: list[_Change] = []
    try:
        for change in changes:
            with _explained(change.target):
                _stage(change, made)
        for change in changes:
            begun.append(change)
            with _explained(change.target):
                _move(change)
    except BaseException:
        for change in reversed(begun):
            with suppress(OSError):
                _move_back(change)
        _remove([change.new for change in changes])
        for folder in reversed(made):
            with suppress(OSError):
                folder.rmdir()
        raise
    _remove([change.old for change in changes])


def _stage(change: _Change, made: list[Path]) -> None:
    if change.content is None:
        return
    for folder in reversed(change.target.parents):
        if not folder.exists():
            made.append(folder)
            folder.mkdir(exist_ok=True)
    with change.new.open("xb") as file:
        file.write(change.content)
        file.flush()
        os.fsync(file.fileno())
    if change.existed:
        with suppress(OSError):
            change.new.chmod(stat.S_IMODE(change.target.stat().st_mode))


def _move(change: _Change) -> None:
    if change.target.exists():
        change.target.replace(change.old)
    if change.content is not None:
        change.new.replace(change.target)


def _move_back(change: _Change) -> None:
    """Goes by what is on the disk, since an interrupt may have come between any two steps."""
    if change.old.exists():
        change.old.replace(change.target)
    elif not change.existed:
        change.target.unlink(missing_ok=True)


def _remove(paths: list[Path]) -> None:
    """An interrupt is passed on once the rest are gone."""
    for index, path in enumerate(paths):
        try:
            with suppress(OSError):
                path.unlink()
        except KeyboardInterrupt:
            _remove(paths[index:])
            raise


@contextmanager
def _explained(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            cause = "the disk is full. Free some space"
        elif isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY):
            cause = "it is open in another program, or writing is not allowed. Close it"
        else:
            cause = f"{error.strerror or error}. Check the path"
        raise InputError(
            f"{target}: cannot be written: {cause}, or choose another place. Nothing was changed."
        ) from None
