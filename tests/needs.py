"""Tests that need a program beyond Python."""

import os
import shutil

import pytest


def program(*names):
    """The path of the first of these on PATH. Without one the test is skipped or, in `.ci/run`, fails."""
    search = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
    for name in names:
        if found := shutil.which(name, path=search):
            return found
    return missing(f"{names[0]} is not installed")


def missing(reason):
    if os.environ.get("AXISFIT_TEST_ALL"):
        pytest.fail(reason)
    pytest.skip(reason)
