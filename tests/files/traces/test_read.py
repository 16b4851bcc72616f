import subprocess
import sys
from math import pi

import msgspec
import numpy as np
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.errors import InputError, TooLargeError
from axisfit.files.traces import samples as trace_samples
from axisfit.files.traces.read import TraceOptions, read_trace
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.sizing.load.request import Load
from axisfit.stopping import Stopped, stoppable
from tests import budget
from tests.traces import (
    BODY,
    CYCLE,
    HEADER,
    MEANS,
    SPEED,
    TIME,
    TORQUE,
    UNITS,
    assert_sizes_like_the_cycle,
    lines,
    means_of,
    sample,
)

pytestmark = pytest.mark.filterwarnings("error")

TABS = lines(TIME, SPEED, TORQUE, delimiter="\t")
COMMAS = lines(TIME, SPEED, TORQUE, delimiter=";").replace(".", ",")
SCOPE = (
    "Name\tAxis test\nFile\tC:\\Scope\\Prüfung.csv\nStarttime of export\t132959733843760000\tMontag\t15:56:24.376\n\n\n"
    'Name\tActVelo\tName\tActTorque\nSymbolComment\tsee "manual\tSymbolComment\t\n'
    "SampleTime[ms]\t10\tSampleTime[ms]\t{}\n"
    "SymbolName\tAxes.A.ActVelo\tSymbolName\tAxes.A.ActTorque\nOffset\t0\tOffset\t0\n"
    "Unit\trpm (None)\tUnit\tNm (Torque)\n\n"
)
FULL_WIDTH = str.maketrans("0123456789.-", "０１２３４５６７８９．－")


