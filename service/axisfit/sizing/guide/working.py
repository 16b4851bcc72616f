"""The working of a guide's loads and life, as the calculation sheet prints it."""

from collections.abc import Sequence

from axisfit.findings.working import Step, step, summed
from axisfit.mechanics.carriage import Blocks
from axisfit.mechanics.guide_statics import GuideLoad
from axisfit.methods.rail import Combination, EdgeLoads, edge_loads, equivalent_load_n
from axisfit.sizing.guide.duty import CarriageState, LoadCase
from axisfit.sizing.guide.job import OVERRUN_MM
from axisfit.sizing.guide.judged import JudgedBlock

MAX_CASES = 6
"""A cycle with more load cases than this has only its peak worked out in full, and its mean as a total."""

STATICS = "A rigid table on equal blocks"
OWN_RULE = "axisfit's own allowance"


def guide_working(judged: JudgedBlock, burden: Blocks) -> list[Step]:
    """The steps to the life of the block that wears first, to the peak load of any block, and to the rail's length."""
    return [*_life_steps(judged), *_static_steps(judged), *_order_steps(judged, burden)]


def _life_steps(judged: JudgedBlock) -> list[Step]:
    block, job, rating = judged.block, judged.job, judged.rating
    duty, place, source = rating.duty, rating.worst.mean_block, block.method.source
    loads_n = duty.equivalent_loads_n(place, block.dynamic, rating.factors)
    moving = [index for index, case in enumerate(duty.cases) if case.distance_mm]
    symbols = {"p": block.exponent, "s": duty.distance_mm, "f_s": job.safety_factor}
    steps = []
    if len(moving) <= MAX_CASES:
        for number, index in enumerate(moving, 1):
            steps += _case_steps(judged, place, index, block.dynamic, f"P_{number}")
            symbols |= {f"P_{number}": loads_n[index], f"s_{number}": duty.cases[index].distance_mm}
        total = summed(f"P_{number}^p × s_{number}" for number in range(1, len(moving) + 1))
    else:
        total = "ΣPs"
        symbols[total] = sum(loads_n[index] ** block.exponent * duty.cases[index].distance_mm for index in moving)
    name = f"Mean load of {_block_name(judged, place)}"
    steps.append(step(name, f"P_m = f_s × (({total}) / s)^(1 / p)", rating.mean_n, "N", source, **symbols))
    if rating.life_km is not None:
        symbols |= {"B": block.rail.rating_km, "C": block.rail.dynamic_load_n, "P_m": rating.mean_n}
        symbols |= {"f_C": rating.contact_factor, "f_W": rating.load_factor, "L": rating.life_km, "t": job.cycle_time_s}
        steps += (
            step(
                "Guide's life in travel", "L = B × (f_C × C / (f_W × P_m))^p", rating.life_km, "km", source, **symbols
            ),
            step("Guide's life in hours", "L_h = L × 10^6 / s × t / 3600", rating.life_h, "h", source, **symbols),
        )
    return steps


def _static_steps(judged: JudgedBlock) -> list[Step]:
    block, rating = judged.block, judged.rating
    place, source = rating.worst.peak_block, block.method.source
    loads_n = rating.duty.equivalent_loads_n(place, block.static, rating.factors)
    symbols = {"P_0": max(loads_n), "f_s": judged.job.safety_factor}
    symbols |= {"f_C": rating.contact_factor, "C_0": block.rail.static_load_n}
    return [
        *_case_steps(judged, place, loads_n.index(max(loads_n)), block.static, "P_0"),
        step(f"Peak load of {_block_name(judged, place)}", "P_max = f_s × P_0", rating.peak_n, "N", source, **symbols),
        step("Block's static limit", "P_lim = f_C × C_0", rating.static_limit_n, "N", source, **symbols),
    ]


