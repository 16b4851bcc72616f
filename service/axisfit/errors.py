"""The errors that axisfit raises for input it cannot use."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches

from msgspec import Struct


class Fault(Struct, frozen=True, omit_defaults=True):
    """One thing wrong with the input: a JSON pointer to the field, and what is wrong there.

    `row` and `column` place it in a table. `suggestions` holds the nearest known names.
    """

    pointer: str
    detail: str
    suggestions: tuple[str, ...] = ()
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        row = "" if self.row is None else f"row {self.row}"
        column = self.pointer if self.column is None else f"column {quoted(self.column)}"
        place = ", ".join(filter(None, (row, column)))
        return f"{place}: {self.detail}" if place else self.detail


class InputError(ValueError):
    """Input that was read but cannot be used. Its text is that of the first `fault`, and `faults` has them all."""

    status = 422
    others: tuple[Fault, ...] = ()

    def __init__(
        self,
        pointer: str,
        detail: str,
        suggestions: Iterable[str] = (),
        row: int | None = None,
        column: str | None = None,
    ) -> None:
        suggestions = tuple(suggestions)
        super().__init__(pointer, detail, suggestions, row, column)
        if suggestions:
            detail = f"{detail} Nearest: {', '.join(suggestions)}."
        self.fault = Fault(pointer, detail, suggestions, row, column)

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.fault, *self.others

    def place(self, placed: Callable[[Fault], Fault]) -> None:
        """Give each fault its place in a file."""
        self.fault, self.others = placed(self.fault), tuple(map(placed, self.others))

    def __str__(self) -> str:
        return str(self.fault)


class MalformedError(InputError):
    """Input that cannot be read at all, or a bad query."""

    status = 400


class NotFoundError(InputError):
    """No such resource."""

    status = 404


class TooLargeError(InputError):
    """Input past a stated limit."""

    status = 413


class CatalogError(Exception):
    """A catalog file that cannot be opened or built."""


def quoted(text: str) -> str:
    """A caller's text as it may stand in a message: quoted, escaped and short."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def nearest(name: str, known: Iterable[str], count: int = 3) -> list[str]:
    """The known names most like `name`, in any letter case."""
    by_folded = {each.casefold(): each for each in known}
    return [by_folded[key] for key in get_close_matches(name[:80].casefold(), by_folded, count, 0.4)]
