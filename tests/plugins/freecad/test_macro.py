"""The macro in headless FreeCAD, against a live server. scenes.py has the models, and here are their closed forms."""

import json
import os
import socket
import subprocess
from itertools import takewhile
from math import cos, pi, radians, sin
from pathlib import Path

import pytest
from pytest import approx

from axisfit.report.labels import label
from axisfit.report.open_points import place_of
from axisfit.report.prose import prose
from tests.needs import program
from tests.report.machines import RAW_NAME
from tests.server import ROOT, serve

KEY = "a-key-for-the-macro"
LABELS = ["=1+1", "10 mm", "'quoted", "007", "-3", "2*3", "1FK7042", "=Disc.Radius", '腕 <b> & "x"']
REQUEST, NOT_SENT = "Request, as JSON for the API", "Not sent to the service"
G = 9.8
DISC_KG = 7850 * pi * 0.15**2 * 0.02
BLOCK_KG = 7850 * 0.2 * 0.04 * 0.02
K2_X, K2_Y, K2_Z = (0.04**2 + 0.02**2) / 12, (0.2**2 + 0.02**2) / 12, (0.2**2 + 0.04**2) / 12
"""The block's squared radii of gyration, about its own axes."""


class Sheet:
    def __init__(self, rows):
        assert isinstance(rows, list), rows
        self.rows = [row[: max((i + 1 for i, cell in enumerate(row) if cell is not None), default=0)] for row in rows]
        self.request = json.loads(self.under(REQUEST)[0][0])
        self.load = self.request["load"]
        [self.body] = self.load["solids"]

    def under(self, heading):
        return list(takewhile(bool, self.rows[self.rows.index([heading]) + 1 :]))

    def lines(self, heading):
        return [line for [line] in self.under(heading)]

    def records(self, heading):
        columns, *rows = self.under(heading)
        return [{name: cell for name, cell in zip(columns, row, strict=False) if cell is not None} for row in rows]


@pytest.fixture(scope="module")
def scenes(tmp_path_factory):
    freecad, folder = program("freecadcmd", "FreeCADCmd"), tmp_path_factory.mktemp("freecad")
    paths = [str(ROOT / "plugins/freecad"), str(Path(__file__).parent)]
    (folder / "start.py").write_text(f"import sys\nsys.path += {paths!r}\nimport scenes\nscenes.main()\n")
    environment = {"PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8"}
    with serve("--api-keys", KEY) as server, socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        silent_address = f"http://127.0.0.1:{silent.getsockname()[1]}"
        given = {"address": server.url, "key": KEY, "silent_address": silent_address, "labels": LABELS}
        (folder / "given.json").write_text(json.dumps(given))
        done = subprocess.run([freecad, "start.py"], cwd=folder, env=environment, capture_output=True, timeout=300)
    assert (folder / "scenes.json").exists(), done.stderr
    found = json.loads((folder / "scenes.json").read_text(encoding="utf-8"))

    def outcome(scene, case):
        assert isinstance(found[scene], dict), found[scene]
        return found[scene][case]

    return outcome


@pytest.fixture
def sheet(scenes):
    return lambda scene, case: Sheet(scenes(scene, case))


@pytest.fixture
def cycle(sheet, run):
    return lambda scene, case: run("load-cycle", {"load": sheet(scene, case).load})


RING_KG = DISC_KG * (1 - (100 / 150) ** 2)
LIGHT_KG = BLOCK_KG * 2700 / 7850
PAIR_KGM2 = LIGHT_KG * (K2_Y + 0.3**2) + BLOCK_KG * (K2_Y + 0.15**2)
ASKEW_K2 = K2_X * sin(radians(30)) ** 2 + K2_Z * cos(radians(30)) ** 2


