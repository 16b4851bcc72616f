"""`axisfit batch`: many cases from one file."""

import argparse
import re
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, closing, contextmanager, nullcontext
from itertools import islice
from os import fstat
from os.path import samestat
from pathlib import Path
from typing import IO, Any

from axisfit.errors import InputError, TooLargeError
from axisfit.files.batch.answers import Answerer, Piece
from axisfit.files.batch.cases import open_cases
from axisfit.files.batch.template import template
from axisfit.files.batch.workers import answer_in_parallel, usable_cores
from axisfit.files.output import blamed_on, write_whole
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.writers import MAX_SHEET_ROWS, MEDIA_TYPES, Format
from axisfit.series import open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine

_FORMATS: dict[str, Format] = {".ndjson": "ndjson", ".jsonl": "ndjson", ".csv": "csv", ".xlsx": "xlsx"}
_OUTCOMES = {"pass": "passed", "unverified": "unverified", "fail": "failed", "error": "not calculated"}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "batch",
        help="calculate many cases from NDJSON, CSV or xlsx",
        description="Calculate every case of a file, and write the results in the same order.",
        epilog="Exit status: 0 every case passed; 1 some failed, are unverified or are bad rows; "
        "2 unusable input, or only bad rows.",
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="the cases, or - for standard input")
    parser.add_argument("-c", "--calculation", choices=CALCULATIONS, help="for a table, and lines that name none")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    parser.add_argument("--format", choices=MEDIA_TYPES, help="of the output; default: its suffix, or ndjson")
    add_table_options(parser)
    parser.add_argument("--sheet", metavar="NAME", help="the workbook's sheet, where several hold cases")
    parser.add_argument("--shard", type=_shard, default=(0, 1), metavar="I/N", help="part I of N; the first is 0/N")
    parser.add_argument("-j", "--jobs", type=_jobs, metavar="N", help="processes; default: one for each core")
    parser.add_argument(
        "--deadline-s", type=_seconds, metavar="S", help="refuse a case that needs more seconds of work; default: none"
    )
    parser.add_argument(
        "--exit-zero", action="store_true", help="exit with 0 once the results are written, whatever they say"
    )
    parser.add_argument("--catalog", type=Path, metavar="FILE", help="default: AXISFIT_CATALOG, or the bundled one")
    parser.add_argument(
        "--template", choices=CALCULATIONS, metavar="CALCULATION", help="write a blank table of cases, and stop"
    )
    parser.add_argument("--examples", action="store_true", help="fill the template with the calculation's examples")
    parser.set_defaults(run=run)


def add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--charset", metavar="NAME", help="the text's encoding, such as shift_jis, gbk or windows-1252")
    parser.add_argument("--decimal", metavar="MARK", help="the decimal mark: point or comma")


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})/(\d{1,9})", text.strip())
    if match is None or int(match[1]) >= int(match[2]):
        raise argparse.ArgumentTypeError("give I/N, with I from 0 to N-1: the four shards of 4 are 0/4 to 3/4")
    return int(match[1]), int(match[2])


