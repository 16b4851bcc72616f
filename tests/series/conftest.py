import pytest


@pytest.fixture(scope="session")
def gearhead(run):
    """Checks one named gearhead."""

    def check(model, load, **fields):
        return run("gearhead-sizing", {"models": [model], "load": load} | fields).candidates[0]

    return check
