"""The `axisfit` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from importlib import import_module

from axisfit.cli.stopping import signals_held, stopped_by_signals
from axisfit.version import VERSION

COMMANDS = ("serve", "run", "batch", "catalog")
UNUSABLE = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        return _run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(arguments: Sequence[str]) -> int:
    from axisfit.errors import CatalogError, InputError  # Imported here, so that a Ctrl-C meanwhile is caught.

    try:
        # The service handles signals itself.
        with nullcontext() if "serve" in arguments[:1] else stopped_by_signals():
            try:
                args = _parser(arguments).parse_args(arguments)
                status: int = args.run(args)
            finally:
                _flush()
    except InputError as error:
        return _refuse(*error.faults)
    except CatalogError as error:
        return _refuse(error)
    except BrokenPipeError:
        return UNUSABLE
    except OSError as error:
        return _refuse(f"{error.filename or 'error'}: {error.strerror or error}")
    return status


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="axisfit", description="Size whole servo axes across makers, from rails and screw to motor and amplifier."
    )
    parser.add_argument("--version", action="version", version=f"axisfit {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    # Only the command that runs is imported: the supervisor of `serve` has no use for the calculations.
    with signals_held():
        for command in [name for name in COMMANDS if name in arguments[:1]] or COMMANDS:
            import_module(f"axisfit.cli.{command}").add_parser(commands)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A legacy console cannot show every unit's sign.
    return parser


def _flush() -> None:
    """Flush standard output now. A full disk or a closed pipe would print a traceback if found as Python exits."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        error.filename = "standard output"
        raise


def _refuse(*faults: object) -> int:
    with suppress(OSError):
        for fault in faults:
            print(f"axisfit: {fault}", file=sys.stderr)
    return UNUSABLE
