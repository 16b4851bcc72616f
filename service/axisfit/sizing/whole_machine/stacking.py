"""Which axis of a machine carries which."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from axisfit.errors import InputError, nearest, quoted
from axisfit.sizing.whole_machine.request import MachineAxis


class Stacking(NamedTuple):
    """The axes by their places in the request. `order` has each axis before the one that carries it."""

    carried: list[list[int]]
    order: list[int]


def stacking_of(axes: Sequence[MachineAxis]) -> Stacking:
    """Each name must be known, no axis may have two carriers, and none may carry itself by way of others."""
    places: dict[str, int] = {}
    for place, axis in enumerate(axes):
        if places.setdefault(axis.name, place) != place:
            raise InputError(f"/axes/{place}/name", f"Another axis is already called {quoted(axis.name)}.")

    carried: list[list[int]] = [[] for _ in axes]
    carriers: dict[str, str] = {}
    for place, axis in enumerate(axes):
        for index, name in enumerate(axis.carries or ()):
            pointer = f"/axes/{place}/carries/{index}"
            if name not in places:
                raise InputError(pointer, f"No axis is called {quoted(name)}.", nearest(name, places) or places)
            if name in carriers:
                detail = (
                    f"{quoted(name)} is already carried by {quoted(carriers[name])}. Name only the axis that it is "
                    "mounted on. A gantry with a motor on each side is one axis whose load has `drives` 2."
                )
                raise InputError(pointer, detail)
            carriers[name] = axis.name
            carried[place].append(places[name])

    try:
        return Stacking(carried, list(TopologicalSorter(dict(enumerate(carried))).static_order()))
    except CycleError as error:
        circle = error.args[1][::-1]
        names = " carries ".join(quoted(axes[place].name) for place in circle)
        raise InputError(f"/axes/{circle[0]}/carries", f"Axes cannot carry each other in a circle: {names}.") from None
