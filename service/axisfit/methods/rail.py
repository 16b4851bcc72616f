"""How a rail's maker turns the loads on a block into one equivalent load, and that load into a life.

Every equivalent load here is a radial one, to be set against the block's radial ratings.
"""

from typing import NamedTuple

from axisfit.catalog.rails import LoadRule, Rail
from axisfit.mechanics.guide_statics import GuideLoad

LIFE_EXPONENTS = {"ball": 3.0, "roller": 10 / 3}

NO_LOAD_N = 1e-6
"""A mean load below this is rounding error, and the life has no bound."""


class Combination(NamedTuple):
    """A maker's rule for a radial and a lateral load together, against either the dynamic or the static rating.

    `reverse` and `lateral` are the ratings in those directions as shares of the radial one. The two factors weigh the
    lateral load in a sum.
    """

    rule: LoadRule
    reverse: float
    lateral: float
    pressed_factor: float
    lifted_factor: float

    def pressed_n(self, radial_n: float, lateral_n: float) -> float:
        """
        >>> Combination("larger_plus_half", 1, 1, 1, 1).pressed_n(100, 300)
        350.0
        """
        if self.rule == "sum":
            return radial_n + self.pressed_factor * lateral_n
        if self.rule == "separate_when_pressed":
            return max(radial_n, lateral_n / self.lateral)
        return _larger_plus_half(radial_n, lateral_n / self.lateral)

    def lifted_n(self, lifting_n: float, lateral_n: float) -> float:
        """
        >>> Combination("separate_when_pressed", 0.5, 0.53, 1, 1.155).lifted_n(100, 200)
        662.0
        """
        if self.rule == "larger_plus_half":
            return _larger_plus_half(lifting_n / self.reverse, lateral_n / self.lateral)
        return (lifting_n + self.lifted_factor * lateral_n) / self.reverse

    def equivalent_n(self, radial_n: float, lateral_n: float) -> float:
        """Of a block that carries no moment. A negative radial load lifts it."""
        if radial_n < 0:
            return self.lifted_n(-radial_n, abs(lateral_n))
        return self.pressed_n(radial_n, abs(lateral_n))


def _larger_plus_half(first_n: float, second_n: float) -> float:
    return first_n + second_n / 2 if first_n > second_n else second_n + first_n / 2


class MomentFactors(NamedTuple):
    """K = C0/M0: the load in N that each N·m on one block counts as. It is 0 where the moment's rating is not known.

    The lifted edge of a block takes `lifted_share` of the load that roll and pitch put on its pressed edge.
    """

    roll: float = 0.0
    pitch: float = 0.0
    yaw: float = 0.0
    lifted_share: float = 1.0


NO_MOMENTS = MomentFactors()


def combinations(rail: Rail) -> tuple[Combination, Combination]:
    """The block's rule against its dynamic rating, and against its static one.

    Where no factor on the lateral load is printed, it follows from the ratings in each direction.
    """

    def against(reverse: float, lateral: float) -> Combination:
        pressed, lifted = rail.lateral_factor_pressed or 1 / lateral, rail.lateral_factor_lifted or reverse / lateral
        return Combination(rail.load_rule, reverse, lateral, pressed, lifted)

    return (
        against(rail.reverse_dynamic_share, rail.lateral_dynamic_share),
        against(rail.reverse_static_share, rail.lateral_static_share),
    )


def moment_factors(rail: Rail, paired: bool) -> MomentFactors:
    """THK's factors for moments that a block carries itself. Two `paired` blocks touch, and each has half their rating.

    HIWIN only compares a moment with its static rating. That is the same at rest, and the factors extend it to a life.
    """
    static_n = rail.static_load_n
    pitch_nm, yaw_nm = rail.static_pitch_moment_nm, rail.static_yaw_moment_nm
    if paired:
        pitch_nm, yaw_nm = (rail.pair_pitch_moment_nm or 0.0) / 2, (rail.pair_yaw_moment_nm or 0.0) / 2
    return MomentFactors(
        roll=static_n / rail.static_roll_moment_nm if rail.static_roll_moment_nm else 0.0,
        pitch=static_n / pitch_nm if pitch_nm else 0.0,
        yaw=rail.lateral_static_share * static_n / yaw_nm if yaw_nm else 0.0,
        lifted_share=rail.reverse_static_share,
    )


class EdgeLoads(NamedTuple):
    """What a block's two worst edges bear, in N: one is pressed and one is lifted. A negative one bears nothing."""

    pressing_n: float
    lifting_n: float
    lateral_n: float


def edge_loads(load: GuideLoad, factors: MomentFactors) -> EdgeLoads:
    """With t = K_roll·|roll| + K_pitch·|pitch|, the pressed edge bears R + t, and the lifted one its share of t less R.

    >>> edge_loads(GuideLoad(100, -20, 2, 0, 1), MomentFactors(roll=150, yaw=50, lifted_share=0.5))
    EdgeLoads(pressing_n=400.0, lifting_n=50.0, lateral_n=70)
    """
    radial_n, lateral_n, roll_nm, pitch_nm, yaw_nm = load
    tipping_n = factors.roll * abs(roll_nm) + factors.pitch * abs(pitch_nm)
    sideways_n = abs(lateral_n) + factors.yaw * abs(yaw_nm)
    return EdgeLoads(radial_n + tipping_n, factors.lifted_share * tipping_n - radial_n, sideways_n)


def equivalent_load_n(edges: EdgeLoads, combination: Combination) -> float:
    """The equivalent load of the worse edge."""
    pressing_n, lifting_n, lateral_n = edges
    if lifting_n <= 0:
        return combination.pressed_n(pressing_n, lateral_n)
    lifted_n = combination.lifted_n(lifting_n, lateral_n)
    return lifted_n if pressing_n < 0 else max(lifted_n, combination.pressed_n(pressing_n, lateral_n))


def life_km(rating_n: float, load_n: float, exponent: float, rating_km: float) -> float | None:
    """L = B·(C/P)^p, which 90 % of blocks reach. With no load the life has no bound, and is None.

    >>> life_km(20000, 2000, 3, 50)
    50000.0
    """
    return None if load_n < NO_LOAD_N else rating_km * float((rating_n / load_n) ** exponent)
