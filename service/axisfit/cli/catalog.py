"""`axisfit catalog`: build a catalog file, with or without a user's own parts."""

import argparse
from pathlib import Path
from typing import Any

import axisfit
from axisfit.cli.batch import add_table_options
from axisfit.errors import CatalogError
from axisfit.files.output import write_together
from axisfit.files.own_parts.build import build_with
from axisfit.files.own_parts.template import blank_tables, tables_like
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.writers import document, table_row
from axisfit.series import open_catalog


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("catalog", help="build a catalog file, with your own parts in it")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    build = commands.add_parser("build", help="build a catalog file from the bundled tables and your own")
    build.add_argument("--add", type=Path, action="append", default=[], metavar="DIR", help="a folder of own tables")
    build.add_argument(
        "-o", "--output", type=Path, default=Path("catalog.duckdb"), metavar="FILE", help="default: catalog.duckdb"
    )
    add_table_options(build)
    build.set_defaults(run=run_build)

    template = commands.add_parser("template", help="write tables to fill with your own parts")
    template.add_argument("folder", type=Path, metavar="DIR")
    template.add_argument("--like", metavar="MODEL", help="this part's rows under a new name, in place of blank tables")
    template.add_argument("--format", choices=("csv", "xlsx"), default="csv")
    template.set_defaults(run=run_template)


def run_build(args: argparse.Namespace) -> int:
    target = args.output.resolve()
    if target.is_relative_to(Path(axisfit.__file__).resolve().parent):
        raise CatalogError(f"{args.output} is inside the axisfit package. Name another place with -o.")
    if target.exists() and not _is_replaceable(target):
        raise CatalogError(f"{args.output} exists, and is no catalog file. Name another with -o.")
    built = build_with(target, args.add, ReadOptions(charset=args.charset, decimal=args.decimal))
    own = ", ".join(f"{count:,} in {table}" for table, count in built.counts.items() if count) or "none"
    print(f"Wrote {args.output}." + (f" Own rows: {own}." if args.add else ""), *built.notes, sep="\n")
    return 0


def _is_replaceable(file: Path) -> bool:
    """Whether the file may be overwritten. A slip such as `-o parts/motors.csv` must not destroy a user's table."""
    return file.is_file() and file.suffix.lower() not in (".csv", ".tsv", ".txt", ".xlsx")


def run_template(args: argparse.Namespace) -> int:
    catalog = open_catalog()
    tables = blank_tables(catalog) if args.like is None else tables_like(catalog, args.like)
    files = {name: args.folder / f"{name}.{args.format}" for name in tables}
    if taken := [str(file) for file in files.values() if file.exists()]:
        raise CatalogError(f"Nothing was written, for it would replace {', '.join(taken)}.")
    args.folder.mkdir(parents=True, exist_ok=True)
    text_columns = ("model", "flange_code", "source")
    write_together(
        {
            files[name]: document(args.format, headings, [table_row(args.format, row) for row in rows], text_columns)
            for name, (headings, rows) in tables.items()
        }
    )
    print(*files.values(), sep="\n")
    return 0
