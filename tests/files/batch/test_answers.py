import io
import json
from contextlib import suppress

import msgspec
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.errors import InputError, MalformedError, TooLargeError
from axisfit.files.batch.answers import Answerer
from axisfit.files.batch.cases import open_cases
from axisfit.files.batch.result_table import MAIN_VALUES
from axisfit.files.batch.template import template
from axisfit.files.batch.workers import answer_in_processes
from axisfit.files.tables.cells import ReadOptions
from axisfit.sizing.engine import CALCULATIONS
from tests import budget
from tests.batches import HEADER, actuator_request, answers, line, lines, output, row, table


def single(engine, name, request):
    return msgspec.json.encode(engine.run(name, engine.decode(name, json.dumps(request).encode())))


@pytest.mark.parametrize("name", CALCULATIONS)
@pytest.mark.parametrize("form", ["ndjson", "csv", "xlsx"])
def test_each_result_has_the_bytes_of_its_single_call(engine, name, form):
    examples = CALCULATIONS[name].examples
    if form == "ndjson":
        data = "\n".join(line(title, request, name) for title, request in examples.items())
    else:
        data = b"".join(template(CALCULATIONS[name], form, examples=True))
    assert output(engine, data, name).splitlines() == [
        b'{"id":%b,"status":200,"result":%b}' % (msgspec.json.encode(title), single(engine, name, request))
        for title, request in examples.items()
    ]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_main_value_is_filled_by_some_example(engine, name):
    rows = table(engine, b"".join(template(CALCULATIONS[name], "csv", examples=True)), name)
    assert [value for value in MAIN_VALUES[name] if not any(each[value] for each in rows)] == []


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_lines_as_windows_writes_them(engine, codec):
    text = f"{line('搬送軸', actuator_request())}\n\n{line(2, actuator_request(7))}\n"
    assert output(engine, text.replace("\n", "\r\n").encode(codec), None) == output(engine, text, None)


@pytest.mark.parametrize(
    ("bad", "id", "status", "cause"),
    [
        (b'{"id": "x", "request": {', None, 400, "not JSON"),
        (b"[" * 5000, None, 422, "an object with"),
        (b'{"id": "x", "request": ' + b"[" * 50000, None, 400, "not JSON"),
        (b'{"id": "\xff\x81"}', None, 400, "not valid utf-8"),
        (b'{"id": "x", "requets": {}}', "x", 422, "requets"),
        (b'{"id": "x", "request": {}}', "x", 422, "names no `calculation`"),
        (b'{"id": "x", "request": {}, "request": {}}', "x", 422, "twice"),
        (line("x", {}, "actuator").encode(), "x", 422, "Nearest: actuator-life"),
        (line("x", actuator_request(-1)).encode(), "x", 422, "/payload_kg"),
    ],
    ids=range(9),
)
def test_a_bad_line_costs_that_line_alone(engine, bad, id, status, cause):
    good = line("a", actuator_request()).encode()
    first, second, third = answers(engine, b"\n".join([good, b"", bad, good]), None)
    assert first == third
    assert (first["status"], second["id"], second["status"]) == (200, id, status)
    assert second["problem"]["errors"][0]["row"] == 3
    assert cause in second["problem"]["detail"]


@pytest.mark.parametrize(
    ("old", "new", "column", "cause"),
    [
        (",6,", ",six,", "Payload_KG", "'six' is not a number"),
        (",6,", ",-6,", "Payload_KG", ">= 0"),
        (",6,", ",,", "Payload_KG", "required"),
        (",6,", ",50%,", "Payload_KG", "percentage"),
        ("horizontal", "sideways", "mounting", "not one of horizontal"),
        ("500H", "500H; SG9", "models", "SG9"),
        (",6,", ",6,5,", None, "needs quotation marks"),
    ],
)
def test_a_bad_row_names_its_row_column_and_cause(engine, old, new, column, cause):
    text = "\n".join(["Line 3", HEADER.replace("payload_kg", "Payload_KG"), row("a").replace(old, new), row("b")])
    bad, good = answers(engine, text)
    [fault] = bad["problem"]["errors"]
    assert (bad["id"], bad["status"], fault["row"], fault.get("column"), good["status"]) == ("a", 422, 3, column, 200)
    assert cause in fault["detail"]


def test_a_table_as_a_person_saved_it_reads_like_a_clean_one(engine):
    saved = (
        "Achsen für Halle 3;;\r\n;;\r\n"
        " ID;Mounting;Payload kg;move.stroke_mm;move.speed_mm_s;move.accel_time_s;required_life_h;Models;# Notiz;;\r\n"
        "Träger; Horizontal ;1,25;200;250;0,2;20.000,0;sg3310a-500h;prüfen;;\r\n;;;;\r\n"
    )
    assert output(engine, saved.encode("cp1252")) == output(engine, f"{HEADER}\n{row('Träger', 1.25)}")


def test_an_ambiguous_number_waits_for_the_callers_word(engine):
    text = f"{HEADER}\n{row('a', 'X')}".replace(",", ";").replace("X", "1,250").replace("0.2", "1")
    assert "'1,250' is ambiguous" in answers(engine, text)[0]["problem"]["detail"]
    assert output(engine, text, decimal="comma") == output(engine, text.replace("1,250", "1.25"))
    assert output(engine, text, decimal="point") == output(engine, text.replace("1,250", "1250"))


