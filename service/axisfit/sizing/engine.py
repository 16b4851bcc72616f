"""Every calculation, ready to run on one catalog."""

from typing import Any

from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, nearest, quoted
from axisfit.sizing import actuator, axis, coupling, gearhead, guide, load, whole_machine
from axisfit.sizing.calculation import Calculation, Request
from axisfit.sizing.decoding import Decoder

_REGISTERED: tuple[Calculation[Any, Any], ...] = (
    gearhead.CALCULATION,
    actuator.CALCULATION,
    coupling.CALCULATION,
    load.CALCULATION,
    axis.CALCULATION,
    whole_machine.CALCULATION,
    guide.CALCULATION,
)

CALCULATIONS = {calculation.name: calculation for calculation in _REGISTERED}


def find_calculation(name: str, pointer: str = "/calculation") -> Calculation[Any, Any]:
    if name not in CALCULATIONS:
        raise InputError(
            pointer, f"No calculation is called {quoted(name)}.", nearest(name, CALCULATIONS) or CALCULATIONS
        )
    return CALCULATIONS[name]


class Engine:
    """Holds no state of any request, so threads may share it. `name` is a key of `CALCULATIONS`."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._decoders = {name: Decoder(each.request) for name, each in CALCULATIONS.items()}
        self._runners = {name: each.prepare(catalog) for name, each in CALCULATIONS.items()}

    def decode(self, name: str, body: bytes) -> Any:
        """The request in a JSON text."""
        return self._decoders[name].decode(body)

    def convert(self, name: str, data: object) -> Any:
        """The request in plain dicts and lists."""
        return self._decoders[name].convert(data)

    def run(self, name: str, request: Request) -> Any:
        return self._runners[name](request)
