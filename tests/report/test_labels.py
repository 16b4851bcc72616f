"""People see labels, and never an id or a field's path."""

import json
import re
from typing import get_args

import pytest

from axisfit.report.labels import WEB, label, label_and_unit
from axisfit.report.open_points import TABLE
from axisfit.report.prose import prose
from axisfit.sizing.engine import CALCULATIONS
from axisfit.train.link import Role
from tests.report.machines import GALLERY, RAW_NAME, SEARCHES
from tests.report.reading import sheet, text
from tests.report.vocabulary import check_ids, sentences

NAMES = json.loads((WEB / "labels.json").read_bytes())["names"]
REQUESTS = [
    *((name, dict(request)) for name, each in CALCULATIONS.items() for request in each.examples.values()),
    *SEARCHES.values(),
    *(("axis-sizing", request | {"supply_v": 230, "headroom": True, "limit": 1}) for request in GALLERY.values()),
]


def trains_of(result):
    return [axis.train for axis in result.axes] if hasattr(result, "axes") else getattr(result, "candidates", [])


@pytest.fixture(scope="module")
def sheets(engine):
    return [sheet(engine, name, request) for name, request in REQUESTS]


def test_every_check_omission_and_role_has_a_label_of_its_own(sheets):
    ids = check_ids() | set(get_args(Role))
    for _, result in sheets:
        ids.update(getattr(result, "not_checked", ()))
        ids.update(check.id for train in trains_of(result) for check in train.checks)
    assert len(ids) > 80
    assert sorted(ids - set(NAMES)) == []


def test_every_value_has_a_known_unit_or_a_label_of_its_own(sheets):
    names = {name for _, result in sheets for train in trains_of(result) for name in train.values}
    assert sorted(name for name in names if not label_and_unit(name)[1] and name not in NAMES) == []


def test_no_two_checks_of_one_train_have_the_same_label(sheets):
    for _, result in sheets:
        for train in trains_of(result):
            assert len({label(check.id) for check in train.checks}) == len({check.id for check in train.checks})


def test_no_sentence_in_the_source_keeps_a_raw_name():
    with_names = [sentence for sentence in sentences() if RAW_NAME.search(sentence)]
    assert len(with_names) > 100
    assert sorted(prose(each) for each in with_names if RAW_NAME.search(prose(each))) == []


def test_no_sheet_shows_a_raw_name(sheets):
    for page, _ in sheets:
        for formula in page.iterfind(".//td[@class='math']"):
            formula.clear()
        assert RAW_NAME.findall(text(page.find("body"))) == []


@pytest.mark.parametrize(
    ("sentence", "shown"),
    [
        ("Give motor.brake_torque_nm.", "Give “Motor › Brake torque”."),
        ("Give `supply_v` or `amplifier`.", "Give “Supply voltage” or “Amplifier”."),
        ("See /load/moves/1/dwell_s, or supply_v.", "See “Load › Moves › 2 › Dwell”, or “Supply voltage”."),
        ("The axis 'my_axis' fails motor_rms_torque.", "The axis 'my_axis' fails “Motor RMS torque”."),
        ("It's 20 r/min at f_W, and/or 5 kg/m.", "It's 20 r/min at f_W, and/or 5 kg/m."),
    ],
)
def test_a_fields_path_reads_as_its_label(sentence, shown):
    assert prose(sentence) == shown


def test_the_open_points_name_real_checks_and_fields(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"].values()
    fields = {name for schema in schemas for name in schema.get("properties", ())}
    for remedy in TABLE.not_checked:
        assert set(remedy.checks) <= set(NAMES) and set(re.findall(r"\w+", remedy.field)) <= fields, remedy
