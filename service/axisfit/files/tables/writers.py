"""Writes tables as a stream of bytes: CSV that Excel opens rightly, and .xlsx workbooks.

A row is encoded with no regard to the others, so that several processes can share the work.
"""

import io
import re
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from html import escape
from typing import Literal

Format = Literal["ndjson", "csv", "xlsx"]
Value = str | float | bool | None

MEDIA_TYPES: dict[Format, str] = {
    "ndjson": "application/x-ndjson",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
MAX_SHEET_ROWS = 1_048_576

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")

_OFFICE = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OFFICE}/spreadsheetml/2006/main"'
_RELATION = f"{_OFFICE}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_BOLD, _TEXT = 1, 2
_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
    "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
    '<sheets><sheet name="axisfit" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_RELATION}/worksheet" Target="worksheets/sheet1.xml"/>'
    f'<Relationship Id="rId2" Type="{_RELATION}/styles" Target="styles.xml"/></Relationships>',
    "xl/styles.xml": f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3">'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>'
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
}


def csv_row(values: Iterable[Value]) -> bytes:
    """A line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.

    >>> csv_row(["=1+1", -2.5, None, "a,b"])
    b'\\'=1+1,-2.5,,"a,b"\\r\\n'
    """
    return (",".join(map(_csv_cell, values)) + "\r\n").encode(errors="replace")


def _csv_cell(value: Value) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value).lower()
    if _FORMULA.match(value):
        value = f"'{value}"
    return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value


def sheet_row(values: Iterable[Value], style: int = _TEXT) -> bytes:
    """A row of a worksheet. Text is stored and formatted as text, so it is never a formula."""
    return f"<row>{''.join(_sheet_cell(value, style) for value in values)}</row>".encode()


def _sheet_cell(value: Value, style: int) -> str:
    if isinstance(value, str):
        text = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", escape(value, quote=False))
        return f'<c s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    if isinstance(value, bool):
        return f'<c t="b"><v>{value:d}</v></c>'
    return "<c/>" if value is None else f"<c><v>{value!r}</v></c>"


def table_row(format: Format, values: Iterable[Value]) -> bytes:
    return sheet_row(values) if format == "xlsx" else csv_row(values)


def document(
    format: Format, headings: Sequence[str], rows: Iterable[bytes], text_columns: Collection[str] = ()
) -> Iterator[bytes]:
    """A whole file, around pieces of encoded rows. A workbook keeps what is typed into `text_columns` as text."""
    if format == "xlsx":
        yield from _workbook(headings, rows, text_columns)
        return
    if format == "csv":
        yield b"\xef\xbb\xbf" + csv_row(headings)  # Without the mark, Excel reads the local code page.
    yield from rows


class _Outlet(io.RawIOBase):
    """Holds what zipfile has written until it is taken. It cannot seek, so zipfile never goes back."""

    def __init__(self) -> None:
        self._held = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._held += data
        return len(data)

    def take(self) -> bytes:
        held, self._held = self._held, bytearray()
        return bytes(held)


def _workbook(headings: Sequence[str], rows: Iterable[bytes], text_columns: Collection[str]) -> Iterator[bytes]:
    columns = "".join(
        f'<col min="{place}" max="{place}" width="{max(len(heading) + 3, 20 if heading in text_columns else 10)}" '
        f'style="{_TEXT if heading in text_columns else 0}" customWidth="1"/>'
        for place, heading in enumerate(headings, 1)
    )
    opening = (
        f'{_XML}<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"<cols>{columns}</cols><sheetData>"
    )
    outlet = _Outlet()
    # A member that is opened by name is dated 1980, so the same rows give the same bytes.
    with zipfile.ZipFile(outlet, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, text in _PARTS.items():
            with archive.open(name, "w") as part:
                part.write((_XML + text).encode())
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(opening.encode() + sheet_row(headings, _BOLD))
            for piece in rows:
                sheet.write(piece)
                yield outlet.take()
            sheet.write(b"</sheetData></worksheet>")
    yield outlet.take()
