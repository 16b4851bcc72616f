"""What follows from a clamp coupling's two bores: its shape, inertia, torque limit, price and order code."""

from bisect import bisect_left
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.catalog.couplings import Coupling, CouplingShape, Hub, TaperAdapter
from axisfit.findings.check import FULL, Check, Need, ruling
from axisfit.methods.coupling import BOTH_SHAFTS, SHAFTS, Bored
from axisfit.series.miki_sfr.family import Family
from axisfit.series.miki_sfr.order_code import build, hubs, in_order, suffix, written

_diameter = attrgetter("bore_mm")
_inertia = attrgetter("inertia_kgm2")


class Grip(NamedTuple):
    """The least and the most torque that one hub may hold, and why it cannot be ordered as it is, if so."""

    least_nm: float
    most_nm: float
    doubt: str | None = None


def bored(family: Family, part: Coupling, first: Hub, second: Hub) -> Bored:
    """The part bored for two shafts, of which at most one is tapered."""
    d1, d2 = in_order(first, second)
    adapter = None
    if d2.taper_adapter:
        adapter = next((each for each in part.taper_adapters if each.shaft_mm == d2.bore_mm), None)
    first_grip, second_grip = _grip(part, d1), _grip(part, d2)
    peak_nm = min(first_grip.least_nm, second_grip.least_nm), min(first_grip.most_nm, second_grip.most_nm)
    torque_nm = min(peak_nm[0], part.rated_torque_nm), min(peak_nm[1], part.rated_torque_nm)
    torque_note = None
    if peak_nm[0] != peak_nm[1]:
        torque_note = "The limit depends on a bore that is not given, or is not standard."
    elif peak_nm[0] < part.rated_torque_nm:
        torque_note = f"The clamp on the small bore holds less than the rated {part.rated_torque_nm:g} N·m."
    elif peak_nm[0] < part.highest_torque_nm:
        torque_note = f"The clamp on the small bore holds {peak_nm[0]:g} N·m, which is below the element's peak."

    bore = _out_of_range(family, part, d1, d2, adapter)
    open_shafts = _open_shafts(part, first, second)
    if bore is None and (doubt := first_grip.doubt or second_grip.doubt):
        bore = ruling("bore", "unknown", family.bores_source, doubt, *open_shafts)
    orderable = bore is None
    shapes = _shapes(part, d1, d2, adapter)
    inertias = sorted(map(_inertia, shapes))
    options = _options(d1) + _options(d2)
    variant = adapter or part
    return Bored(
        bore=bore or ruling("bore", "pass", family.bores_source, _fitting_note(part, d2)),
        torque_nm=torque_nm,
        peak_torque_nm=peak_nm,
        inertia_kgm2=(inertias[0], inertias[-1]) if inertias else None,
        stiffness_nm_rad=part.stiffness_nm_rad,
        max_speed_rpm=part.max_speed_rpm,
        ambient_c=(part.min_ambient_c, part.max_ambient_c),
        misalignment=variant.misalignment,
        source="Miki Pulley SFR, taper adapter tables" if adapter else family.ratings_source,
        ambient_source=family.ambient_source,
        torque_note=torque_note,
        shape=shapes[0].shape if len(shapes) == 1 and (bore is None or bore.status != "fail") else None,
        order_code=build(family, part, d1, d2) if orderable else None,
        price_jpy=variant.price_jpy if orderable and options in ((), ("taper_adapter",)) else None,
        options=options,
        bores_mm=[hub.bore_mm for hub in (d1, d2) if hub.bore_mm is not None],
        open_shafts=open_shafts,
        softens_when_warm=family.softens_when_warm,
    )


def as_ordered(family: Family, part: Coupling, code: str, motor: Hub, driven: Hub) -> Bored:
    """The part with the bores of an order code, which must agree with whatever is known of the shafts."""
    d1, d2 = hubs(code)
    coupling = bored(family, part, d1, d2)
    if (_agrees(d1, motor) and _agrees(d2, driven)) or (_agrees(d2, motor) and _agrees(d1, driven)):
        if motor.bore_mm is not None and driven.bore_mm is not None:
            return coupling
        note = "The order code's bores stand in for a shaft that is not given."
        return replace(coupling, bore=ruling("bore", coupling.bore.status, family.bores_source, note))
    shafts = " and ".join(written(shaft) for shaft in (motor, driven) if shaft.bore_mm is not None)
    note = f"The order code has the bores {written(d1)} and {written(d2)}, not {shafts}."
    return replace(coupling, bore=ruling("bore", "fail", family.bores_source, note))


