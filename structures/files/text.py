"""Bytes to text, however the file was saved."""

import codecs
import re
from pathlib import Path

from structures.errors import InputError

LARGEST_FILE = 64 * 2**20

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NEVER_IN_RUSSIAN = re.compile("[ђЂѓЃљЉњЊќЌћЋџЏјЈѕЅ¤¬¶]")
_CYRILLIC_WORD = re.compile("[А-я]{3}")
# A Western accent comes out as a Cyrillic letter inside a Latin word.
_ACCENT = re.compile("[A-Za-z][a-z][а-я]|[а-я][a-z]{2}")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    if len(content) > LARGEST_FILE:
        raise InputError(f"{path}: larger than the limit of {LARGEST_FILE // 2**20} MB")
    return content


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 with or without a mark, or else Windows-1251; lines end in a line feed."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1251":
            _refuse_other_code_pages(content, text)
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("is not text in UTF-8, UTF-16 or Windows-1251. Save it as UTF-8.")


def is_wide(content: bytes) -> bool:
    """Whether this is UTF-16 or UTF-32, as Notepad and PowerShell save text."""
    return content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))


def _refuse_other_code_pages(content: bytes, text: str) -> None:
    """Almost any bytes decode as Windows-1251, so the result must also look like Cyrillic text."""
    as_utf8 = content.decode("utf-8", "replace")
    spoilt = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 2 * spoilt:
        line = as_utf8.count("\n", 0, as_utf8.index("\ufffd")) + 1
        raise InputError(f"line {line}: holds a character that is not UTF-8, as the rest is. Type it again.")
    odd = _NEVER_IN_RUSSIAN.search(text) or (not _CYRILLIC_WORD.search(text) and _ACCENT.search(text))
    if odd:
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError(f"line {line}: is in neither UTF-8 nor Windows-1251. Save the file as UTF-8.")


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    head = content[:4096]
    if b"\0" in head:
        return ("utf-16-le",) if head[1::2].count(0) > head[::2].count(0) else ("utf-16-be",)
    return ("utf-8", "cp1251")
