"""A case from a line of JSON."""

from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

from axisfit.errors import InputError, MalformedError
from axisfit.files.batch.case import Case, CaseId
from axisfit.files.tables.encoding import Encoding
from axisfit.sizing.decoding import parse_json
from axisfit.sizing.engine import CALCULATIONS, Engine, find_calculation


class _Line(msgspec.Struct, forbid_unknown_fields=True, gc=False):
    request: msgspec.Raw
    id: CaseId = None
    calculation: str | None = None


class _IdAlone(msgspec.Struct, gc=False):
    id: CaseId = None


class _WrittenId(msgspec.Struct, gc=False):
    id: msgspec.Raw


_decode_written_id = msgspec.json.Decoder(_WrittenId).decode
_decode_line = msgspec.json.Decoder(_Line).decode
_decode_id = msgspec.json.Decoder(_IdAlone).decode


class LineReader(NamedTuple):
    """Reads lines of JSON. `calculation` serves the lines that name none."""

    calculation: str | None
    encoding: Encoding

    def read(self, engine: Engine, entry: Any, case: Case) -> None:
        text = entry[1]
        if doubt := self.encoding.doubt(text):
            raise MalformedError("", doubt)
        try:
            line = _decode_line(text)
        except (msgspec.DecodeError, RecursionError) as error:
            try:
                case.id = _decode_id(text).id
            except (msgspec.DecodeError, RecursionError):
                case.id = None
            if isinstance(error, msgspec.ValidationError):
                detail = f"A line is an object with `id`, `calculation` and `request`. {str(error)[:200]}."
                raise InputError("", detail) from None
            raise MalformedError("", f"The line is not JSON: {str(error).removeprefix('JSON is ')}.") from None
        case.id = line.id
        if type(line.id) is float and bytes(written := _decode_written_id(text).id) != repr(line.id).encode():
            case.id = written
        if text.count('"request"') > 1 or text.count('"calculation"') > 1:
            parse_json(text.encode())  # Refuses a repeated key, of which msgspec keeps the last.
        name = self.calculation if line.calculation is None else line.calculation
        if name is None:
            raise InputError("/calculation", f"The line names no `calculation`: one of {', '.join(CALCULATIONS)}.")
        case.calculation = find_calculation(name).name
        case.request = engine.decode(name, bytes(line.request))

    def place(self, error: InputError, row: int) -> None:
        error.place(lambda fault: replace(fault, row=row))