def _order_steps(judged: JudgedBlock, burden: Blocks) -> list[Step]:
    job, rail, steps = judged.job, judged.block.rail, []
    if job.guide.rail_length_mm is None and judged.length_mm() is not None:
        sizes = {"l_s": job.stroke_mm, "l_0": job.layout.block_spacing_mm, "l_b": rail.block_length_mm or 0.0}
        least_mm = job.needed_length_mm(rail) + 2 * OVERRUN_MM
        equation = "l = l_s + l_0 + l_b + 2 × l_o"
        steps.append(
            step("Rail's length, before rounding up", equation, least_mm, "mm", OWN_RULE, l_o=OVERRUN_MM, **sizes)
        )
    if judged.values(burden)["guide_drag_n"] is not None:
        drags = {"n": job.layout.block_count, "F_seal": judged.seal_drag_n(), "F_roll": judged.rolling_drag_n()}
        name = "Drag of the seals, and rolling friction that is not counted elsewhere"
        steps.append(step(name, "F_g = n × F_seal + F_roll", burden.drag_n, "N", rail.sources[-1], **drags))
    return steps


def _case_steps(judged: JudgedBlock, place: int, index: int, combination: Combination, symbol: str) -> list[Step]:
    """From the carriage's state to one block's equivalent load, in the state of a case that is worst for it."""
    rating = judged.rating
    case, factors = rating.duty.cases[index], rating.factors
    state, load = max(
        zip(case.states, rating.duty.loads[place][index], strict=True),
        key=lambda each: equivalent_load_n(edge_loads(each[1], factors), combination),
    )
    when = _case_name(judged, case) if symbol != "P_0" else f"At the peak ({_case_name(judged, case).lower()})"
    name, pull = f"{when}: gravity less the acceleration", {"g_x": judged.job.gravity_m_s2.x, "a": case.accel_m_s2}
    steps = [step(name, "q_x = g_x − a", state.pull_m_s2.x, "m/s²", STATICS, **pull)] if state.pull_m_s2.x else []
    steps += _table_steps(when, state) + _block_steps(judged, when, place, state, load)
    symbols = {"R": load.radial_n, "S": load.lateral_n}
    edges, pressing, lifting, sideways = edge_loads(load, factors), "R", "abs(R)", "abs(S)"
    if any(load[2:]):
        steps += _edge_steps(judged, when, load, edges)
        symbols = {"R_p": edges.pressing_n, "R_l": edges.lifting_n, "S_e": edges.lateral_n}
        pressing, lifting, sideways = "R_p", "R_l", "S_e"
    formulas = []
    if edges.pressing_n >= 0:
        formulas.append(_pressed_formula(combination, pressing, sideways))
    if edges.lifting_n > 0:
        formulas.append(_lifted_formula(combination, lifting, sideways))
    equation = f"{symbol} = " + (formulas[0] if len(formulas) == 1 else f"max({', '.join(formulas)})")
    value_n = equivalent_load_n(edges, combination)
    name = f"{when}: equivalent load" + ("" if symbol == "P_0" else f", over {case.distance_mm:.4g} mm of the cycle")
    return [*steps, step(name, equation, value_n, "N", judged.block.method.source, **symbols)]


def _table_steps(when: str, state: CarriageState) -> list[Step]:
    """The moments on the table, with each kg pulling by q: gravity less the acceleration. One that is 0 is left out."""
    load, (x, y, z), pull = state.load(), state.centre_mm, state.pull_m_s2
    symbols = {"m": state.mass_kg, "x": x, "y": y, "z": z, "q_x": pull.x, "q_y": pull.y, "q_z": pull.z}
    symbols |= {"y_d": state.drive_at_mm.y, "z_d": state.drive_at_mm.z}
    symbols |= {"F": state.force_n, "y_f": state.force_at_mm.y, "z_f": state.force_at_mm.z}
    pitch, yaw = "m × ((z − z_d) × q_x − x × q_z)", "m × (x × q_y − (y − y_d) × q_x)"
    if state.force_n:
        pitch, yaw = f"({pitch} + F × (z_f − z_d))", f"({yaw} − F × (y_f − y_d))"
    moments = (
        ("roll", "M_x = m × (y × q_z − z × q_y) / 1000", load.roll_nm),
        ("pitch", f"M_y = {pitch} / 1000", load.pitch_nm),
        ("yaw", f"M_z = {yaw} / 1000", load.yaw_nm),
    )
    return [
        step(f"{when}: {name} moment", equation, value_nm, "N·m", STATICS, **symbols)
        for name, equation, value_nm in moments
        if value_nm
    ]