@pytest.mark.parametrize(
    ("scene", "cases", "mass_kg", "offset_mm", "about_axis_kgm2"),
    [
        ("upright_disc", "rim circle y_is_up", DISC_KG, 0, DISC_KG * 0.15**2 / 2),
        ("scaled", "disc", DISC_KG / 8, 0, DISC_KG / 8 * 0.075**2 / 2),
        ("askew", "block", BLOCK_KG, 150, BLOCK_KG * (ASKEW_K2 + 0.15**2)),
        ("arm", "lifted lowered", BLOCK_KG, 200, BLOCK_KG * (K2_Y + 0.2**2)),
        ("leaning", "block", BLOCK_KG, 150, BLOCK_KG * (K2_Z + 0.15**2)),
        ("containers", "part feature twice link", BLOCK_KG, 150, BLOCK_KG * (K2_Z + 0.15**2)),
        ("copies", "Array Folded Group Compound", 2 * BLOCK_KG, 0, 2 * BLOCK_KG * (K2_Z + 0.15**2)),
        ("hidden", "part", RING_KG + BLOCK_KG, 0, RING_KG * (0.15**2 + 0.1**2) / 2 + BLOCK_KG * K2_Z),
        (
            "counterweight",
            "both",
            LIGHT_KG + BLOCK_KG,
            (150 * BLOCK_KG - 300 * LIGHT_KG) / (LIGHT_KG + BLOCK_KG),
            PAIR_KGM2,
        ),
    ],
)
def test_the_body_is_the_closed_form(sheet, cycle, scene, cases, mass_kg, offset_mm, about_axis_kgm2):
    own_kgm2 = about_axis_kgm2 - mass_kg * (offset_mm / 1000) ** 2
    body = {"shape": "body", "mass_kg": mass_kg, "offset_mm": offset_mm, "inertia_kgm2": own_kgm2}
    for case in cases.split():
        assert sheet(scene, case).body == approx(body), case
        assert cycle(scene, case).inertia_kgm2 == approx(about_axis_kgm2), case


@pytest.mark.parametrize(
    ("scene", "case", "holding_nm"),
    [
        ("askew", "block", 0),
        ("upright_disc", "y_is_up", 0),
        ("arm", "lifted", BLOCK_KG * G * 0.2 * cos(radians(30))),  # From 30° up to 90°.
        ("arm", "lifted_by_a_reversed_edge", BLOCK_KG * G * 0.2 * cos(radians(30))),
        ("arm", "lowered", BLOCK_KG * G * 0.2),  # From 30° down through level.
        ("leaning", "block", BLOCK_KG * G * 0.15 * sin(radians(30))),
        ("counterweight", "both", G * (0.15 * BLOCK_KG - 0.3 * LIGHT_KG)),
    ],
)
def test_the_weight_turns_the_shaft_as_it_would(cycle, scene, case, holding_nm):
    assert abs(cycle(scene, case).holding_torque_nm) == approx(holding_nm)


def test_a_lifted_arm_starts_against_its_weight_and_a_lowered_one_with_it(cycle):
    weight_nm = BLOCK_KG * G * 0.2 * cos(radians(30))
    accel_nm = BLOCK_KG * (K2_Y + 0.2**2) * radians(60) / (0.5 * 1.0)  # Ramps of 0.5 s in a move of 1.5 s.
    assert cycle("arm", "lifted").load.segments[0].torque_nm == approx(accel_nm + weight_nm, rel=0.1)
    assert cycle("arm", "lowered").load.segments[0].torque_nm == approx(accel_nm - weight_nm, rel=0.1)


def test_an_unbalanced_wheel_is_indexed_all_the_way_round(sheet, cycle):
    assert [move["angle_deg"] for move in sheet("arm", "indexed").load["moves"]] == [90] * 4
    assert abs(cycle("arm", "indexed").holding_torque_nm) == approx(BLOCK_KG * G * 0.2)


def test_a_table_drags_on_its_bearing_and_weighs_on_the_drive(sheet, cycle):
    torques_nm = [segment.torque_nm for segment in cycle("upright_disc", "rim").load.segments]
    assert torques_nm[1] == approx(0.1 * DISC_KG * G * 0.1)
    assert sheet("upright_disc", "rim").load["carried_by"] == "gearhead"
    assert sheet("upright_disc", "rim").request["shaft_load"] == {"radial_distance_mm": 30}