def _jobs(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 1024:
        raise argparse.ArgumentTypeError("give a number from 1 to 1024")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d{1,5}(\.\d+)?", text) or float(text) < 0.01:
        raise argparse.ArgumentTypeError("give a number of seconds, from 0.01 to 99999")
    return float(text)


def run(args: argparse.Namespace) -> int:
    if args.template is not None:
        return _write_template(args)
    if args.file is None or args.examples:
        raise InputError("", "Give a FILE of cases, or --template CALCULATION with or without --examples.")
    format = _format(args, "ndjson")
    with ExitStack() as stack:
        stream = stack.enter_context(_open_input(args.file, args.output))
        options = ReadOptions(charset=args.charset, decimal=args.decimal, sheet=args.sheet)
        cases = open_cases(stream, args.calculation, options, ndjson=_FORMATS.get(_suffix(args.file)) == "ndjson")
        index, count = args.shard
        start, stop = cases.total * index // count, cases.total * (index + 1) // count
        if format == "xlsx" and stop - start >= MAX_SHEET_ROWS:
            raise TooLargeError("", f"A workbook holds {MAX_SHEET_ROWS - 1:,} cases. Write CSV, or use --shard.")
        engine = Engine(open_catalog(args.catalog))
        if args.output is not None and args.output.exists() and args.output.samefile(engine.catalog.database.path):
            raise InputError("", f"The output {args.output} is the catalog. Choose another name.")
        answerer = Answerer.of(cases, format, args.deadline_s)
        entries = islice(cases.entries(), start, stop)
        pieces = answer_in_parallel(engine, answerer, entries, stop - start, args.jobs or usable_cores())
        tally = _Tally(stop - start)
        try:
            write_whole(args.output, answerer.document(tally.watch(stack.enter_context(closing(pieces)))))
        except BrokenExecutor:
            raise InputError(
                "", "A process of the batch was ended, perhaps for want of memory. Try --jobs 1."
            ) from None
        finally:
            tally.clear()
    tally.report()
    return 0 if args.exit_zero else tally.exit_status()


def _write_template(args: argparse.Namespace) -> int:
    format = _format(args, "csv")
    if args.file is not None or format == "ndjson":
        raise InputError("", "A template is a table, and reads no FILE. Name it with -o, as .csv or .xlsx.")
    if args.output is not None and args.output.is_file() and args.output.stat().st_size:
        raise InputError("", f"{args.output} exists, and may hold cases. Choose another name.")
    write_whole(args.output, template(CALCULATIONS[args.template], format, examples=args.examples))
    return 0


def _suffix(name: str | Path) -> str:
    return Path(name).suffix.lower()


def _format(args: argparse.Namespace, default: Format) -> Format:
    suffix = _suffix(args.output or "")
    if args.format is None and suffix in (".xls", ".xlsm", ".ods", ".tsv"):
        raise InputError("", f"axisfit does not write {suffix}. Name the output .ndjson, .csv or .xlsx.")
    format: Format = args.format or _FORMATS.get(suffix, default)
    if format == "xlsx" and args.output is None and sys.stdout and sys.stdout.isatty():
        raise InputError("", "A workbook cannot be shown on a terminal. Name a file with -o.")
    return format


@contextmanager
def _open_input(name: str, output: Path | None) -> Iterator[IO[bytes]]:
    """The input as a file that can be read twice."""
    with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as stream:
        if output is not None and output.is_file() and samestat(fstat(stream.fileno()), output.stat()):
            raise InputError("", f"The output {output} is the input. Choose another name.")
        if stream.seekable():
            yield stream
            return
        with tempfile.TemporaryFile() as copy:
            with blamed_on(tempfile.gettempdir()):
                shutil.copyfileobj(stream, copy)
                copy.flush()
            yield copy


class _Tally:
    """Counts the outcomes, and shows progress on a terminal."""

    def __init__(self, total: int) -> None:
        self._total = total
        self._outcomes = Counter[str]()
        self._first_error: str | None = None
        self._shown = ""

    def watch(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        started, shown_at = time.monotonic(), 0.0
        for piece in pieces:
            self._outcomes += piece.outcomes
            self._first_error = self._first_error or piece.first_error
            if (now := time.monotonic()) > shown_at + 0.1 and sys.stderr.isatty():
                done, shown_at = self._outcomes.total(), now
                left_s = (now - started) * (self._total - done) / done
                self._show(f"{done:,} of {self._total:,} cases ({done / self._total:.0%}), about {left_s:.0f} s left")
            yield piece
        self.clear()

    def clear(self) -> None:
        if self._shown:
            self._show("")

    def _show(self, text: str) -> None:
        print(f"\r{text.ljust(len(self._shown))}\r", end="", file=sys.stderr, flush=True)
        self._shown = text

    def report(self) -> None:
        """Print the counts, and the first error."""
        counts = [f"{self._outcomes[key]:,} {word}" for key, word in _OUTCOMES.items() if self._outcomes[key]]
        print(f"{self._total:,} case{'s' * (self._total != 1)}: {', '.join(counts) or 'none here'}.", file=sys.stderr)
        if self._first_error:
            print(f"The first error is in {self._first_error}", file=sys.stderr)

    def exit_status(self) -> int:
        """0 if every case passed, 2 if none could be calculated, and otherwise 1."""
        if self._outcomes["pass"] == self._total:
            return 0
        return 2 if self._outcomes["error"] == self._total else 1