def _block_steps(judged: JudgedBlock, when: str, place: int, state: CarriageState, load: GuideLoad) -> list[Step]:
    duty, whole, pull = judged.rating.duty, state.load(), state.pull_m_s2
    x_mm, y_mm = duty.places_mm[place]
    symbols = {"n": duty.layout.block_count, "x_i": x_mm, "y_i": y_mm, "m": state.mass_kg, "q_y": pull.y, "q_z": pull.z}
    symbols |= {"M_x": whole.roll_nm, "M_y": whole.pitch_nm, "M_z": whole.yaw_nm}
    radial = "−m × q_z" + (" + 1000 × M_y / x_i" if x_mm else "") + (" − 1000 × M_x / y_i" if y_mm else "")
    lateral = "m × q_y" + (" + 1000 × M_z / x_i" if x_mm else "")
    steps = [step(f"{when}: radial load", f"R = ({radial}) / n", load.radial_n, "N", STATICS, **symbols)]
    if load.lateral_n:
        steps.append(step(f"{when}: lateral load", f"S = ({lateral}) / n", load.lateral_n, "N", STATICS, **symbols))
    return steps


def _edge_steps(judged: JudgedBlock, when: str, load: GuideLoad, edges: EdgeLoads) -> list[Step]:
    """The moments that the block carries itself, as loads on its edges. Each K is C0/M0."""
    factors, source = judged.rating.factors, judged.block.method.source
    tipping_n = edges.pressing_n - load.radial_n
    symbols = {"R": load.radial_n, "S": load.lateral_n, "T": tipping_n, "k": factors.lifted_share}
    symbols |= {"K_x": factors.roll, "K_y": factors.pitch, "K_z": factors.yaw}
    symbols |= {"m_x": abs(load.roll_nm), "m_y": abs(load.pitch_nm), "m_z": abs(load.yaw_nm)}
    rows: Sequence[tuple[str, str, float]] = (
        ("the block's roll and pitch as a load", "T = K_x × m_x + K_y × m_y", tipping_n),
        ("load on the pressed edge", "R_p = R + T", edges.pressing_n),
        ("load on the lifted edge", "R_l = k × T − R", edges.lifting_n),
        ("lateral load with the block's yaw", "S_e = abs(S) + K_z × m_z", edges.lateral_n),
    )
    return [step(f"{when}: {name}", equation, value_n, "N", source, **symbols) for name, equation, value_n in rows]


def _pressed_formula(combination: Combination, radial: str, lateral: str) -> str:
    if combination.rule == "sum":
        return f"{radial} + {_times(combination.pressed_factor, lateral)}"
    lateral = _over(lateral, combination.lateral)
    if combination.rule == "separate_when_pressed":
        return f"max({radial}, {lateral})"
    return f"max({radial}, {lateral}) + min({radial}, {lateral}) / 2"


def _lifted_formula(combination: Combination, lifting: str, lateral: str) -> str:
    if combination.rule == "larger_plus_half":
        lifting, lateral = _over(lifting, combination.reverse), _over(lateral, combination.lateral)
        return f"max({lifting}, {lateral}) + min({lifting}, {lateral}) / 2"
    total = f"{lifting} + {_times(combination.lifted_factor, lateral)}"
    return total if combination.reverse == 1 else _over(f"({total})", combination.reverse)


def _times(factor: float, term: str) -> str:
    return term if factor == 1 else f"{factor:.6g} × {term}"


def _over(term: str, share: float) -> str:
    return term if share == 1 else f"{term} / {share:.6g}"


def _case_name(judged: JudgedBlock, case: LoadCase) -> str:
    """A case may hold later phases that load the guide alike. It is named after its first."""
    if not case.direction:
        name = "at rest"
    else:
        gain = case.accel_m_s2 * case.direction
        doing = "speeding up" if gain > 0 else "slowing down" if gain < 0 else "steady speed"
        name = f"{doing}, {'out' if case.direction > 0 else 'back'}"
    return f"Move {case.move + 1}, {name}" if len(judged.job.carriage.moves) > 1 else name.capitalize()


def _block_name(judged: JudgedBlock, place: int) -> str:
    x_mm, y_mm = judged.rating.duty.places_mm[place]
    return f"the block at {x_mm + 0.0:g} mm along and {y_mm + 0.0:g} mm across"
