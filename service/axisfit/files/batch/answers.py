"""Answers the cases of a batch, each as a line of JSON or as a row of a table."""

import logging
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import msgspec

from axisfit.errors import InputError
from axisfit.files.batch.case import Case, CaseId
from axisfit.files.batch.cases import Cases, Entry
from axisfit.files.batch.lines import LineReader
from axisfit.files.batch.result_table import ResultTable, verdict_of
from axisfit.files.batch.rows import RowReader
from axisfit.files.tables.writers import Format, document, table_row
from axisfit.sizing.engine import Engine
from axisfit.sizing.problem import Problem, problem, problem_of
from axisfit.stopping import within_deadline

_PIECE_BYTES = 1 << 20
_PIECE_S = 0.05

_log = logging.getLogger(__name__)
_encode_into = msgspec.json.Encoder().encode_into


class Answer(msgspec.Struct, omit_defaults=True, gc=False):
    """One case of a batch. `status`, and `result` or `problem`, are those of its single call.

    `remarks` holds the cells of a row that fill no field, by their headings.
    """

    id: CaseId | msgspec.Raw
    status: int
    result: Any = None
    problem: Problem | None = None
    remarks: dict[str, str] | None = None


class Piece(NamedTuple):
    """Some answers, encoded. `outcomes` counts them by verdict, or as `error`, and `first_error` words the first."""

    data: bytes
    outcomes: Counter[str]
    first_error: str | None


class Answerer(NamedTuple):
    """Answers the entries of one batch. It can be sent to another process."""

    reader: LineReader | RowReader
    format: Format
    table: ResultTable
    deadline_s: float | None = None

    @classmethod
    def of(cls, cases: Cases, format: Format, deadline_s: float | None = None) -> "Answerer":
        remarks = cases.reader.remarks if isinstance(cases.reader, RowReader) else ()
        return cls(
            cases.reader,
            format,
            ResultTable.of(cases.calculations() if format != "ndjson" else (), remarks),
            deadline_s,
        )

    def pieces(self, engine: Engine, entries: Iterable[Entry]) -> Iterator[Piece]:
        """The answers in order, in pieces that are neither large nor long in the making."""
        read, run, clock = self.reader.read, engine.run, time.monotonic
        data, outcomes, first_error, due = bytearray(), Counter[str](), None, clock() + _PIECE_S
        for entry in entries:
            case = Case()
            try:
                read(engine, entry, case)
                if self.deadline_s is None:
                    result = run(case.calculation, case.request)
                else:
                    result = within_deadline(partial(run, case.calculation, case.request), self.deadline_s)
                if case.converted:
                    result.assumptions = [*case.converted, *result.assumptions]
                answer = Answer(case.id, 200, result, None, case.remarks)
                outcomes[verdict_of(result)] += 1
            except Exception as error:
                found = self._problem(error, entry[0])
                answer = Answer(case.id, found.status, None, found, case.remarks)
                outcomes["error"] += 1
                first_error = first_error or found.detail
            if self.format == "ndjson":
                _encode_into(answer, data, -1)
                data += b"\n"
            else:
                data += table_row(self.format, self.table.row(case, answer.result, answer.problem))
            if len(data) > _PIECE_BYTES or clock() > due:
                yield Piece(bytes(data), outcomes, first_error)
                data, outcomes, first_error, due = bytearray(), Counter(), None, clock() + _PIECE_S
        if data:
            yield Piece(bytes(data), outcomes, first_error)

    def document(self, pieces: Iterable[Piece]) -> Iterator[bytes]:
        """The whole output around the pieces."""
        return document(
            self.format, self.table.headings, (piece.data for piece in pieces), ("id", "model", "order_code")
        )

    def _problem(self, error: Exception, row: int) -> Problem:
        if isinstance(error, InputError):
            self.reader.place(error, row)
            return problem_of(error)
        _log.error("The case in row %d of a batch met a fault.", row, exc_info=error)
        return problem(500, f"row {row}: axisfit met a fault of its own on this case.")
