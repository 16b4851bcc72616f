"""What a catalog holds of a company's flat lists, whose parts are given by their ratings."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from axisfit.catalog.actuators import Actuator

CUSTOM = "custom"
"""The series of a part that is given by its ratings."""


class OwnLists(NamedTuple):
    """For each kind, each model's record, which has its `maker`. `actuators` are those of the list, ready to size."""

    records: dict[str, dict[str, Any]]
    actuators: Sequence[Actuator]
