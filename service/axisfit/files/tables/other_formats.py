"""Names the format of a file that is no table, so that a refusal can say what to do with it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from axisfit.errors import InputError, MalformedError
from axisfit.files.tables.encoding import unicode_codec

_UNPACK = "Unpack it, and send the file that it holds."
_EXPORT = "Export it as CSV, or as an .xlsx workbook."

_BY_FIRST_BYTES = {
    b"\x1f\x8b": f"This file is compressed with gzip. {_UNPACK}",
    b"BZh91AY&SY": f"This file is compressed with bzip2. {_UNPACK}",
    b"\xfd7zXZ\0": f"This file is compressed with xz. {_UNPACK}",
    b"\x28\xb5\x2f\xfd": f"This file is compressed with Zstandard. {_UNPACK}",
    b"7z\xbc\xaf": f"This is a 7-Zip archive. {_UNPACK}",
    b"PAR1\x15": f"This is a Parquet file. {_EXPORT}",
    b"\x89HDF\r\n": f"This is an HDF5 file. {_EXPORT}",
    b"MATLAB 5.0 MAT-file": f"This is a MATLAB file. {_EXPORT}",
    b"%PDF-": f"This is a PDF file. {_EXPORT}",
    b"\xd0\xcf\x11\xe0": "This is an .xls workbook, or has a password. Save it as .xlsx with none, or as CSV.",
}
_BY_FIRST_TEXT = {
    "JSON": re.compile(r'\{\s*["}]|\[\s*[\[{"\]]|\[\s*-?\d[\d.]*\s*,'),
    "HTML": re.compile(r"<(?:!doctype html|html|table)\b", re.IGNORECASE),
    "XML": re.compile(r"<\?xml|<!--|<[\w:.-]+(?:\s[^<>]*)?>\s*<"),
}


def is_workbook(stream: IO[bytes]) -> bool:
    """Whether a file is a zip archive, as a workbook is. Other binary formats that are known are refused by name."""
    stream.seek(0)
    head = stream.read(32)
    for first_bytes, refusal in _BY_FIRST_BYTES.items():
        if head.startswith(first_bytes):
            raise MalformedError("", refusal)
    return head.startswith(b"PK\x03\x04")


@contextmanager
def naming_text_formats(stream: IO[bytes]) -> Iterator[None]:
    """If the block refuses a file that starts as JSON or XML does, refuse it by that name instead.

    The start alone refuses nothing, because a table's title may be in brackets too.
    """
    try:
        yield
    except InputError:
        stream.seek(0)
        head = stream.read(4096)
        text = head.decode(unicode_codec(head) or "utf-8", "ignore").lstrip()
        for name, start in _BY_FIRST_TEXT.items():
            if start.match(text):
                raise MalformedError("", f"This file is {name}, and not a table. {_EXPORT}") from None
        raise
