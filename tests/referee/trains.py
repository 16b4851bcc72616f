"""The trains that axisfit picks for the seeded axes. Each test keeps a train by its `parts` and changes the machine."""

from functools import cache
from typing import NamedTuple

import axisfit
from tests.referee.axes import axes


class Sized(NamedTuple):
    request: dict
    train: dict


def answer(request):
    return axisfit.run("axis-sizing", request | {"limit": 1})


def first(request):
    return answer(request)["candidates"][0]


@cache
def sized(make, count, seed=1):
    """Requests of one kind, each with the `parts` of its first train. All of these machines must get a pass."""
    trains = [(request, first(request)) for request in axes(make, count, seed)]
    assert [request for request, train in trains if train["verdict"] != "pass"] == []
    return [Sized(request | {"parts": train["parts"]}, train) for request, train in trains]
