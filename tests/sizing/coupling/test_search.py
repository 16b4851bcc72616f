"""The coupling calculation, request by request."""

import math

import msgspec
import pytest

from axisfit.errors import InputError
from axisfit.sizing.coupling import CALCULATION
from tests.working import assert_working_holds

SERVO, STEPPER, OTHER = CALCULATION.examples.values()
ROOT = {"screw_root_diameter_mm": 12.5}
BY_FIGURES = {"screw_diameter_mm": None, "screw_stiffness_nm_rad": 315, "screw_inertia_kgm2": 2.3e-5}
"""A screw whose size is not known, and which therefore has no axial spring."""
ON_ACTUATOR = {"actuator": "SG4620B-540H", "table_mass_kg": 20, "shaft_mm": 10}


def changed(request, **changes):
    """The request with `changes` merged in, one level deep. None takes a field out."""
    merged = dict(request)
    for name, value in changes.items():
        if isinstance(value, dict):
            value = {key: each for key, each in (request.get(name, {}) | value).items() if each is not None}
        merged[name] = value
    return merged


@pytest.fixture(scope="module")
def size(catalog):
    sizer = CALCULATION.prepare(catalog)
    return lambda request, **changes: sizer(msgspec.convert(changed(request, **changes), CALCULATION.request))


@pytest.fixture(scope="module")
def one(size):
    def check(request=SERVO, model="SFR-030SA1", **changes):
        [candidate] = size(request, models=[model], **changes).candidates
        return candidate

    return check


def status(candidate, *ids):
    found = {check.id: check.status for check in candidate.checks}
    return " ".join(found[id] for id in ids)


def test_the_vendors_formulas(size):
    best = size(SERVO).candidates[0]
    polar = math.pi * 0.015**4 / 32
    k = 1 / (1 / 396 + 0.6 / (79e9 * polar))
    j1, j2 = 3.7e-5 + 8.65e-6 / 2, 7850 * polar * 0.6 + 50 * 0.01**2 / (4 * math.pi**2) + 8.65e-6 / 2
    expected = {
        "service_factor": 1.25 * 1.12 * 1.3 * 1.1,
        "design_torque_nm": 1.3 * 2.002,
        "stiffness_nm_rad": k,
        "natural_frequency_hz": math.sqrt(k * (1 / j1 + 1 / j2)) / math.tau,
        "antiresonance_hz": math.sqrt(k / j2) / math.tau,
    }
    assert (best.order_code, best.verdict, best.shape, best.price_jpy) == ("SFR-030SA1-10B-14B", "pass", "B", 8050)
    assert {name: best.values[name] for name in expected} == pytest.approx(expected)


def test_a_small_bore_limits_both_torques(one):
    candidate = one(driven={"shaft_mm": 5}, torque_nm=1.5)
    assert [(check.status, check.limit) for check in candidate.checks[:2]] == [("fail", 2.8)] * 2


@pytest.mark.parametrize(("peak_nm", "expected"), [(2.8, "pass"), (4, "unknown"), (5.1, "fail")])
def test_a_missing_shaft(one, peak_nm, expected):
    candidate = one(driven={"shaft_mm": None}, peak_torque_nm=peak_nm)
    assert status(candidate, "bore", "peak_torque") == f"unknown {expected}"
    assert candidate.order_code is None


def test_a_frequency_that_depends_on_the_open_shape_is_unknown(one):
    known = ROOT | {"nut_stiffness_n_um": 200}
    light, heavy = (one(driven=known | {"shaft_mm": mm}).values["first_mode_hz"] for mm in (10, 12))
    for hz, expected in ((heavy, "pass"), ((light + heavy) / 2, "unknown"), (light + 0.01, "fail")):
        assert status(one(driven=known | {"shaft_mm": None}, min_frequency_hz=hz), "natural_frequency") == expected


def test_beyond_the_factor_tables(one):
    hurried = one(service={"starts_per_minute": 361})
    assert status(hurried, "start_rate", "design_torque") == "unknown unknown"
    assert hurried.values["service_factor"] is None
    assert status(one(service={"starts_per_minute": 361}, torque_nm=2.3), "design_torque") == "fail"
    for ambient_c, expected in ((-21, "fail"), (-20, "pass"), (80, "pass"), (81, "fail")):
        assert status(one(service={"ambient_c": ambient_c}), "temperature") == expected


def test_the_speed_is_the_one_given_or_the_top_or_the_rated(one):
    assert status(one(motor={"max_speed_rpm": 10001}), "speed") == "fail"
    assert status(one(motor={"max_speed_rpm": 10001}, speed_rpm=10000), "speed") == "pass"
    assert status(one(motor={"rated_speed_rpm": 10001}), "speed") == "fail"


