"""The ambient temperature of a part whose catalog gives no range for it."""

from axisfit.findings.check import Check, within_temperature

INDOORS_C = (0.0, 40.0)
"""The usual ambient range of servo drives. It is axisfit's assumption that any part made for them works within it."""


def within_unstated_range(ambient_c: float, source: str) -> Check:
    """Passes indoors, and is unknown anywhere else. It has no utilization, as the part's limits are not known."""
    low_c, high_c = INDOORS_C
    if not low_c <= ambient_c <= high_c:
        return within_temperature(ambient_c, None, None, source)
    note = f"The catalog gives no range. Any part for servo drives is taken to work from {low_c:g} to {high_c:g} °C."
    return Check("temperature", "pass", ambient_c, None, "°C", None, "The usual ambient range of servo drives", note)