FORMS = {
    "plain": (HEADER + BODY, {}),
    "mark and CRLF": ((HEADER + BODY).replace("\n", "\r\n").encode("utf-8-sig"), {}),
    "CR": ((HEADER + BODY).replace("\n", "\r"), {}),
    "UTF-16": (("t [s]\tSpeed [r/min]\ttorque (N·m)\n" + TABS).encode("utf-16"), {}),
    "German": (("Prüfstand\nZeit [s];Drehzahl [1/min];Drehmoment [Nm]\n" + COMMAS).encode("cp1252"), {}),
    "Japanese": (("時間（秒）,回転速度［r/min］,トルク［N・m］\n" + BODY).encode("cp932"), {}),
    "Chinese": (("时间(秒),转速(转/分),扭矩(牛·米)\n" + BODY).encode("gbk"), {"charset": "gbk"}),
    "full width": (HEADER + BODY.translate(FULL_WIDTH), {}),
    "quoted": (HEADER + "".join('"' + row.replace(";", '","') + '"\n' for row in COMMAS.split()), {}),
    "spaces and blanks": (" Time_S , SPEED_RPM , Torque_Nm ,,\n,,,,\n" + BODY.replace("\n", " ,,\n\n,,,,\n"), {}),
    "settings": ("Rated speed,3000\nSpeed unit,Torque unit\nGains,1,2,3\n\n" + HEADER + BODY + "EOF\n\n", {}),
    "Excel's delimiter line": ("sep=;\ntime_s;speed_rpm;torque_nm\n" + COMMAS, {}),
    "another closing line": (HEADER + BODY + "*** End of data ***\n", {}),
    "a mean beside the torque": (
        "時間[s],速度[rpm],実効トルク[Nm],トルク[Nm]\n" + lines(TIME, SPEED, TIME, TORQUE),
        {},
    ),
    "units below": ("Time,Speed,Torque\n[s],[rpm],[Nm]\n" + BODY, {}),
    "symbols": ("t/s,n/min-1,T/Nm\n" + BODY, {}),
    "comments": ("# made by a script\n# " + HEADER + BODY + "# 720 samples\n", {}),
    "aligned": ("# t [s]  n [rpm]  M [Nm]\n" + lines(TIME, SPEED, TORQUE, delimiter="   ", end="\n  "), {}),
    "other columns": ("state,speed limit," + HEADER + "".join(f"run,50,{row}\n" for row in BODY.split()), {}),
    "named columns": (
        "a,b,c\n" + BODY,
        {"time_column": "A", "speed_column": "b", "torque_column": "3", "time_unit": "s", **UNITS},
    ),
    "ms and rad/s": ("t [ms],omega [rad/s],torque_knm\n" + lines(TIME * 1000, SPEED * pi / 30, TORQUE / 1000), {}),
    "since 1970": (HEADER + lines(TIME + 1.7e9, SPEED, TORQUE), {}),
    "motor side": (
        "time_s,motor_speed_rps,motor torque (%)\n" + lines(TIME, SPEED * 100 / 60, TORQUE / 100 / 2.5 * 100),
        {"ratio": 100, "rated_torque_nm": 2.5},
    ),
    "a time for each": ("t [ms],speed_rpm,t [s],torque_nm\n" + lines(TIME * 1000, SPEED, TIME, TORQUE), {}),
    "TwinCAT Scope": (
        (
            SCOPE.format(10)
            + lines(TIME * 1000, SPEED, TIME * 1000, TORQUE, delimiter="\t").replace(".", ",")
            + "\nEOF"
        ).encode("cp1252"),
        {},
    ),
    "a slower channel that ends early": (
        SCOPE.format(100)
        + lines(TIME[:72] * 1000, SPEED[:72], TIME[::10] * 1000, TORQUE[::10], delimiter="\t")
        + lines(TIME[72:] * 1000, SPEED[72:], delimiter="\t", end="\t\t\n"),
        {},
    ),
    "a slower channel that repeats": (
        SCOPE.format(100)
        + lines(TIME * 1000, SPEED, TIME[::10].repeat(10) * 1000, TORQUE[::10].repeat(10), delimiter="\t"),
        {},
    ),
    "halscope": (
        "# Sampling period is 10000000 ns\njoint.0.vel-fb;drive.torque\n# Position: 0.5;0.5\n"
        + lines(SPEED / 60, TORQUE, delimiter=";"),
        {"speed_unit": "rps", "torque_unit": "nm"},
    ),
    "older halscope": (
        "Sampling period is 10000000 ns \n\n"
        + "".join(f"x-vel {n:+.14f} x-torque {t:+.14f} \n" for n, t in zip(SPEED, TORQUE, strict=True)),
        UNITS,
    ),
    "halsampler": (
        lines(range(720), SPEED, TORQUE, delimiter=" ", end=" \n"),
        {"speed_column": "2", "torque_column": "3", "sample_period_s": 0.01, **UNITS},
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_of_a_cycle_sizes_like_it(read, name):
    content, options = FORMS[name]
    load = read(content, **options)
    assert_sizes_like_the_cycle(load, rel=1e-5)
    assert len(load.segments) < 20


@pytest.mark.parametrize("name", ["plain", "UTF-16", "German", "settings", "TwinCAT Scope", "halscope", "halsampler"])
def test_a_regular_file_is_not_read_row_by_row(read, name, monkeypatch):
    monkeypatch.delattr(trace_samples._RowReader, "read")
    assert read(FORMS[name][0], **FORMS[name][1]).segments


def test_a_workbook_sizes_like_its_cycle(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "trace.xlsx") as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Test of axis", 3])
        sheet, percent = book.add_worksheet("Trace"), book.add_format({"num_format": "0%"})
        sheet.write(0, 0, "Axis 3")
        sheet.write_row(2, 1, ["Time [s]", "Speed [r/min]", "Torque [%]"])
        sheet.write_column(3, 1, TIME)
        sheet.write_column(3, 2, SPEED)
        sheet.write_column(3, 3, TORQUE / 400, percent)
    assert_sizes_like_the_cycle(read((tmp_path / "trace.xlsx").read_bytes(), rated_torque_nm=400))


def test_uneven_samples_count_by_their_time(read):
    steps = np.random.default_rng(0).uniform(0.2, 1.8, 4000)
    time = np.interp(np.cumsum(steps) - steps[0], [0, steps.sum() / 2, steps.sum()], [0, 0.6, 7.2])
    assert_sizes_like_the_cycle(read(HEADER + lines(time, *sample(CYCLE, time))), rel=0.005)


def test_a_table_of_corners_sizes_like_its_cycle(read):
    corners = (
        "0,0,700\n0.3,21.0084,700\n0.3,21.0084,300\n3.3,21.0084,300\n3.3,21.0084,-500\n3.6,0,-500\n3.6,0,0\n7.2,0,0"
    )
    assert_sizes_like_the_cycle(read(HEADER + corners), rel=0.002)


def test_losses_lessen_a_driving_torque_and_add_to_a_braking_one(read):
    load = read(HEADER + lines(TIME, SPEED * 10, np.where(TORQUE, TORQUE, 40) / 10), ratio=10, efficiency=0.8)
    assert [segment.torque_nm for segment in load.segments] == pytest.approx([560, 240, -625, 40])


def test_what_was_read_from_the_file_is_reported(read):
    assumptions = []
    read(FORMS["ms and rad/s"][0], assumptions)
    found = {each.pointer: each.value for each in assumptions}
    assert {"/time_unit": "ms", "/speed_unit": "rad_s", "/torque_column": "torque_knm"}.items() <= found.items()
    assert (found["/side"], found["/standstill_rpm"]) == ("output", 0)


def test_a_loaded_stroke_below_the_noise_counts_in_the_cubic_mean(read):
    time = np.arange(7200) / 1000
    speed = np.interp(time, [0, 0.1, 0.4, 0.5, 4.5, 4.501], [0, 100, 100, 0.05, 0.05, 0])
    torque = np.select([time < 0.5, time < 4.5], [40, 900], 0)
    load = read(HEADER + lines(time, speed + np.random.default_rng(0).normal(0, 0.1, 7200), torque))
    assert reduce_cycle(load.segments).cubic_torque_nm == pytest.approx(900 * (4 / 4.5) ** (1 / 3), rel=0.005)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (HEADER + lines(TIME, SPEED + 0.1, TORQUE), "count as running"),
        (HEADER + lines(TIME + 100 * (TIME > 5), SPEED, TORQUE), "no sample from 5 to 105.01 s"),
        (
            SCOPE.format(10).replace("Offset\t0\tOffset\t0", "ScaleFactor\t1\tScaleFactor\t0.1")
            + lines(TIME * 1000, SPEED, TIME * 1000, TORQUE, delimiter="\t"),
            "ActTorque ScaleFactor 0.1",
        ),
    ],
    ids=["offset", "gap", "scale factor"],
)
def test_what_may_lighten_the_load_is_pointed_out(read, content, words):
    doubtful, clean = [], []
    read(content, doubtful)
    read(FORMS["TwinCAT Scope"][0], clean)
    assert any(words in (each.note or "") for each in doubtful)
    assert not any(word in (each.note or "") for each in clean for word in ("r/min count", "no sample", "scaled"))