def test_a_torque_alone(size):
    result = size({"torque_nm": 1})
    assert (result.candidates[0].model, result.candidates[0].verdict) == ("SFR-020SA1", "unverified")
    assert {"peak_torque", "speed", "temperature", "start_rate", "natural_frequency"} <= set(result.not_checked)
    assert {each.pointer: each.value for each in result.assumptions}["/service/load_variation"] == "small"


@pytest.mark.parametrize(
    "changes",
    [
        {"motor": {"rotor_inertia_kgm2": None}},
        {"driven": {"table_mass_kg": None}},
        {"driven": {"screw_diameter_mm": None}},
    ],
)
def test_without_an_inertia_the_frequency_checks_are_unknown(one, changes):
    candidate = one(excitation={"orders": [2]}, **changes)
    assert status(candidate, "natural_frequency", "resonance_speed") == "unknown unknown"
    assert candidate.values["natural_frequency_hz"] is None


def test_an_order_code_fixes_the_bores(one):
    code = "SFR-030SA1-10BH-14K"
    candidate = one(model=code.lower())
    assert (candidate.model, candidate.order_code, candidate.verdict) == ("SFR-030SA1", code, "pass")
    assert candidate.price_jpy is None
    assert one(model=code, driven={"shaft_mm": None}).verdict == "pass"
    assert status(one(model=code, driven={"shaft_mm": 12}), "bore") == "fail"
    assert status(one(model=code, driven={"shaft_mm": 14}), "bore") == "fail"
    assert status(one(model=code, motor_hub={"tolerance": "h7"}), "bore") == "fail"
    assert one(motor_hub={"tolerance": "k6"}, driven_hub={"keyway": "H9"}).order_code == code


def test_a_taper_adapter_changes_inertia_and_misalignment(one, size):
    offset = {"parallel_mm": 0.18}
    tapered = one(model="SFR-050SA1-10B-14BC", misalignment=offset)
    assert (tapered.values["coupling_inertia_kgm2"], status(tapered, "misalignment")) == (118.21e-6, "fail")
    assert status(one(model="SFR-050SA1", misalignment=offset), "misalignment") == "pass"
    [found] = size(SERVO, motor_hub={"taper_adapter": True}, driven={"shaft_mm": 20}).candidates
    assert (found.order_code, found.shape, found.price_jpy) == ("SFR-050SA1-20B-14BC", "C", 16310)


def test_a_result_cites_the_errata_of_its_bores(size):
    result = size(SERVO, models=["SFR-050SA1-10B-24K", "SFR-050SA1-10B-24B"], motor={"shaft_mm": 24}, explain=True)
    assert ["sfr-k6-bore-24" in candidate.errata for candidate in result.candidates] == [True, False]
    assert "sfr-k6-bore-24" in [erratum.id for erratum in result.errata]


def test_the_first_of_three_modes_decides(one):
    rigid, soft = (one(driven={"axial_stiffness_n_um": k}, min_frequency_hz=300) for k in (1e6, 20))
    assert soft.values["natural_frequency_hz"] == pytest.approx(rigid.values["natural_frequency_hz"])
    assert soft.values["first_mode_hz"] < 300 < soft.values["natural_frequency_hz"]
    assert (rigid.verdict, status(soft, "natural_frequency")) == ("pass", "fail")
    stiff = one(driven={"axial_stiffness_n_um": 1e6}).values
    assert stiff["first_mode_hz"] == pytest.approx(stiff["natural_frequency_hz"], rel=1e-3)


def test_the_frequency_falls_along_the_travel(one):
    candidate = one(STEPPER, plots=True)
    points, values = candidate.travel, candidate.values
    assert (points[0].position_mm, points[-1].position_mm) == pytest.approx((80, 400))
    frequencies = [point.frequency_hz for point in points]
    assert frequencies == sorted(frequencies, reverse=True)
    assert (frequencies[0], frequencies[-1]) == pytest.approx((values["near_frequency_hz"], values["first_mode_hz"]))
    assert frequencies[-1] < values["notch_frequency_hz"] < frequencies[0]


def test_the_response_peaks_at_resonance_and_dips_at_antiresonance(one):
    assert one().frequency_response is None
    candidate = one(damping_ratio=0.005)
    points = sorted(candidate.frequency_response, key=lambda point: point.gain_db)
    assert points[0].frequency_hz == pytest.approx(candidate.values["antiresonance_hz"])
    assert points[-1].frequency_hz == pytest.approx(candidate.values["natural_frequency_hz"])
    assert candidate.frequency_response[0].gain_db == pytest.approx(0, abs=0.1)


