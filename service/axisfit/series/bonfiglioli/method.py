"""Bonfiglioli: the method by ratings, with the maker's bearing life and its limit on the rate of cycles."""

from axisfit.catalog.gearheads import Output
from axisfit.findings.check import FULL, doubted
from axisfit.findings.working import Step, step
from axisfit.mechanics.load_cycles import cycles_per_hour
from axisfit.methods import rated_gearhead
from axisfit.methods.gearhead import Assessment, GearheadDuty
from axisfit.methods.ratings import BearingFormula, OutputLoads, RatingRules
from axisfit.series.bonfiglioli.order_code import build
from axisfit.series.bonfiglioli.record import BonfiglioliGearhead

LIFE = "Bonfiglioli, the service life of the bearings"


def bearing_life_h(part: BonfiglioliGearhead, mean: OutputLoads, speed_rpm: float) -> float | None:
    """L = 16666 / n × (C / M)^p, in running hours."""
    if not mean.moment_nm or speed_rpm < 1e-30:
        return None
    return float(16666 / speed_rpm * (part.bearing_constant_nm / mean.moment_nm) ** part.bearing_exponent)


def bearing_working(part: BonfiglioliGearhead, mean: OutputLoads, speed_rpm: float) -> list[Step]:
    symbols = {"n": speed_rpm, "C_B": part.bearing_constant_nm, "M_E": mean.moment_nm, "p": part.bearing_exponent}
    name, life_h = "Life of the bearings, under the mean moment", bearing_life_h(part, mean, speed_rpm)
    return [step(name, "L_10h = 16666 / n × (C_B / M_E)^p", life_h, "h", LIFE, **symbols)]


RULES = RatingRules(
    "Bonfiglioli, the series' technical data", bearing=BearingFormula(LIFE, bearing_life_h, bearing_working)
)


def assess(part: BonfiglioliGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    assessment, most = rated_gearhead.assess(RULES, part, duty, output), part.max_factored_cycles_per_hour
    if cycles_per_hour(duty.cycle) > most * FULL:
        note = f"Above {most:g} cycles an hour, ask Bonfiglioli."
        assessment.checks[:] = [doubted(each, note) if each.id == "peak_torque" else each for each in assessment.checks]
    return assessment


METHOD = rated_gearhead.rated_method(BonfiglioliGearhead, RULES, assess=assess, order_code=build)
