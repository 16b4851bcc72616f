"""`axisfit serve`: the HTTP service."""

import argparse
from functools import partial
from typing import Any

from axisfit.api.settings import Settings
from axisfit.cli.flags import add_flags, read_flags

PREFIX = "AXISFIT_"


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("serve", help="serve the API, its documentation and the configurator")
    add_flags(parser, Settings, PREFIX)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from granian import Granian
    from granian.constants import Interfaces

    from axisfit.api.app import create_app

    settings = read_flags(args, Settings, PREFIX)
    server = Granian("axisfit", settings.host, settings.port, interface=Interfaces.ASGI, workers=settings.workers)
    server.serve(target_loader=partial(create_app, settings), wrap_loader=False)
    return 0