def test_a_trace_too_busy_to_keep_in_order_says_that_it_became_a_spectrum(read):
    speed, torque = np.random.default_rng(0).uniform(1, 100, (2, 20_000))
    assumptions = []
    cycle = reduce_cycle(read(HEADER + lines(np.arange(20_000) / 1000, speed, torque), assumptions).segments)
    assert "spectrum" in [each.value for each in assumptions]
    assert {name: getattr(cycle, name) for name in MEANS} == pytest.approx(means_of(speed, torque), rel=0.005)


@pytest.mark.parametrize("index", [1, 500, 719])
@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ("{},abc,1", "speed_rpm"),
        ("{},1,NaN", "torque_nm"),
        ("{},inf,1", "speed_rpm"),
        ("{},1,1e999", "torque_nm"),
        ("{},1,1e9", "torque_nm"),
        ("{},,1", "speed_rpm"),
        ("{},1", "torque_nm"),
        (",1,1", "time_s"),
        ("#N/A,1,1", "time_s"),
        ("overrun", "time_s"),
        ("{},1,2,5", "D"),
    ],
)
def test_a_bad_cell_is_named_by_row_and_column(read, index, cells, column):
    rows = BODY.split()
    rows[index] = cells.format(TIME[index])
    with pytest.raises(InputError) as caught:
        read("Title\n\n" + HEADER + "\n" + "\n".join(rows))
    assert (caught.value.fault.row, caught.value.fault.column) == (index + 5, column)


