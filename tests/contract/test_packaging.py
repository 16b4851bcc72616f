"""An installed axisfit serves from its own files, away from the checkout."""

import re
import subprocess
import sys

import httpx
import pytest

from axisfit.sizing.engine import CALCULATIONS
from tests.needs import missing, program
from tests.server import ROOT, free_port, running

pytestmark = pytest.mark.slow

OFFLINE = ("--quiet", "--disable-pip-version-check", "--no-index", "--no-deps", "--no-build-isolation")


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return next(folder.glob("axisfit-*.whl"))


def git_url(folder):
    """This sees only what is committed."""
    program("git")
    if not (ROOT / ".git").exists():
        missing("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_install_serves_outside_the_checkout(source, tmp_path, monkeypatch):
    site = tmp_path / "site"
    call(sys.executable, "-m", "pip", "install", *OFFLINE, "--no-compile", "--target", site, source(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(site))
    monkeypatch.delenv("AXISFIT_CATALOG", raising=False)
    monkeypatch.chdir(tmp_path)
    where = call(sys.executable, "-c", "from axisfit.catalog.database import default_path; print(default_path())")
    assert where.strip() == str(site.resolve() / "axisfit/catalog/catalog.duckdb")
    assert (site / "axisfit/py.typed").is_file()

    command, port = site / "bin/axisfit", free_port()
    with (
        running([command, "serve", "--port", str(port)], port, "/readyz", cwd=tmp_path) as server,
        httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        for name, calculation in CALCULATIONS.items():
            request = next(iter(calculation.examples.values()))
            assert "<html" in client.post(f"/v1/{name}", json=request, headers={"Accept": "text/html"}).text
        for page in ("/", "/docs"):
            files = re.findall(r'(?:src|href)="/?(static/[^"]+)"', client.get(page).text)
            assert files and all(client.get(f"/{file}").status_code == 200 for file in files), page

    call(command, "catalog", "build", "--output", "own.duckdb")  # From the tables, which are in the package too.
    assert (tmp_path / "own.duckdb").is_file()
