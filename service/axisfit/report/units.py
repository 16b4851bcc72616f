"""The units in which a sheet is printed. Results are always in SI, so inch and pound units are for the eye only."""

from dataclasses import dataclass

from axisfit.report.labels import INCH_POUND


@dataclass(frozen=True)
class Units:
    """Turns a figure in an SI unit, such as "N·m", into the one that the reader chose.

    >>> units = Units(inch_pound=True)
    >>> units.value(254, "mm"), units.name("mm"), round(units.value(100, "°C")), units.name("r/min")
    (10.0, 'in', 212, 'r/min')
    """

    inch_pound: bool = False

    def converts(self, unit: str) -> bool:
        return self.inch_pound and unit in INCH_POUND

    def name(self, unit: str) -> str:
        return INCH_POUND[unit].unit if self.converts(unit) else unit

    def value(self, value: float, unit: str) -> float:
        if not self.converts(unit):
            return value
        counterpart = INCH_POUND[unit]
        return value / counterpart.size + counterpart.zero

    def value_or_none(self, value: float | None, unit: str) -> float | None:
        return None if value is None else self.value(value, unit)

    def heading(self, text: str, unit: str) -> str:
        return f"{text} ({self.name(unit)})" if unit else text


SI = Units()
