"""The gearheads and actuators that a motor fits, each with the code to order."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.fits import Fits
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.methods.gearhead import OrderChoices
from axisfit.series import ACTUATOR_METHODS, GEARHEAD_METHODS


class Match(Struct, frozen=True, kw_only=True):
    """A part that takes the motor. `basis` says whether its vendor lists the pair, or the fit was inferred."""

    model: str
    series: str
    order_code: str | None
    basis: Literal["listed", "inferred"]
    source: str
    note: str | None


class GearheadMatch(Match, frozen=True, kw_only=True):
    """A gearhead that takes the motor, with the standard output and backlash, and the torque limits of the pair."""

    flange_code: str | None
    max_input_torque_nm: float | None
    max_output_torque_nm: float | None
    cautions: tuple[str, ...]


class ActuatorMatch(Match, frozen=True, kw_only=True):
    """An actuator that takes the motor, with no cover, and the couplings that its vendor recommends."""

    bracket: str
    recommended_couplings: tuple[str, ...]


def gearheads_for(motor: Motor, parts: Iterable[Gearhead], fits: Fits) -> list[GearheadMatch]:
    matches = []
    for part in parts:
        if fits.mount_group(part) is None or not part.outputs:
            continue
        fit = fits.gearhead(motor, part, part.outputs[0])
        if fit.input is not None and (fit.basis == "listed" or fit.basis == "inferred"):
            code, flange_code = GEARHEAD_METHODS[part.series].order_code, fit.input.flange_code
            choices = OrderChoices(fit.input, part.outputs[0], part.backlash_arcmin or 0.0)
            matches.append(
                GearheadMatch(
                    model=part.model,
                    series=part.series,
                    order_code=code(part, choices) if code else None,
                    basis=fit.basis,
                    source=fit.source,
                    note=fit.note,
                    flange_code=flange_code,
                    max_input_torque_nm=fit.max_input_torque_nm,
                    max_output_torque_nm=fit.max_output_torque_nm,
                    cautions=fit.cautions,
                )
            )
    return matches


def actuators_for(motor: Motor, parts: Iterable[Actuator], fits: Fits) -> list[ActuatorMatch]:
    matches = []
    for part in parts:
        fit = fits.actuator(motor, part)
        if fit.bracket is not None and (fit.basis == "listed" or fit.basis == "inferred"):
            matches.append(
                ActuatorMatch(
                    model=part.model,
                    series=part.series,
                    order_code=ACTUATOR_METHODS[part.series].order_code(part, fit.bracket.code, False),
                    basis=fit.basis,
                    source=fit.source,
                    note=fit.note,
                    bracket=fit.bracket.code,
                    recommended_couplings=fit.recommended_couplings,
                )
            )
    return matches
