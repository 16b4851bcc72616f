"""Chooses the columns of the motion and the torque, by the caller's options or else by the headings."""

from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from axisfit.errors import InputError, nearest, quoted
from axisfit.files.tables.units import casefolded
from axisfit.files.traces.header import TraceHeader, is_missing
from axisfit.files.traces.headings import (
    DOUBTFUL,
    FLAG,
    LIKELY,
    PLAIN,
    Measured,
    Role,
    axis_marks,
    axis_of,
    names_axis_column,
    role_of,
)
from axisfit.files.traces.options import TraceOptions
from axisfit.files.traces.stated_units import ColumnKind, bare_name, is_unit, unit_in

_MOTIONS: tuple[ColumnKind, ...] = ("speed", "position")


class ChosenColumns(NamedTuple):
    """The places of the two columns. `kind` says whether the motion is a speed or a position."""

    kind: ColumnKind
    motion: int
    torque: int


def names_columns(headings: list[str], options: TraceOptions) -> bool:
    """Whether a row of text has a heading for the motion, and another for the torque."""
    header = TraceHeader(None, headings, [], ())
    motions, torques = _motions(header, options)[1], _torques(header, options)
    return bool(motions and torques and motions != torques)


def choose_columns(header: TraceHeader, options: TraceOptions) -> ChosenColumns:
    (kind, motions), torques = _motions(header, options), _torques(header, options)
    name = options.position_column or options.speed_column
    if len(motions) == 1 and options.torque_column is None:
        torques = _of_axis(header, torques, motions[0])
        torques = _of_partners_axis_instead(header, torques, motions[0], "torque", "current") or torques
    if len(torques) == 1 and name is None:
        motions = _of_axis(header, motions, torques[0])
        if others := _of_partners_axis_instead(header, motions, torques[0], "speed", "position"):
            kind, motions = "speed" if columns_holding(header, "speed", among=others) else "position", others
    motion = only_column(header, motions, kind, name)
    torque = only_column(header, torques, "torque", options.torque_column)
    if motion == torque:
        raise InputError("/torque_column", f"{kind.title()} and torque cannot be the same column.")
    _refuse_axes_in_turn(header, motion, torque)
    return ChosenColumns(_true_kind(header, motion, kind, options), motion, torque)


def columns_named(header: TraceHeader, name: str) -> list[int]:
    """The columns that a caller's heading or number picks."""
    headings = list(enumerate(header.headings))
    if name.isascii() and name.isdigit():
        return [int(name) - 1] if 0 < int(name) <= len(headings) and header.samples else []
    return [place for place, heading in headings if casefolded(heading) == casefolded(name)] or [
        place for place, heading in headings if heading and bare_name(heading) == casefolded(name)
    ]


def columns_holding(header: TraceHeader, *wanted: Measured, among: Container[int] | None = None) -> list[int]:
    """The columns whose headings best name one of these quantities.

    A heading that is beyond doubt comes first, then the earlier quantity, then the plainer word. So with `torque` and
    `current`, `Iq` is chosen before `Friction torque`, and `Torque` before both.
    """
    ranked = {
        place: (role.rank >= DOUBTFUL, wanted.index(role.holds), role.rank)
        for place, heading in enumerate(header.headings)
        if among is None or place in among
        if heading and (role := role_of(heading) or _role_of_unit(header, place)) and role.holds in wanted
        if role.rank != FLAG or is_unit(header.unit(place))
    }
    best = min(ranked.values(), default=None)
    return [place for place, rank in ranked.items() if rank == best]


def only_column(header: TraceHeader, places: list[int], kind: ColumnKind, name: str | None) -> int:
    """The only one of these columns, or an error that says how to name it."""
    if len(places) == 1:
        return places[0]
    pointer, headings = f"/{kind}_column", [heading for heading in header.headings if heading]
    ways = f"a heading, or a number from 1 to {len(header.headings)}"
    if places:
        listed = ", ".join(quoted(header.headings[place]) for place in places[:10])
        detail = f"Several columns may hold the {kind}: {listed}. Give `{kind}_column`: {ways}."
        raise InputError(pointer, detail, row=header.number)
    if name is not None:
        raise InputError(pointer, f"There is no column {quoted(name)}.", nearest(name, headings), row=header.number)
    among = f" among {', '.join(map(quoted, headings[:10]))}{' and the others' * (len(headings) > 10)}" * bool(headings)
    lacking, options = {
        "speed": ("a speed or a position", "`speed_column` or `position_column`"),
        "torque": ("a torque or a current", "`torque_column`"),
    }.get(kind, (f"a {kind}", f"`{kind}_column`"))
    detail = f"No heading{among} is taken for {lacking}. If a column holds one, give {options}: {ways}."
    raise InputError(pointer, detail, row=header.number)


