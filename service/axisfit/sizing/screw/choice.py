"""Which screws of the catalog a request may use, and which support units go with each."""

from collections.abc import Sequence
from functools import lru_cache
from math import isclose
from typing import NamedTuple, get_args

from axisfit.catalog.names import fold
from axisfit.catalog.screws import SCREW, CatalogScrew, Make
from axisfit.catalog.store import Catalog
from axisfit.catalog.supports import SUPPORT, Support
from axisfit.errors import InputError, nearest, quoted
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.mechanics.screws import USUAL_ENDS, Ends, Screw
from axisfit.methods.screw import ScrewMethod, ScrewRules
from axisfit.methods.support import SupportMethod, SupportPair, fits
from axisfit.series import methods_of
from axisfit.sizing.naming import chosen

MAKE_ORDER = {make: place for place, make in enumerate(get_args(Make))}

SUPPORT_FIELD = "/load/screw/support"

_NO_SCREWS = "This catalog file has no screws. Give lead_mm and the screw's figures, or build the file again."


class ListedScrew(NamedTuple):
    """A screw with its maker's method."""

    part: CatalogScrew
    method: ScrewMethod
    rules: ScrewRules


def smallest_first(part: CatalogScrew) -> tuple[int | float | str, ...]:
    """The cheapest make, then the thinnest shaft, a plain nut before a preloaded one, and the finest lead.

    A screw that lacks a figure comes after the others of its make, so that it is not the first of equal misses.
    """
    lacks_a_figure = None in (part.max_length_mm, part.axial_play_mm, part.max_dn)
    size = part.diameter_mm, part.preload != "none", part.lead_mm, part.dynamic_load_n
    return MAKE_ORDER[part.make], lacks_a_figure, *size, part.model


