"""Prometheus metrics. With `PROMETHEUS_MULTIPROC_DIR` set before this import, they are the sums over all workers."""

import asyncio
import os
from collections import defaultdict

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, disable_created_metrics, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

from axisfit.version import VERSION

OTHER = "other"
METHODS = ("GET", "HEAD", "POST", "OPTIONS")
BUCKETS_S = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)

_INTERVAL_S = 0.05


class Metrics:
    """One worker's. Requests are gathered and written 20 times a second, which halves their cost."""

    def __init__(self, catalog_version: str) -> None:
        disable_created_metrics()  # type: ignore[no-untyped-call]
        self._registry = own = CollectorRegistry()
        if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
            self._registry = CollectorRegistry()
            MultiProcessCollector(self._registry)  # type: ignore[no-untyped-call]
        labels = ["route", "method", "status"]
        self._requests = Counter("axisfit_requests", "Requests answered.", labels, registry=own)
        text = "Time from a request's headers to the end of its answer."
        self._times = Histogram("axisfit_request_duration_seconds", text, ["route"], buckets=BUCKETS_S, registry=own)
        text = "Requests being answered, this one included."
        self._in_flight = Gauge("axisfit_requests_in_flight", text, multiprocess_mode="livesum", registry=own)
        text = "Log lines that could not be written."
        self.dropped_log_lines = Counter("axisfit_log_lines_dropped", text, registry=own)
        text = "Workers started. More than were asked for means that some died."
        Counter("axisfit_worker_starts", text, registry=own).inc()
        labels = ["version", "catalog_version"]
        info = Gauge("axisfit_info", "The versions in service.", labels, multiprocess_mode="livemax", registry=own)
        info.labels(VERSION, catalog_version).set(1)
        self.in_flight, self._due = 0, False
        self._ended = defaultdict[tuple[str, str, int], list[float]](list)

    def begin(self) -> None:
        self._change(1)

    def end(self, route: str, method: str, status: int, seconds: float) -> None:
        self._ended[route, method if method in METHODS else OTHER, status].append(seconds)
        self._change(-1)

    def exposition(self) -> bytes:
        self._write()
        return generate_latest(self._registry)

    def _change(self, step: int) -> None:
        self.in_flight += step
        if not self._due:
            self._due = True
            asyncio.get_running_loop().call_later(_INTERVAL_S, self._write)

    def _write(self) -> None:
        self._due = False
        self._in_flight.set(self.in_flight)
        while self._ended:
            labels, times = self._ended.popitem()
            observe = self._times.labels(labels[0]).observe
            for seconds in times:
                observe(seconds)
            self._requests.labels(*labels).inc(len(times))
