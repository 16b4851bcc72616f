"""The table of a batch's results, with one row for a case."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from axisfit.files.tables.writers import Value
from axisfit.sizing.problem import Problem

MAIN_VALUES = {
    "gearhead-sizing": ("ratio", "mean_torque_nm", "mean_input_speed_rpm", "max_input_speed_rpm", "bearing_life_h"),
    "actuator-life": ("life_h", "guide_life_h", "screw_life_h", "bearing_life_h", "guide_load_n", "axial_load_n"),
    "coupling-resonance": (
        "service_factor",
        "design_torque_nm",
        "stiffness_nm_rad",
        "natural_frequency_hz",
        "antiresonance_hz",
    ),
    "axis-sizing": (
        "motor",
        "coupling",
        "ratio",
        "life_h",
        "motor_peak_torque_nm",
        "motor_rms_torque_nm",
        "inertia_ratio",
    ),
    "load-cycle": ("inertia_kgm2", "peak_torque_nm", "rms_torque_nm", "max_speed_rpm", "cycle_time_s"),
}
"""What gets a column: the best candidate's `values` or fields, or the fields of a result that has no candidates."""

_PART = ("model", "order_code", "verdict", "limiting_check", "utilization")
_VERDICTS = {"pass": 0, "unverified": 1, "fail": 2}
_LONGEST_ERROR = 1000


def best_candidate(result: Any) -> Any:
    """The first candidate with the best verdict, if there is any."""
    candidates = getattr(result, "candidates", None)
    if not candidates:
        return None
    if candidates[0].verdict == "pass":
        return candidates[0]
    return min(candidates, key=lambda candidate: _VERDICTS[candidate.verdict])


def verdict_of(result: Any) -> str:
    """A case's verdict. A search that finds nothing fails, and a calculation that judges no part passes."""
    best = best_candidate(result)
    if best is None:
        return "fail" if hasattr(result, "candidates") else "pass"
    return str(best.verdict)


class ResultTable(NamedTuple):
    values: tuple[str, ...]

    @classmethod
    def of(cls, calculations: Iterable[str]) -> "ResultTable":
        return cls(tuple(dict.fromkeys(value for name in calculations for value in MAIN_VALUES.get(name, ()))))

    @property
    def headings(self) -> list[str]:
        return ["id", "status", *_PART, *self.values, "note", "error"]

    def row(self, id: Value, result: Any, problem: Problem | None) -> list[Value]:
        if problem is not None:
            faults = " ".join(map(str, problem.errors))[:_LONGEST_ERROR]
            return [id, problem.status, *[None] * (len(_PART) + len(self.values) + 1), faults]
        note = getattr(result, "note", None)
        best = best_candidate(result)
        if best is None:
            verdict = "fail" if hasattr(result, "candidates") else None
            values = [getattr(result, name, None) for name in self.values]
            return [id, 200, None, None, verdict, None, None, *values, note, None]
        if best.verdict == "unverified":
            note = f"Not verified: {', '.join(check.id for check in best.checks if check.status == 'unknown')}."
        values = [best.values.get(name, getattr(best, name, None)) for name in self.values]
        return [id, 200, *(getattr(best, name) for name in _PART), *values, note, None]
