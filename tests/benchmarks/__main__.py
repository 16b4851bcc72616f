"""`make bench`, or `make bench ARGS=speed` for one part. It needs Linux and wrk. A missed target gives status 1."""

import shutil
import sys
from importlib import import_module

PARTS = ("speed", "footprint", "batch_scaling", "trace", "tail", "slowest")

if __name__ == "__main__":
    if shutil.which("wrk") is None:
        sys.exit("The benchmark needs wrk: apt-get install wrk")
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"The parts are {', '.join(PARTS)}.")
    missed = False
    for part in sys.argv[1:] or PARTS:
        print(f"\n## {part}\n", flush=True)
        missed |= bool(import_module(f"tests.benchmarks.{part}").main())
    sys.exit(missed)
