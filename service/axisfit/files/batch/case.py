"""One case of a batch."""

from collections.abc import Sequence
from typing import Annotated, Any

import msgspec

from axisfit.findings.assumptions import Assumption

MAX_ID = 500

CaseId = Annotated[str, msgspec.Meta(max_length=MAX_ID)] | int | float | None


class Case(msgspec.Struct, gc=False):
    """A case, filled in as far as it could be read. An id such as 1.10 is kept as its JSON text."""

    id: CaseId | msgspec.Raw = None
    calculation: str = ""
    request: Any = None
    converted: Sequence[Assumption] = ()
    remarks: dict[str, str] | None = None
