import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from axisfit.errors import InputError
from axisfit.findings.check import judge
from axisfit.series import explain
from axisfit.sizing.axis import CALCULATION
from axisfit.sizing.axis.layouts import each_layout
from axisfit.sizing.gearhead import search as gearhead
from tests import budget
from tests.loads import ACTUATOR_REQUESTS, GEARHEAD_WISHES, between, checks, cycles, ranked, trapezoid
from tests.working import assert_working_holds

TURNTABLE, LISTED, SCREW = CALCULATION.examples.values()
# These shaft ends and rooms are made up: the catalog's text has none.
Z_AXIS = LISTED | {
    "listed_coupling": False,
    "screw_ends": [{"frame": "SG33", "shaft_mm": 6, "max_coupling_diameter_mm": 30}],
}
ENDS = [
    {"frame": frame, "shaft_mm": mm, "max_coupling_diameter_mm": 7 * mm}
    for frame, mm in (("SG20", 4), ("SG26", 5), ("SG33", 6), ("SG46", 8))
]
SERIES = st.lists(st.sampled_from(["HG-KR", "SGM7J", "SGM7A", "SGMAH", "HG-SR"]), min_size=1, max_size=2, unique=True)

TURNTABLES = st.builds(
    lambda mass, speed: (
        TURNTABLE["load"] | {"mass_kg": mass, "motion": TURNTABLE["load"]["motion"] | {"speed_rpm": speed}}
    ),
    between(1, 2000),
    between(5, 400),
)


def at_ease(load):
    """A load that does not fall, so that a train needs no brake that its parts alone would lack."""
    return load | {
        "holding_torque_nm": 0,
        "segments": [
            each if each.get("end_speed_rpm", each["speed_rpm"]) != each["speed_rpm"] else each | {"torque_nm": 0}
            for each in load["segments"]
        ],
    }


ROTARY = st.builds(lambda load, wishes: {"load": load} | wishes, TURNTABLES | cycles().map(at_ease), GEARHEAD_WISHES)


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("axis-sizing", request | fields)


def motors_of(catalog, series):
    chosen = [motor for motor in catalog.motors.values() if motor.series in series and motor.rated_torque_nm]
    return sorted(chosen, key=lambda motor: (motor.rated_power_w, motor.rated_torque_nm, motor.model))


def ranked_trains(trains, limit):
    """`trains` are pairs of a candidate and its motor. Of the unverified, those with no rotor inertia come last."""
    in_order = sorted(trains, key=lambda each: each[0].verdict == "unverified" and not each[1].rotor_inertia_kgm2)
    return ranked([train for train, _ in in_order], limit)


def fitting(candidate):
    return checks(candidate)["motor_fit"].status == "pass"


@settings(max_examples=budget.cases(30))
@given(ROTARY, SERIES, st.sampled_from(["bonfiglioli-lc", "bonfiglioli-tqf", "apex-ae", "harmonic-drive-csg"]))
def test_rotary_trains_are_those_that_checking_every_pair_alone_ranks_first(size, run, catalog, request, series, more):
    """Among the first three series and one more, since each part is judged with each motor."""
    request = request | {"series": ["sumitomo-da", "sumitomo-ib-p1", "makishinko-sa", more]}
    parts = gearhead.smallest_first(catalog.gearheads.values(), request.get("max_backlash_arcmin", 600))
    models = [part.model for part in parts if part.series in request["series"]]
    pairs = []
    for place, motor in enumerate(motors_of(catalog, series)):
        offered = [
            m
            for m in models
            if catalog.fits.gearhead(motor, catalog.gearheads[m], catalog.gearheads[m].outputs[0]).basis != "none"
        ]
        alone = (
            run("gearhead-sizing", request | {"models": offered, "motor": {"model": motor.model}}).candidates
            if offered
            else []
        )
        pairs += [(models.index(each.model), place, motor.model, each) for each in alone if fitting(each)]
    motor_of = {id(each): motor for *_, motor, each in pairs}
    expected = ranked_trains(
        [(each, catalog.motors[motor]) for *_, motor, each in sorted(pairs, key=lambda p: p[:2])], 10
    )
    trains = size(request, motor_series=series).candidates
    assert [(t.model, t.motor, t.verdict, t.checks) for t in trains] == [
        (e.model, motor_of[id(e)], e.verdict, e.checks) for e in expected
    ]


