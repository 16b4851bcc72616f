"""The parts of an axis or of a whole machine as one table to order from, in CSV or as a workbook."""

from collections.abc import Iterator
from typing import get_args

from axisfit.files.tables.writers import Format, Value, document, table_row
from axisfit.findings.check import Verdict
from axisfit.sizing import axis, whole_machine
from axisfit.sizing.axis.result import AxisResult, DriveTrain
from axisfit.sizing.whole_machine.result import MachineResult
from axisfit.train.link import Item

FORMATS: tuple[Format, ...] = ("csv", "xlsx")

BILLED = (axis.CALCULATION.name, whole_machine.CALCULATION.name)
"""The calculations whose answers have a bill of materials."""

_OF_A_LINE = ("role", "maker", "model", "order_code", "quantity", "note")
HEADINGS = ("rank", "verdict", *_OF_A_LINE, "cautions", "not_checked", "catalog_version")
MACHINE_HEADINGS = ("axes", *HEADINGS[1:])
_TEXT = ("axes", "maker", "model", "order_code", "note", "cautions", "not_checked", "catalog_version")


def bill_of_materials(result: AxisResult | MachineResult, format: Format) -> bytes:
    """A row for each line of the bill. Every row has its train's verdict and cautions, so no filter loses them."""
    if isinstance(result, MachineResult):
        headings, rows = MACHINE_HEADINGS, _machine_rows(result)
    else:
        headings, rows = HEADINGS, _train_rows(result)
    return b"".join(document(format, headings, (table_row(format, row) for row in rows), _TEXT))


def _train_rows(result: AxisResult) -> Iterator[tuple[Value, ...]]:
    not_checked = ", ".join(result.not_checked) or None
    for rank, train in enumerate(result.candidates, 1):
        cautions = " ".join(train_cautions(train)) or None
        for item in train.bill_of_materials:
            yield rank, train.verdict, *_line(item), cautions, not_checked, result.catalog_version


def _machine_rows(result: MachineResult) -> Iterator[tuple[Value, ...]]:
    """A part that several axes use has the worst of their verdicts. An axis with no train has a row that says so."""
    by_name = {each.name: each for each in result.axes}
    for item in result.bill_of_materials:
        axes = [by_name[name] for name in item.axes]
        verdict = max((each.verdict for each in axes), key=get_args(Verdict).index)
        cautions = " ".join(
            f"{each.name}: {text}" for each in axes if each.train for text in train_cautions(each.train)
        )
        not_checked = ", ".join(dict.fromkeys(id for each in axes for id in each.not_checked))
        yield ", ".join(item.axes), verdict, *_line(item), cautions or None, not_checked or None, result.catalog_version
    for each in result.axes:
        if each.train is None:
            yield each.name, each.verdict, *(None for _ in _OF_A_LINE), each.note, None, result.catalog_version


def _line(item: Item) -> tuple[Value, ...]:
    return item.role, item.maker, item.model, item.order_code, item.quantity, item.note


def train_cautions(train: DriveTrain) -> Iterator[str]:
    """What keeps the train from passing, if anything does, and then its cautions."""
    for status, opening in (("fail", "Do not order: it fails"), ("unknown", "Not verified:")):
        if ids := [check.id for check in train.checks if check.status == status]:
            yield f"{opening} {', '.join(ids)}."
    yield from train.cautions or ()
