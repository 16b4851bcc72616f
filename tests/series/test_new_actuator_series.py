"""A made-up series of actuators, added as one folder. It has higher load factors, and a frame called SG33 too."""

import json

import pytest
from msgspec import to_builtins

from tests.series.added_folder import run_with_folder

pytestmark = pytest.mark.slow  # It builds a catalog in a copy of the package.

FOLDER = {
    "tables/series.csv": "id,kind,parts_view,vendor,name,source\nacme-slide,actuator,slide_parts,Acme,Slide,Made up\n",
    "tables/slides.csv": "model,frame,screw_diameter_mm\nSLIDE-1,SG33,5\n",
    # Kuroda lists the first motor for its SG33 with another bracket, and does not list the second for any frame.
    "tables/actuator_fits.csv": "motor,series,frame,bracket,source\n"
    "HG-KR13,acme-slide,SG33,Z9,Made up\nHG-SR52,acme-slide,SG33,Z9,Made up\n",
    # Apart from its size and its bracket, the slide is a copy of one of Kuroda's, so that their lives can be compared.
    "tables/schema.sql": """
CREATE TABLE slides (model VARCHAR PRIMARY KEY, frame VARCHAR, screw_diameter_mm DOUBLE);
CREATE VIEW slide_parts AS
SELECT slides.*, 'acme-slide' AS series, [{code: 'Z9', wrap_around: false, extra_inertia_kgm2: 0}] AS brackets,
    10 AS lead_mm, 'A' AS block, 500 AS rail_length_mm, 'X' AS grade, 400 AS max_stroke_mm, 900 AS max_speed_mm_s,
    0.01 AS repeatability_mm, {guide} AS guide, {screw} AS screw_dynamic_load_n, 9000 AS screw_static_load_n,
    9000 AS bearing_dynamic_load_n, 9000 AS bearing_static_load_n, NULL AS length_mm, 1e-6 AS inertia_kgm2,
    1e-6 AS covered_inertia_kgm2, 0.02 AS starting_torque_nm, NULL AS short_stroke_mm,
    NULL AS wrap_around_repeatability_mm, ['Made up'] AS sources
FROM slides;""",
    "__init__.py": """
from dataclasses import replace
from pathlib import Path

from axisfit.catalog.actuators import ACTUATOR, Actuator, LoadFactorBand
from axisfit.catalog.series import SeriesDefinition
from axisfit.series import kuroda_sg

METHOD = replace(
    kuroda_sg.METHOD,
    load_factors=lambda database: [LoadFactorBand(max_speed_mm_s=None, min_factor=3.0, max_factor=6.0)],
    order_code=lambda part, bracket, cover: f"{part.model}/{bracket}",
)
SERIES = SeriesDefinition("acme-slide", Path(__file__).with_name("tables"), Actuator, METHOD, kind=ACTUATOR)
""",
}

USE = """
import json, sys
from pathlib import Path
import axisfit
from axisfit.catalog.build import build
from axisfit.series import ALL_SERIES

build(Path("new.duckdb"), ALL_SERIES)
requests = json.loads(sys.argv[1])
print(json.dumps({name: axisfit.run(*request, catalog="new.duckdb") for name, request in requests.items()}))
"""

KURODAS = "SG3310A-500H"
PLAIN = {
    "mounting": "horizontal",
    "payload_kg": 10,
    "offset_mm": {"z": 50},
    "move": {"stroke_mm": 300, "speed_mm_s": 200, "accel_time_s": 0.1, "dwell_s": 1},
    "required_life_h": 20000,
}
END = {"frame": "SG33", "shaft_mm": 6, "max_coupling_diameter_mm": 30}
RATINGS = {"lead_mm": 10, "guide": "SE45A", "guide_dynamic_load_n": 9000, "screw_dynamic_load_n": 3000}
OF_OTHER_SERIES = {
    "named": ("actuator-life", PLAIN | {"models": [KURODAS], "motor": {"model": "HG-KR13"}, "explain": True}),
    "low factor": ("actuator-life", PLAIN | {"models": [KURODAS], "load_factor": 1.2}),
    "other's motor": ("actuator-life", PLAIN | {"models": [KURODAS], "motor": {"model": "HG-SR52"}}),
    "search": ("actuator-life", PLAIN | {"series": "kuroda-sg"}),
    "ratings": ("actuator-life", PLAIN | {"ratings": RATINGS}),
    "axis": ("axis-sizing", PLAIN | {"series": "kuroda-sg", "screw_ends": [END], "limit": 3}),
}
BOTH = PLAIN | {"models": [KURODAS, "SLIDE-1"]}
WITH_THE_NEW = {
    "both": ("actuator-life", BOTH | {"motor": {"model": "HG-KR13"}}),
    "new axis": ("axis-sizing", PLAIN | {"series": "acme-slide", "motor_series": ["HG-SR"], "limit": 1}),
    "both ends": (
        "axis-sizing",
        BOTH
        | {
            "motor": {"model": "HG-KR13"},
            "screw_ends": [END | {"series": "kuroda-sg"}, END | {"series": "acme-slide", "shaft_mm": 5}],
        },
    ),
}


@pytest.fixture(scope="module")
def found(tmp_path_factory, catalog):
    part = catalog.actuators[KURODAS]
    schema = FOLDER["tables/schema.sql"].replace("{guide}", str(to_builtins(part.guide)))
    folder = FOLDER | {"tables/schema.sql": schema.replace("{screw}", str(part.screw_dynamic_load_n))}
    requests = json.dumps(OF_OTHER_SERIES | WITH_THE_NEW)
    return run_with_folder(tmp_path_factory.mktemp("series"), "acme_slide", folder, USE, requests)


@pytest.mark.parametrize("name", OF_OTHER_SERIES)
def test_no_other_series_answer_changes(found, run, name):
    before = json.loads(json.dumps(to_builtins(run(*OF_OTHER_SERIES[name]))))
    assert found[name] | {"catalog_version": None} == before | {"catalog_version": None}


def test_each_series_in_one_answer_has_its_own_load_factor_and_bracket(found):
    kurodas, acmes = found["both"]["candidates"]
    for name in ("guide_life_h", "screw_life_h"):
        assert kurodas["values"][name] / acmes["values"][name] == pytest.approx((6 / 1.5) ** 3)
    assert acmes["order_code"] == "SLIDE-1/Z9" and kurodas["bracket"] != "Z9"
    factors = {each["value"]: each["note"] for each in found["both"]["assumptions"] if "load_factor" in each["pointer"]}
    assert "kuroda-sg" in factors[1.5] and "acme-slide" in factors[6]


def test_the_new_frame_has_its_own_motors_and_its_own_screw_end(found):
    assert found["new axis"]["candidates"][0]["motor"].startswith("HG-SR")
    codes = {train["model"]: train["bill_of_materials"][-1]["order_code"] for train in found["both ends"]["candidates"]}
    assert codes[KURODAS].endswith("-6B-8B") and codes["SLIDE-1"].endswith("-5B-8B")
