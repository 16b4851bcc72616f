"""Threads of their own for two kinds of work that come in numbers.

One thread is enough for each: more would share the same interpreter, and each would keep its own memory.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

A = TypeVar("A")
R = TypeVar("R")


class Lane:
    """Runs calls one after another, beside the event loop."""

    def __init__(self, name: str) -> None:
        self._thread = ThreadPoolExecutor(1, name)

    def run(self, work: Callable[[A], R], argument: A) -> "asyncio.Future[R]":
        return asyncio.get_running_loop().run_in_executor(self._thread, work, argument)


LISTS = Lane("lists")
SLOW_CALCULATIONS = Lane("calculations")
