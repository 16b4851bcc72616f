"""The table of a batch's results, with one row for a case."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import msgspec

from axisfit.files.batch.case import Case
from axisfit.files.bill_of_materials import train_cautions
from axisfit.files.tables.writers import Value
from axisfit.findings.check import Need
from axisfit.sizing.problem import Problem
from axisfit.sizing.whole_machine.result import MachineResult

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
    "guide-life": ("guide_life_h", "guide_life_km", "guide_mean_load_n", "guide_peak_load_n", "guide_rail_length_mm"),
    "machine-sizing": ("parts_to_order",),
    "load-cycle": ("inertia_kgm2", "peak_torque_nm", "rms_torque_nm", "max_speed_rpm", "cycle_time_s"),
}
"""What gets a column: the best candidate's `values` or fields, or the fields of a result that has no candidates."""

_PART = ("model", "order_code", "verdict", "limiting_check", "utilization")
_VERDICTS = {"pass": 0, "unverified": 1, "fail": 2}
_TEXTS = ("note", "error", "needs", "cautions", "converted")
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
        return "fail" if hasattr(result, "candidates") else getattr(result, "verdict", "pass")
    return str(best.verdict)


def _needed(need: Need) -> str:
    """A need under the heading of the column that would meet it.

    >>> _needed(Need("/motor/shaft_mm", min=8, max=14, unit="mm")), _needed(Need("/cover", value=True))
    ('motor.shaft_mm: 8 to 14 mm', 'cover: true')
    """
    if need.min is not None and need.max is not None:
        what = f"{need.min:g} to {need.max:g} {need.unit or ''}"
    elif need.min is not None or need.max is not None:
        what = f"at most {need.max:g}" if need.min is None else f"at least {need.min:g}"
        what += f" {need.unit or ''}"
    else:
        what = (need.note or "") if need.value is None else str(need.value).lower()
    return f"{need.pointer[1:].replace('/', '.')}: {what}".rstrip(" .:")


def _bill_in_words(machine: MachineResult) -> str:
    return "; ".join(f"{item.quantity} × {item.order_code or item.model}" for item in machine.bill_of_materials)


class ResultTable(NamedTuple):
    """`remarks` holds the headings of the input's columns that are carried along."""

    values: tuple[str, ...]
    remarks: tuple[str, ...] = ()

    @classmethod
    def of(cls, calculations: Iterable[str], remarks: tuple[str, ...] = ()) -> "ResultTable":
        values = dict.fromkeys(value for name in calculations for value in MAIN_VALUES.get(name, ()))
        return cls(tuple(values), remarks)

    @property
    def headings(self) -> list[str]:
        own = ["id", "status", *_PART, *self.values, *_TEXTS]
        return [*own, *(f"{heading} (input)" if heading.lower() in own else heading for heading in self.remarks)]

    def row(self, case: Case, result: Any, problem: Problem | None) -> list[Value]:
        id = bytes(case.id).decode() if isinstance(case.id, msgspec.Raw) else case.id
        remarks = map((case.remarks or {}).get, self.remarks)
        if problem is not None:
            faults = " ".join(map(str, problem.errors))[:_LONGEST_ERROR]
            blanks = [None] * (len(_PART) + len(self.values))
            return [id, problem.status, *blanks, None, faults, None, None, None, *remarks]
        note, needs, best = getattr(result, "note", None), None, best_candidate(result)
        cautions = [*(getattr(best, "cautions", None) or ()), *(getattr(result, "cautions", None) or ())]
        part: list[Value]
        values: list[Value]
        if isinstance(result, MachineResult):
            part, trains = [None, None, result.verdict, None, None], [(a.name, a.train) for a in result.axes if a.train]
            values = [_bill_in_words(result) if name == "parts_to_order" else None for name in self.values]
            needs = "; ".join(_needed(need) for _, train in trains for need in train.needs or ()) or None
            cautions = [f"{name}: {text}" for name, train in trains for text in train_cautions(train)]
        elif best is None:
            verdict = "fail" if hasattr(result, "candidates") else getattr(result, "verdict", None)
            part = [None, None, verdict, None, None]
            values = [getattr(result, name, None) for name in self.values]
        else:
            part = [getattr(best, name) for name in _PART]
            values = [best.values.get(name, getattr(best, name, None)) for name in self.values]
            if best.verdict == "unverified":
                note = f"Not verified: {', '.join(check.id for check in best.checks if check.status == 'unknown')}."
                needs = "; ".join(map(_needed, best.needs or ())) or None
        converted = " ".join(f"{each.pointer[1:].replace('/', '.')}: {each.note}" for each in case.converted)
        texts = note, None, needs, " ".join(dict.fromkeys(cautions)) or None, converted or None
        return [id, 200, *part, *values, *texts, *remarks]
