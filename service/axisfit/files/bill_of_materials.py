"""The drive trains of an axis as one table to order from, in CSV or as a workbook."""

from collections.abc import Iterator

from axisfit.files.tables.writers import Format, Value, document, table_row
from axisfit.sizing.axis.result import AxisResult, DriveTrain

FORMATS: tuple[Format, ...] = ("csv", "xlsx")

HEADINGS = (
    "rank",
    "verdict",
    "role",
    "maker",
    "model",
    "order_code",
    "quantity",
    "note",
    "cautions",
    "not_checked",
    "catalog_version",
)
_TEXT = ("maker", "model", "order_code", "note", "cautions", "not_checked", "catalog_version")


def bill_of_materials(result: AxisResult, format: Format) -> bytes:
    """A row for each line of each train. Every row has its train's verdict and cautions, so no filter loses them."""
    return b"".join(document(format, HEADINGS, (table_row(format, row) for row in _rows(result)), _TEXT))


def _rows(result: AxisResult) -> Iterator[tuple[Value, ...]]:
    not_checked = ", ".join(result.not_checked) or None
    for rank, train in enumerate(result.candidates, 1):
        cautions = " ".join(_cautions(train)) or None
        for item in train.bill_of_materials:
            line = (item.role, item.maker, item.model, item.order_code, item.quantity, item.note)
            yield rank, train.verdict, *line, cautions, not_checked, result.catalog_version


def _cautions(train: DriveTrain) -> Iterator[str]:
    for status, opening in (("fail", "Do not order: it fails"), ("unknown", "Not verified:")):
        if ids := [check.id for check in train.checks if check.status == status]:
            yield f"{opening} {', '.join(ids)}."
    yield from train.cautions or ()
