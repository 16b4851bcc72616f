"""A plot as inline SVG. Its marks differ in shape and dash, so they need no colour."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from markupsafe import Markup

from axisfit.report.figures import WRITTEN, plain
from axisfit.report.scales import Scale

WIDTH = 290
HEIGHT = 150
_TOP, _RIGHT, _BOTTOM, _NAMES = 8, 16, 32, 100

XY = tuple[float, float]


class Chart:
    """Marks on two axes. Without `y`, it has `rows` from the top down."""

    def __init__(self, x: Scale, y: Scale | None, rows: int = 0, height: int = HEIGHT) -> None:
        self._x, self._y = x, y
        self._height = height if y else _TOP + 30 * rows + _BOTTOM
        self._left = 26 + 5 * max(len(plain(tick)) for tick in y.ticks) if y else _NAMES
        self._right, self._bottom = WIDTH - _RIGHT, self._height - _BOTTOM
        self._marks: list[Markup] = []

    def line(self, points: Iterable[XY], kind: str = "curve") -> None:
        placed = thinned([(self._across(x), self._up(y)) for x, y in points])
        self._add('<polyline class="{}" points="{}"/>', kind, " ".join(f"{x:.1f},{y:.1f}" for x, y in placed))

    def point(self, x: float, y: float) -> None:
        self._add('<circle class="point" cx="{:.1f}" cy="{:.1f}" r="3.5"/>', self._across(x), self._up(y))

    def tag(self, x: float, y: float, text: str) -> None:
        """Words just above a point, on the side that has room."""
        across = self._across(x)
        kind, shift = ("tag", 5) if across < (self._left + self._right) / 2 else ("tag before", -5)
        self._marks.append(_text(kind, across + shift, self._up(y) - 4, text))

    def level(self, y: float) -> None:
        """A dashed line across."""
        self._marks.append(_rule("limit", self._left, self._up(y), self._right, self._up(y)))

    def upright(self, x: float) -> None:
        """A dashed line from top to bottom."""
        self._marks.append(_rule("limit", self._across(x), _TOP, self._across(x), self._bottom))

    def bar(self, row: int, name: str, text: str, x: float | None) -> None:
        top = _TOP + 30 * row
        self._marks += [_text("name", self._left - 5, top + 13, name), _text("figure", self._left - 5, top + 24, text)]
        if x is not None:
            form = '<rect class="bar" x="{}" y="{}" width="{:.1f}" height="12"/>'
            self._add(form, self._left, top + 9, self._across(x) - self._left)

    def svg(self, title: str) -> Markup:
        form = Markup('<svg class="plot" viewBox="0 0 {} {}" role="img"><title>{}</title>{}</svg>')
        return form.format(WIDTH, self._height, title, Markup().join(self._axes() + self._marks))

    def _add(self, form: str, *values: object) -> None:
        self._marks.append(Markup(form).format(*values))

    def _across(self, x: float) -> float:
        return self._left + self._x.share(x) * (self._right - self._left)

    def _up(self, y: float) -> float:
        assert self._y is not None
        return self._bottom - self._y.share(y) * (self._bottom - _TOP)

    def _axes(self) -> list[Markup]:
        x, y, left, right, bottom = self._x, self._y, self._left, self._right, self._bottom
        parts = []
        if x.log and x.high / x.ticks[-1] < 2 and x.ticks[1] / x.ticks[0] < 11:
            between = (self._across(tick * factor) for tick in x.ticks[:-1] for factor in range(2, 10))
            parts += [_rule("minor", place, _TOP, place, bottom) for place in between]
        written = 5 if x.log else WRITTEN
        for tick in x.ticks:
            place = self._across(tick)
            parts += [
                _rule("grid", place, _TOP, place, bottom),
                _text("x-tick", place, bottom + 12, plain(tick, written=written)),
            ]
        parts.append(_text("axis", (left + right) / 2, bottom + 26, x.title))
        if y is not None:
            for tick in y.ticks:
                place = self._up(tick)
                parts.append(_rule("grid" if tick else "zero", left, place, right, place))
                parts.append(_text("y-tick", left - 4, place, plain(tick)))
            turned = Markup('<text class="axis" transform="translate(10 {:.1f}) rotate(-90)">{}</text>')
            parts.append(turned.format((_TOP + bottom) / 2, y.title))
        frame = Markup('<rect class="frame" x="{}" y="{}" width="{}" height="{}"/>')
        return [*parts, frame.format(left, _TOP, right - left, bottom - _TOP)]


def thinned(points: Sequence[XY]) -> list[XY]:
    """Of the points in each unit of width, the first, the lowest, the highest and the last, in order.

    >>> thinned([(0.1, 0), (0.2, 1), (0.3, 9), (0.4, 2), (0.5, 1), (7, 0)])
    [(0.1, 0), (0.3, 9), (0.5, 1), (7, 0)]
    """
    kept = []
    for _, group in groupby(points, key=lambda point: int(point[0])):
        column = list(group)
        heights = [y for _, y in column]
        places = {0, heights.index(min(heights)), heights.index(max(heights)), len(column) - 1}
        kept += [column[place] for place in sorted(places)]
    return kept


def _rule(kind: str, *ends: float) -> Markup:
    return Markup('<line class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>').format(kind, *ends)


def _text(kind: str, x: float, y: float, text: str) -> Markup:
    return Markup('<text class="{}" x="{:.1f}" y="{:.1f}">{}</text>').format(kind, x, y, text)
