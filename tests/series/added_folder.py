"""Runs a script against a copy of the package that has one more folder in `series/`."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import axisfit


def run_with_folder(tmp_path, name, files, script, *arguments):
    """What the script prints, read as JSON. It runs in `tmp_path`. No file of the package is edited."""
    package = Path(shutil.copytree(Path(axisfit.__file__).parent, tmp_path / "axisfit"))
    (package / "series" / name / "tables").mkdir(parents=True)
    for file, text in files.items():
        (package / "series" / name / file).write_text(text, encoding="utf-8")
    command, environment = [sys.executable, "-c", script, *arguments], os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
