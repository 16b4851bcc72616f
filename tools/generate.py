"""Writes the committed files that follow from the code and the tables: `make generated`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from litestar import Router

from axisfit.api.contract import contract_json
from axisfit.api.routes import ROUTERS
from axisfit.catalog.database import bundled_path
from axisfit.catalog.parts import Erratum
from axisfit.catalog.store import Catalog
from axisfit.series import open_catalog

ROOT = Path(__file__).resolve().parent.parent
MADE = "This page is made from the catalog's tables by `make generated`."


def generated(catalog: Catalog) -> dict[Path, str]:
    """Each generated file, and the text that it should have."""
    return {
        ROOT / "openapi/openapi.json": contract_json(Router("/", route_handlers=ROUTERS)).decode(),
        ROOT / "docs/errata.md": "\n".join(errata_page(catalog)),
        ROOT / "docs/coverage.md": "\n".join(coverage_page(catalog)),
    }


def errata_page(catalog: Catalog) -> Iterator[str]:
    yield "# Errata\n"
    yield "Every figure that differs from a vendor's text, and every worked example that is wrong. `GET /v1/errata` has"
    yield f"the same rows, and a result lists the ids that it rests on. {MADE}\n"
    yield from table(
        ("Kind", "Meaning", "Count"),
        (
            (kind, meaning, Counter(erratum.kind for erratum in catalog.errata.values())[kind])
            for kind, meaning in (
                ("corrected", "Another table or a law settles it. Of two readings, the one that passes fewer parts."),
                ("derived", "Not printed, and worked out from figures that are."),
                ("lost", "Nothing settles it. It is null, and a check that needs it is `unknown`."),
                ("example", "A worked example or formula that is wrong."),
            )
        ),
    )
    for series in sorted({erratum.series for erratum in catalog.errata.values()}):
        yield f"## {title(catalog, series)}\n"
        errata = [erratum for erratum in catalog.errata.values() if erratum.series == series]
        yield from table(("Id", "Kind", "Source", "Figure", "Printed", "Used", "Reason"), map(erratum_row, errata))


def erratum_row(erratum: Erratum) -> tuple[object, ...]:
    figure = " ".join(f"`{each}`" for each in (erratum.field, erratum.row) if each)
    return f"`{erratum.id}`", erratum.kind, erratum.source, figure, erratum.printed, erratum.used, erratum.reason


def coverage_page(catalog: Catalog) -> Iterator[str]:
    yield "# What was taken from each catalog\n"
    yield "For each table of a vendor's catalog: the rows taken, how many of those were mended, and the rows lost."
    yield f"[Errata](errata.md) has each mended figure. {MADE}\n"
    for (series,) in catalog.database.query("SELECT DISTINCT series FROM coverage ORDER BY 1"):
        yield f"## {title(catalog, series)}\n"
        sql = "SELECT source, taken, mended, lost, note FROM coverage WHERE series = ? ORDER BY rowid"
        yield from table(("Table", "Taken", "Mended", "Lost", "Note"), catalog.database.query(sql, [series]))


def title(catalog: Catalog, series: str) -> str:
    found = catalog.series.get(series)
    return series.capitalize() if found is None else f"{found.vendor}, {found.name}"


def table(headings: tuple[str, ...], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    for row in (headings, ["---"] * len(headings), *rows):
        cells = ("" if cell is None else str(cell).replace("|", "\\|").replace("*", "\\*") for cell in row)
        yield f"| {' | '.join(cells)} |"
    yield ""


if __name__ == "__main__":
    for path, text in generated(open_catalog(bundled_path())).items():
        path.write_text(text, encoding="utf-8", newline="\n")
