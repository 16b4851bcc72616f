"""Motors, and finding one as people type its name."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Literal, NamedTuple

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum, Part, Record
from axisfit.errors import CatalogError
from axisfit.findings.check import FULL
from axisfit.findings.working import Point

_PLAIN = str.maketrans({"Α": "A", "Β": "B", "(": None, ")": None})
_SPELT_GREEK = re.compile(r"^(A)LPHA|^(B)ETA")
_FANUC_HYPHEN = re.compile(r"^([AB]IS[\d.]+)-(?=\d{4})")

_STEM, _ALIKE = 4, 0.8
"""Two names are near if they start with this many of the same characters, or have this share in common."""

USUAL_INERTIA_RATIO = 10.0
"""The rule of thumb for a motor whose maker's ratio is not known."""

Grade = Literal["maker", "secondary"]
"""`maker`: from a document of the maker or of a vendor, or a company's own. `secondary`: from a third party's copy."""


class FigureSource(Record, frozen=True, kw_only=True):
    """A document, and the fields of the record that come from it."""

    source: str
    grade: Grade
    figures: tuple[str, ...]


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
    regular expression for the option letters that may follow a name. `order_code` is the maker's name for it, where
    `model` only tells two ratings of one motor apart.

    `brake_rotor_inertia_kgm2` and `brake_mass_kg` are those of the motor with its brake. The maker's
    `max_inertia_ratio` holds up to `inertia_ratio_speed_rpm`, or at every speed if that is null, and
    `top_speed_inertia_ratio` holds above it. Where the maker's ratio at the top speed is not known and the
    same size of a sister series allows less than 10, `sister_model` is that motor and `sister_inertia_ratio`
    its ratio. It says nothing of a speed for which the maker's is known.

    `figure_sources` gives each figure's document and grade, and `secondary` names those of that grade.

    `superseded` says that a later series has taken the place of this one, and is null if that is not known. The motor
    may run from `min_ambient_c` to `max_ambient_c`, and loses `derating_per_k` of its rated torque for each K above
    40 °C. `on_other_supply` is the same motor's record for the other class of mains, and `derated` says that this
    record is the one with the lower rating.
    """

    product_line: str | None = None
    frame_mm: float | None = None
    shaft_length_mm: float | None = None
    supply_v: float | None = None
    continuous_speed_rpm: float | None = None
    torque_constant_nm_a: float | None = None
    max_inertia_ratio: float | None = None
    inertia_ratio_speed_rpm: float | None = None
    top_speed_inertia_ratio: float | None = None
    sister_inertia_ratio: float | None = None
    sister_model: str | None = None
    brake_rotor_inertia_kgm2: float | None = None
    brake_torque_nm: float | None = None
    brake_mass_kg: float | None = None
    mass_kg: float | None = None
    radial_load_n: float | None = None
    axial_load_n: float | None = None
    superseded: bool | None = None
    min_ambient_c: float | None = None
    max_ambient_c: float | None = None
    derating_per_k: float | None = None
    on_other_supply: str | None = None
    derated: bool = False
    peak_curve: tuple[Point, ...] = ()
    rated_curve: tuple[Point, ...] = ()
    order_code: str | None = None
    aliases: tuple[str, ...] = ()
    option_pattern: str | None = None
    note: str | None = None
    sources: tuple[str, ...] = ()
    figure_sources: tuple[FigureSource, ...] = ()
    secondary: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()

    def inertia_ratio_at(self, speed_rpm: float) -> float | None:
        """The most load inertia that the maker allows at a speed, as a multiple of the rotor's. None if not known."""
        if self.inertia_ratio_speed_rpm is None or speed_rpm <= self.inertia_ratio_speed_rpm * FULL:
            return self.max_inertia_ratio
        return self.top_speed_inertia_ratio


def name_key(name: str) -> str:
    """A motor's name in the form that look-ups compare: folded, in Latin letters, with no hyphens or brackets.

    >>> name_key("hg-kr43"), name_key("alpha iS 4/5000"), name_key("αiS4-5000")
    ('HGKR43', 'AIS4/5000', 'AIS4/5000')
    """
    key = _SPELT_GREEK.sub(r"\1\2", fold(name).translate(_PLAIN))
    return _FANUC_HYPHEN.sub(r"\1/", key).replace("-", "")


class MotorOptions(NamedTuple):
    """What a name says for sure. None where it does not tell, as a base model does not."""

    brake: bool | None = None
    oil_seal: bool | None = None


class OptionLetters(NamedTuple):
    """A row of `motor_option_letters`: the names that have, and that lack, each option."""

    brake: str | None = None
    no_brake: str | None = None
    oil_seal: str | None = None
    no_oil_seal: str | None = None

    def read(self, name: str) -> MotorOptions:
        def told(has: str | None, lacks: str | None) -> bool | None:
            return True if has and re.search(has, name) else False if lacks and re.search(lacks, name) else None

        return MotorOptions(told(self.brake, self.no_brake), told(self.oil_seal, self.no_oil_seal))


class MotorIndex:
    """Finds a motor by its model or an alias, followed by any options that its series allows."""

    def __init__(self, motors: Iterable[Motor], letters: Mapping[str, OptionLetters] | None = None) -> None:
        motors = list(motors)
        self._letters = letters or {}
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
        found = self._split(name)
        return found[0] if found else None

    def options(self, name: str) -> MotorOptions:
        """Whether `name` orders a brake or an oil seal."""
        found = self._split(name)
        return self._letters.get(found[0].series, OptionLetters()).read(found[1]) if found else MotorOptions()

    def near(self, name: str, count: int = 3) -> list[str]:
        """The models that `name` may be a slip for. There are none for a name of another maker or series."""
        key = name_key(name)[: 2 * self._longest]
        keys = [known for known in self._by_key if len(key) >= _STEM and known.startswith(key[:_STEM])]
        # The end of a long name may be its options.
        for start in dict.fromkeys((key, key[: 2 * _STEM])):
            keys += get_close_matches(start, self._by_key, 2 * count, _ALIKE)
        ranked = get_close_matches(key, keys, len(keys) or 1, 0)
        return list(dict.fromkeys(self._by_key[known].model for known in ranked))[:count]

    def _split(self, name: str) -> tuple[Motor, str] | None:
        """The motor, and the name's key with a colon before its options."""
        key = name_key(name)
        for end in range(min(len(key), self._longest), 0, -1):
            motor = self._by_key.get(key[:end])
            if motor is not None and (end == len(key) or self._allows(motor, key[end:])):
                return motor, f"{key[:end]}:{key[end:]}"
        return None

    def _allows(self, motor: Motor, options: str) -> bool:
        if not motor.option_pattern:
            return False
        # The model stands before the options, so that a pattern can look back at it.
        model = name_key(motor.model)
        return self._options[motor.option_pattern].fullmatch(model + options, len(model)) is not None


MOTOR = PartKind(
    name="motor",
    record=Motor,
    summary=MotorSummary,
    exact=("series", "maker", "kind", "flange_code"),
    ranges=same_names(
        "rated_power_w",
        "rated_speed_rpm",
        "rated_torque_nm",
        "peak_torque_nm",
        "rotor_inertia_kgm2",
        "shaft_mm",
        "bolt_circle_mm",
        speed_rpm="max_speed_rpm",
    ),
    example="HG-KR43",
    tables=Path(__file__).with_name("motor_tables"),
)