def test_resonant_speeds_against_the_speed_range(one):
    def run(low_rpm, high_rpm):
        return one(excitation={"steps_per_rev": 200, "min_speed_rpm": low_rpm}, speed_rpm=high_rpm, driven=BY_FIGURES)

    candidate = run(0, 3000)
    [speed] = candidate.resonant_speeds
    far, near = speed.speed_rpm, speed.near_speed_rpm
    assert far / 60 * 200 == pytest.approx(candidate.values["natural_frequency_hz"])
    assert near / far == pytest.approx(math.sqrt(396 / candidate.values["stiffness_nm_rad"]))
    ranges = [(0, 3000), (0, 0.89 * far), (0, 0.91 * far), (1.09 * near, 3000), (1.11 * near, 3000)]
    assert [status(run(*each), "resonance_speed") for each in ranges] == ["fail", "pass", "fail", "fail", "pass"]
    assert status(one(excitation={"orders": [2]}, motor={"rated_speed_rpm": None}), "resonance_speed") == "unknown"


def test_an_actuator_is_the_screw_that_the_catalog_describes(catalog, one):
    part, request = catalog.actuators[ON_ACTUATOR["actuator"]], SERVO | {"driven": ON_ACTUATOR}
    screw = {"lead_mm": 20, "screw_length_mm": 540, "screw_inertia_kgm2": part.inertia_kgm2, "table_mass_kg": 20}
    root = {"screw_root_diameter_mm": 12.5}
    by_figures = one(driven=screw | root).values
    of_actuator = one(request, driven=root).values
    assert of_actuator["first_mode_hz"] < by_figures["first_mode_hz"], "Its blocks ride on the axial spring."
    two_masses = {name: value for name, value in by_figures.items() if "_mode" not in name}
    assert {name: of_actuator[name] for name in two_masses} == pytest.approx(two_masses)
    three_mass = one(request, driven=root | {"axial_stiffness_n_um": 60}).values
    assert three_mass["natural_frequency_hz"] == pytest.approx(by_figures["natural_frequency_hz"])
    assert three_mass["first_mode_hz"] < one(driven=screw | root | {"axial_stiffness_n_um": 60}).values["first_mode_hz"]


@pytest.mark.parametrize("request_", [SERVO, SERVO | {"driven": ON_ACTUATOR}])
def test_without_a_root_diameter_a_pass_holds_for_three_quarters_of_the_outer_one(one, request_):
    request_ = changed(request_, driven={"nut_stiffness_n_um": 200})
    thin, thick = (one(request_, driven={"screw_root_diameter_mm": mm}).values["first_mode_hz"] for mm in (11.25, 15))
    for hz, expected in (
        (0.999 * thin, "pass"),
        (1.001 * thin, "unknown"),
        (thick, "unknown"),
        (1.001 * thick, "fail"),
    ):
        assert status(one(request_, min_frequency_hz=hz), "natural_frequency") == expected
    for hz, expected in ((0.999 * thin, "pass"), (1.001 * thin, "unknown"), (1.001 * thick, "fail")):
        found = one(request_, excitation={"orders": [10], "margin_percent": 0}, speed_rpm=6 * hz)
        assert status(found, "resonance_speed") == expected


@pytest.mark.parametrize(("hz", "expected"), [(60, "pass"), (300, "unknown"), (5000, "fail")])
def test_with_no_rotor_the_frequency_is_above_the_antiresonance(one, hz, expected):
    assert status(one(motor={"rotor_inertia_kgm2": None}, min_frequency_hz=hz), "natural_frequency") == expected


@pytest.mark.parametrize(
    ("model", "shaft_mm", "expected"),
    [("SFR-030SA1", 8, "pass"), ("SFR-030SA1", 9, "fail"), ("SFR-030SA1-10B-14B", None, "fail")],
)
def test_a_shaft_end_is_no_wider_than_its_bearing(one, model, shaft_mm, expected):
    """SG33's screw turns in a 708 bearing, whose bore is 8 mm."""
    request = SERVO | {"driven": {"actuator": "SG3310A-400H", "table_mass_kg": 5}}
    found = one(request, model, driven={"shaft_mm": shaft_mm})
    assert (status(found, "bore"), found.order_code is None) == (expected, expected == "fail")


