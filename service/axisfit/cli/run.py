"""`axisfit run`: one calculation, with no server."""

import argparse
import json
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import msgspec

from axisfit.catalog.database import default_path
from axisfit.cli.flags import add_flags, read_flags
from axisfit.errors import InputError
from axisfit.files.bill_of_materials import BILLED, FORMATS, bill_of_materials
from axisfit.files.output import blamed_on, write_whole
from axisfit.files.tables.writers import Format
from axisfit.files.traces.read import TraceOptions, add_to_result, read_trace
from axisfit.findings.assumptions import Assumption
from axisfit.series import open_catalog
from axisfit.sizing.decoding import parse_json
from axisfit.sizing.engine import CALCULATIONS, Engine, find_calculation


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "run",
        help="run one calculation",
        usage="axisfit run CALCULATION FILE [options]",
        description=f"Run one calculation, and print its result as JSON. CALCULATION is {', '.join(CALCULATIONS)}.",
        epilog="Exit status: 0 there is an answer, whatever its verdict; 2 unusable input.",
    )
    parser.add_argument(
        "words", nargs="*", metavar="CALCULATION FILE", help="FILE is a JSON request, - for standard input, or a trace"
    )
    parser.add_argument(
        "--report", nargs="?", const="-", metavar="FILE", help="write the calculation sheet, as HTML, here or to -o"
    )
    parser.add_argument("-o", "--output", default="-", metavar="FILE", help="default: standard output")
    parser.add_argument(
        "--format",
        choices=("json", *FORMATS),
        help="csv and xlsx are the bill of materials of an axis or a machine; default: the suffix of -o, or json",
    )
    parser.add_argument("--catalog", type=Path, metavar="FILE", help="default: AXISFIT_CATALOG, or the bundled one")
    traces = parser.add_argument_group("traces", "A log of time, speed or position, and torque or current.")
    traces.add_argument("--trace", type=Path, metavar="FILE", help="take the request's load from this trace")
    add_flags(traces, TraceOptions)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    words, report = list(args.words), args.report
    if report in CALCULATIONS or (report not in (None, "-") and len(words) == 1):
        # A bare --report took the next word for its file.
        words.insert(0 if report in CALCULATIONS else 1, report)
        report = "-"
    if len(words) != 2:
        raise InputError("", "Give a CALCULATION and a FILE: axisfit run gearhead-sizing request.json")
    calculation = find_calculation(words[0], "")
    output = args.output if report in (None, "-") else report
    for source in (words[1], args.trace, args.catalog or default_path()):
        if source not in (None, "-") and output != "-" and Path(output).resolve() == Path(source).resolve():
            raise InputError("", f"{output} is an input. Name another file for the result.")
    bill = _bill_format(args.format, calculation.name, output, report is not None)

    engine, assumptions = Engine(open_catalog(args.catalog)), list[Assumption]()
    request = _read_request(engine, calculation.name, words[1], args, assumptions)
    if report is not None:
        request = msgspec.structs.replace(request, explain=True)
    result = engine.run(calculation.name, request)
    add_to_result(result, assumptions)
    if bill is not None:
        text = bill_of_materials(result, bill)
        if result.note:
            print(f"axisfit: {result.note}", file=sys.stderr)
    elif report is None:
        text = msgspec.json.format(msgspec.json.encode(result)) + b"\n"
    else:
        from axisfit.report.sheet import render

        text = render(calculation, request, result).encode()
    write_whole(None if output == "-" else Path(output), [text])
    return 0


def _bill_format(asked: str | None, calculation: str, output: str, report: bool) -> Format | None:
    """The format of the bill of materials, if that is what to write."""
    if asked and report:
        raise InputError("", "--report writes HTML. Run again with --format for the other file.")
    if calculation not in BILLED or report:
        if asked in FORMATS:
            raise InputError(
                "", f"Only {' and '.join(BILLED)} have a bill of materials. For a table, use axisfit batch."
            )
        return None
    name = asked or Path(output).suffix.lower().removeprefix(".")
    if name == "xlsx" and output == "-" and sys.stdout and sys.stdout.isatty():
        raise InputError("", "A workbook cannot be shown here. Name a file for it with -o.")
    return next((format for format in FORMATS if format == name), None)


def _read_request(engine: Engine, name: str, file: str, args: argparse.Namespace, assumptions: list[Assumption]) -> Any:
    options = read_flags(args, TraceOptions)
    takes_load = "load" in CALCULATIONS[name].request.__struct_fields__
    with tempfile.TemporaryDirectory(prefix="axisfit-") as scratch:
        path = Path(file)
        if file == "-" or path.is_fifo():
            path = Path(scratch, "input")
            with (
                blamed_on(scratch),
                path.open("wb") as copy,
                sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream,
            ):
                shutil.copyfileobj(stream, copy)
        if takes_load and args.trace is None and not _is_json(path):
            return engine.convert(name, {"load": msgspec.to_builtins(read_trace(path, options, assumptions))})
        body = path.read_bytes()
    if args.trace is None:
        if options != TraceOptions():
            raise InputError("", "These flags describe a trace, and FILE is a JSON request. Add --trace FILE.")
        return engine.decode(name, body)
    request = parse_json(body)
    if not takes_load or not isinstance(request, dict) or "load" in request:
        raise InputError("/load", "With --trace, the request is an object that takes a load and has none.")
    return engine.convert(name, request | {"load": msgspec.to_builtins(read_trace(args.trace, options, assumptions))})


def _is_json(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(4096)
    text = start.decode(json.detect_encoding(start), errors="ignore").lstrip()
    return path.suffix.lower() == ".json" or not text or text.startswith("{")