class ScrewChoice:
    """The screws and the support units of one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        parts = sorted(catalog.parts(SCREW).values(), key=smallest_first)
        methods = methods_of(ScrewMethod)
        rules = {series: methods[series].rules(catalog.database) for series in {part.series for part in parts}}
        self.screws = [ListedScrew(part, methods[part.series], rules[part.series]) for part in parts]
        self._by_model = {fold(screw.part.model): screw for screw in self.screws}
        self._makers = {part.maker or "" for part in parts}
        self._units = list(catalog.parts(SUPPORT).values())
        self._unit_methods = methods_of(SupportMethod)
        self._listed_speeds = {
            series: self._unit_methods[series].listed_speed(catalog.database)
            for series in {unit.series for unit in self._units}
        }
        self.supports = lru_cache(maxsize=4096)(self._supports)

    def wanted(self, load: BallScrew) -> list[ListedScrew]:
        """The screws that the load leaves to choose from, smallest first. A field that leaves none is refused."""
        asked = load.screw or Screw()
        if not self.screws:
            raise InputError("/load/lead_mm" if load.lead_mm is None else "/load/screw", _NO_SCREWS)
        screws = self.screws if asked.model is None else self.named(asked.model, "/load/screw/model")
        if asked.makers is not None:
            makers = chosen(asked.makers, self._makers, "/load/screw/makers/{}", "maker of screws")
            screws = _or_refuse([each for each in screws if (each.part.maker or "") in makers], "makers", screws)
        if asked.make is not None:
            screws = _or_refuse([each for each in screws if each.part.make == asked.make], "make", screws)
        if load.screw_diameter_mm is not None:
            screws = _of_size(screws, "diameter_mm", load.screw_diameter_mm, "/load/screw_diameter_mm")
        if load.lead_mm is not None:
            screws = _of_size(screws, "lead_mm", load.lead_mm, "/load/lead_mm")
        return screws if asked.support is None else self._on_support(screws, asked.support, asked.ends)

    def _on_support(self, screws: list[ListedScrew], name: str, ends: Ends | None) -> list[ListedScrew]:
        units = [unit for unit in self._units if unit.side == "fixed"]
        if not any(_is_called(unit, name) for unit in units):
            names = sorted({unit.designation or unit.model for unit in units})
            raise InputError(SUPPORT_FIELD, f"No fixed support unit is called {quoted(name)}.", nearest(name, names))
        left = [each for each in screws if self.supports(each.part.model, ends or USUAL_ENDS, name)]
        if not left:
            raise InputError(SUPPORT_FIELD, f"{quoted(name)} is listed for none of these screws, with these ends.")
        return left

    def named(self, name: str, pointer: str) -> list[ListedScrew]:
        """The screw with this model, or else all that their makers call by this name."""
        folded = fold(name)
        if folded in self._by_model:
            return [self._by_model[folded]]
        found = [each for each in self.screws if _is_called(each.part, name)]
        if not found:
            names = {each.part.designation or each.part.model for each in self.screws}
            raise InputError(pointer, f"No screw is called {quoted(name)}.", nearest(name, sorted(names)))
        return found

    def _supports(self, model: str, ends: Ends, name: str | None) -> Sequence[SupportPair]:
        """The pairs of units that can hold a screw this way, the usual one first. `name` is that of the fixed unit."""
        part, method, _ = self._by_model[fold(model)]
        units = [
            unit
            for unit in self._units
            if fits(unit, part)
            and (unit.maker == part.maker or method.any_support or self._unit_methods[unit.series].any_screw)
        ]
        pairs = []
        fixed = [unit for unit in units if unit.side == "fixed" and (name is None or _is_called(unit, name))]
        for unit in sorted(fixed, key=lambda unit: _usual_first(unit, part)):
            far = (
                unit if ends == "fixed_fixed" else None if ends == "fixed_free" else _far_unit(unit, part, self._units)
            )
            if far is not None or ends == "fixed_free":
                pairs.append(SupportPair(unit, far, self._listed_speeds[unit.series]))
        return pairs


def _is_called(part: CatalogScrew | Support, name: str) -> bool:
    """By its model, or by its maker's name for it, alone or after the maker's own."""
    names = [part.model, *([part.designation, f"{part.maker}{part.designation}"] if part.designation else [])]
    return fold(name) in map(fold, names)


def _or_refuse(left: list[ListedScrew], field: str, before: list[ListedScrew]) -> list[ListedScrew]:
    if not left:
        offered = sorted({(each.part.maker or "") if field == "makers" else each.part.make for each in before})
        detail = f"With the other fields of `screw`, the catalog has only: {', '.join(offered)}."
        raise InputError(f"/load/screw/{field}", detail)
    return left


def _of_size(screws: list[ListedScrew], figure: str, size_mm: float, pointer: str) -> list[ListedScrew]:
    left = [each for each in screws if isclose(getattr(each.part, figure), size_mm, rel_tol=1e-6)]
    if not left:
        sizes = ", ".join(f"{each:g}" for each in sorted({getattr(each.part, figure) for each in screws}))
        raise InputError(pointer, f"None of these screws has {size_mm:g} mm. They have {sizes} mm.")
    return left


def _usual_first(unit: Support, part: CatalogScrew) -> tuple[bool, bool, float, float, bool, str]:
    """A unit of the screw's own maker that is drawn for this diameter, with the thickest shaft end and the lightest
    bearing. A block comes before a flange."""
    return (
        unit.maker != part.maker,
        part.diameter_mm not in unit.usual_screws_mm,
        -(unit.shaft_end_mm or 0.0),
        unit.dynamic_load_n or 0.0,
        unit.mount != "block",
        unit.model,
    )


def _far_unit(fixed: Support, part: CatalogScrew, units: list[Support]) -> Support | None:
    """The supported unit that the fixed one pairs with. If its maker names none, the largest that fits the screw."""
    plain = [unit for unit in units if unit.side == "supported" and unit.maker == fixed.maker]
    smaller = [unit for unit in plain if unit.journal_mm <= fixed.journal_mm]
    if fixed.pairs_with is not None:
        return next((unit for unit in smaller if _is_called(unit, fixed.pairs_with)), None)
    fitting = [unit for unit in smaller if fits(unit, part)]
    return min(fitting, key=lambda unit: (unit.mount != fixed.mount, -unit.journal_mm, unit.model), default=None)