def test_cautions_come_only_where_they_apply(one):
    assert one().cautions is None
    assert "20 °C" in one(service={"ambient_c": 60}).cautions[0]
    assert "wider" in one(driven={"shaft_mm": 16}).cautions[0]


def test_another_makers_coupling(size):
    [candidate] = size(OTHER).candidates
    expected_hz = math.sqrt(8000 * (1 / 1.45e-4 + 1 / 6.15e-4)) / math.tau
    assert (candidate.verdict, candidate.values["natural_frequency_hz"]) == ("pass", pytest.approx(expected_hz))
    bare = {"peak_torque_nm": None, "stiffness_nm_rad": None, "min_bore_mm": None, "max_bore_mm": None}
    asked = {"speed_rpm": 100, "service": {"ambient_c": 20}, "misalignment": {"axial_mm": -0.1}, "peak_torque_nm": 11}
    [candidate] = size(OTHER, coupling=bare, **asked).candidates
    assert [check.status for check in candidate.checks] == ["pass"] + ["unknown"] * 6


@pytest.mark.parametrize("request_", [SERVO, STEPPER, OTHER, SERVO | {"driven": ON_ACTUATOR}])
def test_the_working_holds(size, request_):
    for candidate in size(request_, explain=True).candidates:
        assert_working_holds(candidate.working)
        assert candidate.values["natural_frequency_hz"] in [step.value for step in candidate.working]


@pytest.mark.parametrize(
    ("request_", "changes", "pointer"),
    [
        ({}, {}, "/torque_nm"),
        (SERVO, {"torque_nm": 2, "peak_torque_nm": 1}, "/peak_torque_nm"),
        (SERVO, {"models": ["SFR-030SA1-14B-10B"]}, "/models/0"),
        (SERVO, {"series": ["kuroda-sg"]}, "/series/0"),
        (SERVO, {"misalignment": {}}, "/misalignment"),
        (SERVO, {"excitation": {}}, "/excitation"),
        (SERVO, {"excitation": {"orders": [2], "min_speed_rpm": 4000}}, "/excitation/min_speed_rpm"),
        (SERVO, {"motor_hub": {"taper_adapter": True, "keyway": "H9"}}, "/motor_hub/keyway"),
        (SERVO, {"driven": {"lead_mm": None}}, "/driven/lead_mm"),
        (SERVO, {"driven": {"screw_length_mm": None}}, "/driven/screw_length_mm"),
        (SERVO, {"driven": {"cover": True}}, "/driven/cover"),
        (SERVO, {"driven": {"nut_start_mm": 601}}, "/driven/nut_start_mm"),
        (SERVO, {"driven": {"screw_root_diameter_mm": 16}}, "/driven/screw_root_diameter_mm"),
        (SERVO, {"driven": {"screw_stiffness_nm_rad": 500, "screw_inertia_kgm2": 1e-5}}, "/driven/screw_diameter_mm"),
        (SERVO, {"driven": {"actuator": "SG4620B-540H"}}, "/driven/lead_mm"),
        (SERVO, {"driven": {"actuator": "SG99"}}, "/driven/actuator"),
        (STEPPER, {"driven": {"table_mass_kg": 0}}, "/driven/table_mass_kg"),
        (STEPPER, {"driven": {"near_axial_stiffness_n_um": 1}}, "/driven/near_axial_stiffness_n_um"),
        (OTHER, {"models": ["SFR-030SA1"]}, "/models"),
        (OTHER, {"service": {"hours_per_day": 24}}, "/service/hours_per_day"),
        (OTHER, {"coupling": {"max_bore_mm": None}}, "/coupling/max_bore_mm"),
    ],
)
def test_a_request_that_cannot_be_used_names_the_field(size, request_, changes, pointer):
    with pytest.raises(InputError) as error:
        size(request_, **changes)
    assert error.value.fault.pointer == pointer


@pytest.mark.parametrize(("model", "verdicts"), [("αiS12/4000", {"fail"}), ("SGMJV-04A", {"unverified"})])
def test_a_catalog_motor_with_no_peak_torque_does_not_pass(size, model, verdicts):
    """Sumitomo's DA table limits αiS12/4000 to 42.5 N·m, so its peak is above every SFR's rating."""
    result = size({"motor": {"model": model}, "driven": {"shaft_mm": 12}, "series": "miki-sfr"})
    assert {each.verdict for each in result.candidates} == verdicts


def test_a_flange_code_brings_its_own_shaft(size):
    result = size({"motor": {"model": "SGM7J-01A", "flange_code": "2R"}, "driven": {"shaft_mm": 8}})
    assert result.candidates[0].order_code.endswith("-8B-14B")
