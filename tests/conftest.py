import msgspec
import pytest
from hypothesis import HealthCheck, settings

from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tests import budget
from tests.server import ROOT, serve

SLOW_PLACES = ("browser", "plugins/freecad", "report/test_print.py")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=budget.cases(60),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Every test that starts Chromium or FreeCAD is slow."""
    for item in items:
        if any(item.path.is_relative_to(ROOT / "tests" / place) for place in SLOW_PLACES):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def catalog():
    return open_catalog()


@pytest.fixture(scope="session")
def engine(catalog):
    return Engine(catalog)


@pytest.fixture(scope="session")
def run(engine):
    """Runs a calculation on a request of plain dicts, by way of JSON."""
    return lambda name, request: engine.run(name, engine.decode(name, msgspec.json.encode(request)))


@pytest.fixture(scope="session")
def client():
    from litestar.testing import TestClient

    from axisfit.api.app import create_app

    with TestClient(create_app(), raise_server_exceptions=False) as client:
        yield client


@pytest.fixture(scope="session")
def server():
    with serve() as started:
        yield started


@pytest.fixture(scope="session")
def gearhead(run):
    """Checks one named gearhead."""

    def check(model, load, **fields):
        return run("gearhead-sizing", {"models": [model], "load": load} | fields).candidates[0]

    return check
