"""Reads an .xlsx workbook (ECMA-376) as a stream, in bounded memory.

The libraries hold a whole sheet, or give a blank for an error or for a formula that was never calculated, or hide
merged cells when they stream. Each of these would be a silent misreading here.
"""

import posixpath
import re
import zipfile
import zlib
from array import array
from collections.abc import Callable, Iterator
from typing import IO, Any
from urllib.parse import unquote
from xml.parsers import expat

from axisfit.errors import InputError, MalformedError, TooLargeError, nearest, quoted
from axisfit.files.tables.cells import Row
from axisfit.files.tables.number_formats import NumberFormat, number_format
from axisfit.files.tables.sheet import Merges, Range, Settings, SheetReader, TextReader

_BLOCK = 1 << 16
_MAX_SMALL_PART = 16 << 20
_MAX_SHARED_TEXT = 48 << 20
_MAX_MERGES = 200_000
_TRUE = ("1", "true")
_VALUE = re.compile(rb"<[vt]>[^<]")
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError, ValueError)


def _damaged(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    return MalformedError("", "The file is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.")


def _part_key(name: str) -> str:
    """Part names are the same in any letter case (ECMA-376 part 2), and some writers escape them or use backslashes."""
    return unquote(name).replace("\\", "/").lstrip("/").lower()


def _refuse_doctype(*_: object) -> None:
    raise ValueError("A workbook has no document type.")


class Workbook:
    """An open workbook. `sheets` names its worksheets in order, and `hidden` those that a person does not see."""

    def __init__(self, stream: IO[bytes], max_unpacked_bytes: int) -> None:
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        self._settings = Settings({})
        self._merged: dict[str, list[Range]] = {}
        self._text = bytearray()
        self._ends = array("I", [0])
        try:
            self._archive = zipfile.ZipFile(stream)
            self._members = {_part_key(member.filename): member for member in self._archive.infolist()}
            # zipfile reads no further than a member's stated size, so the stated sizes can be trusted.
            size = sum(member.file_size for member in self._archive.infolist())
            if size > max_unpacked_bytes:
                detail = f"The workbook unpacks to {size:,} bytes, and the limit is {max_unpacked_bytes:,}."
                raise TooLargeError("", detail)
            self._read_parts()
        except _DAMAGE as error:
            raise _damaged(error) from error

    def sheets_to_read(self, wanted: str | None, pointer: str) -> list[str]:
        """The sheet of this name in any case, or else those that a person sees."""
        if wanted is None:
            return [name for name in self.sheets if name not in self.hidden]
        names = [name for name in self.sheets if name.casefold() == wanted.casefold()]
        if not names:
            raise InputError(pointer, f"The workbook has no sheet {quoted(wanted)}.", nearest(wanted, self.sheets))
        return names

    def rows(self, sheet: str) -> Iterator[Row]:
        """The rows of a sheet that are not blank, each without its trailing blank cells."""
        part = self.sheets[sheet]
        try:
            if part not in self._merged:
                self._merged[part] = self._merges(part)
            reader = SheetReader(self._shared_text, self._settings, Merges(self._merged[part]))
            for _ in self._parse(part, reader.start, reader.end, reader.data):
                yield from reader.rows
                reader.rows.clear()
        except _DAMAGE as error:
            raise _damaged(error) from error

    def count_rows(self, sheet: str) -> int:
        """How many rows hold a value. It reads the bytes and not the XML, so a limit can be applied quickly."""
        count, filled, tail = 0, False, b""
        try:
            for block in self._blocks(self.sheets[sheet]):
                *ended, rest = (tail + block).split(b"</row>")
                for row in ended:
                    count += filled or _VALUE.search(row) is not None
                    filled = False
                filled, tail = filled or _VALUE.search(rest) is not None, rest[-5:]
        except _DAMAGE as error:
            raise _damaged(error) from error
        return count

    def _read_parts(self) -> None:
        book = next((part for kind, part in self._relations("").values() if kind == "officeDocument"), "")
        relations = self._relations(book)
        for tag, attributes in self._elements(book):
            if tag == "sheet":
                kind, part = relations[next((value for key, value in attributes.items() if key.endswith(":id")), "")]
                if kind == "worksheet":
                    self.sheets[attributes["name"]] = part
                    if attributes.get("state", "visible") != "visible":
                        self.hidden.add(attributes["name"])
            elif tag == "calcPr":
                self._settings = self._settings._replace(uncalculated=attributes.get("fullCalcOnLoad") in _TRUE)
            elif tag == "workbookPr" and attributes.get("date1904") in _TRUE:
                self._settings = self._settings._replace(from_1904=True)
        for kind, part in relations.values():
            if kind == "styles":
                self._settings = self._settings._replace(formats=self._formats(part))
            elif kind == "sharedStrings":
                reader = TextReader(self._add_text)
                for _ in self._parse(part, reader.start, reader.end, reader.data):
                    if len(self._text) + 4 * len(self._ends) > _MAX_SHARED_TEXT:
                        raise TooLargeError("", f"The workbook's text is past the limit of {_MAX_SHARED_TEXT:,} bytes.")

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """For each id, the kind and the name of a part that `part` refers to."""
        folder, name = posixpath.split(part)
        return {
            attributes["Id"]: (
                attributes["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, attributes["Target"].replace("\\", "/"))).lstrip("/"),
            )
            for tag, attributes in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _formats(self, part: str) -> dict[str, NumberFormat]:
        formats = {}
        codes: dict[str, str] = {}
        section, style = "", 0
        for tag, attributes in self._elements(part):
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif (section, tag) == ("cellXfs", "xf"):
                number = attributes.get("numFmtId", "0")
                if found := number_format(int(number), codes.get(number)):
                    formats[str(style)] = found
                style += 1
        return formats

    def _add_text(self, text: str) -> None:
        self._text += text.encode()
        self._ends.append(len(self._text))

    def _shared_text(self, index: int) -> str:
        if index < 0:
            raise IndexError(index)
        return self._text[self._ends[index] : self._ends[index + 1]].decode()

    def _merges(self, part: str) -> list[Range]:
        """The merged ranges. They stand after the cells, so a pass of its own fetches them first.

        It looks at no tag before the block in which the word first shows, and most sheets need no parsing at all.
        """
        tail = b""
        for first, block in enumerate(self._blocks(part)):  # noqa: B007
            if b"mergeCell" in tail + block or b"\0" in block:  # Zero bytes are UTF-16.
                break
            tail = block[-16:]
        else:
            return []
        ranges: list[Range] = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if tag.endswith("mergeCell"):
                ranges.append(Range.of(attributes["ref"]))

        for _ in self._parse(part, start, first_block=first):
            if len(ranges) > _MAX_MERGES:
                raise TooLargeError("", f"The sheet has more than the limit of {_MAX_MERGES:,} merged ranges.")
        return ranges

    def _elements(self, part: str) -> Iterator[tuple[str, dict[str, str]]]:
        if self._members[_part_key(part)].file_size > _MAX_SMALL_PART:
            raise TooLargeError("", f"The workbook's styles or index are past the limit of {_MAX_SMALL_PART:,} bytes.")
        found: list[tuple[str, dict[str, str]]] = []
        for _ in self._parse(part, lambda tag, attributes: found.append((tag.rpartition(":")[2], attributes))):
            yield from found
            found.clear()

    def _parse(
        self, part: str, start: Callable[..., Any], end: Any = None, data: Any = None, first_block: int = 0
    ) -> Iterator[None]:
        """Feeds a part to the handlers from `first_block` on, and pauses after each block."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        fed = 0
        for index, block in enumerate(self._blocks(part)):
            if index == first_block:
                parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, data
            parser.Parse(block, False)
            fed += len(block)
            if fed - parser.CurrentByteIndex > 32 * _BLOCK:
                raise ValueError("No tag of a workbook is this long.")
            yield
        parser.Parse(b"", True)
        yield

    def _blocks(self, part: str) -> Iterator[bytes]:
        entry = self._members[_part_key(part)]
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("A workbook's parts are stored or deflated.")
        with self._archive.open(entry) as member:
            while block := member.read(_BLOCK):
                yield block
