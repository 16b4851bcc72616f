"""The manual's script for headless FreeCAD, run as it is printed."""

import csv
import os
import shutil
import subprocess
from math import pi

from pytest import approx

from tests.docs.pages import blocks
from tests.needs import program
from tests.server import ROOT


def test_the_headless_recipe(server, tmp_path):
    ((_, script),) = blocks("docs/freecad.md")
    shutil.copytree(ROOT / "plugins/freecad/axisfit_macro", tmp_path / "axisfit_macro")
    (tmp_path / "size_table.py").write_text(script.replace("http://127.0.0.1:8000", server.url), encoding="utf-8")
    environment = {"PATH": os.defpath, "HOME": str(tmp_path), "LANG": "C.UTF-8"}
    command = [program("freecadcmd", "FreeCADCmd"), "size_table.py"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", timeout=120)
    assert "Verdict: Pass" in done.stdout, done.stdout + done.stderr
    assert (tmp_path / "table-sized.FCStd").exists()
    with (tmp_path / "drive.csv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file))
    mass_kg = rows[rows.index(["All bodies together"]) + 1][1]
    assert float(mass_kg) == approx(7850 * pi * 0.15**2 * 0.02, rel=1e-3)