@pytest.mark.parametrize(
    ("content", "row", "words"),
    [
        (HEADER + "0,1,1\n\n2,1,1\n1,1,1\n", 5, "backwards"),
        (HEADER + "0,1,1\n1,1,1\n1,2,1\n", 4, "stands still"),
        (HEADER + "0,1,1\nEOF\n1,1,1\n", 4, "closing line"),
        ("time_s;speed_rpm;torque_nm\n0;1,250;1\n1;1,500;1\n", 2, "ambiguous"),
        ("time_s;speed_rpm;torque_nm\n0;1.250;1\n1;1.500;1\n", 2, "ambiguous"),
        (HEADER + "0,1,1\n", None, "two samples"),
        (HEADER, None, "no samples"),
        ("time,speed_rpm\n12:00:00.0,1\n12:00:00.1,1\n", 1, "a torque or a current"),
        (HEADER + "12:00:00.0,1,1\n0.1,1,1\n", 3, "no date or time of day"),
        ("t_s n_rpm m_nm\n0 1 1\n1 1 1\noverrun\n2 1 1\n", 4, "lost samples"),
        ("t_s,speed_rpm,t_s,torque_nm\n" + lines(TIME, SPEED, TIME * 2, TORQUE), None, "same time"),
        (SCOPE.format(10) + lines(TIME * 1e7, SPEED, TIME * 1e7, TORQUE, delimiter="\t"), None, "settings say"),
    ],
)
def test_a_trace_that_makes_no_sense_is_refused(read, content, row, words):
    with pytest.raises(InputError, match=words) as caught:
        read(content)
    assert caught.value.fault.row == row


@pytest.mark.parametrize(
    ("header", "options", "pointer"),
    [
        ("time,speed_rpm,torque_nm", {}, "/time_unit"),
        ("経過時間,speed_rpm,torque_nm", {}, "/time_unit"),
        ("time_s,角度,torque_nm", {}, "/position_unit"),
        ("time_s,温度,torque_nm", {}, "/speed_column"),
        ("time_s,speed,torque_nm", {}, "/speed_unit"),
        ("time_s,speed_mm_s,torque_nm", {}, "/lead_mm"),
        ("time_s,speed x10 rpm,torque_nm", {}, "/speed_unit"),
        ("time_s,speed_rpm,torque [0.01 Nm]", {"torque_unit": "nm"}, "/torque_unit"),
        ("time_s,speed_rpm,torque_nm", {"speed_unit": "rad_s"}, "/speed_unit"),
        ("time_s,speed [mm/s],torque_nm", {"speed_unit": "rpm"}, "/speed_unit"),
        ("time_s,speed_rpm,torque [lbf·ft]", {"torque_unit": "nm"}, "/torque_unit"),
        ("time_s,speed_rpm,torque [10 Nm]", {"torque_unit": "nm"}, "/torque_unit"),
        ("time_s,speed_rpm,torque (x10) [Nm]", {}, "/torque_unit"),
        ("time,speed,torque\nmin,rpm,Nm", {"time_unit": "s"}, "/time_unit"),
        ("time_s,speed_rpm,rms torque [Nm]", {}, "/torque_column"),
        ("time_s,input speed [rpm],torque_nm", {}, "/ratio"),
        ("time_s,speed [inc/s],torque_nm", {"speed_unit": "rps"}, "/speed_unit"),
        ("time_s,position [counts],torque_nm", {"position_unit": "deg"}, "/position_unit"),
        ("time_s,speed_rpm,torque [N]", {"torque_unit": "nm"}, "/torque_unit"),
        ("s,rad/s,Nm\ntime_s,speed_rpm,torque_nm", {}, ""),
        ("time_s,speed_rpm,torque_percent", {}, "/rated_torque_nm"),
        ("time_s,speed_rpm,torque_nm", {"rated_torque_nm": 2}, "/rated_torque_nm"),
        ("index,speed_rpm,torque_nm", {}, "/sample_period_s"),
        ("time_s,speed_rpm,current_a", {}, "/torque_constant_nm_a"),
        ("set speed,actual speed,torque_nm", {}, "/speed_column"),
        ("time_s,speed_rpm,torque_nm", {"speed_column": "sped_rpm"}, "/speed_column"),
        ("time_s,motor_speed_rpm,torque_nm", {}, "/ratio"),
        ("time_s,speed_rpm,torque_nm", {"side": "motor"}, "/ratio"),
        ("time_s,speed_rpm,torque_nm", {"side": "output", "ratio": 5}, "/ratio"),
        ("time_s,speed_rpm,torque_nm", {"efficiency": 0.9}, "/efficiency"),
        ("time_s,speed_rpm,torque_nm", {"sheet": "Trace"}, "/sheet"),
    ],
)
def test_nothing_is_guessed_and_no_option_is_ignored(read, header, options, pointer):
    with pytest.raises(InputError) as caught:
        read(f"{header}\n{BODY}", **options)
    assert caught.value.fault.pointer == pointer


