"""An answer as rows for people: the verdict and what to order first, and then what they rest on."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from axisfit_macro.labels import Labels

Fields = dict[str, Any]


class Row(NamedTuple):
    cells: Sequence[Any] = ()
    style: str = ""


def section(heading: str, rows: Iterable[Sequence[Any]], columns: Sequence[str] = ()) -> Iterator[Row]:
    lines = list(rows)
    yield Row()
    yield Row((heading,), "bold")
    if columns and lines:
        yield Row(columns, "italic")
    yield from map(Row, lines or [("None",)])


def verdict_of(answer: Fields) -> str:
    return str(answer["candidates"][0]["verdict"]) if answer["candidates"] else "no train"


def summary_rows(answer: Fields, labels: Labels) -> Iterator[Row]:
    """What a designer must read before ordering."""
    train = next(iter(answer["candidates"]), {})
    yield Row(("Verdict", verdict_of(answer).capitalize()), "bold")
    if answer.get("note"):
        yield Row((labels.prose(answer["note"]),))
    if train.get("limiting_check"):
        yield Row(("Limiting check", labels.label(train["limiting_check"])))
    yield Row(("Catalog version", answer["catalog_version"]))

    items = (
        (
            labels.label(item["role"]),
            item["model"],
            item["maker"],
            item["order_code"],
            item["quantity"],
            labels.prose(item["note"]),
        )
        for item in train.get("bill_of_materials", ())
    )
    yield from section("Bill of materials", items, ("Part", "Model", "Maker", "Order code", "Quantity", "Note"))
    yield from section("Cautions", ((labels.prose(caution),) for caution in train.get("cautions") or ()))
    needs = (
        (
            labels.place(need["pointer"]),
            need.get("min"),
            need.get("max"),
            need.get("unit"),
            labels.prose(need.get("note")),
        )
        for need in train.get("needs") or ()
    )
    yield from section("What would settle the verdict", needs, ("Figure", "At least", "At most", "Unit", "Note"))
    omitted = dict.fromkeys([*answer["not_checked"], *(train.get("not_checked") or ())])
    yield from section("Not checked", ((labels.label(id),) for id in omitted))


def detail_rows(answer: Fields, labels: Labels) -> Iterator[Row]:
    train = next(iter(answer["candidates"]), {})
    columns = ("Check", "Status", "Demand", "Limit", "Unit", "Utilization", "Source", "Note")
    yield from section("Checks", (_check(check, labels) for check in train.get("checks", ())), columns)
    yield from section("Values", _values(train.get("values", {}), labels))
    assumed = (_assumption(each, labels) for each in answer["assumptions"])
    yield from section("Assumed", assumed, ("Field", "Value", "Unit", "Note"))
    sources = (
        (", ".join(map(labels.label, each["figures"])), each["grade"].capitalize(), each["source"])
        for each in train.get("motor_sources") or ()
    )
    yield from section("Sources of the motor's figures", sources, ("Figures", "Grade", "Source"))
    if count := len(train.get("errata", ())):
        yield from section(
            "Errata", [(f"The checks rest on {count} of them. The calculation sheet has each in full.",)]
        )


def _values(values: Fields, labels: Labels) -> list[Sequence[Any]]:
    return [(labels.label(name), value, labels.unit(name)) for name, value in values.items() if value is not None]


def _check(check: Fields, labels: Labels) -> Sequence[Any]:
    figures = (check[name] for name in ("demand", "limit", "unit", "utilization"))
    words = (labels.prose(check[name]) for name in ("source", "note"))
    return labels.label(check["id"]), check["status"].capitalize(), *figures, *words


def _assumption(assumption: Fields, labels: Labels) -> Sequence[Any]:
    pointer, value = assumption["pointer"], assumption["value"]
    unit = labels.unit(pointer)
    if isinstance(value, bool):
        value = "Yes" if value else "No"
    elif isinstance(value, str):
        value, unit = labels.label(value) if re.fullmatch("[a-z]+(_[a-z]+)+", value) else value, ""
    return labels.place(pointer), value, unit, labels.prose(assumption.get("note"))
