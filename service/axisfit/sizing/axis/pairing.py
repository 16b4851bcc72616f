"""A layout paired with motors: its best case with any of several, and its verdict with one."""

from collections.abc import Iterator

from msgspec import Struct

from axisfit.sizing.axis.layouts import Layouts, TrainLayout
from axisfit.train.chain import Train, judge_chain
from axisfit.train.drive_bounds import DriveBounds
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import VERDICT_ONLY, BestCase, Detail, Shaft
from axisfit.train.motor import drive_elements
from axisfit.train.motor_envelope import Demand, MotorEnvelope


class JudgedTrain(Struct, frozen=True, gc=False):
    """One layout with one motor, judged as far as its verdict."""

    layout: TrainLayout
    motor: DriveMotor
    train: Train

    @property
    def power_w(self) -> float:
        return self.motor.rated_power_w or 0.0


class Pairings:
    """The trains of one request. The load turns `shaft`, and asks at least `demand` of it.

    Every chain ends in the motor and what feeds it. The best cases let a search skip most trains, and change no answer.
    """

    def __init__(self, shaft: Shaft, demand: Demand, rules: MotorRules) -> None:
        self.rules, self._shaft, self._demand = rules, shaft, demand
        self._drive = drive_elements(rules)
        self._drive_bounds = DriveBounds(rules)
        self._judged: dict[tuple[int, int], JudgedTrain] = {}

    def judge(self, layout: TrainLayout, motor: DriveMotor) -> JudgedTrain:
        """Each pair is judged once in a request."""
        key = id(layout), id(motor)
        if (judged := self._judged.get(key)) is None:
            judged = self._judged[key] = JudgedTrain(layout, motor, self.chain(layout, motor, VERDICT_ONLY))
        return judged

    @property
    def judged_count(self) -> int:
        return len(self._judged)

    def chain(self, layout: TrainLayout, motor: DriveMotor, detail: Detail) -> Train:
        return judge_chain(self._shaft, (*layout.complete(), *self._drive), motor, detail)

    def floor(self, layouts: Layouts, motors: MotorEnvelope) -> float:
        """The least that the motor's highest utilization can be, with any of these motors. It is the quickest bound."""
        return motors.utilization(layouts.least_demand or self._least_demand(layouts), self.rules.max_inertia_ratio)

    def best_cases(
        self, layouts: Layouts, motors: MotorEnvelope, thorough: bool, with_motor: bool = True
    ) -> Iterator[BestCase]:
        """The best case of each part of the train, with any of these motors.

        Unless `thorough`, they cost next to nothing, and leave the motor's load to `floor`. So they do without
        `with_motor`.
        """
        if self.rules.ambient_c is not None:  # Nothing else sets the drive's own best case.
            for element in self._drive:
                yield element.best_case(motors, thorough)
        for part in layouts.elements:
            yield part.best_case(motors, thorough)
        if thorough and with_motor:
            yield self._drive_bounds.motor(layouts.shaft_bounds(motors, True), self._least_demand(layouts), motors)
        if (amplifier := self._drive_bounds.amplifier(layouts.shaft_bounds, motors, thorough)) is not None:
            yield amplifier

    def _least_demand(self, layouts: Layouts) -> Demand:
        if layouts.least_demand is None:
            layouts.least_demand = self._demand
            for element in layouts.elements:
                layouts.least_demand = element.least_demand(layouts.least_demand)
        return layouts.least_demand


class Returned:
    """The trains that are in the answer so far. With `distinct`, each of them uses up a choice."""

    def __init__(self, distinct: bool) -> None:
        self._distinct = distinct
        self._trains: set[int] = set()
        self.choices: set[tuple[str, float]] = set()

    @property
    def count(self) -> int:
        return len(self._trains)

    def take(self, train: JudgedTrain) -> bool:
        """Whether to return the train: it is new and, with `distinct`, a new choice too."""
        if id(train) in self._trains:
            return False
        self._trains.add(id(train))
        if self._distinct:
            if (choice := train.layout.choice(train.power_w)) in self.choices:
                return False
            self.choices.add(choice)
        return True
