"""Finds a file's encoding, from a byte-order mark, the caller's `charset` or the bytes themselves, and decodes it."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO, NamedTuple

from axisfit.errors import MalformedError, TooLargeError, quoted
from axisfit.files.tables.code_pages import CODE_PAGES, likely_code_pages, may_be_chinese, unlisted_code_page

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Windows writes its own supersets under these names, and browsers read them so.
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gbk", "iso8859-1": "cp1252", "euc_kr": "cp949", "big5": "cp950"}
_ALIASES = {"windows-31j": "cp932", "x-sjis": "cp932", "x-gbk": "gbk", "windows-936": "gbk", "windows-949": "cp949"}
_SHIFT_TO_JAPANESE = re.compile(rb"\x1b(?:\$[@B]|\(I)")  # ISO-2022-JP has seven bits, so it is valid ASCII.
_BLOCK = 1 << 18
_SAMPLE = 1 << 15


class Encoding(NamedTuple):
    """The codec to read with. If `alternatives` lists any codecs, text outside ASCII may be in one of those instead."""

    codec: str
    alternatives: tuple[str, ...] = ()

    def doubt(self, text: str) -> str | None:
        """Why `text`, as read with this codec, cannot be trusted; None if it can."""
        if text.isascii():
            return None
        if any("\udc80" <= character <= "\udcff" for character in text):
            return f"The text is not valid {self.codec.removesuffix('-sig')}. State the file's encoding with `charset`."
        if not self.alternatives:
            return None
        data = text.encode(self.codec, "replace")
        readings = {CODE_PAGES.get(codec, codec): data.decode(codec, "replace") for codec in self.alternatives}
        if len(readings) > 1 and len(set(readings.values())) == 1:
            return None
        choices = ", or ".join(f"{quoted(reading)} in {name}" for name, reading in readings.items())
        return f"The file's encoding is ambiguous: this may be {choices}. State it with `charset`."


def codec_of(charset: str) -> str:
    """The codec for a name that a caller gives.

    >>> codec_of("Shift_JIS"), codec_of("windows-1252")
    ('cp932', 'cp1252')
    """
    name = charset.strip().lower()
    try:
        name = codecs.lookup(_ALIASES.get(name, name)).name
    except (LookupError, ValueError):
        name = ""
    families = ("utf-8", "utf-16", "utf-32", "ascii", "cp", "iso", "gb", "big5", "euc", "shift", "koi8", "mac")
    if not name.startswith(families):
        known = "utf-8, utf-16, shift_jis, gbk, euc-kr or windows-1252"
        raise MalformedError("", f"The `charset` {quoted(charset)} is not known. Give one such as {known}.")
    return _SUPERSETS.get(name, name)


def unicode_codec(head: bytes) -> str | None:
    """The codec that a file's first bytes show: by a mark, or by the zero bytes of UTF-16."""
    for mark, codec in _MARKS.items():
        if head.startswith(mark):
            return codec
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 8, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def detect_encoding(stream: IO[bytes], charset: str | None = None) -> Encoding:
    """The encoding of a seekable file. A mark outranks `charset`, as it does in a browser."""
    stated = None if charset is None else codec_of(charset)
    stream.seek(0)
    head = stream.read(4096)
    if shown := unicode_codec(head):
        return Encoding(shown)
    if stated:
        return Encoding(f"{stated}-le" if stated in ("utf-16", "utf-32") else stated)
    if b"\0" in head.partition(b"\n")[0] or head.count(0) > 8:
        raise MalformedError("", "The file is not text. Save it as CSV or as an .xlsx workbook.")
    sample = _sample(stream)
    if not sample:
        return Encoding("utf-8")
    if sample.isascii():
        return Encoding("iso2022_jp_ext")
    if _decodes(stream, "utf-8"):
        return Encoding("utf-8", ("utf-8", "gbk") if may_be_chinese(sample) else ())
    valid = [line.decode(errors="ignore").encode() == line for line in sample.splitlines()]
    possible = [codec for codec in CODE_PAGES if _decodes(stream, codec)]
    if not possible or 2 * sum(valid) >= len(valid):
        return Encoding("utf-8")  # With some damage: the lines that are not valid are refused one by one.
    likely, sure = likely_code_pages(sample, possible)
    if unlisted := unlisted_code_page(sample, likely[0]):
        return Encoding(likely[0], (*likely, unlisted))
    return Encoding(likely[0], () if sure else tuple(likely))


def text_lines(stream: IO[bytes], codec: str, max_line: int) -> Iterator[str]:
    """The lines of a file from its start, without their ends, which may be LF, CRLF or CR.

    A byte that the codec refuses becomes a lone surrogate, which `Encoding.doubt` reports.
    """
    stream.seek(0)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(codec)("surrogateescape"), translate=True)
    rest, count = "", 0
    while True:
        block = stream.read(_BLOCK)
        try:
            *lines, rest = (rest + decoder.decode(block, final=not block)).split("\n")
        except UnicodeError as error:
            detail = f"The file is not valid {codec} after line {count}. It may be cut short, or need a `charset`."
            raise MalformedError("", detail) from error
        for number, line in enumerate((*lines, rest), count + 1):
            if len(line) > max_line:
                raise TooLargeError("", f"The line is longer than the limit of {max_line:,} characters.", row=number)
        count += len(lines)
        yield from lines
        if not block:
            break
    if rest := rest.removesuffix("\x1a"):  # The end-of-file mark of DOS.
        yield rest


def _decodes(stream: IO[bytes], codec: str) -> bool:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(codec)()
    try:
        while block := stream.read(_BLOCK):
            if not block.isascii() or decoder.getstate()[0]:
                decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _sample(stream: IO[bytes]) -> bytes:
    """The first lines that hold a byte outside ASCII, or a shift out of it."""
    stream.seek(0)
    sample = bytearray()
    while len(sample) < _SAMPLE and (block := stream.read(_BLOCK) + stream.readline(_BLOCK)):
        if not block.isascii():
            sample += b"".join(line for line in block.splitlines(keepends=True) if not line.isascii())
        elif b"\x1b" in block and not sample:
            sample += b"".join(filter(_SHIFT_TO_JAPANESE.search, block.splitlines(keepends=True)))
    return bytes(sample[: sample.find(b"\n", _SAMPLE) if b"\n" in sample[_SAMPLE:] else 8 * _SAMPLE])
