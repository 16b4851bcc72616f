"""How long a motor and its amplifier allow an overload, as the time constant of a first-order model of their heat."""

from math import inf
from typing import NamedTuple

from axisfit.catalog.database import Database


class TimeConstant(NamedTuple):
    time_s: float
    source: str


CAUTIOUS_TIME_CONSTANT = TimeConstant(8.0, "A cautious estimate, as this catalog file has no time constants")


class TimeConstants:
    """The table `motor_time_constants`. A maker's own row comes before one for any maker."""

    def __init__(self, database: Database) -> None:
        rows = database.rows_of("motor_time_constants", "maker, up_to_power_w, time_constant_s, source")
        rows.sort(key=lambda row: (row[0] is None, row[1] or inf))
        self._rows = [(maker, up_to_w or inf, TimeConstant(time_s, source)) for maker, up_to_w, time_s, source in rows]

    def of(self, maker: str | None, power_w: float | None) -> TimeConstant:
        """A motor whose power is not known counts as a large one."""
        for row_maker, up_to_w, time_constant in self._rows:
            if row_maker in (None, maker) and (power_w or inf) <= up_to_w:
                return time_constant
        return CAUTIOUS_TIME_CONSTANT
