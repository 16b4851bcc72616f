"""The needs of a part from a company's own table, to whose ratings no request can add."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import Check, Need
from axisfit.findings.needs import in_words, needs_of

MODELS = "/models"


class OwnRow(NamedTuple):
    """`at` is where a request would give the ratings that are in this row of the `table`."""

    at: str
    table: str

    def checks(self, checks: Iterable[Check]) -> list[Check]:
        """Their needs for a rating point at the choice of part, and say in words what the row lacks."""
        return [replace(check, needs=tuple(self._moved(check.needs))) if check.needs else check for check in checks]

    def needs(self, checks: Iterable[Check]) -> list[Need]:
        """Likewise, for all the checks together."""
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
