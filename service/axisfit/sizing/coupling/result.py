"""The answer of `coupling-resonance`."""

from axisfit.sizing.coupling.resonance import ResonantSpeed, ResponsePoint, TravelPoint
from axisfit.sizing.results import Candidate, Result


class CouplingCandidate(Candidate, kw_only=True, omit_defaults=True, gc=False):
    """A coupling, judged.

    `shape` is A, B or C, where the bores settle it. `price_jpy` is the list price, where the catalog has one
    for these bores. `resonant_speeds` comes with `excitation`; `travel` and `frequency_response` come with
    `explain` or `plots`. All three need the inertias.
    """

    shape: str | None = None
    price_jpy: int | None = None
    resonant_speeds: list[ResonantSpeed] | None = None
    travel: list[TravelPoint] | None = None
    frequency_response: list[ResponsePoint] | None = None


class CouplingResult(Result, kw_only=True, omit_defaults=True):
    """The couplings, the best first."""

    candidates: list[CouplingCandidate]
