import pytest

from axisfit.errors import TooLargeError

CAM = {"distance_mm": 100, "move_time_s": 1, "dwell_s": 0.2, "profile": "modified_sine", "out_and_back": True}
CAMS = {"moves": [CAM] * 50}
SLIDE = {"mounting": "horizontal", "payload_kg": 3} | CAMS
SCREW = {"load": {"type": "ball_screw", "mass_kg": 50} | CAMS}
GUIDE = {"mass_kg": 50, "guide": {"rail_spacing_mm": 200, "block_spacing_mm": 200}} | CAMS


@pytest.mark.parametrize(
    ("calculation", "request_", "pointer", "words"),
    [
        ("actuator-life", SLIDE | {"limit": 67}, "/limit", "66 at most"),
        ("actuator-life", SLIDE | {"models": ["SG3310A-300H"] * 67}, "/models", "66 models"),
        ("guide-life", GUIDE | {"limit": 67}, "/limit", "66 at most"),
        ("axis-sizing", SLIDE | {"limit": 67}, "/limit", "66 at most"),
        ("axis-sizing", SCREW | {"limit": 31}, "/limit", "30 at most"),
        ("axis-sizing", SCREW | {"limit": 1, "headroom": True}, "/headroom", "10,000 segments"),
        ("machine-sizing", {"axes": [{"name": name, "request": SLIDE} for name in "XY"]}, "/axes", "30,000 segments"),
    ],
)
def test_too_much_work_is_refused_with_what_is_allowed(run, calculation, request_, pointer, words):
    with pytest.raises(TooLargeError, match=words) as caught:
        run(calculation, request_)
    assert caught.value.fault.pointer == pointer