def linear_alone(run, request, model, motor, coupling_kgm2):
    fields = {"models": [model], "motor": {"model": motor}, "coupling_inertia_kgm2": coupling_kgm2}
    return run("actuator-life", request | fields).candidates[0]


@given(ACTUATOR_REQUESTS)
def test_a_linear_train_gets_the_same_verdict_when_its_parts_are_checked_alone(size, run, catalog, request):
    assume(request["mounting"] != "vertical")  # Only a train orders the brake that a lift needs.
    trains = size(request, screw_ends=ENDS, limit=3).candidates
    assert trains
    for train in trains:
        part = linear_alone(run, request, train.order_code, train.motor, train.values["coupling_inertia_kgm2"])
        frame = catalog.actuators[train.model].frame
        coupling = {
            "models": [train.bill_of_materials[-1].order_code or train.coupling],
            "motor": {"model": train.motor},
            "driven": {"shaft_mm": next((end["shaft_mm"] for end in ENDS if end["frame"] == frame), None)},
            "speed_rpm": part.values["motor_speed_rpm"],
            "service": {"starts_per_minute": checks(train)["coupling_start_rate"].demand},
        }
        [link] = run("coupling-resonance", coupling).candidates
        verdict, utilization, _ = judge([*part.checks, *link.checks, checks(train)["coupling_space"]])
        assert (verdict, utilization) == (train.verdict, pytest.approx(train.utilization))


@settings(max_examples=budget.cases(15))
@given(ACTUATOR_REQUESTS, st.sampled_from(["HG-KR", "SGM7J"]), st.sampled_from([None, None, 60, 90]))
def test_pruning_loses_no_linear_train(size, request, series, ambient_c):
    request = request | {"ambient_c": ambient_c}
    pruned = size(request, screw_ends=ENDS, motor_series=[series]).candidates
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("axisfit.sizing.axis.trains.TrainSearch.best", enumerated)
        assert size(request, screw_ends=ENDS, motor_series=[series]).candidates == pruned


def enumerated(search, layouts, direct, limit):
    judged = []
    for layout in list(each_layout(layouts(True))):
        motors = [each for pool in layout.motors if pool for size in pool.members for each in size.members]
        judged += [search.pairings.judge(layout, m.motor) for m in sorted(motors, key=lambda each: each.place)]
    by_train = {id(each.train): each for each in judged}
    ranked = ranked_trains([(each.train, each.motor) for each in judged], limit)
    return [by_train[id(train)] for train in ranked]


@pytest.mark.parametrize("request_", [TURNTABLE, Z_AXIS])
def test_the_examples_give_trains_that_pass_and_can_be_ordered(size, catalog, request_):
    trains = size(request_, explain=True).candidates
    assert trains[0].verdict == "pass"
    for train in trains:
        assert_working_holds(train.working)
        assert [item.role for item in train.bill_of_materials] in (
            ["motor", "gearhead"],
            ["motor", "actuator", "bracket", "coupling"],
        )
        assert all(
            explain(catalog, item.order_code).valid for item in train.bill_of_materials[1::2] if train.verdict == "pass"
        )


def test_without_the_screws_shaft_end_a_linear_train_is_unverified(size):
    best = size(Z_AXIS, screw_ends=None).candidates[0]
    assert (best.verdict, checks(best)["coupling_bore"].status) == ("unverified", "unknown")
    assert "screw_ends" in best.bill_of_materials[-1].note


def test_without_the_brackets_room_a_linear_train_is_unverified(size):
    trains = size(Z_AXIS, screw_ends=[{"frame": "SG33", "shaft_mm": 6}]).candidates
    assert {checks(train)["coupling_space"].status for train in trains} == {"unknown"}


def test_a_screw_end_may_be_that_of_one_lead(size):
    end = Z_AXIS["screw_ends"][0] | {"lead_mm": 20, "root_diameter_mm": 10.4}
    trains = size(Z_AXIS, screw_ends=[end], max_inertia_ratio=30).candidates
    assert {train.model[:6] for train in trains if train.verdict == "pass"} == {"SG3320"}


@pytest.mark.parametrize(("ambient_c", "verdict"), [(40, "pass"), (60, "unverified"), (-10, "unverified")])
def test_an_actuator_in_heat_or_frost_is_unverified(size, ambient_c, verdict):
    assert size(Z_AXIS, ambient_c=ambient_c).candidates[0].verdict == verdict


