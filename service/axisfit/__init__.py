"""Sizing of whole servo axes across makers: rails, screws, actuators, gearheads, couplings, motors and amplifiers.

The names in `__all__` are the whole Python API. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from axisfit.version import VERSION

__all__ = ["CatalogError", "InputError", "part", "run", "sheet"]
__version__ = VERSION

if TYPE_CHECKING:
    from axisfit.errors import CatalogError, InputError
    from axisfit.library import part, run, sheet
else:

    def __getattr__(name):
        """A host program imports its plugins as it starts, so DuckDB and the methods load on first use."""
        if name not in __all__:
            raise AttributeError(f"module 'axisfit' has no attribute {name!r}")
        return getattr(import_module("axisfit.errors" if name.endswith("Error") else "axisfit.library"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
