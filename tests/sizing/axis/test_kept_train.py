"""A train's `parts`, sent back, give just that train."""

import msgspec
import pytest

from axisfit.errors import InputError
from tests.machines import actuator, geared, machines, screw, screw_axis

EVERY_KIND = [
    *machines(geared, 4, supply_v=230),
    *machines(geared, 3, drive="any", required_life_h=9000),
    *machines(screw, 3, driven_shaft_mm=12),
    *machines(actuator, 3),
    *machines(actuator, 2, listed_coupling=False),
    *machines(screw_axis, 4, supply_v=230),
    *machines(screw_axis, 1, drive="geared"),
]
TABLE = machines(geared, 1)[0]


def parts_of(train):
    return msgspec.to_builtins(train.parts)


def heavier(request, factor):
    if "load" not in request:
        return request | {"payload_kg": factor * request["payload_kg"]}
    return request | {"load": request["load"] | {"mass_kg": factor * request["load"]["mass_kg"]}}


@pytest.mark.parametrize("request_", EVERY_KIND)
def test_the_parts_of_a_train_give_that_train_again(run, request_):
    for train in run("axis-sizing", request_ | {"limit": 3, "distinct": True}).candidates:
        assert parts_of(train).keys() == {item.role for item in train.bill_of_materials}
        [again] = run("axis-sizing", request_ | {"parts": parts_of(train)}).candidates
        assert (again.verdict, again.bill_of_materials) == (train.verdict, train.bill_of_materials)
        assert again.values == train.values


@pytest.mark.parametrize("request_", EVERY_KIND)
def test_a_kept_train_fails_rather_than_gives_way_to_a_larger_one(run, request_):
    [train] = run("axis-sizing", request_ | {"limit": 1}).candidates
    [kept] = run("axis-sizing", heavier(request_, 1000) | {"parts": parts_of(train)}).candidates
    assert (kept.verdict, kept.parts) == ("fail", train.parts)


def test_parts_take_the_place_of_the_fields_that_narrow_a_search(run):
    [train] = run("axis-sizing", TABLE | {"limit": 1, "motor_makers": ["Yaskawa"]}).candidates
    narrowed = {"motor_makers": ["Siemens"], "series": "makishinko-sa", "limit": 7}
    [kept] = run("axis-sizing", TABLE | narrowed | {"parts": parts_of(train)}).candidates
    assert kept.parts == train.parts


def test_a_motor_that_does_not_fit_its_gearhead_fails(run):
    [train] = run("axis-sizing", TABLE | {"parts": {"motor": "SGM7G-09A", "gearhead": "P110-81"}}).candidates
    assert {check.id: check.status for check in train.checks}["motor_fit"] == "fail"


def test_a_motor_that_is_given_by_its_figures_stays(run):
    motor = {"name": "Ours", "rated_torque_nm": 2.4, "peak_torque_nm": 7, "rated_speed_rpm": 3000, "shaft_mm": 19}
    request = machines(screw, 1, motor=motor | {"rotor_inertia_kgm2": 2e-4}, drive="direct")[0]
    [train] = run("axis-sizing", request).candidates
    [kept] = run("axis-sizing", request | {"parts": parts_of(train)}).candidates
    assert (kept.parts.motor, kept.checks) == ("Ours", train.checks)


@pytest.mark.parametrize(
    ("request_", "parts", "role"),
    [
        (TABLE, {"motor": "SGM9Q"}, "motor"),
        (TABLE | {"motor": {"model": "HG-KR43"}}, {"motor": "SGM7J-04A"}, "motor"),
        (TABLE, {"gearhead": "P999"}, "gearhead"),
        (TABLE | {"drive": "direct"}, {"gearhead": "P110-81"}, "gearhead"),
        (TABLE, {"rail": "HGH20CA"}, "rail"),
        (TABLE, {"amplifier": "SGDXS-R70A"}, "amplifier"),
        (TABLE | {"supply_v": 230}, {"motor": "SGMXJ-08A", "amplifier": "SGDXS-R70A"}, "amplifier"),
        (machines(screw_axis, 1)[0], {"screw": "XYZ"}, "screw"),
        (machines(screw_axis, 1)[0], {"rail": "XYZ"}, "rail"),
        (machines(screw_axis, 1)[0], {"coupling": "XYZ"}, "coupling"),
        (machines(actuator, 1)[0], {"bracket": "XYZ"}, "bracket"),
    ],
)
def test_a_part_that_cannot_be_kept_is_refused_by_its_role(run, request_, parts, role):
    with pytest.raises(InputError) as refusal:
        run("axis-sizing", request_ | {"parts": parts})
    assert refusal.value.fault.pointer == f"/parts/{role}"
