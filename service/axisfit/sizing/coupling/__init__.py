"""The `coupling-resonance` calculation: picks a coupling, and finds the drive line's natural frequencies."""

from axisfit.sizing.calculation import Calculation
from axisfit.sizing.cost import Cost
from axisfit.sizing.coupling.request import CouplingRequest
from axisfit.sizing.coupling.result import CouplingResult
from axisfit.sizing.coupling.search import CouplingSizer
from axisfit.sizing.examples import examples

CALCULATION: Calculation[CouplingRequest, CouplingResult] = Calculation(
    name="coupling-resonance",
    summary="Pick a coupling and find the drive line's natural frequency",
    description=(
        "Checks couplings by their maker's procedure: service factors, bore-limited torque, speed, temperature and "
        "misalignment. With the inertias it also gives the natural frequencies of motor, coupling, screw and table, "
        "the speeds that excite them, and a notch frequency."
    ),
    request=CouplingRequest,
    result=CouplingResult,
    prepare=CouplingSizer,
    examples=examples("coupling-resonance"),
    cost=Cost(part_s=3e-5, plots_s=7e-4),
)
