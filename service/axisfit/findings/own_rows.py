"""The needs of a part from a company's own table. A request cannot add to its ratings, so they name the table's row."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import Check, Need
from axisfit.findings.needs import in_words, needs_of

MODELS = "/models"


class OwnRow(NamedTuple):
    """The row of an own-parts `table` that a part comes from.

    `at` points at the field in which a request would give the same ratings.
    """

    at: str
    table: str

    def checks(self, checks: Iterable[Check]) -> list[Check]:
        """The checks, with each need for a rating pointing at the choice of part, and saying what the row lacks."""
        return [replace(check, needs=tuple(self._moved(check.needs))) if check.needs else check for check in checks]

    def needs(self, checks: Iterable[Check]) -> list[Need]:
        """The needs of all these checks together, with those for a rating changed in the same way."""
        return self._moved(needs_of(checks))

    def _moved(self, needs: Iterable[Need]) -> list[Need]:
        kept, lacks, notes = [], [], []
        for need in needs:
            if need.pointer.startswith(f"{self.at}/"):
                lacks.append(in_words(need))
            elif need.pointer == MODELS:
                notes.append(need.note)
            else:
                kept.append(need)
        if lacks:
            notes.insert(0, f"Its row in the own table {self.table} needs {'; '.join(lacks)}.")
        return [*kept, Need(MODELS, note=" ".join(filter(None, notes)) or None)] if notes else kept
