"""A new series is one folder: a made-up one of couplings, added to a copy of the package."""

from typing import get_args

import pytest
from msgspec.structs import fields

from axisfit.catalog.couplings import Coupling
from axisfit.catalog.database import bundled_path
from tests.series.added_folder import run_with_folder

pytestmark = pytest.mark.slow  # It builds a catalog in a copy of the package.

UNKNOWN = [field.name for field in fields(Coupling) if type(None) in get_args(field.type)]

FOLDER = {
    "tables/series.csv": "id,kind,parts_view,vendor,name,source\nacme-disc,coupling,disc_parts,Acme,Disc,Made up\n",
    "tables/disc_couplings.csv": "model,size,rated_torque_nm,max_bore_mm\nDISC-1,1,50,30\nDISC-2,2,900,60\n",
    "tables/schema.sql": """
CREATE TABLE disc_couplings (model VARCHAR PRIMARY KEY, size INTEGER, rated_torque_nm DOUBLE, max_bore_mm DOUBLE);
CREATE VIEW disc_parts AS
SELECT *, 'acme-disc' AS series, 9000 AS max_speed_rpm, 1000 * rated_torque_nm AS stiffness_nm_rad, 8 AS min_bore_mm,
    2 * max_bore_mm AS outer_diameter_mm, 2 * max_bore_mm AS length_mm, max_bore_mm AS max_d1_mm,
    {parallel_mm: 0.2, angular_deg: 1, axial_mm: 0.5} AS misalignment, ['Made up'] AS sources,
    [{shape: 'C', inertia_kgm2: 1e-6 * rated_torque_nm, mass_kg: NULL}] AS shapes,
    []::INTEGER[] AS bores, []::INTEGER[] AS taper_adapters, """
    + ", ".join(f"NULL AS {name}" for name in UNKNOWN)
    + " FROM disc_couplings;",
    "__init__.py": """
from pathlib import Path

from axisfit.catalog.couplings import COUPLING, Coupling
from axisfit.catalog.series import SeriesDefinition
from axisfit.findings.check import at_most, doubted
from axisfit.methods.coupling import Bored, CouplingMethod, Service, design_torque


class Factors:
    def __init__(self, database):
        database.query("FROM disc_couplings")

    def service(self, variation, hours, starts, ambient_c):
        return Service(2.0)

    def start_rate(self, starts):
        return at_most("start_rate", starts, 300, "1/min", "Acme")


def bored(part, first, second):
    torque, inertia = (part.rated_torque_nm,) * 2, (part.shapes[0].inertia_kgm2,) * 2
    bore = at_most("bore", max(first.bore_mm or 0, second.bore_mm or 0), part.max_bore_mm, "mm", "Acme")
    return Bored(
        bore=bore if first.bore_mm and second.bore_mm else doubted(bore, "Give both shafts."),
        torque_nm=torque, peak_torque_nm=torque, inertia_kgm2=inertia, stiffness_nm_rad=part.stiffness_nm_rad,
        max_speed_rpm=part.max_speed_rpm, ambient_c=(None, None), misalignment=part.misalignment,
        source="Acme", ambient_source="Acme",
    )


def checks(coupling, duty):
    return [at_most("design_torque", design_torque(duty), coupling.torque_nm[0], "N·m", "Acme"), coupling.bore]


METHOD = CouplingMethod(Factors, bored, lambda part, code, *hubs: bored(part, *hubs), checks, lambda *_: [])
SERIES = SeriesDefinition("acme-disc", Path(__file__).with_name("tables"), Coupling, METHOD, kind=COUPLING)
""",
}

USE = """
import json, sys
from pathlib import Path
from litestar.testing import TestClient
import axisfit
from axisfit.api.app import create_app
from axisfit.api.settings import Settings
from axisfit.catalog.build import build
from axisfit.series import ALL_SERIES

build(Path("new.duckdb"), ALL_SERIES)
request = {"motor": {"rated_torque_nm": 100, "shaft_mm": 40}, "driven": {"shaft_mm": 50}}
ramp = {"speed_rpm": 500, "accel_time_s": 1, "run_time_s": 5, "dwell_s": 5}
load = {"type": "inertia", "inertia_kgm2": 0.002, "torque_nm": 10, "motion": ramp}
with TestClient(create_app(Settings(catalog=Path("new.duckdb")))) as client:
    axis = client.post("/v1/axis-sizing", json={"load": load, "drive": "direct", "driven_shaft_mm": 50})
    print(json.dumps({
        "listed": client.get("/v1/couplings?series=acme-disc").json()["items"],
        "sized": client.post("/v1/coupling-resonance", json=request).json()["candidates"][0],
        "train": axis.json()["candidates"][0],
        "with_an_older_file": axisfit.run("coupling-resonance", request, catalog=sys.argv[1])["candidates"][0],
    }))
"""


def test_a_series_of_couplings_is_listed_sized_and_put_in_trains(tmp_path):
    found = run_with_folder(tmp_path, "acme_disc", FOLDER, USE, bundled_path())
    assert [part["model"] for part in found["listed"]] == ["DISC-1", "DISC-2"]
    sized, train = found["sized"], found["train"]
    assert (sized["model"], sized["verdict"], sized["values"]["design_torque_nm"]) == ("DISC-2", "pass", 200)
    assert (train["coupling"], train["verdict"], train["bill_of_materials"][-1]["maker"]) == ("DISC-2", "pass", "Acme")
    assert found["with_an_older_file"]["series"] == "miki-sfc"
