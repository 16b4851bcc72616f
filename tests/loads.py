"""Requests for the tests: small builders, and hypothesis strategies."""

from hypothesis import strategies as st


def segment(duration_s, speed_rpm, torque_nm, end_speed_rpm=None):
    ramp = {} if end_speed_rpm is None else {"end_speed_rpm": end_speed_rpm}
    return {"duration_s": duration_s, "speed_rpm": speed_rpm, "torque_nm": torque_nm} | ramp


def segments(*each):
    return {"type": "segments", "segments": list(each)}


def intermittent(speed_rpm, torque_nm, run_s=1, rest_s=9):
    return segments(segment(run_s, speed_rpm, torque_nm), segment(rest_s, 0, 0))


def trapezoid(speed_rpm, start_nm, run_nm, stop_nm, ramp_s=0.5, run_s=1, rest_s=3):
    return segments(
        segment(ramp_s, 0, start_nm, speed_rpm),
        segment(run_s, speed_rpm, run_nm),
        segment(ramp_s, speed_rpm, stop_nm, 0),
        segment(rest_s, 0, 0),
    )


def checks(candidate):
    return {check.id: check for check in candidate.checks}


def between(low, high):
    """Spread evenly over the decades."""
    return st.floats(0, 1).map(lambda share: low * (high / low) ** share)


def optional(**fields):
    return st.fixed_dictionaries({}, optional=fields)


@st.composite
def cycles(draw):
    speed, torque = draw(between(5, 600)), draw(between(0.5, 2000))
    share = st.integers(-8, 8).map(lambda eighths: eighths / 8)
    speeds = [speed * each for each in draw(st.lists(share, min_size=1, max_size=5))]
    moves = zip([0, *speeds], [*speeds, 0], strict=True)
    moving = [segment(draw(between(0.05, 100)), start, torque * draw(share), end) for start, end in moves]
    return segments(*moving, segment(draw(between(0.1, 600)), 0, torque * draw(share)))


SHAFT_LOADS = optional(
    radial_n=between(10, 10000),
    radial_distance_mm=between(1, 200),
    axial_n=between(10, 5000),
    axial_offset_mm=between(1, 100),
    connection=st.sampled_from(["direct", "chain", "gear", "cam", "timing_belt", "v_belt"]),
    shock_factor=between(1, 1.6),
)

GEARHEAD_WISHES = optional(
    shock_factor=between(1, 1.6),
    safety_factor=between(1, 2),
    emergency_torque_nm=between(5, 5000),
    shaft_load=SHAFT_LOADS,
    required_life_h=between(1000, 100000),
    max_backlash_arcmin=st.sampled_from([1, 3, 10, 15]),
    ambient_c=st.sampled_from([-5, 20, 40, 45]),
)

GEARHEAD_REQUESTS = st.builds(lambda load, wishes: {"load": load} | wishes, cycles(), GEARHEAD_WISHES)

ACTUATOR_REQUESTS = st.fixed_dictionaries(
    {
        "mounting": st.sampled_from(["horizontal", "wall", "vertical"]),
        "payload_kg": between(0.2, 80),
        "offset_mm": optional(x=between(1, 150), y=between(1, 150), z=between(1, 150)),
        "move": st.fixed_dictionaries(
            {
                "stroke_mm": between(5, 1300),
                "speed_mm_s": between(20, 1500),
                "accel_time_s": between(0.03, 1),
                "decel_time_s": between(0.03, 1),
                "dwell_s": st.sampled_from([0, 0.5, 5]),
            }
        ),
    },
    optional={
        "required_life_h": between(1000, 100000),
        "external_force_n": between(1, 500),
        "repeatability_mm": st.sampled_from([0.001, 0.003, 0.01]),
        "max_motor_speed_rpm": st.sampled_from([3000, 6000]),
        "safety_factor": between(1, 2),
        "cover": st.booleans(),
    },
)

MOTORS = st.sampled_from(["HG-KR23", "HG-KR43", "SGM7A-15A", "SGMAH-01A", "HG-SR152", "SGM7J-04A"]).map(
    lambda model: {"model": model}
)


def ranked(candidates, limit):
    """What a search should return, from every part's own answer, given smallest first."""
    offered = [each for verdict in ("pass", "unverified") for each in candidates if each.verdict == verdict]

    def miss(candidate):
        ruled_out = any(check.status == "fail" and check.utilization is None for check in candidate.checks)
        return ruled_out, candidate.utilization, sum(check.status == "fail" for check in candidate.checks)

    return (offered or sorted(candidates, key=miss))[:limit]
