"""A sentence of the service's, as people read it: with labels in place of field names, and in their own units."""

import re

from axisfit.report.figures import plain
from axisfit.report.labels import FIELD_NAME, label, path_label
from axisfit.report.units import SI, Units

_FIGURE_AND_UNIT = re.compile(r"(?<![\w.,])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?)\s((?:[^\W\d_]|[°·/])+)")


def prose(text: str | None, units: Units = SI) -> str:
    """Text in single quotes is the caller's own, and stays as it is.

    >>> prose("It fails mean_torque. Give `motor.peak_torque_nm` for 'my_axis'.")
    "It fails “Mean torque”. Give “Motor › Peak torque” for 'my_axis'."
    >>> prose("It must take 100 N along the shaft.", Units(inch_pound=True))
    'It must take 100 N (22.48 lbf) along the shaft.'
    """

    def labelled(found: re.Match[str]) -> str:
        name = found["quoted"] or found["bare"]
        if name is None:
            return found[0]
        steps = re.split("[./]", name.lstrip("/"))
        return f"“{label(name) if len(steps) == 1 else path_label(steps)[0]}”"

    def with_counterpart(found: re.Match[str]) -> str:
        figure, unit = found.groups()
        if not units.converts(unit):
            return found[0]
        return f"{found[0]} ({plain(units.value(float(figure.replace(',', '')), unit))} {units.name(unit)})"

    return _FIGURE_AND_UNIT.sub(with_counterpart, FIELD_NAME.sub(labelled, text or "").replace("`", ""))
