"""The lines of a trace's samples, as blocks of UTF-8 text that know their line numbers."""

import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from axisfit.errors import TooLargeError
from axisfit.files.tables.cells import MAX_REQUEST_BYTES
from axisfit.files.traces.source import TraceSource

CLOSING = re.compile(r"[-=*#<\[ ]{0,20}(?:eof|end(?: of (?:file|data))?)[-=*#>\] ]{0,20}", re.IGNORECASE)

_BLOCK = 1 << 24
_READS = 64
_LINES_IN_ROW = 50


class Block(NamedTuple):
    """Whole rows, with LF between their lines."""

    data: bytes
    first_line: int

    def filled_lines(self) -> NDArray[np.int64]:
        """The numbers of the lines that are not empty."""
        ends = np.flatnonzero(np.frombuffer(self.data, np.uint8) == 10)
        return np.flatnonzero(np.diff(ends, prepend=-1, append=len(self.data)) > 1) + self.first_line

    def line_count(self) -> int:
        return _breaks(self.data) + (not self.data.endswith(b"\n"))

    def parts(self, count: int) -> list["Block"]:
        cuts = [0]
        while cuts[-1] < len(self.data):
            cuts.append(_row_end(self.data, cuts[-1], cuts[-1] + len(self.data) // count))
        parts, line = [], self.first_line
        for start, end in pairwise(cuts):
            parts.append(Block(self.data[start:end], line))
            line += self.data.count(b"\n", start, end)
        return parts


def text_blocks(source: TraceSource) -> Iterator[Block]:
    """The text from the first sample on, without the lines that close the file."""
    with source.path.open(encoding=source.codec, errors="replace") as text:
        line = source.layout.first_row
        for _ in range(line - 1):
            text.readline()
        # Short texts are decoded and encoded within the processor's cache.
        while parts := [part.encode() for part in islice(iter(partial(text.read, _BLOCK // _READS), ""), _READS)]:
            breaks = sum(map(_breaks, parts))
            if len(parts) == _READS:
                quotes = sum(part.count(b'"') for part in parts if b'"' in part)
                parts.append(_rest_of_row(text, quotes, line + breaks).encode())
                breaks += _breaks(parts[-1])
            else:
                parts[-2:] = [_without_closing(b"".join(parts[-2:]).decode()).encode()]
            yield Block(b"".join(parts), line)
            line += breaks


def has_more_lines(source: TraceSource, limit: int) -> bool:
    """Whether more than `limit` lines are filled. A count of the line breaks' bytes mostly settles it."""
    if source.path.stat().st_size <= 6 * limit:
        return False
    with source.path.open("rb") as file:
        blocks = iter(partial(file.read, 1 << 20), b"")
        if sum(_breaks(block) or block.count(b"\r") for block in blocks) <= limit:
            return False
    counts = accumulate(len(block.filled_lines()) for block in text_blocks(source))
    return any(count > limit for count in counts)


def _breaks(data: bytes) -> int:
    return int(np.count_nonzero(np.frombuffer(data, np.uint8) == 10))


def _rest_of_row(text: io.TextIOWrapper, quotes: int, first_line: int) -> str:
    """The rest of the line, and the lines after it while a quoted cell is open."""
    rest = ""
    for _ in range(_LINES_IN_ROW):
        line = text.readline(MAX_REQUEST_BYTES)
        if len(line) == MAX_REQUEST_BYTES:
            detail = f"The line is longer than the limit of {MAX_REQUEST_BYTES:,} characters."
            raise TooLargeError("", detail, row=first_line + rest.count("\n"))
        rest += line
        if not (quotes + rest.count('"')) % 2:
            break
    return rest


def _row_end(data: bytes, start: int, least: int) -> int:
    """The end of the line at `least`, or of a later one if a quoted cell is open there."""
    end, quotes = start, 0
    for _ in range(_LINES_IN_ROW):
        previous, end = end, data.find(b"\n", max(least, end)) + 1 or len(data)
        quotes += data.count(b'"', previous, end)
        if not quotes % 2:
            break
    return end


def _without_closing(text: str) -> str:
    end = len(text)
    for _ in range(100):
        start = text.rfind("\n", 0, end) + 1
        line = text[start:end].rstrip(" \t;:,|\x1a").strip('"')
        if not start or (line and not line.startswith("# ") and not CLOSING.fullmatch(line)):
            break
        end = start - 1
    return text[:end].removesuffix("\x1a")
