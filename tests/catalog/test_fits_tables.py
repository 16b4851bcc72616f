"""Every cell of the vendors' combination tables obeys the laws, and comes back as it stands."""

from collections import Counter

import pytest

EFFICIENCY = 0.8
INPUT_ROUNDING_NM = 0.05
OUTPUT_ROUNDING_NM = 0.5


@pytest.fixture(scope="module")
def cells(catalog):
    sql = (
        "SELECT motor, gearhead, flange_code, max_input_torque_nm, max_output_torque_nm, limit_torque,"
        " check_no_load_torque FROM gearhead_fits"
    )
    return [
        (catalog.motors[motor], catalog.gearheads[part], *rest) for motor, part, *rest in catalog.database.query(sql)
    ]


@pytest.fixture(scope="module")
def da_cells(cells):
    return [cell for cell in cells if cell[1].series == "sumitomo-da"]


def test_the_counts_are_the_catalogs(catalog, cells, da_cells):
    taken = dict(catalog.database.query("SELECT source, taken FROM coverage"))
    # These share a row of the catalog with another motor: the 400 V class, and MSMF at 100 V.
    twins = {
        model
        for model in catalog.motors
        if (model.startswith(("HG-SR", "HG-JR")) and model.endswith("4"))
        or (model.startswith("HK-ST") and model.endswith(("4W", "4AW")) and f"{model}-1000RPM" in catalog.motors)
        or (model.startswith("MSMF") and model.endswith("1L1"))
    }
    repeats = 2
    assert sum(motor.model not in twins for motor, *_ in da_cells) == 1082 - repeats
    assert taken["Sumitomo DA, combination tables"] == 1082 - repeats
    assert len(cells) - len(da_cells) == taken["Sumitomo IB P1, selection table 2"] == 793
    assert taken["Makishinko SA, motor list"] == 199
    tabled = {part.model for part in catalog.gearheads.values() if part.series.startswith("sumitomo")}
    assert {part.model for _, part, *_ in cells} == tabled


def test_output_is_input_times_ratio_times_efficiency(da_cells):
    for motor, part, _, input_nm, output_nm, *_ in da_cells:
        gain = part.ratio * EFFICIENCY
        assert abs(output_nm - input_nm * gain) <= INPUT_ROUNDING_NM * gain + OUTPUT_ROUNDING_NM, (
            motor.model,
            part.model,
        )


def test_input_is_the_least_of_motor_frame_and_clamp(da_cells):
    for motor, part, code, input_nm, _, starred, _ in da_cells:
        clamps = [each.clamp_torque_nm for each in part.inputs if each.flange_code == code]
        gearhead_nm = min([part.peak_torque_nm / (part.ratio * EFFICIENCY), *clamps])
        where = (motor.model, part.model)
        if starred:
            assert input_nm == pytest.approx(gearhead_nm, abs=INPUT_ROUNDING_NM + 1e-9), where
            assert motor.peak_torque_nm is None or motor.peak_torque_nm >= gearhead_nm, where
        else:
            assert input_nm == pytest.approx(motor.peak_torque_nm, abs=INPUT_ROUNDING_NM + 1e-9), where
            assert input_nm <= gearhead_nm + INPUT_ROUNDING_NM, where


def test_no_peak_torque_is_rounded_up(da_cells):
    """An unstarred cell's output torque has more digits than its input torque."""
    for motor, part, _, _, output_nm, starred, _ in da_cells:
        if not starred:
            assert motor.peak_torque_nm * part.ratio * EFFICIENCY <= output_nm + OUTPUT_ROUNDING_NM + 1e-9, (
                motor.model,
                part.model,
            )


def test_every_cell_is_listed_with_a_flange_that_its_gearhead_offers(catalog, cells):
    for motor, part, code, input_nm, output_nm, starred, no_load in cells:
        for output in part.outputs:
            fit = catalog.fits.gearhead(motor, part, output)
            where = (motor.model, part.model, output)
            assert (fit.max_input_torque_nm, fit.max_output_torque_nm) == (input_nm, output_nm), where
            assert fit.check_no_load_torque == no_load, where
            assert fit.limit_torque == starred, where
            assert fit.basis == ("listed" if code else "unknown"), where
            if code:
                assert fit.input in part.inputs and output in fit.input.outputs, where
                assert fit.input.flange_code == code == motor.flange_code, where


def test_a_cell_with_no_flange_has_an_erratum_or_needs_a_special_plate(catalog, cells):
    for motor, part, code, *_ in cells:
        if code is None:
            cautions = catalog.fits.gearhead(motor, part, part.outputs[0]).cautions
            lost = any(erratum.kind == "lost" and motor.model in erratum.only_with for erratum in part.errata)
            assert lost or "flange plate" in cautions[-1], (motor.model, part.model)


def test_every_motor_with_a_cell_is_covered_by_that_table(catalog, cells):
    covered = set(catalog.database.query("SELECT motor, series FROM motor_listings"))
    assert {(motor.model, part.series) for motor, part, *_ in cells} <= covered
    assert Counter(series for _, series in covered)["sumitomo-ib-p1"] == 163


def test_every_bracket_exists_on_its_frame(catalog):
    rows = catalog.database.query("SELECT motor, frame, bracket FROM actuator_fits")
    assert {frame for _, frame, _ in rows} == {part.frame for part in catalog.actuators.values()}
    for model, frame, bracket in rows:
        for part in catalog.actuators.values():
            if part.frame == frame:
                fit = catalog.fits.actuator(catalog.motors[model], part)
                if bracket is None:
                    assert fit.basis == "unknown"
                    assert any(erratum.kind == "lost" and model in erratum.only_with for erratum in part.errata)
                else:
                    assert (fit.basis, fit.bracket.code) == ("listed", bracket), (model, part.model)
                    assert fit.bracket in part.brackets and not fit.bracket.wrap_around


def test_the_motors_on_one_bracket_have_one_size(catalog):
    sql = """
        SELECT frame, bracket FROM actuator_fits JOIN motors ON model = motor WHERE bracket IS NOT NULL
        GROUP BY ALL HAVING count(DISTINCT bolt_circle_mm) > 1 OR count(DISTINCT pilot_mm) > 1
            OR count(DISTINCT flange_bolt) > 1 OR max(frame_mm) - min(frame_mm) > 1
    """
    assert catalog.database.query(sql) == []
