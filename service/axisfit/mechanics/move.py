"""A move with every figure known, and the phases that it passes through."""

from msgspec import Struct

from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.laws import STRAIGHT, Law, Shape, even


class Phase(Struct, frozen=True, gc=False):
    """A stretch in which the acceleration follows one shape. All is counted along the move, from its start."""

    time_s: float
    start_rad: float
    start_rpm: float
    end_rpm: float
    peak_rad_s2: float
    shape: Shape
    slices: int

    def at(self, share: float) -> tuple[float, float, float]:
        """The angle, speed and acceleration at a share of the phase's time, in rad and s."""
        level, gain, way = self.shape(share)
        speed, change = self.start_rpm * RAD_S_PER_RPM, self.peak_rad_s2 * self.time_s
        angle = self.start_rad + (speed * share + change * way) * self.time_s
        return angle, speed + change * gain, self.peak_rad_s2 * level

    def speeds_rpm(self, count: int) -> list[float]:
        """The speeds at the ends of `count` equal times, for straight pieces that cover the phase's true distance.

        Pieces between points on the curve would cut its corners, so the points are bowed out a little further.
        """
        start, end = self.start_rpm, self.end_rpm
        line = [start + (end - start) * place / count for place in range(1, count)]
        if self.shape is even:
            return [start, *line, end]
        bows = [self.at(place / count)[1] / RAD_S_PER_RPM - speed for place, speed in enumerate(line, 1)]
        _, gain, way = self.shape(1.0)
        stretch = (end - start) * (way / gain - 1 / 2) * count / sum(bows)
        return [start, *(speed + bow * stretch for speed, bow in zip(line, bows, strict=True)), end]


class Move(Struct, frozen=True, gc=False):
    """One move of a mechanism's shaft, from rest to rest. `signs` holds the direction of each way that it goes."""

    speed_rpm: float
    accel_time_s: float
    run_time_s: float
    decel_time_s: float
    dwell_s: float
    law: Law
    signs: tuple[int, ...]

    @property
    def angle_rad(self) -> float:
        """How far one way goes."""
        ramps_s = self.accel_time_s + self.decel_time_s
        return self.speed_rpm * RAD_S_PER_RPM * (self.run_time_s + self.law.reach * ramps_s)

    def peak_rad_s2(self, ramp_time_s: float) -> float:
        """α = ω / (t·fill), the peak acceleration of a ramp."""
        return self.speed_rpm * RAD_S_PER_RPM / (ramp_time_s * self.law.fill)

    def phases(self) -> list[Phase]:
        """The parts of the first ramp, the run if there is one, and the parts of the second ramp."""
        if self.law is STRAIGHT:
            return self._straight_phases()
        top, phases, angle, speed = self.speed_rpm, [], 0.0, 0.0
        for parts, ramp_s, last_rpm in ((self.law.up, self.accel_time_s, top), (self.law.down, self.decel_time_s, 0.0)):
            peak = self.peak_rad_s2(ramp_s) if last_rpm else -self.peak_rad_s2(ramp_s)
            for part in parts:
                share, shape, slices = part
                time_s = share * ramp_s
                _, gain, way = shape(1.0)
                end = last_rpm if part is parts[-1] else speed + peak * time_s * gain / RAD_S_PER_RPM
                phases.append(Phase(time_s, angle, speed, end, peak, shape, slices))
                angle += (speed * RAD_S_PER_RPM + peak * time_s * way) * time_s
                speed = end
            if last_rpm and self.run_time_s:
                phases.append(Phase(self.run_time_s, angle, top, top, 0.0, even, 1))
                angle += top * RAD_S_PER_RPM * self.run_time_s
        return phases

    def _straight_phases(self) -> list[Phase]:
        """The same for a trapezoid or a triangle, which most requests have, in half of the time."""
        top, accel_s, slices = self.speed_rpm, self.accel_time_s, STRAIGHT.up[0].slices
        top_rad_s = top * RAD_S_PER_RPM
        phases = [Phase(accel_s, 0.0, 0.0, top, top_rad_s / accel_s, even, slices)]
        angle = top_rad_s / accel_s * accel_s / 2 * accel_s
        if self.run_time_s:
            phases.append(Phase(self.run_time_s, angle, top, top, 0.0, even, 1))
            angle += top_rad_s * self.run_time_s
        phases.append(Phase(self.decel_time_s, angle, top, 0.0, -top_rad_s / self.decel_time_s, even, slices))
        return phases
