"""A mechanism as its own shaft feels it: the torque and the forces that a state of motion takes, before losses.

There are three kinds of drive, and each has the same methods. Angles are in rad from the start of the cycle, and the
way out is positive. `sign` is the direction of motion, and 0 at rest. `step_rad` is an angle within which the torque
changes little, and is 0 where the torque does not depend on the angle. `holding_nm` is the most that the load pulls
with the power off, and `largest_inertia_kgm2` its largest inertia, each between two angles. `shared` gives the part of
the mechanism that one of several drive trains moves.
"""

from math import ceil, cos, hypot, pi, sin, sqrt, tau

from msgspec import Struct
from msgspec.structs import replace

from axisfit.quantities import GRAVITY


class Effort(Struct, gc=False):
    """The signed torque at a shaft, and the sizes of the forces across it and along it."""

    torque_nm: float
    radial_n: float
    axial_n: float


class LinearDrive(Struct, frozen=True, gc=False):
    """A mass that moves `radius_m` for each radian. `drag_n` opposes the motion, and `weight_n` always pulls back.

    `constant_n` always pushes along the way out.
    A screw takes the pull along its shaft. A wheel takes it across its shaft, with the mechanism's losses in it. That
    shaft also bears `across_n` at right angles to the pull, its own weight `dead_n`, and the rope of a counterweight
    of `balance_kg` that hangs from the same drum.
    """

    radius_m: float
    moving_kg: float
    turning_kgm2: float
    drag_n: float
    weight_n: float
    efficiency: float
    constant_n: float = 0.0
    by_screw: bool = False
    across_n: float = 0.0
    dead_n: float = 0.0
    balance_kg: float = 0.0

    step_rad = 0.0

    def pull_n(self, accel: float, sign: int) -> float:
        """F = m·a + F_drag + F_weight − F_constant."""
        return self.moving_kg * accel * self.radius_m + sign * self.drag_n + self.weight_n - self.constant_n

    def effort(self, angle: float, speed: float, accel: float, sign: int) -> Effort:
        """T = F·r + J·α.

        >>> LinearDrive(0.5, 8, 0, 10, 20, 1).effort(0, 0, 3, 1)
        Effort(torque_nm=21.0, radial_n=42.0, axial_n=0.0)
        """
        pull = self.pull_n(accel, sign)
        torque = pull * self.radius_m + self.turning_kgm2 * accel
        if self.by_screw:
            return Effort(torque, 0.0, abs(pull))
        lost = abs(pull) * (1 / self.efficiency - 1) if pull * sign > 0 else 0.0
        if self.balance_kg:
            pull += 2 * self.balance_kg * (GRAVITY - accel * self.radius_m)
        return Effort(torque, hypot(abs(pull) + lost, self.across_n) + self.dead_n, 0.0)

    def largest_inertia_kgm2(self, low_rad: float, high_rad: float) -> float:
        """J = m·r² + J_turning."""
        return self.moving_kg * self.radius_m * self.radius_m + self.turning_kgm2

    def holding_nm(self, low_rad: float, high_rad: float) -> float:
        """A spring or a balancer can fail, so the load is held both with it and without it."""
        return max(abs(self.weight_n), abs(self.weight_n - self.constant_n)) * self.radius_m

    def pressing(self, force_n: float) -> "LinearDrive":
        """The mechanism while it holds a force at rest, which then takes the place of its drag and its losses."""
        return replace(self, drag_n=force_n, efficiency=1.0)

    def shared(self, share: float) -> "LinearDrive":
        sizes = ("moving_kg", "turning_kgm2", "drag_n", "weight_n", "constant_n", "across_n", "dead_n", "balance_kg")
        return replace(self, **{name: getattr(self, name) * share for name in sizes})


class TurningDrive(Struct, frozen=True, gc=False):
    """A rigid body on the shaft, whose centre of mass is `moment_kgm` ÷ `mass_kg` from the axis.

    `across` and `along` are the shares of gravity across the shaft and along it. At the start the centre of mass is
    `start_rad` above level.
    """

    inertia_kgm2: float
    drag_nm: float
    mass_kg: float = 0.0
    moment_kgm: float = 0.0
    across: float = 0.0
    along: float = 1.0
    start_rad: float = 0.0

    @property
    def step_rad(self) -> float:
        return tau / 40 if self.across and self.moment_kgm else 0.0

    def effort(self, angle: float, speed: float, accel: float, sign: int) -> Effort:
        """T = J·α + m·g·e·cos θ + drag. The radial force is the weight, m·e·ω² and m·e·α as vectors."""
        gravity, moment = GRAVITY * self.across, self.moment_kgm
        sine, cosine = sin(self.start_rad + angle), cos(self.start_rad + angle)
        weight = self.mass_kg * gravity
        return Effort(
            self.inertia_kgm2 * accel + moment * gravity * cosine + sign * self.drag_nm,
            hypot(moment * speed * speed - weight * sine, moment * accel + weight * cosine),
            self.mass_kg * GRAVITY * self.along,
        )

    def largest_inertia_kgm2(self, low_rad: float, high_rad: float) -> float:
        return self.inertia_kgm2

    def holding_nm(self, low_rad: float, high_rad: float) -> float:
        level = nearest_level(self.start_rad + low_rad, self.start_rad + high_rad)
        return self.moment_kgm * GRAVITY * self.across * level

    def shared(self, share: float) -> "TurningDrive":
        sizes = ("inertia_kgm2", "drag_nm", "mass_kg", "moment_kgm")
        return replace(self, **{name: getattr(self, name) * share for name in sizes})


