"""Every amplifier against physics and against its motors, and the kind's list, detail and own table."""

from collections import Counter
from math import pi

import msgspec
import pytest

from axisfit.catalog.amplifiers import AMPLIFIER, supply_class
from axisfit.errors import CatalogError, InputError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine


@pytest.fixture(scope="module")
def amplifiers(catalog):
    return list(catalog.parts(AMPLIFIER).values())


@pytest.fixture(scope="module")
def pairs(catalog, amplifiers):
    return [(amplifier, catalog.motors[model]) for amplifier in amplifiers for model in amplifier.motors]


def link_v(amplifier):
    """The DC link's voltage at which a resistor is switched on is about 400 V, or 800 V in the 400 V class."""
    return 800 if amplifier.supply_v > 300 else 400


def test_each_motor_has_one_standard_amplifier_of_its_maker_and_its_class(catalog, amplifiers, pairs):
    assert set(Counter(motor.model for _, motor in pairs).values()) == {1}
    assert sum(motor.rotor_inertia_kgm2 is not None for _, motor in pairs) == 263
    for amplifier, motor in pairs:
        assert amplifier.maker == motor.maker, motor.model
        assert supply_class(motor.supply_v or amplifier.supply_v) == supply_class(amplifier.supply_v), motor.model
    assert all(model in catalog.motors for amplifier in amplifiers for model in amplifier.other_motors)


def test_an_amplifier_gives_its_motors_power(pairs):
    """P = √3·U·I·cos φ·η. A motor that is fast for its winding reaches most of the mains' voltage."""
    for amplifier, motor in pairs:
        share = motor.rated_power_w / (3**0.5 * amplifier.supply_v * amplifier.continuous_current_a)
        assert 0.02 < share < 0.8, (amplifier.model, motor.model)


def test_an_amplifier_gives_the_current_for_its_motors_torques(pairs):
    """A torque constant is stated to ±10 %."""
    known = [(amplifier, motor) for amplifier, motor in pairs if motor.torque_constant_nm_a]
    assert len(known) > 50
    for amplifier, motor in known:
        shares = {each.motor: each for each in amplifier.torque_shares}
        if motor.model not in shares:
            assert motor.rated_torque_nm < 1.1 * motor.torque_constant_nm_a * amplifier.continuous_current_a, (
                motor.model
            )
            assert motor.peak_torque_nm < 1.1 * motor.torque_constant_nm_a * (amplifier.peak_current_a or 1e9), (
                motor.model
            )


def test_a_peak_current_is_two_to_four_times_the_continuous_one(amplifiers):
    for amplifier in amplifiers:
        assert amplifier.peak_current_a is None or 2 < amplifier.peak_current_a / amplifier.continuous_current_a < 4


def test_the_least_resistance_suits_the_amplifiers_current_and_its_resistors_peak(amplifiers):
    for amplifier in amplifiers:
        chopper_a = link_v(amplifier) / amplifier.min_resistor_ohm
        assert 0.7 < chopper_a / amplifier.continuous_current_a < 16, amplifier.model
        assert (amplifier.resistor_peak_w or 0) < 1.05 * chopper_a * link_v(amplifier), amplifier.model
        assert all(each.mean_power_w < 0.25 * chopper_a * link_v(amplifier) for each in amplifier.resistors)


def test_a_pulse_is_some_seconds_of_the_mean_power(amplifiers):
    for amplifier in amplifiers:
        if amplifier.resistor_pulse_j is not None:
            assert 5 < amplifier.resistor_pulse_j / amplifier.resistor_w < 120, amplifier.model


def test_the_capacitors_are_of_a_size_that_fits_in_an_amplifier(amplifiers, pairs):
    """E = C·(U_link² − 2·U²) / 2, and C is from 0.05 to 5 mF. Their energy is like that of a motor's own rotor."""
    for amplifier in amplifiers:
        if amplifier.capacitor_j and amplifier.supply_v >= 200:
            assert 2e-5 < 2 * amplifier.capacitor_j / (link_v(amplifier) ** 2 - 2 * amplifier.supply_v**2) < 5e-3
    for amplifier, motor in pairs:
        if amplifier.capacitor_j and motor.rotor_inertia_kgm2:
            rotor_j = motor.rotor_inertia_kgm2 * (motor.rated_speed_rpm * pi / 30) ** 2 / 2
            assert rotor_j < 6 * amplifier.capacitor_j, motor.model


def test_a_third_partys_figures_are_secondary_and_credited(catalog, amplifiers):
    for amplifier in amplifiers:
        assert bool(amplifier.secondary) == any("as transcribed in" in each for each in amplifier.sources)
        assert all(getattr(amplifier, name) is not None for name in amplifier.secondary), amplifier.model
    secondary = catalog.parts(AMPLIFIER)["MR-J4-40A"].secondary
    assert ("resistor_w" in secondary, "capacitor_j" in secondary) == (True, False)


def test_amplifiers_are_listed_and_looked_up(client):
    found = client.get("/v1/amplifiers", params={"maker": "Yaskawa", "min_supply_v": 380}).json()["items"]
    assert {each["model"][-1] for each in found} == {"D"}
    detail = client.get("/v1/amplifiers/MR-J4-40A").json()
    assert (detail["capacitor_j"], detail["motors"]) == (11, ["HG-KR43"])
    assert client.get("/v1/amplifiers/mr-j4-40b").json() == detail


def built(folder, rows):
    (folder / "amplifiers.csv").write_text("model,maker,supply_v,capacitor_j,resistor_w,motors\n" + rows)
    build_with(folder / "own.duckdb", [folder], ReadOptions())
    return open_catalog(folder / "own.duckdb")


@pytest.mark.slow
def test_an_own_amplifier_comes_before_the_makers(tmp_path):
    engine = Engine(built(tmp_path, "ACME-5,Acme,230,30,40,HG-KN43; hg-kr43\n"))
    load = {"type": "inertia", "inertia_kgm2": 1e-4, "motion": {"speed_rpm": 3000, "accel_time_s": 1, "run_time_s": 1}}
    for model in ("HG-KN43", "HG-KR43"):
        request = {"load": load, "drive": "direct", "supply_v": 230, "motor": {"model": model}}
        [train] = engine.run("axis-sizing", engine.decode("axis-sizing", msgspec.json.encode(request))).candidates
        assert (train.verdict, [item.model for item in train.bill_of_materials]) == ("pass", [model, "ACME-5"])


@pytest.mark.slow
@pytest.mark.parametrize(("motors", "words"), [("", "motors"), ("NO-SUCH-1", "NO-SUCH-1")])
def test_an_own_amplifier_must_name_motors_that_exist(tmp_path, motors, words):
    with pytest.raises((CatalogError, InputError), match=words):
        built(tmp_path, f"ACME-5,Acme,230,30,40,{motors}\n")
    assert not (tmp_path / "own.duckdb").exists()
