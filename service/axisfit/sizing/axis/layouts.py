"""What a search for drive trains goes through: layouts of parts, and groups of them that can be ruled out at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple, cast

from msgspec import Struct

from axisfit.findings.check import Need
from axisfit.train.drive_bounds import ShaftBounder
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Bounded, Element
from axisfit.train.motor_envelope import Demand, Pool


class Weight(NamedTuple):
    """Ranks a layout's trains among those of the other layouts of its `group`, by `size` × the motor's power."""

    group: int
    size: float


class TrainLayout(Struct, gc=False):
    """The parts between the load and the motor, and the motors that fit them.

    `shaft_bounds` tells what is known of the motor's shaft before a train is judged. With `distinct`, only one train
    is returned for each `frame`, and for each motor power if it goes `by_power`. `remedy` gives the same layout with a
    switch of the request set that may settle an unverified train. `place` is its rank within a `LayoutGroup`. A layout
    with no `weight` has all of its trains before those of the next. The search fills in `least_demand`.

    A layout that is costly to make may start with `elements` that only bound it. `in_full` makes the whole one.
    """

    elements: Sequence[Bounded]
    motors: Pool
    shaft_bounds: ShaftBounder
    frame: str
    remedy: Callable[[DriveMotor], "Remedy | None"] | None = None
    place: int = 0
    least_demand: Demand | None = None
    weight: Weight | None = None
    by_power: bool = True
    in_full: Callable[[], "TrainLayout"] | None = None

    def complete(self) -> Sequence[Element]:
        """All of its elements."""
        if self.in_full is not None:
            whole = self.in_full()
            self.elements, self.shaft_bounds, self.in_full = whole.elements, whole.shaft_bounds, None
        return cast("Sequence[Element]", self.elements)

    def choice(self, power_w: float) -> tuple[str, float]:
        """What two trains share if they are no real alternatives."""
        return self.frame, power_w if self.by_power else 0.0


class Remedy(NamedTuple):
    """A `layout` in which the element at `place` is another one, and the `need` that names the switch for it."""

    layout: TrainLayout
    place: int
    need: Need


class LayoutGroup(Struct, gc=False):
    """Layouts that are alike, such as the gearheads of similar ratios. A search opens a group only if it must.

    No train of the group does better than its `elements`, `motors` and `shaft_bounds` allow. `members` gives its
    layouts and smaller groups, each time anew, in the order of their `place`. That of a group is its first layout's.
    """

    elements: Sequence[Bounded]
    motors: Pool
    shaft_bounds: ShaftBounder
    members: Iterable["Layouts"]
    place: int = 0
    least_demand: Demand | None = None


Layouts = TrainLayout | LayoutGroup

TrainLayouts = Callable[[bool], Iterable[Layouts]]
"""Gives the layouts, smallest first. With true it gives every one, and with false at least those that may not fail."""


class Repeatable(Iterable[Layouts]):
    """Layouts that are made when they are first wanted, and can be gone through any number of times."""

    __slots__ = ("_made", "_to_make")

    def __init__(self, layouts: Iterable[Layouts]) -> None:
        self._made: list[Layouts] = []
        self._to_make = iter(layouts)

    def __iter__(self) -> Iterator[Layouts]:
        made, place = self._made, 0
        while True:
            if place == len(made):
                if (following := next(self._to_make, None)) is None:
                    return
                made.append(following)
            yield made[place]
            place += 1


def each_layout(
    layouts: Iterable[Layouts], is_worth_opening: Callable[[LayoutGroup], bool] = lambda group: True
) -> Iterator[TrainLayout]:
    """The single layouts in their order. Groups within one group may overlap, so their members are merged by place."""
    waiting: list[tuple[int, Layouts, Iterator[Layouts]]] = []

    def queue_next(members: Iterator[Layouts]) -> None:
        if (member := next(members, None)) is not None:
            heappush(waiting, (member.place, member, members))

    for outermost in layouts:
        queue_next(iter((outermost,)))
        while waiting:
            _, member, siblings = heappop(waiting)
            if isinstance(member, TrainLayout):
                yield member
            elif is_worth_opening(member):
                queue_next(iter(member.members))
            queue_next(siblings)
