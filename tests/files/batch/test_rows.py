"""Tables as people lay them out. Each is compared with the same cases in the fields' own units."""

import csv
import datetime
import io
import json

import msgspec
import pytest
import xlsxwriter

from axisfit.errors import InputError
from tests.batches import actuator_request, answers, line, output, table

HEADER = "id,mounting,payload_kg,move.stroke_mm,move.speed_mm_s,move.accel_time_s"
ROW = "a,vertical,4.5359237,254,500,0.2"
"""10 lb, 10 in, 30 m/min and 200 ms."""
BARE = "id,mounting,Payload,Move stroke,Move speed,Move accel time"
IMPERIAL = "a,vertical,10,10,30,200"


def candidates(engine, text, **options):
    found = answers(engine, text, **options)
    return [each["result"]["candidates"] if each["status"] == 200 else each["problem"]["detail"] for each in found]


@pytest.fixture(scope="module")
def right(engine):
    [found] = candidates(engine, f"{HEADER}\n{ROW}")
    assert found[0]["verdict"] == "pass"
    return found


def workbook(rows):
    """A cell may be a pair of a value and its format."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        for number, cells in enumerate(rows):
            for place, cell in enumerate(cells):
                value, code = cell if isinstance(cell, tuple) else (cell, "General")
                sheet.write(number, place, value, book.add_format({"num_format": code}))
    return stream.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        f'id,mounting,"Payload\n[lb]",Move stroke (in),move.speed【m/min】,Move accel time / ms\n{IMPERIAL}',
        f"id,mounting,payload_lb,move.stroke_in,move.speed_m_min,move.accel_time_ms\n{IMPERIAL}",
        f"{BARE}\n,,lb,in,m/min,ms\n{IMPERIAL}",
        f"{BARE}\nUnit,-,[lbs],[inch],[m/min],[msec]\n{IMPERIAL}",
        f"Line 3\n,,lb,in,m/min,ms\n{BARE}\n{IMPERIAL}",
        f"番号,姿勢,質量[lb],行程[in],速度[m/min],加速時間[ms]\n{BARE}\n{IMPERIAL}",
        f'{HEADER}\na,vertical,10 lb,10",３０ｍ／ｍｉｎ,200ms',
        f"{BARE}\na,vertical,10 lb,254 mm,5×10⁻¹ m/s,0.2 s",
        f"{BARE}\n,,kg,mm,m/s,s\na;vertical;10 lb;25,4 cm;0,5;0,2".replace(",", ";", 10),
        f",,kg,mm,mm/s,s\n{HEADER}\n{ROW}",
        f"{HEADER}\n,,kg,mm,mm/s,sec\n{ROW}",
        f"ID,Mounting,Payload,Move stroke,Move speed,Ramp\n{HEADER}\n{ROW}",
        f"{HEADER}\nID,Mounting,Payload,Stroke,Speed,Ramp\n{ROW}",
        f"Rev,,A,,B\n{HEADER.replace('payload_kg', 'payload_kg [kg]')}\n{ROW}",
        f"Project,A,Rev,B\nNo.,Mounting,Payload (kg),Stroke,Speed,Ramp (min)\n{HEADER}\n{ROW}",
        workbook([BARE.split(","), ["a", "vertical", (10, '0.0 "lb"'), (10, '0\\"'), "30 m/min", (200, '0"ms"')]]),
    ],
    ids=range(16),
)
def test_units_in_headings_rows_and_cells(engine, right, text):
    assert candidates(engine, text) == [right]


def test_the_answer_says_what_was_converted(engine):
    text = f"{HEADER},offset.z [cm],Safety factor [%]\na,vertical,10 lb,254 mm,500,0.2,3,120"
    [answer] = answers(engine, text)
    assert answer["result"]["assumptions"][:3] == [
        {"pointer": "/payload_kg", "value": 4.5359237, "note": "Converted 10 lb to 4.53592 kg."},
        {"pointer": "/offset_mm/z", "value": 30, "note": "Converted 3 cm to 30 mm."},
        {"pointer": "/safety_factor", "value": 1.2, "note": "Converted 120 % to 1.2."},
    ]
    assert table(engine, text)[0]["converted"].startswith("payload_kg: Converted 10 lb to 4.53592 kg. offset_mm.z")


def test_a_unit_picks_among_fields_of_one_name(engine):
    header = "load.type,load.mass_kg,load.lead_mm,load.efficiency,load.friction,load.screw_diameter_mm,"
    header += "load.screw_length_mm,load.motion.accel_time_s,load.motion.run_time_s,Load motion speed"
    for unit, figure in (("m/min", 30), ("rps", 50)):
        [answer] = answers(engine, f"{header} [{unit}]\nball_screw,10,10,0.9,0.1,16,500,0.1,1,{figure}", "load-cycle")
        assert answer["result"]["max_speed_rpm"] == pytest.approx(3000)
    with pytest.raises(InputError, match="several fields"):
        answers(engine, f"{header}\nball_screw,10,10,0.9,0.1,16,500,0.1,1,30", "load-cycle")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f",,lb,in,in/s,s\n{HEADER}\n{ROW}", "row 1, column 'payload_kg': The unit 'lb' contradicts the heading"),
        (f",,,in\nLine 3\n{HEADER}\n{ROW}", "'in' contradicts"),
        (f"{HEADER}\n,,kg,mm,m/min,s\n{ROW}", "row 2, column 'move.speed_mm_s'.*'m/min' contradicts"),
        (f"{HEADER}\n番号,姿勢,質量,行程\n,,kg,cm\n{ROW}", "row 3.*'cm' contradicts"),
        (f"No,Lage,Last [lb],Hub,Tempo,Rampe\n{HEADER}\n{ROW}", "'lb' contradicts"),
        (f",,N,mm,mm/s,s\n{HEADER}\n{ROW}", "'N' is not a known unit of mass"),
        (f",,ton,mm,mm/s,s\n{HEADER}\n{ROW}", "'ton' is not a known unit of mass"),
        (f",,kg,in,m/min,ms\n{BARE}\n,,lb,in,m/min,ms\n{IMPERIAL}", "'lb' contradicts row 1"),
        (f"{HEADER.replace('_kg', '_kg [lb]')}\n{ROW}", "'lb' contradicts the heading"),
        (f"{HEADER.replace('_kg', ' [mm]')}\n{ROW}", "'mm' is not a known unit of mass"),
        (f"{HEADER.replace('_kg', '')}\n{ROW}", "has no unit.*Nearest: payload_kg"),
        (f"{HEADER},Payload [lb]\n{ROW},10", "column twice"),
        (f"{HEADER},Required life (min)\n{ROW},20000", "minutes or a minimum"),
    ],
    ids=range(13),
)
def test_a_unit_in_doubt_refuses_the_file(engine, text, cause):
    with pytest.raises(InputError, match=cause):
        answers(engine, text)


def test_a_unit_in_doubt_in_a_cell_costs_its_row(engine, right):
    rows = [ROW.replace("4.5359237", cell) for cell in ("10 lb", "10", "10 mm", "5-10 kg", "2 x 10 kg", "kg")]
    good, *bad = candidates(engine, "\n".join([HEADER.replace("_kg", ""), *rows]))
    causes = ["has no unit", "not in a unit of mass", *["is not a number"] * 3]
    assert good == right
    assert [cause in found for cause, found in zip(causes, bad, strict=True)] == [True] * 5


def test_a_format_that_shows_another_unit_is_not_passed_over(engine, right):
    rows = [["a", "vertical", (4.5359237, f'0.0 "{unit}"'), 254, 500, 0.2] for unit in ("kg", "lb")]
    good, bad = candidates(engine, workbook([HEADER.split(","), *rows]))
    assert good == right
    assert "format shows '4.5 lb', and its column is in kg" in bad


@pytest.mark.parametrize(
    "second",
    [
        f"{HEADER}\n{ROW}",
        "\nid,mounting,payload_kg,move.speed_mm_s,move.stroke_mm,move.accel_time_s\nb,vertical,4.5359237,500,254,0.2",
        f",,lb,in,m/min,ms\n{BARE}\n{IMPERIAL}",
        f",{HEADER},cover,Notes\n,{ROW},,x",
    ],
    ids=["repeated", "in another order", "in other units", "wider"],
)
def test_a_second_table_is_read_under_its_own_header(engine, right, second):
    assert candidates(engine, f"{HEADER}\n{ROW}\n{second}\n") == [right, right]


def test_a_small_table_above_a_large_one_is_not_taken_for_a_title(engine, right):
    first, second = candidates(engine, f"id,payload_kg\nx,5\n{HEADER}\n{ROW}\n")
    assert "row 2" in first and second == right


@pytest.mark.parametrize(
    ("second", "cause"), [(HEADER.replace("payload", "paylod"), "Nearest: payload_kg"), (",,lb,in", "contradicts")]
)
def test_a_second_header_that_cannot_be_used_costs_the_rows_below_it(engine, right, second, cause):
    first, lost, last = candidates(engine, f"{HEADER}\n{ROW}\n{second}\n{ROW}\n{HEADER}\n,,kg,mm\n{ROW}\n")
    assert first == last == right
    assert lost.startswith("row 4") and "row 3" in lost and cause in lost


def test_a_case_with_no_figures_is_not_taken_for_units(engine):
    assert "row 3" in candidates(engine, f"{HEADER}\n{ROW}\nb,vertical,kg,mm\n")[1]


def test_thousands_are_grouped_by_the_mark_that_is_not_the_decimal_one(engine):
    text = f'{HEADER},required_life_h\n{ROW},"20,000"\n{ROW},"12,500"\n'
    plain = text.replace('"20,000"', "20000").replace('"12,500"', "12500")
    german = text.replace(",", ";").replace(".", ",").replace("move,", "move.").replace(";000", ".000")
    assert output(engine, text) == output(engine, plain) == output(engine, german.replace("12;500", "12.500"))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Remarks", "=see 2, please"),
        ("Notes on motor", "400"),
        ("備考", "要確認"),
        ("Drawing no.", "4711"),
        ("Hall", "B"),
    ],
)
def test_remarks_are_carried_along(engine, right, heading, cell):
    text = io.StringIO()
    rows = [[heading, *HEADER.split(",")], [cell, *ROW.split(",")], [cell, "bad"], ["", *ROW.split(",")]]
    csv.writer(text).writerows(rows)
    good, bad, blank = answers(engine, text.getvalue())
    assert good["result"]["candidates"] == right
    assert (good["remarks"], bad["remarks"], "remarks" in blank) == ({heading: cell}, {heading: cell}, False)
    assert [each[heading] for each in table(engine, text.getvalue())] == [cell.replace("=", "'=")] * 2 + [""]


def test_a_remark_keeps_clear_of_the_results_own_columns(engine):
    [found] = table(engine, f"{HEADER},note,status\n{ROW},mine,open")
    assert (found["note (input)"], found["status (input)"], found["status"]) == ("mine", "open", "200")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("extrnal_force_n", ""),
        ("Force", "high"),
        ("Motor", "HG-KR43"),
        ("Model", "SG3310A"),
        ("SafetyFactor", "high"),
        ("Stroke [in]", "3"),
        ("Thrust [N]", ""),
        ("Thrust", "2000"),
        ("推力", "約2000N"),
        ("Orientation", "Vertical"),
        ("Bellows", "yes"),
    ],
)
def test_a_column_that_may_be_meant_as_a_field_is_refused(engine, heading, cell):
    with pytest.raises(InputError, match=r"row 1, column .* has no such field"):
        answers(engine, f"{HEADER},{heading}\n{ROW},\n{ROW},{cell}")


def test_ids_come_back_as_they_were_shown(engine):
    ids = {
        "007": (7, "000"),
        "1.10": (1.1, "0.00"),
        "AX-0042": (42, '"AX-"0000'),
        "5-Mar": (datetime.date(2024, 3, 5), "d-mmm"),
        "2024-03-05": (datetime.date(2024, 3, 5), 14),
        "0.3": 0.1 + 0.2,
        "123456789012": 123456789012,
        "1e3": "1e3",
    }
    data = workbook([HEADER.split(","), *([cell, "vertical", 6, 254, 500, 0.2] for cell in ids.values())])
    text = "\n".join([HEADER, *(ROW.replace("a", id, 1) for id in ids)])
    for file in (data, text):
        assert [(each["id"], each["status"]) for each in answers(engine, file)] == [(id, 200) for id in ids]


def test_a_number_that_is_a_lines_id_keeps_its_digits(engine):
    text = line("ID", actuator_request()).replace('"ID"', "1.10")
    assert output(engine, text).startswith(b'{"id":1.10,')
    assert table(engine, text)[0]["id"] == "1.10"


def test_the_table_shows_what_an_unverified_part_needs_and_its_cautions(engine):
    request = actuator_request() | {"mounting": "vertical", "motor": {"rated_torque_nm": 1.3, "peak_torque_nm": 4}}
    [best] = json.loads(output(engine, line("a", request)))["result"]["candidates"]
    [found] = table(engine, line("a", request))
    assert "motor.rotor_inertia_kgm2: " in found["needs"]
    assert best["cautions"] and found["cautions"] == " ".join(best["cautions"])


LIFT = {
    "drive": "direct",
    "load.type": "ball_screw",
    "load.mass_kg": 20,
    "load.lead_mm": 10,
    "load.efficiency": 0.9,
    "load.friction": 0.01,
    "load.incline_deg": 90,
    "load.screw_diameter_mm": 16,
    "load.screw_length_mm": 600,
    "Load screw ends": "Fixed supported",
    "load.screw.free_length [m]": 0.5,
    "Load stages 0 ratio": "2:1",
    "load.moves.0.distance_mm": 300,
    "load.moves.0.speed [m/min]": 12,
    "load.moves.0.accel [m/s²]": 2,
    "load.moves[1].distance_mm": 300,
    "load.moves.1.speed_mm_s": 200,
    "load.moves.1.accel_mm_s2": 2000,
    "load.moves.1.reverse": "yes",
    "Load moves 1 mass [g]": 5000,
    "motor.rated_torque_nm": 1.3,
    "motor.peak_curve.0.speed_rpm": 0,
    "motor.peak_curve.0.torque [N·cm]": 400,
    "motor.peak_curve.1.speed [rps]": 100,
    "motor.peak_curve.1.torque_nm": 2,
    "amplifier.capacitor_j": "0.009 kJ",
    "amplifier.resistor [kW]": 0.02,
}


def test_nested_lists_are_columns_too(engine, run):
    move = {"distance_mm": 300, "speed_mm_s": 200, "accel_mm_s2": 2000}
    load = {name.removeprefix("load."): value for name, value in list(LIFT.items())[1:9]} | {
        "screw": {"ends": "fixed_supported", "free_length_mm": 500},
        "stages": [{"ratio": 2}],
        "moves": [move, move | {"reverse": True, "mass_kg": 5}],
    }
    curve = [{"speed_rpm": 0, "torque_nm": 4}, {"speed_rpm": 6000, "torque_nm": 2}]
    request = {
        "drive": "direct",
        "load": load,
        "motor": {"rated_torque_nm": 1.3, "peak_curve": curve},
        "amplifier": {"capacitor_j": 9, "resistor_w": 20},
    }
    text = f"{','.join(LIFT)}\n{','.join(map(str, LIFT.values()))}"
    [train] = run("axis-sizing", request).candidates
    assert candidates(engine, text, calculation="axis-sizing") == [[json.loads(msgspec.json.encode(train))]]
    [found] = table(engine, text, "axis-sizing")
    assert (found["model"], found["verdict"], found["coupling"]) == (train.motor, "unverified", "")
    assert float(found["motor_peak_torque_nm"]) == train.values["motor_peak_torque_nm"]
    assert "motor.rotor_inertia_kgm2: " in found["needs"]
    assert train.cautions[0] in found["cautions"]