def _role_of_unit(header: TraceHeader, place: int) -> Role | None:
    """What the row of units tells of a column whose heading is a bare symbol, such as `n` or `M`."""
    role = role_of(f"[{header.unit(place).strip('[]')}]") if len(header.headings[place]) < 4 else None
    return role and role._replace(rank=max(role.rank, LIKELY))


def _motions(header: TraceHeader, options: TraceOptions) -> tuple[ColumnKind, list[int]]:
    if options.position_column is not None:
        return "position", columns_named(header, options.position_column)
    if options.speed_column is not None:
        return "speed", columns_named(header, options.speed_column)
    if options.position_unit is not None:
        return "position", columns_holding(header, "position", "speed")
    places = columns_holding(header, "speed", "position")
    return "position" if places and places == columns_holding(header, "position") else "speed", places


def _torques(header: TraceHeader, options: TraceOptions) -> list[int]:
    if options.torque_column is not None:
        return columns_named(header, options.torque_column)
    if options.torque_constant_nm_a is not None or options.torque_unit == "a":
        return columns_holding(header, "current", "torque")
    return columns_holding(header, "torque", "current")


def _of_axis(header: TraceHeader, places: list[int], partner: int) -> list[int]:
    """Of several columns, those of the same axis as the partner, if any are."""
    axis = axis_of(header.headings[partner])
    return [place for place in places if axis and axis_of(header.headings[place]) == axis] or places


def _of_partners_axis_instead(header: TraceHeader, places: list[int], partner: int, *wanted: Measured) -> list[int]:
    """If all these columns belong to other axes than the partner column, what the partner's own axis has instead.

    With `X speed`, `Y torque` and `X current`, the current is read in place of the torque.
    """
    marks = [axis_marks(heading) for heading in header.headings]
    if not marks[partner] or any(marks[place] in ([], marks[partner]) for place in places):
        return []
    return columns_holding(header, *wanted, among={place for place, each in enumerate(marks) if each == marks[partner]})


def _refuse_axes_in_turn(header: TraceHeader, motion: int, torque: int) -> None:
    """Refuse a log with a row for each axis in turn. Read as one axis, its means would be those of none."""
    for place, heading in enumerate(header.headings):
        if place in (motion, torque) or not names_axis_column(heading):
            continue
        rows = [row.cells for row in header.samples if len(row.cells) > max(place, motion, torque)]
        axes = [cells[place] for cells in rows if not is_missing(cells[motion]) and not is_missing(cells[place])]
        if 1 < len(set(axes)) <= min(32, len(axes) / 3) and sum(a != b for a, b in pairwise(axes)) >= len(axes) / 2:
            detail = "The rows are those of several axes in turn. Keep the rows of one."
            raise InputError("", detail, row=header.number, column=heading)


def _true_kind(header: TraceHeader, place: int, kind: ColumnKind, options: TraceOptions) -> ColumnKind:
    """Whether the motion's column holds a speed or a position. Its heading and unit outrank the caller's option."""
    heading, role = header.headings[place], role_of(header.headings[place])
    stated = {each for each in _MOTIONS if unit_in(heading, each) or unit_in(header.unit(place), each)}
    if kind == "speed" and "speed" not in stated and (role is None or role.holds != "speed"):
        if "position" in stated:
            return "position"
        if role is not None and role.holds == "position" and role.rank == PLAIN and options.speed_column:
            detail = "The heading names a position. Give `position_column` in place of `speed_column` and `speed_unit`."
            raise InputError("/speed_column", detail, row=header.number, column=heading)
    if kind == "position" and ("speed" in stated or (role == Role("speed", PLAIN) and not stated)):
        detail = "The heading names a speed. Give `speed_column` in place of `position_column` and `position_unit`."
        raise InputError("/position_column", detail, row=header.number, column=heading)
    return kind