class CrankDrive(Struct, frozen=True, gc=False):
    """A balanced crank, a uniform rod in an upright plane, and a slider on a level line through the shaft."""

    crank_m: float
    rod_m: float
    slider_kg: float
    rod_kg: float
    turning_kgm2: float
    drag_n: float
    start_rad: float

    @property
    def step_rad(self) -> float:
        """A rod that is little longer than its crank jerks the slider as the crank stands upright."""
        return tau / 56 * min(1.0, sqrt(self.rod_m**2 - self.crank_m**2) / (1.25 * self.crank_m))

    def slider(self, theta: float) -> tuple[float, float]:
        """dx/dθ and d²x/dθ², in m, of the slider's place x = r·cos θ + √(l² − r²·sin² θ)."""
        high, out = self.crank_m * sin(theta), self.crank_m * cos(theta)
        span = sqrt(self.rod_m * self.rod_m - high * high)
        lean = high * out / span
        return -high - lean, -out - (out * out - high * high + lean * lean) / span

    def effort(self, angle: float, speed: float, accel: float, sign: int) -> Effort:
        """The force at the crank's pin, from the balance of forces and of moments about the slider's pin."""
        theta, rod_kg, spin = self.start_rad + angle, self.rod_kg, speed * speed
        high, out = self.crank_m * sin(theta), self.crank_m * cos(theta)
        rate, bend = self.slider(theta)
        slider = rate * accel + bend * spin
        pin_level, pin_up = -high * accel - out * spin, out * accel - high * spin
        lean = high / sqrt(self.rod_m * self.rod_m - high * high)
        level = self.slider_kg * slider + rod_kg * (pin_level + slider) / 2
        up = rod_kg * (pin_up / 3 + GRAVITY / 2) + lean * (rod_kg * (slider / 6 + pin_level / 3) - level)
        drag = self.drag_n if sign else 0.0
        torque = out * up - high * level + self.turning_kgm2 * accel + sign * drag * abs(rate)
        # The drag reverses at each dead centre, so the pin's force takes it in the direction that adds most.
        return Effort(torque, max(hypot(level + drag, up - lean * drag), hypot(level - drag, up + lean * drag)), 0.0)

    def inertia_kgm2(self, theta: float) -> float:
        """J(θ) = J_turning + m·x′² + m_r·(r² − r·sin θ·x′ + x′²) / 3."""
        rate = self.slider(theta)[0]
        rod = self.crank_m * (self.crank_m - sin(theta) * rate) + rate * rate
        return self.turning_kgm2 + self.slider_kg * rate * rate + self.rod_kg * rod / 3

    def largest_inertia_kgm2(self, low_rad: float, high_rad: float) -> float:
        """The largest J(θ) at the angles that the crank reaches. Near a dead centre the slider hardly counts."""
        low, high, peak = self.start_rad + low_rad, self.start_rad + high_rad, self._heaviest_rad()
        if any(ceil((low - each) / tau) * tau + each <= high for each in (peak, -peak)):
            return self.inertia_kgm2(peak)
        return max(self.inertia_kgm2(low + (high - low) * place / 64) for place in range(65))

    def _heaviest_rad(self) -> float:
        """J(θ) = J(−θ) has one peak in the first quarter turn, and none higher."""
        low, high = 0.0, pi / 2
        while high - low > 1e-4:
            middle = (low + high) / 2
            rising = self.inertia_kgm2(middle + 1e-5) > self.inertia_kgm2(middle)
            low, high = (middle, high) if rising else (low, middle)
        return high

    def holding_nm(self, low_rad: float, high_rad: float) -> float:
        """Half of the rod's weight hangs on the crank's pin."""
        level = nearest_level(self.start_rad + low_rad, self.start_rad + high_rad)
        return self.rod_kg * GRAVITY * self.crank_m / 2 * level

    def pressing(self, force_n: float) -> "CrankDrive":
        """The mechanism while its slider holds a force at rest, which then takes the place of its drag."""
        return replace(self, drag_n=force_n)

    def shared(self, share: float) -> "CrankDrive":
        sizes = ("slider_kg", "rod_kg", "turning_kgm2", "drag_n")
        return replace(self, **{name: getattr(self, name) * share for name in sizes})


Drive = LinearDrive | TurningDrive | CrankDrive


def nearest_level(low_rad: float, high_rad: float) -> float:
    """The largest |cos θ| between two angles.

    >>> nearest_level(3, 4), round(nearest_level(pi / 3, 2), 9)
    (1.0, 0.5)
    """
    return 1.0 if ceil(low_rad / pi) * pi <= high_rad else max(abs(cos(low_rad)), abs(cos(high_rad)))
