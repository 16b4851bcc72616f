"""The bounds of a request. A load that is worked out must keep within them, so that it can be sent on as one."""

from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.mechanics.cycle import MAX_SEGMENTS, Segment
from axisfit.mechanics.motion import SHORTEST_S
from axisfit.mechanics.move import Phase

MAX_DURATION_S = 1e8
MAX_SPEED_RPM = 1e5
MAX_TORQUE_NM = 1e8
MAX_INERTIA_KGM2 = 1e9

OFF_THE_SCALE = f"With its losses the torque is above {MAX_TORQUE_NM:g} N·m, and is shown as that."


def check_inertia(inertia_kgm2: float) -> None:
    if inertia_kgm2 > MAX_INERTIA_KGM2:
        raise InputError("/load", f"The inertia comes to {inertia_kgm2:.4g} kg·m², above {MAX_INERTIA_KGM2:g}.")


def check_speed(speed_rpm: float, pointer: str) -> None:
    if speed_rpm > MAX_SPEED_RPM:
        raise InputError(pointer, f"The top speed comes to {speed_rpm:.4g} r/min, above {MAX_SPEED_RPM:g}.")


def check_times(phases: list[Phase], pointer: str) -> None:
    for phase in phases:
        if not SHORTEST_S <= phase.time_s <= MAX_DURATION_S:
            detail = f"A part of the move takes {phase.time_s:.4g} s, outside {SHORTEST_S:g} to {MAX_DURATION_S:g}."
            raise InputError(pointer, detail)


def check_count(segments: list[Segment], pointer: str) -> None:
    if len(segments) > MAX_SEGMENTS:
        raise InputError(pointer, f"The cycle comes to {len(segments)} segments, above {MAX_SEGMENTS}.")


def check_torque(torque_nm: float) -> None:
    if torque_nm > MAX_TORQUE_NM:
        raise InputError("/load", f"The torque comes to {torque_nm:.4g} N·m, above {MAX_TORQUE_NM:g}.")


def capped(segments: list[Segment]) -> list[Segment]:
    """The segments, with their torques held to the bound."""
    return [replace(each, torque_nm=max(-MAX_TORQUE_NM, min(MAX_TORQUE_NM, each.torque_nm))) for each in segments]
