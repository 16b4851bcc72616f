"""The examples run as printed, but for the service's port. A `text` block after one is what it prints."""

import doctest
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.docs.pages import blocks, prose, read
from tests.needs import missing, program
from tests.server import ROOT

ADDRESS = "http://127.0.0.1:8000"
MODULES = ROOT / "tests/contract/typescript/node_modules"
PRELUDE = f"""
curl() {{ command curl --silent --show-error --fail "$@"; }}
axisfit() {{ {shlex.quote(sys.executable)} -m axisfit "$@"; }}
"""


def examples(page):
    found = blocks(page)
    for (language, code), (following, text) in zip(found, [*found[1:], ("", "")], strict=True):
        if language != "text":
            marks = [pytest.mark.slow] if "openapi/openapi.json" in code else []  # It runs a client generator.
            yield pytest.param(language, code, text if following == "text" else None, id=code.split()[0], marks=marks)


def curl_examples(page):
    return [code for language, code in blocks(page) if language == "sh" and ADDRESS in code and "curl " in code]


@pytest.fixture
def execute(server, tmp_path):
    """Runs an example in a folder that has the checkout's openapi/, and gives what it prints."""
    (tmp_path / "openapi").symlink_to(ROOT / "openapi")
    (tmp_path / "node_modules").symlink_to(MODULES)
    environment = os.environ | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "no_proxy": "127.0.0.1",
        "npm_config_offline": "true",
    }

    def run(language, code):
        code = code.replace(ADDRESS, server.url)
        for name in {"curl", "npx", "cmp"}.intersection(code.split()):
            program(name)
        if "npx" in code and not MODULES.is_dir():
            missing("run `npm install --no-package-lock` in tests/contract/typescript")
        if language == "sh":
            command = [program("sh"), "-ec", PRELUDE + code]
        elif language == "js":
            command = [program("node"), "--input-type=module", "--eval", code]
        else:
            assert language == "python"
            command = [sys.executable, "-c", code]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, code + done.stdout + done.stderr
        return done.stdout

    return run


@pytest.mark.parametrize(("language", "code", "output"), list(examples("docs/integration.md")))
def test_the_integration_guide(execute, tmp_path, language, code, output):
    before = set(tmp_path.iterdir())
    printed = execute(language, code)
    if output is None:
        assert set(tmp_path.iterdir()) > before, "An example shows what it prints, or writes a file."
    else:
        assert printed == output


def test_the_sheets_example(execute, tmp_path):
    execute("sh", curl_examples("docs/sheet.md")[0])
    sheet = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert all(words in sheet for words in ("<h1>Index table C</h1>", "Design office", "Headroom"))


@pytest.mark.parametrize(("page", "sheet", "title"), [("python.md", "x-axis.html", "X axis")])
def test_the_python_sessions(tmp_path, monkeypatch, page, sheet, title):
    monkeypatch.chdir(tmp_path)
    session = doctest.DocTestParser().get_doctest(read(f"docs/{page}"), {}, page, f"docs/{page}", 0)
    failed, attempted = doctest.DocTestRunner().run(session)
    assert (failed, attempted > 0) == (0, True)
    assert f"<h1>{title}</h1>" in (tmp_path / sheet).read_text(encoding="utf-8")


def test_the_readme_sizes_the_train_that_it_names(execute):
    printed = [execute("sh", code) for code in curl_examples("README.md")]
    best = json.loads(printed[0])["candidates"][0]
    assert best["verdict"] == "pass"
    assert all(f"`{best['parts'][role]}`" in prose("README.md") for role in ("motor", "screw"))


@pytest.mark.parametrize(
    ("page", "fields"),
    [
        ("docs/api.md", ["candidates", "items"]),
        ("docs/operations.md", ["catalog_version"]),
        ("docs/catalog.md", ["items"]),
        ("docs/axis-sizing.md", ["candidates"]),
        ("docs/headroom.md", ["candidates"]),
        ("docs/screws.md", ["candidates"]),
        ("docs/machine-sizing.md", ["bill_of_materials"]),
    ],
)
def test_the_curl_examples(execute, page, fields):
    for code, field in zip(curl_examples(page), fields, strict=True):
        assert json.loads(execute("sh", code))[field]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "result", "words"),
    [
        ("traces.md", "gearheads.json", '"verdict": "pass"'),
        ("tables.md", "results.csv", "Converted 14 in to 355.6 mm"),
        ("batch.md", "results.csv", "Converted 13 lb"),
    ],
)
def test_the_pages_on_files(execute, tmp_path, page, result, words):
    for language, code in blocks(f"docs/{page}"):
        if language == "sh":
            execute(language, code)
    assert words in (tmp_path / result).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page",
    [
        "gearheads.md",
        "gearhead-ratings.md",
        "gearhead-makers.md",
        "sumitomo-da.md",
        "sumitomo-ib-p1.md",
        "makishinko-sa.md",
    ],
)
def test_the_pages_on_gearheads(run, page):
    [code] = (code for language, code in blocks(f"docs/{page}") if language == "sh")
    command, _, request = code.strip().removesuffix("END").partition("\n")
    assert run(command.split()[2], json.loads(request)).candidates[0].verdict == "pass"
