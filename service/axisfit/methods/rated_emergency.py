"""A gearhead judged by its ratings: the emergency stops that it may see in its life.

A planetary gearhead's maker allows a number of stops. A strain-wave gear's maker allows a number of flexings under the
emergency torque, and the gear flexes twice in each turn of its input. So a fast or long stop uses up more of them.
"""

from msgspec.structs import replace

from axisfit.catalog.rated_gearheads import RatedGearhead
from axisfit.findings.check import FULL, Check, Need, Values, at_most, doubted
from axisfit.findings.working import Step, step
from axisfit.methods.gearhead import GearheadDuty
from axisfit.methods.ratings import RatingRules

USUAL_FLEXINGS = 10_000.0
"""What Harmonic Drive allows. It serves where a request times its stops, and its ratings name no limit."""


def stops_allowed(flexings: float, part: RatedGearhead, duty: GearheadDuty, time_s: float) -> float:
    """N = flexings / (2 × n / 60 × t), with the input at its top speed n for the whole stop."""
    return flexings / (2 * duty.cycle.max_speed_rpm * part.ratio / 60 * time_s)


def lacks_stop_time(part: RatedGearhead, duty: GearheadDuty) -> bool:
    """Whether the part's limit on flexings applies, and the request does not say how long a stop lasts."""
    if part.emergency_flexings is None or duty.emergency_time_s is not None:
        return False
    above_peak = (duty.emergency_torque_nm or 0.0) > (part.peak_torque_nm or 0.0) * FULL
    return above_peak and bool(duty.emergency_count and duty.cycle.max_speed_rpm)


def check_emergency_stops(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, torque_nm: float) -> Check:
    """Within the peak rating, any number of stops is allowed."""
    check = rules.check(part, "emergency_torque", torque_nm, "emergency_torque_nm", "N·m")
    if check.status == "fail" or torque_nm <= (part.peak_torque_nm or 0.0) * FULL:
        return check
    count = duty.emergency_count
    if part.emergency_count is not None and count > part.emergency_count:
        return doubted(check, f"The rating holds for {part.emergency_count} stops. For more, ask the maker.")
    if part.emergency_flexings is not None:
        return _by_flexings(check, part.emergency_flexings, part, duty)
    if part.emergency_count is not None:
        return check
    need = rules.needs("emergency_count", min=count, note="How many stops its maker allows.")
    if count > duty.usual_emergency_count:
        note = f"The rating is taken to hold for {duty.usual_emergency_count} stops. For more, ask the maker."
        return doubted(check, note, *need)
    if duty.emergency_time_s and duty.cycle.max_speed_rpm:
        allowed = stops_allowed(USUAL_FLEXINGS, part, duty, duty.emergency_time_s)
        if count > allowed * FULL:
            note = f"If it is a strain-wave gear, it allows only {int(allowed)} such stops: give emergency_flexings."
            return doubted(check, note, *need)
    usual = f"The ratings name no number of stops. Other makers allow {duty.usual_emergency_count}."
    return replace(check, note=usual) if check.status == "pass" else check


def _by_flexings(check: Check, flexings: float, part: RatedGearhead, duty: GearheadDuty) -> Check:
    if not (duty.emergency_count and duty.cycle.max_speed_rpm):
        return check
    if duty.emergency_time_s is None:
        longest_s = stops_allowed(flexings, part, duty, 1.0) / duty.emergency_count
        note = "The maker limits the number of stops by how long each one lasts. Give emergency_time_s."
        return doubted(check, note, Need("/emergency_time_s", max=longest_s, unit="s"))
    allowed = stops_allowed(flexings, part, duty, duty.emergency_time_s)
    note = f"The emergency rating holds for {int(allowed * FULL)} stops of {duty.emergency_time_s:g} s."
    if duty.emergency_count <= allowed * FULL:
        return replace(check, note=note) if check.status == "pass" else check
    if part.peak_torque_nm is None:
        return doubted(check, f"{note} For more, the torque must be within the peak rating, which is not known.")
    note += f" For {duty.emergency_count}, the torque must be within the peak rating."
    return at_most(check.id, check.demand or 0.0, part.peak_torque_nm, check.unit, check.source, note)


def emergency_steps(rules: RatingRules, part: RatedGearhead, duty: GearheadDuty, values: Values) -> list[Step]:
    if (allowed := values.get("allowed_emergency_count")) is None:
        return []
    symbols = {
        "N_f": part.emergency_flexings or 0.0,
        "n_max": duty.cycle.max_speed_rpm * part.ratio,
        "t": duty.emergency_time_s or 0.0,
    }
    return [step("Emergency stops allowed", "N = N_f / (2 × n_max / 60 × t)", allowed, "", rules.source, **symbols)]
