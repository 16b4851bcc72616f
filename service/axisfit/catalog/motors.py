"""Motors, and finding one as people type its name."""

import re
from collections.abc import Iterable
from typing import Literal

from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum, Part
from axisfit.errors import CatalogError

_PLAIN = str.maketrans({"Α": "A", "Β": "B", "(": None, ")": None})
_SPELT_GREEK = re.compile(r"^(A)LPHA|^(B)ETA")
_FANUC_HYPHEN = re.compile(r"^([AB]IS[\d.]+)-(?=\d{4})")


class MotorSummary(Part, frozen=True, kw_only=True):
    """A motor's ratings and mounting. `series` is its maker's, and `flange_code` is Sumitomo's."""

    maker: str | None = None
    kind: Literal["servo", "stepper"] | None = None
    rated_power_w: float | None = None
    rated_speed_rpm: float | None = None
    max_speed_rpm: float | None = None
    rated_torque_nm: float | None = None
    peak_torque_nm: float | None = None
    rotor_inertia_kgm2: float | None = None
    shaft_mm: float | None = None
    flange_code: str | None = None
    bolt_circle_mm: float | None = None
    pilot_mm: float | None = None


class Motor(MotorSummary, frozen=True, kw_only=True):
    """Everything known of a motor. One that a caller gives by its figures alone has an empty `model`.

    `frame_mm` is the side of its square flange. `aliases` are its other names, and `option_pattern` is a
    regular expression for the option letters that may follow a name.
    """

    product_line: str | None = None
    frame_mm: float | None = None
    aliases: tuple[str, ...] = ()
    option_pattern: str | None = None
    note: str | None = None
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


class MotorWithOptions(Motor, frozen=True, kw_only=True):
    """A motor named with option letters, which may stand for a brake or an oil seal.

    `plain_rotor` and `plain_torque` say that its inertia and its rated torque are still the plain motor's.
    """

    full_name: str
    plain_rotor: bool
    plain_torque: bool


def name_key(name: str) -> str:
    """A motor's name in the form that look-ups compare: folded, in Latin letters, with no hyphens or brackets.

    >>> name_key("hg-kr43"), name_key("alpha iS 4/5000"), name_key("αiS4-5000")
    ('HGKR43', 'AIS4/5000', 'AIS4/5000')
    """
    key = _SPELT_GREEK.sub(r"\1\2", fold(name).translate(_PLAIN))
    return _FANUC_HYPHEN.sub(r"\1/", key).replace("-", "")


class MotorIndex:
    """Finds a motor by its model or an alias, followed by any options that its series allows."""

    def __init__(self, motors: Iterable[Motor]) -> None:
        motors = list(motors)
        self._by_key: dict[str, Motor] = {}
        for motor in motors:
            self._add(motor.model, motor)
        # A motor of that very name, such as a company's own, comes before another's alias.
        models = set(self._by_key)
        for motor in motors:
            for alias in motor.aliases:
                if name_key(alias) not in models:
                    self._add(alias, motor)
        self._longest = max(map(len, self._by_key), default=0)
        try:
            patterns = {motor.option_pattern for motor in motors}
            self._options = {pattern: re.compile(pattern) for pattern in patterns if pattern}
        except re.error as error:
            raise CatalogError(f"The motor option pattern {error.pattern!r} cannot be read: {error}.") from error

    def _add(self, name: str, motor: Motor) -> None:
        other = self._by_key.setdefault(name_key(name), motor)
        if other is not motor:
            raise CatalogError(f"The name {name} would stand for two motors, {other.model} and {motor.model}.")

    def find(self, name: str) -> Motor | None:
        """The motor that `name` stands for, options and all."""
        key = name_key(name)
        for end in range(min(len(key), self._longest), 0, -1):
            motor = self._by_key.get(key[:end])
            if motor is not None and (end == len(key) or self._allows(motor, key[end:])):
                return motor
        return None

    def _allows(self, motor: Motor, options: str) -> bool:
        if not motor.option_pattern:
            return False
        # The model stands before the options, so that a pattern can look back at it.
        model = name_key(motor.model)
        return self._options[motor.option_pattern].fullmatch(model + options, len(model)) is not None
