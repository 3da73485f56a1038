"""From bytes to text, the one place that decides an encoding."""

import codecs
import re

from alek.errors import AlekError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


def stream_encoding(head: bytes, name: str) -> str:
    """The encoding of a file that begins with `head`."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > 0.3 * len(head) and min(even, odd) < 0.02 * len(head):
        return "utf-16-be" if even > odd else "utf-16-le"
    if len(_CONTROLS.findall(head[:4096].rstrip(b"\0") or head[:1])) > 0.01 * len(head[:4096]):
        raise AlekError(f"{name} is a binary file, not text; save it as plain text.")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "utf-8" if _UTF8_LETTER.search(head) else "cp1252"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """Line ends stay as they are, and a byte-order mark is dropped."""
    # The added byte shows up a file whose last character alone is not UTF-8.
    encoding = stream_encoding(data + b" " * (data[-1:] > b"\x7f"), name)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise AlekError(f"{name} has bytes on line {line} that are not {encoding}; save it as UTF-8.") from error
