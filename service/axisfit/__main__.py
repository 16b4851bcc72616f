"""`python -m axisfit`."""

import sys

from axisfit.cli import main

if __name__ == "__main__":
    sys.exit(main())
