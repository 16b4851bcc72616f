import msgspec
import pytest

from axisfit.mechanics.screw_drive import ScrewDrive, screw_duty
from axisfit.mechanics.screws import Screw
from axisfit.sizing.load.request import Load
from axisfit.train.chain import judge_chain
from axisfit.train.link import AT_REST, VERDICT_ONLY
from axisfit.train.motor_envelope import Demand
from axisfit.train.screw import check_screw
from axisfit.train.screw_element import ScrewElement
from tests.mechanics.machines import PROFILES, machine

FIGURES = Screw(root_diameter_mm=17.5, free_length_mm=1100, ends="fixed_supported")
"""THK's example of a level axis, whose permitted speed is 2180 r/min."""


def element(thrust, drive):
    duty = screw_duty(thrust, drive.lead_mm, FIGURES, 20, 1200)
    return ScrewElement(thrust, drive, lambda explain: check_screw(duty, 1, None, explain))


@pytest.mark.parametrize(("lead_mm", "verdict"), [(20, "fail"), (30, "pass"), (40, "pass")])
def test_a_chain_judges_one_carriage_on_screws_of_any_lead(lead_mm, verdict):
    motion = {"distance_mm": 1000, "speed_mm_s": 1000, "accel_time_s": 0.15}
    load = {"type": "ball_screw", "mass_kg": 80, "lead_mm": 1, "friction": 0.003, "efficiency": 0.9, "motion": motion}
    thrust = msgspec.convert(load, Load).carriage([]).thrust()
    train = judge_chain(AT_REST, [element(thrust, ScrewDrive(lead_mm, 0.9))], None, VERDICT_ONLY)
    assert train.verdict == verdict
    assert train.links[0].shaft.cycle.max_speed_rpm == pytest.approx(60_000 / lead_mm)
    assert train.values["screw_peak_thrust_n"] == pytest.approx(80 * (1 / 0.15 + 0.003 * 9.8))


@pytest.mark.parametrize("profile", PROFILES[:3])
def test_the_least_demand_is_never_above_what_a_motor_needs(profile):
    for seed in range(30):
        load = msgspec.convert(machine("ball_screw", profile, seed), Load)
        drive = ScrewDrive(load.lead_mm, load.efficiency, 1e-4, 0.1 * (seed % 3), stages=load.stages or ())
        screw = element(load.carriage([]).thrust(), drive)
        least, shaft = screw.least_demand(Demand()), screw.shaft()
        assert least.speed_rpm <= shaft.cycle.max_speed_rpm * (1 + 1e-9)
        for rotor_kgm2 in (0, 1e-4, 1e-2):
            peak_nm, rms_nm = shaft.torques_nm(rotor_kgm2)
            assert least.peak_nm <= peak_nm * (1 + 1e-9)
            assert least.rms_nm <= rms_nm * (1 + 1e-9)
