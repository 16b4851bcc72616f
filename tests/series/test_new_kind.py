"""A new kind of part is one declaration: made-up brakes, added to a copy of the package as one folder."""

import pytest

from axisfit.catalog.database import bundled_path
from tests.series.added_folder import run_with_folder

pytestmark = pytest.mark.slow  # It builds a catalog in a copy of the package.

FOLDER = {
    "tables/series.csv": "id,kind,parts_view,vendor,name,source\nacme-stop,brake,stop_parts,Acme,Stop,Made up\n",
    "tables/stop_brakes.csv": "model,torque_nm,mass_kg\nSTOP-1,5,0.4\nSTOP-2,20,\nSTOP-3,80,3\n",
    "tables/errata.csv": "id,series,kind,reason,source,models\nstop-mass,acme-stop,lost,Torn off,Made up,*-2\n",
    "tables/schema.sql": """
CREATE TABLE stop_brakes (model VARCHAR PRIMARY KEY, torque_nm DOUBLE NOT NULL, mass_kg DOUBLE);
CREATE VIEW stop_parts AS
SELECT *, 'acme-stop' AS series, 'Acme' AS maker, 'spring' AS release, ['Made up'] AS sources FROM stop_brakes;
""",
    "__init__.py": """
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.own_tables import own_series
from axisfit.catalog.parts import Erratum, Part
from axisfit.catalog.series import SeriesDefinition
from axisfit.errors import InputError


class BrakeSummary(Part, frozen=True, kw_only=True):
    maker: str | None
    release: Literal["spring", "magnet"] = "spring"
    torque_nm: float


class Brake(BrakeSummary, frozen=True, kw_only=True):
    mass_kg: float | None = None
    slip_torque_nm: Annotated[float, Meta(ge=0)] | None = None
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


def check(part):
    if (part.slip_torque_nm or 0) > part.torque_nm:
        raise InputError("/slip_torque_nm", "This is above the holding torque.")


BRAKE = PartKind(
    name="brake", record=Brake, summary=BrakeSummary, exact=("series", "release"), ranges=same_names("torque_nm"),
    example="STOP-1",
)
SERIES = (
    SeriesDefinition("acme-stop", Path(__file__).with_name("tables"), Brake, kind=BRAKE),
    own_series(BRAKE, check=check),
)
""",
}

USE = """
import json, sys
from pathlib import Path
from litestar.testing import TestClient
from axisfit.api.app import create_app
from axisfit.api.settings import Settings
from axisfit.errors import CatalogError
from axisfit.files.own_parts.build import build_with
from axisfit.files.own_parts.template import blank_tables, tables_like
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.series.acme_stop import BRAKE

def build(rows):
    Path("own").mkdir(exist_ok=True)
    Path("own/brakes.csv").write_text("Model,Maker,Torque [Nm],Slip torque [Nm]\\n" + rows)
    try:
        build_with(Path("new.duckdb"), [Path("own")], ReadOptions())
    except CatalogError as error:
        return str(error)

found = {"zero": build("A,,0,\\n"), "others": build("A,,5,-1\\nB,,5,6\\n")}
found["built"] = build("MINE,Us,9,0\\nstop-3,,70,\\n")
catalog = open_catalog(Path("new.duckdb"))
found["parts"] = {model: catalog.maker("brake", part.series, model) for model, part in catalog.parts(BRAKE).items()}
found["template"], found["like"] = blank_tables(catalog), tables_like(catalog, "stop-1")
with TestClient(create_app(Settings(catalog=Path("new.duckdb")))) as client:
    first = found["first"] = client.get("/v1/brakes?min_torque_nm=6&sort=-torque_nm&limit=2").json()
    found["next"] = client.get("/v1/brakes?min_torque_nm=6&sort=-torque_nm&cursor=" + first["next_cursor"]).json()
    for path in ("/v1/brakes/stop-2", "/v1/brakes/MINE", "/v1/catalog", "/v1/errata?model=STOP-2", "/openapi.json"):
        found[path] = client.get(path).json()
with TestClient(create_app(Settings(catalog=Path(sys.argv[1])))) as client:
    found["older"] = [client.get("/v1/brakes").json(), client.get("/v1/brakes/STOP-1").status_code]
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return run_with_folder(tmp_path_factory.mktemp("kind"), "acme_stop", FOLDER, USE, bundled_path())


def test_the_kind_is_listed_with_filters_and_pages(found):
    assert [part["model"] for part in found["first"]["items"]] == ["stop-3", "STOP-2"]
    own = {"model": "MINE", "series": "custom", "maker": "Us", "release": "spring", "torque_nm": 9}
    assert found["next"] == {"items": [own], "next_cursor": None}


def test_a_part_has_its_details_and_errata(found):
    assert [erratum["id"] for erratum in found["/v1/brakes/stop-2"]["errata"]] == ["stop-mass"]
    assert found["/v1/errata?model=STOP-2"]["items"] == found["/v1/brakes/stop-2"]["errata"]
    assert found["/v1/brakes/MINE"]["sources"] == ["brakes.csv"]
    assert {"/v1/brakes", "/v1/brakes/{model}"} <= found["/openapi.json"]["paths"].keys()


def test_an_own_part_takes_the_place_of_a_bundled_one_of_its_name(found):
    assert found["built"] is None
    assert found["parts"] == {"STOP-1": "Acme", "STOP-2": "Acme", "MINE": "Us", "stop-3": None}


def test_an_older_client_sees_no_kind_that_it_cannot_read(found):
    info = found["/v1/catalog"]
    assert {series["kind"] for series in info["series"]} == {"gearhead", "actuator", "coupling"}
    brakes = [(series["id"], series["count"]) for series in info["more_series"] if series["kind"] == "brake"]
    assert (brakes, info["counts"]["brakes"]) == ([("acme-stop", 2), ("custom", 2)], 4)


def test_the_own_table_has_the_records_fields(found):
    columns = ["model", "maker", "release", "torque_nm", "mass_kg", "slip_torque_nm", "source"]
    assert found["template"]["brakes"] == [columns, []]
    assert "stop_brakes" not in found["template"]
    assert found["like"] == {"brakes": [columns, [["MY-STOP-1", "Acme", "spring", 5, 0.4, None, None]]]}


def test_a_bad_own_row_is_refused_with_its_place(found):
    assert "line 2" in found["zero"] and "torque_nm is above 0" in found["zero"]
    negative, contradiction = found["others"].splitlines()
    assert "line 2, column slip_torque_nm" in negative
    assert "line 3, column slip_torque_nm: This is above the holding torque." in contradiction


def test_a_file_from_before_the_kind_still_serves(found):
    assert found["older"] == [{"items": [], "next_cursor": None}, 404]
