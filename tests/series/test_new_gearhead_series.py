"""A series of gearheads is one folder, and changes no other series' answer. The series here is made up."""

import json
from typing import get_args

import pytest
from msgspec import to_builtins
from msgspec.structs import fields

from axisfit.catalog.gearheads import VendorGearhead
from tests.loads import trapezoid
from tests.series.added_folder import run_with_folder

UNKNOWN = [field.name for field in fields(VendorGearhead) if type(None) in get_args(field.type)]
UNKNOWN.remove("peak_torque_nm")

FOLDER = {
    "tables/series.csv": "id,kind,parts_view,vendor,name,source\nacme-worm,gearhead,worm_parts,Acme,Worm,Made up\n",
    "tables/worm_gearheads.csv": "model,ratio,peak_torque_nm\nWORM-1,20,50\nWORM-2,20,90000\n",
    # Figures that are harsher than any bundled series', and an erratum whose pattern matches every model.
    "tables/connection_factors.csv": "series,connection,factor,source\nacme-worm,gear,9,Made up\n",
    "tables/errata.csv": "id,series,kind,reason,source,models,checks\nw,acme-worm,lost,Torn,Made up,*,peak_torque\n",
    "tables/schema.sql": """
CREATE TABLE worm_gearheads (model VARCHAR PRIMARY KEY, ratio DOUBLE, peak_torque_nm DOUBLE);
CREATE VIEW worm_parts AS
SELECT *, 'acme-worm' AS series, model AS frame, 1500 AS rated_input_speed_rpm, 3000 AS max_input_speed_rpm,
    20 AS backlash_arcmin, 20 AS min_backlash_arcmin, ['keyed_shaft'] AS outputs, {lubricant: 'Oil'} AS lubrication,
    []::INTEGER[] AS bolt_patterns, MAP {'A': 1} AS dimensions_mm, []::INTEGER[] AS inputs, ['Made up'] AS sources, """
    + ", ".join(f"{5 if name == 'emergency_count' else 'NULL'} AS {name}" for name in UNKNOWN)
    + " FROM worm_gearheads;",
    "__init__.py": """
from pathlib import Path
from typing import Literal

from axisfit.catalog.gearheads import GEARHEAD, VendorGearhead
from axisfit.catalog.series import SeriesDefinition
from axisfit.findings.check import at_most
from axisfit.methods.gearhead import Assessment, GearheadMethod


class WormGearhead(VendorGearhead, frozen=True, kw_only=True):
    series: Literal["acme-worm"]


def bound(part, duty):
    return duty.cycle.peak_torque_nm / part.peak_torque_nm


def assess(part, duty, output):
    check = at_most("peak_torque", duty.cycle.peak_torque_nm, part.peak_torque_nm, "N·m", "Acme")
    return Assessment({}, [check], None, part.peak_torque_nm, 0.5)


METHOD = GearheadMethod(WormGearhead, "Acme", bound, assess, lambda *_: [], lambda part: [])
SERIES = SeriesDefinition("acme-worm", Path(__file__).with_name("tables"), WormGearhead, METHOD, kind=GEARHEAD)
""",
}

USE = """
import json, sys
from pathlib import Path
from litestar.testing import TestClient
from axisfit.api.app import create_app
from axisfit.api.settings import Settings
from axisfit.catalog.build import build
from axisfit.series import ALL_SERIES

build(Path("new.duckdb"), ALL_SERIES)
with TestClient(create_app(Settings(catalog=Path("new.duckdb")))) as client:
    print(json.dumps({
        "listed": client.get("/v1/gearheads?series=acme-worm").json()["items"],
        "detail": client.get("/v1/gearheads/worm-1").json(),
        "answers": [client.post("/v1/gearhead-sizing", json=each).json() for each in json.loads(sys.argv[1])],
    }))
"""

LOADED = {
    "load": trapezoid(50, 30, 10, -20),
    "shaft_load": {"radial_n": 300, "radial_distance_mm": 20, "connection": "gear"},
    "emergency_torque_nm": 80,
    "emergency_count": 500,
    "required_life_h": 10000,
}
OF_OTHER_SERIES = [
    LOADED | {"models": ["DA25-119", "P120-15", "SA19S25-400W"]},
    LOADED | {"models": ["DA25-119", "P120-15", "SA19S25-400W"], "motor": {"model": "HG-KR43"}, "explain": True},
    LOADED | {"series": ["sumitomo-da", "sumitomo-ib-p1", "makishinko-sa"]},
    LOADED | {"gearhead": {"ratio": 10, "peak_torque_nm": 60, "emergency_torque_nm": 90, "radial_load_n": 900}},
]
TOO_MUCH_FOR_THE_OTHERS = {"load": trapezoid(50, 80000, 10, -20)}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    requests = json.dumps([TOO_MUCH_FOR_THE_OTHERS, *OF_OTHER_SERIES])
    return run_with_folder(tmp_path_factory.mktemp("series"), "acme_worm", FOLDER, USE, requests)


def test_the_series_is_listed_and_searched(found):
    assert [part["model"] for part in found["listed"]] == ["WORM-1", "WORM-2"]
    assert found["detail"]["peak_torque_nm"] == 50
    best = found["answers"][0]["candidates"][0]
    assert (best["model"], best["verdict"], best["errata"]) == ("WORM-2", "pass", ["w"])


def test_no_other_series_answer_changes(found, run):
    for request, answer in zip(OF_OTHER_SERIES, found["answers"][1:], strict=True):
        before = json.loads(json.dumps(to_builtins(run("gearhead-sizing", request))))
        assert answer | {"catalog_version": None} == before | {"catalog_version": None}
