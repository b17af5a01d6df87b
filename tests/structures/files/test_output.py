import errno
import os
from pathlib import Path

import pytest

from structures.errors import InputError
from structures.files.output import write_file, write_files

NEW = {"a.txt": b"new a", "fresh/deep/b.png": b"new b", "z.xlsx": b"new z"}


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in folder.rglob("*")}


@pytest.fixture
def earlier(tmp_path):
    write_files(tmp_path, {"a.txt": b"a", "z.xlsx": b"z", "old.png": b"old", "mine.txt": b"mine"})
    return contents(tmp_path)


def test_files_are_written_and_only_named_stale_ones_removed(tmp_path, earlier):
    write_files(tmp_path, NEW, stale=["old.png", "a.txt", "never-written.png"])
    assert contents(tmp_path) == NEW | {"mine.txt": b"mine", "fresh": False, "fresh/deep": False}


@pytest.mark.parametrize("step", range(6))
@pytest.mark.parametrize("after", [False, True])
@pytest.mark.parametrize("fault", [PermissionError(errno.EACCES, "in use"), KeyboardInterrupt()])
def test_a_lock_or_an_interrupt_at_any_move_changes_nothing(tmp_path, earlier, monkeypatch, step, after, fault):
    replace, calls = Path.replace, iter(range(100))

    def failing(path, target):
        fails = next(calls) == step
        if after or not fails:
            replace(path, target)
        if fails:
            raise fault

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(InputError if isinstance(fault, OSError) else KeyboardInterrupt):
        write_files(tmp_path, NEW, stale=["old.png"])
    assert contents(tmp_path) == earlier


def test_a_full_disk_changes_nothing(tmp_path, earlier, monkeypatch):
    room = iter([True, True, False])

    def sync(_):
        if not next(room):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(InputError, match=r"z\.xlsx: cannot be written: the disk is full"):
        write_files(tmp_path, NEW)
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("name", ["z.xlsx", "old.png", "."])
def test_read_only_is_honoured(tmp_path, earlier, name):
    (tmp_path / name).chmod(0o555)
    with pytest.raises(InputError, match="is read-only"):
        write_files(tmp_path, NEW, stale=["old.png"])
    assert contents(tmp_path) == earlier
    (tmp_path / name).chmod(0o755)


def test_a_folder_for_a_file_and_a_file_for_a_folder(tmp_path, earlier):
    with pytest.raises(InputError, match="is a folder, where a file"):
        write_file(tmp_path, b"")
    with pytest.raises(InputError, match=r"a\.txt: is a file, where a folder"):
        write_files(tmp_path / "a.txt", NEW)
    with pytest.raises(InputError, match="cannot be written"):
        write_file(tmp_path / ("long" * 100), b"")
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_an_input_is_protected_by_any_path(tmp_path, earlier, link):
    link(tmp_path / "model.toml", tmp_path / "z.xlsx")
    with pytest.raises(InputError, match=r"overwrite the input .*model\.toml"):
        write_files(tmp_path, NEW, protect=[tmp_path / "model.toml"])
    write_files(tmp_path, {}, stale=["z.xlsx"], protect=[tmp_path / "model.toml"])
    assert (tmp_path / "z.xlsx").read_bytes() == b"z"


@pytest.mark.parametrize("name", ["../up.txt", "/root.txt", "..\\up.txt", ""])
def test_names_stay_inside_the_folder(tmp_path, name):
    with pytest.raises(InputError, match="not the name of a file inside"):
        write_files(tmp_path / "out", {name: b""})


def test_a_link_and_permissions_are_kept(tmp_path, earlier):
    (tmp_path / "a.txt").chmod(0o640)
    (tmp_path / "link").symlink_to("a.txt")
    write_file(tmp_path / "link", b"through")
    assert (tmp_path / "a.txt").read_bytes() == b"through"
    assert (tmp_path / "a.txt").stat().st_mode & 0o777 == 0o640
