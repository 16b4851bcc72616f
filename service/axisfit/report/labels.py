"""A field's label and unit, read from its name."""

_UNITS = {
    "nm_arcmin": "N·m/arcmin",
    "nm_rad": "N·m/rad",
    "kg_m3": "kg/m³",
    "mm_s": "mm/s",
    "n_um": "N/µm",
    "arcmin": "arcmin",
    "c": "°C",
    "db": "dB",
    "deg": "°",
    "h": "h",
    "hz": "Hz",
    "jpy": "JPY",
    "kg": "kg",
    "kgm2": "kg·m²",
    "km": "km",
    "mm": "mm",
    "n": "N",
    "nm": "N·m",
    "percent": "%",
    "rpm": "r/min",
    "s": "s",
    "w": "W",
}
"""An ending comes before any shorter one that it ends in."""

_WORDS = {"rms": "RMS", "accel": "acceleration", "decel": "deceleration", "x": "X", "y": "Y", "z": "Z"}
_STEMS = {
    "ambient_c": "ambient_temperature",
    "axial_n": "axial_force",
    "radial_n": "radial_force",
    "shaft_mm": "shaft_diameter",
    "driven": "driven_side",
    "limit": "results",
}
"""Names that say too little away from their descriptions."""


def label_and_unit(name: str) -> tuple[str, str]:
    """The words of a name, and the unit that it ends in.

    >>> label_and_unit("motor_rms_torque_nm"), label_and_unit("speed_mm_s"), label_and_unit("ratio")
    (('Motor RMS torque', 'N·m'), ('Speed', 'mm/s'), ('Ratio', ''))
    """
    ending = next((ending for ending in _UNITS if name.endswith(f"_{ending}")), "")
    stem = _STEMS.get(name) or name.removesuffix(f"_{ending}")
    text = " ".join(_WORDS.get(word, word) for word in stem.replace("-", "_").split("_"))
    return text[:1].upper() + text[1:], _UNITS.get(ending, "")


def label(name: str) -> str:
    return label_and_unit(name)[0]


def path_label(path: list[str]) -> tuple[str, str]:
    """The same for a nested field. One without a unit has that of the object it is in.

    >>> path_label(["offset_mm", "z"])
    ('Offset › Z', 'mm')
    """
    parts = [(str(int(name) + 1), "") if name.isdecimal() else label_and_unit(name) for name in path]
    return " › ".join(text for text, _ in parts), next((unit for _, unit in reversed(parts) if unit), "")
