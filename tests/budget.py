"""How many random cases a property test draws."""

import os


def cases(full):
    """The `full` number in the full run, and a third of it in the quick run of `make test`."""
    return full if os.environ.get("AXISFIT_TEST_ALL") else max(full // 3, min(full, 5))
