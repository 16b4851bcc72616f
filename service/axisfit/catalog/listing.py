"""Filtered, sorted and paged look-ups, which DuckDB runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from msgspec import convert

from axisfit.catalog.build import SUMMARIES
from axisfit.catalog.database import Database
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Part


@dataclass(frozen=True)
class Listing:
    """The list of one kind of part. `ranges` maps each quantity that can be filtered and sorted on to its column."""

    kind: str
    exact: tuple[str, ...]
    ranges: Mapping[str, str]

    @property
    def sorts(self) -> dict[str, str]:
        """The column for each sort key: every column of the list, and the quantities' own names."""
        return {**self.ranges, **{column: column for column in SUMMARIES[self.kind].__struct_fields__}}

    def page(
        self,
        database: Database,
        *,
        equal: Mapping[str, Sequence[str]],
        low: Mapping[str, float],
        high: Mapping[str, float],
        text: str | None,
        model: str | None,
        sort: str,
        offset: int,
        limit: int,
        custom: Mapping[str, Part] = MappingProxyType({}),
    ) -> list[Part]:
        """`model` is one that `text` names in another way. A row of a flat table comes as its record in `custom`.

        Only this module's own names reach the SQL; a caller's values go in as parameters.
        """
        conditions = ["true"]
        values: list[Any] = []
        for column in self.exact:
            if column in equal:
                conditions.append(f"list_contains(?::VARCHAR[], {column})")
                values.append(equal[column])
        for name, column in self.ranges.items():
            for bounds, operator in ((low, ">="), (high, "<=")):
                if name in bounds:
                    conditions.append(f"{column} {operator} ?")
                    values.append(bounds[name])
        if text is not None:
            searched = f"concat_ws('|', model, {', '.join(self.exact)})"
            within = f"contains(translate({_FOLDED.format(searched)}, 'ΑΒ-', 'AB'), translate(?, 'ΑΒ-', 'AB'))"
            conditions.append(f"({within} OR model = ?)")
            values += [fold(text), model or ""]
        order = f"{self.sorts[sort.removeprefix('-')]} {'DESC' if sort.startswith('-') else 'ASC'} NULLS LAST, model"
        sql = f"FROM {self.kind}_list WHERE {' AND '.join(conditions)} ORDER BY {order} LIMIT ? OFFSET ?"
        rows = database.records(dict, sql, [*values, limit, offset])
        return [custom.get(row["model"]) or convert(row, SUMMARIES[self.kind]) for row in rows]


_FOLDED = "replace(upper({}), ' ', '')"


def _named(*columns: str, **renamed: str) -> dict[str, str]:
    return {**{column: column for column in columns}, **renamed}


LISTINGS = {
    "gearhead": Listing(
        "gearhead",
        ("series", "frame"),
        _named(
            "ratio",
            "rated_torque_nm",
            "peak_torque_nm",
            "emergency_torque_nm",
            "motor_power_w",
            input_speed_rpm="max_input_speed_rpm",
            backlash_arcmin="min_backlash_arcmin",
        ),
    ),
    "actuator": Listing(
        "actuator",
        ("series", "frame", "block", "grade"),
        _named("lead_mm", "rail_length_mm", "repeatability_mm", stroke_mm="max_stroke_mm", speed_mm_s="max_speed_mm_s"),
    ),
    "coupling": Listing(
        "coupling",
        ("series",),
        _named(
            "rated_torque_nm",
            "stiffness_nm_rad",
            "outer_diameter_mm",
            "length_mm",
            bore_mm="max_bore_mm",
            speed_rpm="max_speed_rpm",
        ),
    ),
    "motor": Listing(
        "motor",
        ("series", "maker", "kind", "flange_code"),
        _named(
            "rated_power_w",
            "rated_speed_rpm",
            "rated_torque_nm",
            "peak_torque_nm",
            "rotor_inertia_kgm2",
            "shaft_mm",
            "bolt_circle_mm",
            speed_rpm="max_speed_rpm",
        ),
    ),
}
