"""Times a million-sample trace against DuckDB's plain read of the same file: `python -m tests.benchmarks.trace`."""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np

from axisfit.catalog.database import OFFLINE
from axisfit.files.traces.read import TraceOptions, read_trace
from tests.traces import CYCLE, sample

SAMPLES = 1_000_000
ROUNDS = 7
MAX_RATIO = 3


def traces():
    instants = np.arange(SAMPLES) / 1000
    speed, torque = sample(CYCLE, instants)
    noise = np.random.default_rng(1).normal(size=(2, SAMPLES))
    yield "clean", (instants, speed, torque)
    yield "noisy", (instants, speed + 0.05 * noise[0], torque + 10 * noise[1])
    yield "smooth", (instants, 20 * np.sin(instants), 300 * np.cos(instants) + 100 * np.sin(instants) + 5 * noise[1])


def plain_read(path):
    with duckdb.connect(config=OFFLINE) as connection:
        return connection.execute("SELECT * FROM read_csv(?)", [str(path)]).fetchnumpy()


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def main():
    print(f"| {SAMPLES:,} samples | segments | DuckDB's read | axisfit | ratio | at most |\n|---|---|---|---|---|---|")
    held = True
    with TemporaryDirectory() as folder:
        path = Path(folder, "trace.csv")
        for name, columns in traces():
            np.savetxt(path, np.column_stack(columns), "%.4f", ",", header="time_s,speed_rpm,torque_nm", comments="")
            count = len(read_trace(path, TraceOptions(), []).segments)
            rounds = [(seconds(plain_read, path), seconds(read_trace, path, TraceOptions(), [])) for _ in range(ROUNDS)]
            floor, ours = np.min(rounds, axis=0)
            print(
                f"| {name} | {count:,} | {floor:.3f} s | {ours:.3f} s | {ours / floor:.2f} | {MAX_RATIO} |", flush=True
            )
            held &= ours <= MAX_RATIO * floor
    print("\nEvery ratio holds." if held else f"\nA ratio is over {MAX_RATIO}.")
    return 0 if held else 1


if __name__ == "__main__":
    sys.exit(main())
