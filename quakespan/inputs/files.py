"""Find and decode the text files that users supply."""

import codecs
import re
from pathlib import Path

from quakespan.inputs.errors import InputError, Problem

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a workbook, a document or a zip file",
    (b"{\\rtf",): "rich text",
    (b"%PDF",): "a PDF",
    (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"): "a compressed file",
    (b"\x89HDF",): "an HDF5 file",
    (b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"): "a MATLAB file",
    (b"\x93NUMPY",): "a NumPy array",
}
# Western text has its accents here and there. A run of them is another alphabet, and these pairs are UTF-8.
_NOT_WESTERN = re.compile(rb"([\x80-\xff])(?!\1)[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]|\xe2\x80|[\x81\x8d\x8f\x90\x9d]")


def file_error(path: Path | str, message: str, fix: str, line: int | None = None) -> InputError:
    """Build the `InputError` for one problem in a file, optionally at a line."""
    return InputError(Problem(message, fix, str(path), line))


def as_path(name: str) -> Path:
    """Convert a file name to a path, expanding a leading ~ where there is such a home folder."""
    try:
        return Path(name).expanduser()
    except RuntimeError:
        return Path(name)


def find_file(folder: Path, name: str) -> Path | None:
    """Find a file relative to `folder` as Windows would: with either slash, and in any letter case.

    Returns None if there is no such file, and raises `InputError` if several differ only in letter case.
    """
    try:
        spellings = [folder / as_path(spelling) for spelling in (name, name.replace("\\", "/"))]
        if exact := next((path for path in spellings if path.is_file()), None):
            return exact
        found = [path for path in _in_any_case(spellings[-1]) if path.is_file()]
    except (OSError, RuntimeError, ValueError):
        return None
    if len(found) > 1:
        message = f"this could be {found[0]} or {found[1]}, which differ only in letter case"
        raise file_error(name, message, "spell the name exactly as the file does")
    return found[0] if found else None


def _in_any_case(path: Path) -> list[Path]:
    if path.is_dir() or path == path.parent:
        return [path]
    folders = [folder for folder in _in_any_case(path.parent) if folder.is_dir()]
    return sorted(each for folder in folders for each in folder.iterdir() if each.name.lower() == path.name.lower())


def read_text(path: Path, *, megabytes: int, only_numbers_matter: bool = False) -> str:
    """Read a text file of at most `megabytes`, in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends.

    With `only_numbers_matter`, titles in another code page do no harm and are accepted. Raises `InputError`.
    """
    try:
        if not path.is_file():
            message = "this is a folder, not a file" if path.is_dir() else "there is no such file"
            raise file_error(path, message, "check the path")
        if path.stat().st_size > megabytes * 1e6:
            raise file_error(path, f"the file is over the limit of {megabytes} MB", "check that it is the right file")
        content = path.read_bytes()
    except OSError as error:
        raise file_error(path, f"cannot be read: {error.strerror}", "check its path and permissions") from None
    for starts, kind in _NOT_TEXT.items():
        if content.startswith(starts):
            raise file_error(path, f"this is not a text file, but {kind}", "save it as plain text, or a sheet as CSV")
    text = _decode(path, content, only_numbers_matter)
    if "\x00" in text:
        kind = "a seismogram in miniSEED or SEED" if re.match(rb"\d{6}[DRQMV][ \0*]", content) else "a binary one"
        raise file_error(path, f"this is not a text file, but {kind}", "save it as plain text in UTF-8")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").removesuffix("\x1a")


def _decode(path: Path, content: bytes, only_numbers_matter: bool) -> str:
    encoding = _encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        if not encoding.startswith("utf-8"):
            raise file_error(path, f"this {encoding.upper()} text is damaged", "save the file again as UTF-8") from None
        content = content.removeprefix(codecs.BOM_UTF8)
        if only_numbers_matter or not _NOT_WESTERN.search(content):
            return content.decode("cp1252", errors="replace")
        message = "this is not UTF-8 text, nor Windows-1252: it is in another code page, or mixes two"
        raise file_error(path, message, "save the file as UTF-8", content.count(b"\n", 0, error.start) + 1) from None


def _encoding(content: bytes) -> str:
    """Detect the encoding by its byte-order mark.

    UTF-16 with no mark shows by the zero byte beside each plain letter.
    """
    if marked := next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None):
        return marked
    even, odd = content[:400:2], content[1:400:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 > low.count(0):
            return name
    return "utf-8"