@pytest.mark.parametrize(
    "cell", ["SG3310A-500H SG3310A-600H", '"SG3310A-500H, SG3310A-600H"', "SG3310A-500H;SG3310A-600H;"]
)
def test_models_are_a_list_in_one_cell(engine, cell):
    [answer] = answers(engine, f"{HEADER}\n{row('a').replace('SG3310A-500H', cell)}")
    assert [each["model"] for each in answer["result"]["candidates"]] == ["SG3310A-500H", "SG3310A-600H"]


def test_rows_may_differ_in_their_segments_but_leave_no_gap(engine):
    header = ",".join(f"load.segments.{n}.{name}" for n in (1, 0) for name in ("duration_s", "speed_rpm", "torque_nm"))
    two, one, gap = answers(engine, f"{header}\n3,0,0,1,10,5\n,,,1,10,5\n3,10,5\n", "load-cycle")
    assert [each["duration_s"] for each in two["result"]["load"]["segments"]] == [1, 3]
    assert one["result"]["cycle_time_s"] == 1
    assert gap["problem"]["errors"][0]["column"] == "load.segments.0"


@pytest.mark.parametrize(
    ("data", "calculation", "error", "cause"),
    [
        (HEADER.replace("payload", "paylod"), "actuator-life", InputError, "row 1, column 'paylod_kg'.*: payload_kg"),
        ("id,stroke_mm\n", "actuator-life", InputError, "Nearest: move.stroke_mm"),
        (HEADER, "actuator-life", InputError, "no cases"),
        ("\n", None, InputError, "no cases"),
        (HEADER, None, MalformedError, "needs its `calculation`"),
        (HEADER, "actuator", MalformedError, "Nearest: actuator-life"),
        ('[{"id": 1}]', None, MalformedError, "JSON array"),
        (lines(4), None, TooLargeError, "at most 3 cases"),
        ("id\n1\n2\n3\n4", "actuator-life", TooLargeError, "at most 3 cases"),
    ],
    ids=range(9),
)
def test_what_concerns_the_whole_file_is_refused_before_any_case(engine, data, calculation, error, cause):
    with pytest.raises(error, match=cause):
        output(engine, data, calculation, limit=3)


def test_the_output_table_has_a_row_for_each_case(engine):
    text = "\n".join([HEADER, row("=1+1"), row("heavy", 900), row("bad", "x")])
    best = json.loads(single(engine, "actuator-life", actuator_request()))["candidates"][0]
    light, heavy, bad = table(engine, text)
    assert (light["id"], light["model"], light["verdict"]) == ("'=1+1", "SG3310A-500H", "pass")
    assert (light["limiting_check"], float(light["life_h"])) == (best["limiting_check"], best["values"]["life_h"])
    assert (heavy["status"], heavy["verdict"], heavy["error"]) == ("200", "fail", "")
    assert (bad["status"], bad["verdict"]) == ("422", "")
    assert bad["error"].startswith("row 4, column 'payload_kg'")
    sheet = openpyxl.load_workbook(io.BytesIO(output(engine, text, format="xlsx"))).active
    header, first, *_ = sheet.values
    assert (list(header), first[0], sheet["A2"].data_type) == (list(light), "=1+1", "s")
    assert first[header.index("utilization")] == best["utilization"]


def test_the_best_of_named_parts_is_tabled(engine):
    [found] = table(engine, line("a", actuator_request() | {"models": ["SG3310A-150H", "SG3310A-500H"]}))
    assert (found["model"], found["verdict"]) == ("SG3310A-500H", "pass")


def test_mixed_lines_get_the_columns_of_each_calculation(engine):
    cycle = next(iter(CALCULATIONS["load-cycle"].examples.values()))
    first, second = table(engine, f"{line('a', actuator_request())}\n{line('b', cycle, 'load-cycle')}", None)
    assert [bool(each[name]) for each in (first, second) for name in ("life_h", "cycle_time_s")] == [1, 0, 0, 1]
    assert "ratio" not in first


def test_a_fault_of_ours_costs_one_case(engine, monkeypatch, caplog):
    run = engine.run
    monkeypatch.setattr(engine, "run", lambda name, request: 1 / (request.payload_kg - 1) and run(name, request))
    assert [each["status"] for each in answers(engine, lines(2))] == [500, 200]
    assert "ZeroDivisionError" in caplog.text


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(lines(40), id="lines", marks=pytest.mark.slow),
        pytest.param("\n".join([HEADER, *(row(n, n - 1) for n in range(40))]).encode(), id="table"),
    ],
)
def test_processes_give_the_same_bytes(engine, data):
    cases = open_cases(io.BytesIO(data), "actuator-life", ReadOptions())
    pieces = answer_in_processes(engine, Answerer.of(cases, "ndjson"), cases.entries(), 3, 2)
    assert b"".join(piece.data for piece in pieces) == output(engine, data)


@settings(max_examples=budget.cases(300))
@given(
    start=st.sampled_from([f"{HEADER}\n{row('a')}\n", line("a", actuator_request()) + "\n"]),
    place=st.integers(0, 200),
    junk=st.binary(max_size=6) | st.text('0.,;"\\\n{}[]e-%#', max_size=4).map(str.encode),
    format=st.sampled_from(["ndjson", "csv", "xlsx"]),
)
def test_any_bytes_give_answers_or_a_clear_error(engine, start, place, junk, format):
    data = start.encode()[:place] + junk + start.encode()[place + 1 :]
    with suppress(InputError):
        assert output(engine, data, format=format)
        assert all(each["status"] in (200, 400, 413, 422) for each in answers(engine, data))