def test_the_bill_of_materials_keeps_a_motors_options(size):
    [train] = size(Z_AXIS, motor={"model": "sgm7j-01afa2c"}, limit=1).candidates
    assert train.bill_of_materials[0].order_code == "SGM7J-01AFA2C"


def test_a_coupling_too_wide_for_the_bracket_fails(size):
    ends = [{"frame": frame, "shaft_mm": 6, "max_coupling_diameter_mm": 15} for frame in ("SG33", "SG46", "SG55")]
    assert checks(size(Z_AXIS, screw_ends=ends).candidates[0])["coupling_space"].status == "fail"


def test_a_narrower_coupling_is_chosen_where_the_first_has_no_room(size, catalog):
    [train] = size(Z_AXIS, screw_ends=[Z_AXIS["screw_ends"][0] | {"max_coupling_diameter_mm": 20}], limit=1).candidates
    assert train.verdict == "pass" and catalog.couplings[train.coupling].outer_diameter_mm <= 20


def test_the_safety_factor_multiplies_the_torques(size):
    request = {"load": trapezoid(50, 2, 1, -1), "motor": {"model": "HG-KR23"}, "series": ["sumitomo-ib-p1"], "limit": 1}
    plain, safe = (checks(size(request, safety_factor=factor).candidates[0]) for factor in (1, 1.5))
    for id in ("mean_torque", "peak_torque", "motor_peak_torque", "motor_rms_torque"):
        assert safe[id].demand == pytest.approx(1.5 * plain[id].demand)


def test_motors_are_filtered_by_maker(size, catalog):
    trains = size(TURNTABLE, motor_makers=["mitsubishi"]).candidates
    assert {catalog.motors[train.motor].maker.split()[0] for train in trains} == {"Mitsubishi"}


def test_where_nothing_passes_the_note_says_what_binds(size):
    result = size(Z_AXIS, move=Z_AXIS["move"] | {"stroke_mm": 2000})
    assert {train.verdict for train in result.candidates} == {"fail"}
    assert "fails stroke by" in result.note


@pytest.mark.parametrize(
    ("request_", "pointer"),
    [
        ({}, "/move"),
        (TURNTABLE | {"payload_kg": 1}, "/payload_kg"),
        (Z_AXIS | {"max_ratio": 5}, "/max_ratio"),
        (TURNTABLE | {"motor_makers": ["Yaskava"]}, "/motor_makers/0"),
        (Z_AXIS | {"screw_ends": [{"frame": "SG34", "shaft_mm": 6}]}, "/screw_ends/0/frame"),
        (Z_AXIS | {"screw_ends": [{"frame": "SG20", "shaft_mm": 10}]}, "/screw_ends/0/shaft_mm"),
        (Z_AXIS | {"screw_ends": [{"frame": "SG33", "shaft_mm": 6, "lead_mm": 7}]}, "/screw_ends/0/lead_mm"),
        (
            Z_AXIS | {"screw_ends": [{"frame": "SG33", "shaft_mm": 6, "root_diameter_mm": 10.4}]},
            "/screw_ends/0/root_diameter_mm",
        ),
    ],
)
def test_what_cannot_be_used_is_refused_at_its_field(size, request_, pointer):
    with pytest.raises(InputError) as caught:
        size(request_)
    assert caught.value.fault.pointer == pointer


def test_an_order_code_with_a_cover_needs_no_cover_field(size):
    request = {name: value for name, value in LISTED.items() if name != "cover"} | {"models": ["SG3310A-500H-A1CN-NN"]}
    assert size(request).candidates == size(request, cover=True).candidates
    with pytest.raises(InputError, match="disagree"):
        size(request, cover=False)


def test_where_only_the_guide_fails_the_note_names_it_and_not_the_motor(size):
    guide = {"model": "HSR25A", "rail_spacing_mm": 200, "block_spacing_mm": 200, "centre": {"height_mm": 50_000}}
    note = size(SCREW, load=SCREW["load"] | {"guide": guide}, drive="direct").note
    assert note.startswith("Nothing passes. The guide, HSR25A, fails guide_")


def test_where_only_the_machines_own_screw_fails_the_note_says_so(size):
    note = size(SCREW, load=SCREW["load"] | {"screw": {"static_load_n": 10}}).note
    assert note.startswith("Nothing passes. The machine itself fails screw_static_load")
