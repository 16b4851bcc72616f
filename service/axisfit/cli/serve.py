"""`axisfit serve`: the HTTP service."""

import argparse
from typing import Any

from axisfit.api.settings import Settings
from axisfit.cli.flags import add_flags, read_flags

PREFIX = "AXISFIT_"


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("serve", help="serve the API, its documentation and the configurator")
    add_flags(parser, Settings, PREFIX)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from axisfit.api.process.server import serve

    serve(read_flags(args, Settings, PREFIX))
    return 0
