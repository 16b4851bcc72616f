"""Searches of each kind, by title: the calculation and its request."""

from tests.report.reading import example

SEARCHES = {
    "gearhead": ("gearhead-sizing", example("gearhead-sizing", 1)),
    "actuator": ("actuator-life", example("actuator-life", 1)),
    "coupling": ("coupling-resonance", example("coupling-resonance", 1)),
    "rotary axis": ("axis-sizing", example("axis-sizing")),
    "linear axis": ("axis-sizing", example("axis-sizing", 1)),
}