@pytest.mark.parametrize(
    ("scene", "case"), [("upright_disc", "rim"), ("arm", "lifted"), ("labels", "all"), ("too_heavy", "disc")]
)
def test_the_sheet_has_the_services_answer(sheet, client, scene, case):
    written = sheet(scene, case)
    answer = client.post("/v1/axis-sizing", json=written.request).json()
    shown = [cell for row in written.rows[: written.rows.index([REQUEST])] for cell in row if isinstance(cell, str)]
    assert RAW_NAME.findall(" ".join(shown)) == []
    if scene == "too_heavy":
        assert written.rows[0][1] in ("Fail", "No train")
        assert written.rows[1] == [prose(answer["note"])]
        return
    [train] = answer["candidates"]
    assert written.rows[0] == ["Verdict", train["verdict"].capitalize()]
    assert ["Catalog version", answer["catalog_version"]] in written.rows
    assert [(row["Part"], row["Model"], row.get("Order code")) for row in written.records("Bill of materials")] == [
        (label(item["role"]), item["model"], item["order_code"]) for item in train["bill_of_materials"]
    ]
    assert written.lines("Cautions") == [prose(caution) for caution in train.get("cautions", ["None"])]
    omitted = {*answer["not_checked"], *train.get("not_checked", ())}
    assert set(written.lines("Not checked")) == set(map(label, omitted))
    needs = [need["Figure"] for need in written.records("What would settle the verdict")]
    assert needs == [place_of(need["pointer"]) for need in train.get("needs", ())]
    checks = [(check["Check"], check["Status"].lower()) for check in written.records("Checks")]
    assert checks == [(label(check["id"]), check["status"]) for check in train["checks"]]


def test_the_sheet_says_what_the_request_cannot(sheet):
    product = BLOCK_KG * (K2_Z - K2_X) * sin(radians(30)) * cos(radians(30))
    assert any(f"{product:.3g} kg·m²" in line for line in sheet("askew", "block").lines(NOT_SENT))
    assert len(sheet("upright_disc", "rim").lines(NOT_SENT)) == 1
    left_out = [line.split()[2] for line in sheet("hidden", "part").lines(NOT_SENT) if line.startswith("Left out")]
    assert sorted(left_out) == ["Disc", "Skin", "Tool"]


def test_text_is_still_text_when_the_document_is_opened_again(sheet):
    written = [record["Body"] for record in sheet("labels", "all").records("Bodies")]
    assert [text.removeprefix("\N{ZERO WIDTH SPACE}") for text in written] == LABELS
    assert "1FK7042" in written


@pytest.mark.parametrize(
    ("scene", "case", "said"),
    [
        ("mistakes", "nothing", "Nothing is selected"),
        ("mistakes", "no_axis", "one axis, and has none"),
        ("mistakes", "two_axes", "one axis, and has 2"),
        ("mistakes", "flat_face", "Disc Face2 is neither straight nor round"),
        ("mistakes", "no_body", "Line has no solid"),
        ("mistakes", "no_density", "Bare has no material"),
        ("mistakes", "default_density", "has no material"),
        ("mistakes", "unitless_density", "has no material"),
        ("mistakes", "broken", "Broken has an error"),
        ("mistakes", "no_move", "Give the move's angle"),
        ("mistakes", "refused", "refused the request.\nLoad › Motion › "),
        ("mistakes", "wrong_key", "Set the ApiKey"),
        ("mistakes", "wrong_path", "answered 404"),
        ("mistakes", "no_scheme", "must start with http://"),
        ("mistakes", "no_server", "Start `axisfit serve`"),
        ("arm", "unsaid", "lifting or lowering"),
        ("arm", "never_closes", "steps of 7°"),
        ("arm", "no_overhang", "distance from its face"),
        ("arm", "friction", "only on an upright axis"),
    ],
)
def test_a_mistake_is_named(scenes, scene, case, said):
    assert said in scenes(scene, case)
