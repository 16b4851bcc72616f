"""Prometheus metrics, in memory that the workers share.

Each worker adds to a slot of its own, so nothing is locked, and any worker can sum them all. A worker that replaces
a dead one takes over its slot, so no counter falls.
"""

import mmap
import multiprocessing
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate, product
from typing import Any

from axisfit.version import VERSION

OTHER = "other"
METHODS = ("GET", "HEAD", "POST", "OPTIONS", OTHER)
STATUSES = (200, 204, 304, 400, 401, 403, 404, 405, 408, 409, 413, 415, 422, 500, 503, OTHER)
BUCKETS_S = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)
MEDIA_TYPE = b"text/plain; version=0.0.4; charset=utf-8"

# A slot is three single values and then a block for each route: its counts, its buckets and its sum of seconds.
_IN_FLIGHT, _STARTS, _DROPPED, _FIRST_BLOCK = range(4)
_OUTCOMES = {outcome: place for place, outcome in enumerate(product(METHODS, STATUSES))}
_FIRST_BUCKET = len(_OUTCOMES)
_SECONDS = _FIRST_BUCKET + len(BUCKETS_S) + 1
_BLOCK = _SECONDS + 1
_MAX_ROUTES = 64
_SLOT = _FIRST_BLOCK + _MAX_ROUTES * _BLOCK

_SINGLES = (
    (_IN_FLIGHT, "requests_in_flight", "gauge", "Requests being answered, this one included."),
    (_STARTS, "worker_starts_total", "counter", "Workers started. More than were asked for means that some died."),
    (_DROPPED, "log_lines_dropped_total", "counter", "Log lines that could not be written."),
)


def shared_memory(workers: int) -> Any:
    """Zeroed slots that child processes can be given. Forked ones need no file for it."""
    size = workers * _SLOT * 8
    return mmap.mmap(-1, size) if multiprocessing.get_start_method() == "fork" else multiprocessing.RawArray("B", size)


class Metrics:
    """One worker's view of the slots. Without `memory` it is the only worker."""

    def __init__(self, memory: Any = None, worker: int = 0) -> None:
        self._all = memoryview(bytearray(_SLOT * 8) if memory is None else memory).cast("B").cast("d")
        self._own = self._all[worker * _SLOT : (worker + 1) * _SLOT]
        self._own[_IN_FLIGHT] = 0
        self._own[_STARTS] += 1
        self.name_routes(())

    def name_routes(self, routes: Iterable[str]) -> None:
        """The route labels, which every worker gives alike. Any other route counts as `other`."""
        names = sorted({OTHER, *routes})
        if len(names) > _MAX_ROUTES:
            raise ValueError(f"A slot has room for {_MAX_ROUTES} routes.")
        self._blocks = {name: _FIRST_BLOCK + place * _BLOCK for place, name in enumerate(names)}

    @property
    def in_flight(self) -> int:
        """In this worker."""
        return int(self._own[_IN_FLIGHT])

    def begin(self) -> None:
        self._own[_IN_FLIGHT] += 1

    def end(self, route: str, method: str, status: int, seconds: float) -> None:
        own, block = self._own, self._blocks.get(route) or self._blocks[OTHER]
        outcome = _OUTCOMES.get((method, status))
        if outcome is None:
            outcome = _OUTCOMES[method if method in METHODS else OTHER, status if status in STATUSES else OTHER]
        own[block + outcome] += 1
        own[block + _FIRST_BUCKET + bisect_left(BUCKETS_S, seconds)] += 1
        own[block + _SECONDS] += seconds
        own[_IN_FLIGHT] -= 1

    def drop_log_lines(self, count: int) -> None:
        self._own[_DROPPED] += count

    def exposition(self, catalog_version: str) -> bytes:
        """The sums over all workers, in Prometheus's text format."""
        used = _FIRST_BLOCK + len(self._blocks) * _BLOCK
        slots = [self._all[start : start + used].tolist() for start in range(0, len(self._all), _SLOT)]
        totals = [sum(values) for values in zip(*slots, strict=True)]
        blocks = {route: totals[start : start + _BLOCK] for route, start in self._blocks.items()}
        lines = [
            *_heading("info", "gauge", "The versions in service."),
            f'axisfit_info{{version="{VERSION}",catalog_version="{catalog_version}"}} 1',
            *_counts(blocks),
            *_durations(blocks),
        ]
        for place, name, kind, text in _SINGLES:
            lines += [*_heading(name, kind, text), f"axisfit_{name} {totals[place]:.0f}"]
        return "\n".join([*lines, ""]).encode()


def _heading(name: str, kind: str, text: str) -> tuple[str, str]:
    return f"# HELP axisfit_{name} {text}", f"# TYPE axisfit_{name} {kind}"


def _counts(blocks: dict[str, list[float]]) -> Iterator[str]:
    yield from _heading("requests_total", "counter", "Requests answered.")
    for route, block in blocks.items():
        for (method, status), place in _OUTCOMES.items():
            if count := block[place]:
                yield f'axisfit_requests_total{{route="{route}",method="{method}",status="{status}"}} {count:.0f}'


def _durations(blocks: dict[str, list[float]]) -> Iterator[str]:
    name = "request_duration_seconds"
    yield from _heading(name, "histogram", "Time from a request's headers to the end of its answer.")
    for route, block in blocks.items():
        counts = list(accumulate(block[_FIRST_BUCKET:_SECONDS]))
        if counts[-1]:
            for bound, count in zip((*map(float, BUCKETS_S), "+Inf"), counts, strict=True):
                yield f'axisfit_{name}_bucket{{route="{route}",le="{bound}"}} {count:.0f}'
            yield f'axisfit_{name}_sum{{route="{route}"}} {block[_SECONDS]}'
            yield f'axisfit_{name}_count{{route="{route}"}} {counts[-1]:.0f}'
