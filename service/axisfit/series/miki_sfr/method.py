"""Miki Pulley's selection procedure for Servoflex SFR couplings: service factors, torques and limits."""

from collections.abc import Sequence

from msgspec.structs import replace

from axisfit.catalog.database import Database
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, within_temperature
from axisfit.methods.coupling import Bored, CouplingDuty, LoadVariation, Service, carries, design_torque

Band = tuple[float, float, float]
"""A lower edge, an upper edge and the factor between them."""

FACTOR_SOURCE = "Miki Pulley SFR, tables K1 to K4"
DESIGN_SOURCE = "Miki Pulley SFR, selection steps 2 and 3"
PEAK_SOURCE = "Miki Pulley SFR, selection step 4"
_KINDS = (("parallel", "parallel_mm", "mm"), ("angular", "angular_deg", "°"), ("axial", "axial_mm", "mm"))


class FactorTables:
    """The tables K1 to K4."""

    def __init__(self, database: Database) -> None:
        self._by_variation: dict[str, float] = dict(
            database.query("SELECT load_variation, factor FROM sfr_load_factors")
        )
        sql = "SELECT above, up_to, factor FROM sfr_factor_bands WHERE quantity = ? ORDER BY up_to"
        self._hours, self._starts, self._ambient = (
            database.query(sql, [quantity]) for quantity in ("hours_per_day", "starts_per_minute", "ambient_c")
        )

    def service(self, variation: LoadVariation, hours: float, starts: float, ambient_c: float) -> Service:
        """The factor for a load, its hours a day, its starts a minute and its ambient temperature."""
        k1 = self._by_variation[variation]
        k2, _ = band_factor(self._hours, hours)
        k3, has_k3 = band_factor(self._starts, starts)
        k4, has_k4 = band_factor(self._ambient, ambient_c)
        doubt = None
        if not (has_k3 and has_k4):
            gap = f"K4 at {ambient_c:g} °C" if has_k3 else f"K3 at {starts:g} starts a minute"
            doubt = f"The catalog has no {gap}. The demand, from the nearest band, is the least it can be."
        return Service(k1 * k2 * k3 * k4, (k1, k2, k3, k4), doubt)

    def start_rate(self, starts: float) -> Check:
        """Passes within table K3. Beyond it the vendor must be asked, which is no fail."""
        most, source = self._starts[-1][1], "Miki Pulley SFR, table K3"
        if starts <= most:
            return at_most("start_rate", starts, most, "1/min", source)
        note = f"Above {most:g} starts a minute, ask the vendor."
        return Check("start_rate", "unknown", starts, most, "1/min", None, source, note)


def band_factor(bands: Sequence[Band], value: float) -> tuple[float, bool]:
    """The factor of the nearest band, and whether the value is in it. An edge belongs to the lower band.

    >>> band_factor([(0, 8, 1.0), (8, 16, 1.12)], 8)
    (1.0, True)
    """
    for _, up_to, factor in bands:
        if value <= up_to:
            return factor, value >= bands[0][0]
    return bands[-1][2], False


def checks(coupling: Bored, duty: CouplingDuty) -> list[Check]:
    """Every check of the vendor's procedure that the duty gives an input for."""
    design = carries("design_torque", design_torque(duty), coupling.torque_nm, DESIGN_SOURCE, coupling)
    made = [design if duty.service.doubt is None else doubted(design, duty.service.doubt)]
    if duty.peak_torque_nm is not None:
        made.append(_check_peak(coupling, duty.peak_torque_nm, duty.peak_doubt))
    made.append(coupling.bore)
    if duty.speed_rpm is not None:
        rating = coupling.rating("max_speed_rpm")
        made.append(at_most("speed", duty.speed_rpm, coupling.max_speed_rpm, "r/min", coupling.source, rating=rating))
    if duty.ambient_c is not None:
        made.append(_check_temperature(coupling, duty.ambient_c))
    if duty.start_rate is not None:
        made.append(duty.start_rate)
    if duty.misalignment is not None:
        made.append(misalignment(duty.misalignment, coupling))
    return made


def _check_peak(coupling: Bored, peak_nm: float, doubt: str | None) -> Check:
    """With a `doubt` the motor's own peak is needed, up to what the coupling is sure to carry."""
    check = carries("peak_torque", peak_nm, coupling.peak_torque_nm, PEAK_SOURCE, coupling)
    if doubt is None:
        return check
    most_nm = coupling.peak_torque_nm[0] if check.status == "pass" else None
    check = replace(check, needs=tuple(replace(need, min=None) for need in check.needs))
    return doubted(check, doubt, Need("/motor/peak_torque_nm", max=most_nm, unit="N·m"))


def _check_temperature(coupling: Bored, ambient_c: float) -> Check:
    check = within_temperature(ambient_c, *coupling.ambient_c, coupling.ambient_source)
    low, high = coupling.rating("min_ambient_c"), coupling.rating("max_ambient_c")
    if check.status != "unknown" or low is None or high is None:
        return check
    note = f"The range must take in {ambient_c:g} °C."
    return replace(check, needs=(Need(low, unit="°C", note=note), Need(high, unit="°C", note=note)))


def misalignment(given: tuple[float, float, float], coupling: Bored) -> Check:
    """The catalog limits each kind alone, and is silent on several at once.

    So one kind above its limit fails, shares of the limits that add up to at most 1 pass, and the rest is unknown.
    """
    source = coupling.source
    alone, unrated = [], []
    for (kind, field, unit), amount in zip(_KINDS, given, strict=True):
        if amount > 0:
            limit = getattr(coupling.misalignment, field)
            alone.append(
                at_most("misalignment", amount, limit, unit, source, f"The {kind} misalignment." if limit else None)
            )
            if limit is None and (pointer := coupling.rating(field)):
                unrated.append(Need(pointer, min=amount, unit=unit))
    if not alone:
        return at_most("misalignment", 0.0, 1.0, "", source, "The shafts are in line.")
    worst = max(alone, key=lambda check: check.utilization or 0.0)
    if worst.status == "fail" or (len(alone) == 1 and worst.status == "pass"):
        return worst
    shares = sum(check.utilization or 0.0 for check in alone)
    for check in alone:
        if check.status == "unknown":
            # A limit has a range only if it is the one that is missing, and the other kinds leave it a share.
            exact = len(unrated) == 1 and shares < 1
            needs = (replace(need, min=(need.min or 0.0) / (1 - shares) if exact else None) for need in unrated)
            return replace(check, needs=tuple(needs))
    if shares <= FULL:
        return at_most("misalignment", shares, 1.0, "", source, "The sum of each kind's share of its limit.")
    note = "Each kind is within its limit, but their shares add up to more than 1. Ask the vendor."
    return Check("misalignment", "unknown", shares, 1.0, "", None, source, note)
