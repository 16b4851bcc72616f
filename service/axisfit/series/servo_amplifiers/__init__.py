"""The servo amplifiers of Yaskawa, Mitsubishi Electric and Siemens.

The makers' methods for regeneration differ only in their figures, so `train.amplifier` judges them all.
"""

from pathlib import Path

from axisfit.catalog.amplifiers import AMPLIFIER, ServoAmplifier
from axisfit.catalog.own_tables import own_series
from axisfit.catalog.series import SeriesDefinition
from axisfit.errors import InputError

_TABLES = Path(__file__).with_name("tables")
_IDS = ("yaskawa-sgdxs", "yaskawa-sgd7s", "mitsubishi-mr-j4", "mitsubishi-mr-j5", "siemens-s210", "siemens-v90")


def _check_own(amplifier: ServoAmplifier) -> None:
    if not amplifier.motors:
        raise InputError("/motors", "Name the motors that the amplifier drives, separated by spaces.")
    if amplifier.any_resistor_share is not None and amplifier.min_resistor_ohm is None:
        raise InputError("/min_resistor_ohm", "With any_resistor_share, give the least resistance that it allows.")
    if amplifier.peak_current_a is not None and amplifier.peak_current_a < (amplifier.continuous_current_a or 0.0):
        raise InputError("/peak_current_a", "The peak current is below the continuous current.")


SERIES = (
    *(SeriesDefinition(id, _TABLES, ServoAmplifier, kind=AMPLIFIER) for id in _IDS),
    own_series(AMPLIFIER, check=_check_own),
)