@pytest.mark.parametrize("body", [BODY, BODY.translate(FULL_WIDTH)], ids=["plain", "full width"])
def test_the_limit_on_samples_is_exact(read, monkeypatch, body):
    monkeypatch.setattr(trace_samples, "MAX_SAMPLES", 720)
    assert read(HEADER + body + "EOF").segments
    for extra in (1, 500):
        with pytest.raises(TooLargeError):
            read(HEADER + body + extra * "8,0,0\n")


def test_a_stopped_read_leaves_no_file(tmp_path):
    path = tmp_path / "trace.csv"
    path.write_text(HEADER + BODY)
    with pytest.raises(Stopped):
        stoppable(lambda: read_trace(path, TraceOptions(), [], tmp_path), lambda: len(list(tmp_path.iterdir())) > 1)
    assert list(tmp_path.iterdir()) == [path]


def test_numpy_is_not_loaded_until_a_trace_is_read():
    script = f"import sys; sys.path = {sys.path!r}; import axisfit.files.traces.read; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def assert_load_or_clear_error(read, content, **options):
    try:
        load = read(content, **options)
    except InputError as error:
        assert error.fault.detail.encode()
    else:
        assert msgspec.json.decode(msgspec.json.encode(load), type=Load) == load


@settings(max_examples=budget.cases(100))
@given(st.sampled_from(list(FORMS)), st.integers(0, 500), st.integers(0, 30), st.binary(max_size=12), st.booleans())
def test_any_bytes_give_a_load_or_a_clear_error(read, name, start, length, patch, alone):
    content, options = FORMS[name]
    content = (content if isinstance(content, bytes) else content.encode())[:900]
    assert_load_or_clear_error(read, patch if alone else content[:start] + patch + content[start + length :], **options)


def extremes(bound):
    return st.sampled_from([0, 1, bound, -bound, 1e-300]) | st.floats(-bound, bound)


@settings(max_examples=budget.cases(30))
@pytest.mark.parametrize("header", [HEADER, "time_s,angle_deg,torque_nm\n"])
@given(st.lists(st.tuples(extremes(1e5).map(abs), extremes(1e5), extremes(1e8)), min_size=2, max_size=60))
def test_any_numbers_give_a_load_or_a_clear_error(read, header, rows):
    steps, speeds, torques = zip(*rows, strict=True)
    assert_load_or_clear_error(read, header + lines(np.cumsum(steps), speeds, torques))
