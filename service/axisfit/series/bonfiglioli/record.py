"""What is known of one Bonfiglioli gearhead."""

from typing import Literal

from axisfit.catalog.rated_gearheads import MakerGearhead


class BonfiglioliGearhead(MakerGearhead, frozen=True, kw_only=True):
    """A Bonfiglioli gearhead. Its ratings mean what they do in a request's `gearhead`.

    `max_mean_input_speed_rpm` is the lesser of the nominal speed and the maker's speed constant Kn. The bearings last
    a million turns under a mean moment of `bearing_constant_nm`. Above `max_factored_cycles_per_hour` the maker asks to
    be consulted. `code_pattern` is the order code for the standard backlash, with the buyer's choices in braces.
    """

    series: Literal["bonfiglioli-tq", "bonfiglioli-tqf", "bonfiglioli-lc"]
    bearing_constant_nm: float
    bearing_exponent: float
    max_factored_cycles_per_hour: float
    code_pattern: str
