"""The expected factors are those printed in NIST Special Publication 811, appendix B.8, to seven digits."""

import pytest

from axisfit.files.tables.fields import request_fields
from axisfit.files.tables.units import convert, field_unit, find_unit, heading_unit, split_field, units_spelt
from axisfit.sizing.engine import CALCULATIONS

SPELLINGS = [
    ("payload_kg", 0.4535924, "lb|lbs|LBS.|pounds|ｌｂ|磅"),
    ("payload_kg", 1, "kg|㎏|ＫＧ|公斤"),
    ("force_n", 4.448222, "lb|lbf|lbs"),
    ("force_n", 9.80665, "kgf|kg|kp"),
    ("stroke_mm", 25.4, 'in|in.|inch|"|″|インチ'),
    ("lead_mm", 1, "mm|㎜|mm/rev|毫米"),
    ("torque_nm", 1, "Nm|N·m|N.m|N-m|N m|N*m|N・m|Ｎ･ｍ|n_m|牛米|牛·米|newton metres"),
    ("torque_nm", 0.1129848, "lbf·in|lb-in|in-lbs|in.lb|lbin|inlbf|lbf_in|lb.-in."),
    ("torque_nm", 1.355818, "lb-ft|ft·lbf|lbft|ftlb|foot-pounds"),
    ("torque_nm", 7.061552e-3, "oz·in|ozf in|in-oz|ozin"),
    ("torque_nm", 0.0980665, "kgf·cm|kg-cm|kgfcm|kgcm"),
    ("torque_nm", 0.01, "N·cm|Ncm|cNm|0.01 N·m"),
    ("torque_nm", 0.001, "mNm|mN·m|N·mm|Nmm"),
    ("speed_mm_s", 1000 / 60, "m/min|m / min|m_min|米/分|m/分|m·min⁻¹|m per min"),
    ("speed_mm_s", 1 / 60, "mm/min"),
    ("speed_mm_s", 1000, "m/s|m/sec|㎧|m s-1|米每秒"),
    ("speed_mm_s", 25.4, "in/s|ips|in./sec."),
    ("speed_rpm", 1, "rpm|RPM|r/min|min⁻¹|min-1|1/min|U/min|r.p.m.|转/分|回転/分"),
    ("speed_rpm", 9.549297, "rad/s|rad_s|rad·s⁻¹"),
    ("speed_rpm", 60, "rps|rev/s|r/s"),
    ("speed_rpm", 1 / 6, "deg/s|°/s|度/秒"),
    ("accel_mm_s2", 1000, "m/s²|m/s2|m/s^2|m/s/s|㎨"),
    ("accel_mm_s2", 9806.65, "g|G"),
    ("accel_rad_s2", 0.1047198, "rpm/s|r/min/s"),
    ("power_w", 1000, "kW|千瓦"),
    ("power_w", 745.6999, "hp|HP"),
    ("capacitor_j", 3600, "Wh"),
    ("inertia_kgm2", 1e-4, "kg·cm²|kgcm2|kg cm^2|×10⁻⁴ kg·m²|x10-4 kgm2|10^-4 kg.m2|kg·m² ×10⁻⁴|1e-4 kg·㎡"),
    ("inertia_kgm2", 2.926397e-4, "lb-in²|lb·in2"),
    ("inertia_kgm2", 2.926397e-4 / 16, "oz-in²"),
    ("inertia_kgm2", 7.061552e-3, "oz-in-s²|oz·in·sec²|ozins2"),
    ("inertia_kgm2", 0.0980665, "kgf·cm·s²"),
    ("dwell_s", 1e-3, "ms|msec|ミリ秒"),
    ("dwell_s", 60, "min|分"),
    ("life_h", 1, "h|hrs|時間|小时"),
    ("backlash_arcmin", 1, "arcmin|arc-min|arc min|′|min|分"),
    ("backlash_arcmin", 60, "°|deg|º"),
    ("stiffness_nm_rad", 3437.747, "N·m/arcmin|Nm/arc-min"),
    ("stiffness_nm_rad", 1000, "×10³ N·m/rad|kNm/rad"),
    ("stiffness_n_mm", 1000, "N/µm|N/μm|N/um|kN/mm"),
    ("density_kg_m3", 1000, "g/cm³|kg/dm3"),
]


@pytest.mark.parametrize(("field", "factor", "spellings"), SPELLINGS)
def test_a_spelling_has_its_published_factor(field, factor, spellings):
    wanted = field_unit(field)
    for spelling in spellings.split("|"):
        given = find_unit(spelling, wanted.quantity)
        assert given is not None, spelling
        assert convert(1, given, wanted) == pytest.approx(factor, rel=1e-6), spelling


@pytest.mark.parametrize(("figure", "spelling", "celsius"), [(104, "°F", 40), (32, "℉", 0), (293.15, "K", 20)])
def test_a_temperature_keeps_its_zero(figure, spelling, celsius):
    assert convert(figure, find_unit(spelling, "temperature"), field_unit("ambient_c")) == celsius


@pytest.mark.parametrize(
    ("spelling", "quantity"),
    [
        ("kgf·m²", "inertia"),
        ("oz-in", "inertia"),
        ("oz-in²", "torque"),
        ("N", "mass"),
        ("ton", "mass"),
        ("1/s", "rotary speed"),
        ("Hz", "rotary speed"),
        ("mm/s", "rotary speed"),
        ("ms", "linear speed"),
        ("mms", "linear speed"),
        ("mN", "torque"),
        ("years", "time"),
        ("×103 N", "force"),
        ("mm·m/in", "length"),
    ],
)
def test_a_doubtful_spelling_is_not_read(spelling, quantity):
    assert find_unit(spelling, quantity) is None


@pytest.mark.parametrize("text", ["", "max", "mass", "rms", "note", "axis 1", "x", "-", "10", "m" * 40, "ms" * 20])
def test_a_word_is_no_unit(text):
    assert units_spelt(text) == ()


@pytest.mark.parametrize(
    "heading", ["Speed [m/min]", "Speed\n(m/min)", "speed_m_min", "Speed, m/min", "Speed in m/min", "速度【m/min】"]
)
def test_a_heading_gives_its_unit(heading):
    assert heading_unit(heading, "linear speed").symbol == "m/min"


def test_every_field_that_ends_in_a_unit_has_one():
    names = {path for calculation in CALCULATIONS.values() for path in request_fields(calculation.request)}
    with_unit = [name for name in names if split_field(name).unit]
    assert len(with_unit) > 50
    assert [name for name in with_unit if field_unit(name) is None] == []
