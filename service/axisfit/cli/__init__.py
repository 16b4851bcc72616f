"""The `axisfit` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from axisfit.errors import CatalogError, InputError
from axisfit.version import VERSION

COMMANDS = ("serve", "run", "batch", "catalog")
UNUSABLE = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="axisfit", description="Size servo gearheads, ball-screw actuators and couplings across vendors."
    )
    parser.add_argument("--version", action="version", version=f"axisfit {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    arguments = sys.argv[1:] if arguments is None else arguments
    # Only the command that runs is imported: the supervisor of `serve` has no use for the calculations.
    for command in [name for name in COMMANDS if name in arguments[:1]] or COMMANDS:
        import_module(f"axisfit.cli.{command}").add_parser(commands)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A legacy console cannot show every unit's sign.
    args = parser.parse_args(arguments)
    try:
        status: int = args.run(args)
    except (InputError, CatalogError) as error:
        for fault in error.faults if isinstance(error, InputError) else [error]:
            print(f"axisfit: {fault}", file=sys.stderr)
        return UNUSABLE
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return UNUSABLE
    except OSError as error:
        print(f"axisfit: {error.filename or 'error'}: {error.strerror or error}", file=sys.stderr)
        return UNUSABLE
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
