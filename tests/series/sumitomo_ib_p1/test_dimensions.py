"""The IB P1 dimension and inertia tables, row by row, against each other."""

import pytest

INPUTS = "ib_inputs JOIN ib_gearheads USING (model) JOIN ib_flanges USING (flange_code)"


@pytest.fixture(scope="module")
def mountings(catalog):
    parts = [part for part in catalog.gearheads.values() if part.series == "sumitomo-ib-p1"]
    assert all(part.inputs for part in parts)
    return [(part, mounting) for part in parts for mounting in part.inputs]


def disagreements(catalog, figure, group):
    """The groups of input rows in which a figure has more than one value."""
    sql = f"SELECT {group}, list(DISTINCT {figure}) AS found FROM {INPUTS} WHERE length_mm IS NOT NULL GROUP BY ALL"
    rows = catalog.database.query(sql)
    assert rows
    return [row for row in rows if len(row[-1]) > 1]


def test_a_flange_code_takes_the_same_motor_everywhere(mountings):
    motors = {}
    for part, mounting in mountings:
        motor = (mounting.shaft_mm, mounting.bolt_circle_mm, mounting.pilot_mm, mounting.motor_bolt)
        assert motors.setdefault(mounting.flange_code, motor) == motor, part.model
    assert motors["2R"] == (14, 70, 50, "M5")
    assert motors["0X"] == (35, 200, 114.3, "M12")


def test_an_adapter_is_the_same_on_every_ratio_of_a_housing(catalog):
    adapter = "(length_mm, lc_mm, ld_mm, le_mm, lf_mm, lg_mm, lr_mm, motor_thread)"
    assert disagreements(catalog, adapter, "frame, stages, output_form, flange_code") == []


def test_length_less_lr_is_fixed_for_a_housing_and_its_coupling(catalog):
    assert disagreements(catalog, "length_mm - lr_mm", "frame, stages, output_form, clamp_bolt") == []


def test_the_solid_shaft_adds_a_fixed_length_and_mass_and_nothing_else(catalog, mountings):
    added = {}
    for part, solid in mountings:
        if "shaft" in solid.outputs:
            [flange] = [x for x in part.inputs if x.flange_code == solid.flange_code and x.outputs == ("flange",)]
            assert solid.outputs == ("keyed_shaft", "shaft")
            assert solid.dimensions_mm == flange.dimensions_mm
            assert solid.inertia_kgm2 >= flange.inertia_kgm2, (part.model, solid.flange_code)
            mass = round(solid.mass_kg - flange.mass_kg, 6)
            assert added.setdefault(part.frame, mass) == mass, (part.model, solid.flange_code)
            if solid.length_mm is not None:
                assert solid.length_mm - flange.length_mm == part.bearing.shoulder_mm + part.bearing.shaft_length_mm
    assert 2 * sum("shaft" in mounting.outputs for _, mounting in mountings) == len(mountings)


def test_the_bolt_circle_lies_within_the_adapter(mountings):
    for part, mounting in mountings:
        if mounting.bolt_circle_mm is not None:
            assert mounting.pilot_mm < mounting.bolt_circle_mm < mounting.dimensions_mm["LC"], part.model


def test_each_bore_has_the_clamp_bolt_of_table_15(catalog, mountings):
    clamps = catalog.database.query(
        "SELECT clamp_bolt, tightening_torque_nm, min_shaft_mm, max_shaft_mm FROM ib_clamps"
    )
    for part, mounting in mountings:
        fitting = [(bolt, torque) for bolt, torque, least, most in clamps if least <= mounting.shaft_mm <= most]
        assert fitting == [(mounting.clamp_bolt, mounting.clamp_tightening_torque_nm)], part.model


def test_gd2_is_four_times_the_inertia(catalog):
    last_digit = 0.001e-4
    rounding = (4 + 1) * last_digit / 2
    for model, shaft, inertia, gd2 in catalog.database.query(
        "SELECT model, shaft_mm, inertia_kgm2, gd2_kgfm2 FROM ib_inertias"
    ):
        if gd2 is None:
            assert catalog.errata[f"ib-inertia-{model.lower()}-{shaft:g}"].kind == "derived"
        else:
            assert gd2 == pytest.approx(4 * inertia, abs=rounding), (model, shaft)


def test_the_inertia_and_dimension_tables_offer_the_same_bores(catalog):
    columns = "DISTINCT model, output_form, shaft_mm"
    offered = catalog.database.query(f"SELECT {columns} FROM {INPUTS}")
    assert set(offered) == set(catalog.database.query(f"SELECT {columns} FROM ib_inertias"))


@pytest.mark.parametrize(("model", "flange_code", "mass_kg"), [("P120-5", "7X", 2.7), ("P130-5", "1Z", 8.4)])
def test_the_masses_of_the_vendors_comparison(catalog, model, flange_code, mass_kg):
    inputs = catalog.gearheads[model].inputs
    assert [x.mass_kg for x in inputs if x.flange_code == flange_code and "shaft" in x.outputs] == [mass_kg]