def _agrees(hub: Hub, shaft: Hub) -> bool:
    return (
        shaft.bore_mm in (None, hub.bore_mm)
        and shaft.tolerance in (None, hub.tolerance)
        and shaft.keyway in (None, hub.keyway)
        and shaft.taper_adapter in (None, hub.taper_adapter)
    )


def _grip(part: Coupling, hub: Hub) -> Grip:
    """A hub holds what its clamp does, and no more than the element's peak.

    A bore between two standard ones is taken to hold no less than the smaller, and no more than the larger.
    """
    bores, top_nm = part.bores, part.highest_torque_nm
    if hub.taper_adapter:
        return Grip(top_nm, top_nm)
    if hub.bore_mm is None:
        torques_nm = [min(bore.torque_nm, top_nm) for bore in bores]
        return Grip(min(torques_nm, default=0.0), top_nm, BOTH_SHAFTS)
    place = bisect_left(bores, hub.bore_mm, key=_diameter)
    bore = bores[place] if place < len(bores) else None
    most_nm = min(bore.torque_nm, top_nm) if bore else top_nm
    if bore is None or bore.bore_mm != hub.bore_mm:
        doubt = f"{hub.bore_mm:.9g} mm is not a standard bore. The vendor may make it to order."
        return Grip(min(bores[place - 1].torque_nm, top_nm) if place else 0.0, most_nm, doubt)
    if bore.offers(hub.tolerance, hub.keyway):
        return Grip(most_nm, most_nm)
    return Grip(most_nm, most_nm, f"The bore {written(hub)} is not listed for this size. Ask the vendor.")


def _open_shafts(part: Coupling, motor: Hub, driven: Hub) -> tuple[Need, ...]:
    """A need for each shaft that has no standard bore, with the bores that go with the other shaft.

    Those bores are a list of sizes, so the need has a note and no range.
    """
    needs = []
    for pointer, hub, other in zip(SHAFTS, (motor, driven), (driven, motor), strict=True):
        if _grip(part, hub).doubt is not None:
            is_d1 = other.taper_adapter or (other.bore_mm or 0.0) > part.max_d1_mm
            sizes = [
                f"{bore.bore_mm:g}"
                for bore in part.bores
                if bore.offers(hub.tolerance, hub.keyway) and not (is_d1 and bore.bore_mm > part.max_d1_mm)
            ]
            note = f"{part.model} is bored for {', '.join(sizes)} mm." if sizes else None
            needs.append(Need(pointer, unit="mm", note=note))
    return tuple(needs)


def _out_of_range(family: Family, part: Coupling, d1: Hub, d2: Hub, adapter: TaperAdapter | None) -> Check | None:
    if d2.taper_adapter and adapter is None:
        return ruling(
            "bore", "fail", family.bores_source, f"This size has no adapter for a {d2.bore_mm:g} mm tapered shaft."
        )
    for name, hub, largest in (("d2", d2, part.max_bore_mm), ("d1", d1, part.max_d1_mm)):
        if hub.bore_mm is None or hub.taper_adapter:
            continue
        if hub.bore_mm > largest * FULL:
            note = f"The bore {name} goes up to {largest:g} mm."
            return Check("bore", "fail", hub.bore_mm, largest, "mm", hub.bore_mm / largest, family.bores_source, note)
        if hub.bore_mm < part.min_bore_mm:
            return ruling("bore", "fail", family.bores_source, f"The smallest bore is {part.min_bore_mm:g} mm.")
    return None


def _shapes(part: Coupling, d1: Hub, d2: Hub, adapter: TaperAdapter | None) -> list[CouplingShape]:
    """The shapes that the bores leave open, or none if the catalog lacks one of them."""
    letters = "C"
    if (small := part.small_hub_max_bore_mm) is not None:
        large = ((d1.bore_mm or 0) > small) + (adapter is not None or (d2.bore_mm or 0) > small)
        letters = "ABC"[large : large + 1 + (d1.bore_mm is None) + (d2.bore_mm is None)]
    shapes = [shape for shape in (adapter or part).shapes if shape.shape in letters]
    return shapes if len(shapes) == len(letters) else []


def _options(hub: Hub) -> tuple[str, ...]:
    if hub.taper_adapter:
        return ("taper_adapter",)
    options: tuple[str, ...] = () if hub.keyway is None else ("keyway",)
    return options if hub.tolerance in (None, "h7") else (*options, f"{hub.bore_mm:g}{suffix(hub)[0]}")


def _fitting_note(part: Coupling, d2: Hub) -> str | None:
    if d2.taper_adapter or not (part.element_bore_mm and part.hub_length_mm):
        return None
    if (d2.bore_mm or 0) <= part.element_bore_mm:
        return None
    return f"The {d2.bore_mm:g} mm shaft is wider than the element's hole, and goes in {part.hub_length_mm:g} mm only."
