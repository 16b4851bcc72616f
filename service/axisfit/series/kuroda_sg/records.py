"""Kuroda SG: the loads of a cycle, as the checks take them."""

from msgspec import Struct


class Load(Struct, frozen=True, gc=False):
    """A force over the cycle, in N, with the safety factor in it. `mean_n` is the one that the answer reports."""

    mean_n: float
    sure_mean_n: float
    peak_n: float


class GuideLoad(Load, frozen=True, gc=False):
    """The load on one block, and the largest moments on the whole guide, in N·m."""

    pitch_nm: float
    yaw_nm: float
    roll_nm: float
