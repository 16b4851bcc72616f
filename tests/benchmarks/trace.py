"""Times long traces: `python -m tests.benchmarks.trace`.

A good one is set against DuckDB's plain read of the same file, and one with a bad last row against a good one.
"""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from axisfit.catalog.database import connect
from axisfit.errors import InputError
from axisfit.files.traces.read import MAX_SAMPLES, TraceOptions, read_trace
from tests.traces import CYCLE, degrees_of, sample

SAMPLES = 1_000_000
ROUNDS = 7
MAX_RATIO = 3
MAX_POSITION_RATIO = 12
BAD_ROWS = {"A word": "5000,0,oops", "An empty cell": "5000,0,", "A time that runs backwards": "1,0,0"}


def traces():
    instants = np.arange(SAMPLES) / 1000
    speed, torque = sample(CYCLE, instants)
    noise = np.random.default_rng(1).normal(size=(2, SAMPLES))
    yield "clean", (instants, speed, torque)
    yield "noisy", (instants, speed + 0.05 * noise[0], torque + 10 * noise[1])
    yield "smooth", (instants, 20 * np.sin(instants), 300 * np.cos(instants) + 100 * np.sin(instants) + 5 * noise[1])


def plain_read(path):
    with connect({}) as connection:
        return connection.execute("SELECT * FROM read_csv(?)", [str(path)]).fetchnumpy()


def seconds(work, *arguments, clock=time.perf_counter):
    start = clock()
    work(*arguments)
    return clock() - start


def refuse(path):
    try:
        read_trace(path, TraceOptions(), [])
    except InputError as error:
        if error.fault.row == MAX_SAMPLES + 1:
            return
    raise AssertionError("The last row was not named.")


def refusals_hold(path):
    instants = np.arange(MAX_SAMPLES - 1) / 1000
    write(path, ("time_s", "speed_rpm", "torque_nm"), (instants, *sample(CYCLE, instants)))
    size, good = path.stat().st_size, min(seconds(read_trace, path, TraceOptions(), []) for _ in range(3))
    print(f"\n| The last of {MAX_SAMPLES:,} rows | good trace | refusal | ratio | at most |\n|---|---|---|---|---|")
    held = True
    for name, row in BAD_ROWS.items():
        with path.open("a") as file:
            file.truncate(size)
            file.write(row + "\n")
        bad = min(seconds(refuse, path) for _ in range(3))
        print(f"| {name} | {good:.2f} s | {bad:.2f} s | {bad / good:.2f} | {MAX_RATIO} |", flush=True)
        held &= bad <= MAX_RATIO * good
    return held


def positions(samples):
    """Noisy angles: of long moves, of a swing that needs many parabolas, and of one that needs too many to fit."""
    instants = np.arange(samples) / 1000
    speed, torque = sample(CYCLE, instants)
    noise = np.random.default_rng(1).normal(0, 0.02, samples)
    yield "Trapezoids", (instants, degrees_of(speed, 0.001) + noise, torque)
    yield "A swing of 1 Hz", (instants, 90 * np.sin(2 * np.pi * instants) + noise, torque)
    yield "A swing of 10 Hz", (instants, 20 * np.sin(20 * np.pi * instants) + noise, torque)


def write(path, headings, columns):
    with connect({}) as connection:
        connection.register("samples", dict(zip(headings, columns, strict=True)))
        connection.sql("SELECT round(COLUMNS(*), 4) FROM samples").write_csv(str(path))


def positions_hold(path):
    """Both are timed in processor time, and once, since the traces are long."""
    print(f"\n| {MAX_SAMPLES:,} noisy positions | DuckDB's read | axisfit | ratio | at most |\n|---|---|---|---|---|")
    held = True
    for name, columns in positions(MAX_SAMPLES):
        write(path, ("time_s", "angle_deg", "torque_nm"), columns)
        floor = seconds(plain_read, path, clock=time.process_time)
        ours = seconds(read_trace, path, TraceOptions(), [], clock=time.process_time)
        print(f"| {name} | {floor:.2f} s | {ours:.2f} s | {ours / floor:.1f} | {MAX_POSITION_RATIO} |", flush=True)
        held &= ours <= MAX_POSITION_RATIO * floor
    return held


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
        held &= refusals_hold(path)
        held &= positions_hold(path)
    print("\nEvery ratio holds." if held else "\nA ratio is over its limit.")
    return 0 if held else 1


if __name__ == "__main__":
    sys.exit(main())
