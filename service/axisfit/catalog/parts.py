"""What every part in the catalog has."""

from typing import Literal

from msgspec import Struct


class Record(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The base of every row read from the catalog. A subclass repeats `frozen` and `kw_only`."""


class Erratum(Record, frozen=True, kw_only=True):
    """A figure that differs from the catalog's text, or a worked example that is wrong.

    `table`, `row` and `field` place it in our tables, and `source` in the vendor's catalog. `models`
    holds patterns of the model ids it touches, and `checks` the ids of the checks that rest on it.
    Where `only_with` is not empty, it touches a result only with one of these motors, flange codes,
    brackets, bores, table speeds or conditions (`cover`, `thrust`, `radial_distance`, `keyway`, `taper_adapter`).
    """

    id: str
    series: str
    kind: Literal["corrected", "derived", "lost", "example"]
    table: str | None
    row: str | None
    field: str | None
    printed: str | None
    used: str | None
    reason: str
    source: str
    models: tuple[str, ...]
    checks: tuple[str, ...]
    only_with: tuple[str, ...]


class PartSeries(Record, frozen=True, kw_only=True):
    """A vendor's product line of any kind of part, the catalog it was taken from, and its number of models."""

    id: str
    kind: str
    vendor: str
    name: str
    source: str
    count: int


class Part(Record, frozen=True, kw_only=True):
    """Something that can be ordered."""

    model: str
    series: str


class Lubrication(Record, frozen=True, kw_only=True):
    """The lubricant, and when to change it: after so many running hours or years, whichever is first."""

    lubricant: str | None
    maintenance_free: bool | None = None
    interval_h: float | None = None
    interval_years: float | None = None
    volume_ml: float | None = None
    mass_g: float | None = None


class BoltPattern(Record, frozen=True, kw_only=True):
    """A bolted joint, and the torque it can carry."""

    joint: str
    size: str
    count: int | None = None
    bolt_circle_mm: float | None = None
    tightening_torque_nm: float | None = None
    transmissible_torque_nm: float | None = None
