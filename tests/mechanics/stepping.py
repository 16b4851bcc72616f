"""A load's cycle by plain time stepping. It shares no code with axisfit.

Speeds and places come from summing accelerations, and a mechanism's torque from the power that each of its masses
takes: T = Σ m·(a + g)·∂p/∂θ, with the derivatives of each place p taken numerically.
"""

from types import SimpleNamespace

import numpy as np

G = 9.8
PI = np.pi


def modified_trapezoid(u):
    half = u % 0.5
    return np.sign(0.5 - u) * np.where(abs(half - 0.25) <= 1 / 8, 1, abs(np.sin(4 * PI * half)))


CAMS = {
    "harmonic": lambda u: np.cos(PI * u),
    "cycloidal": lambda u: np.sin(2 * PI * u),
    "polynomial_345": lambda u: 60 * u - 180 * u**2 + 120 * u**3,
    "modified_sine": lambda u: np.where(abs(u - 0.5) > 3 / 8, np.sin(4 * PI * u), np.cos(4 * PI * (u - 1 / 8) / 3)),
    "modified_trapezoid": modified_trapezoid,
}


def stroke(motion, steps):
    """The time, angle, speed and acceleration of each step of a move that is given by its angle and its times."""
    u = (np.arange(steps) + 0.5) / steps
    profile = motion.get("profile")
    if profile in CAMS:
        dt, accel = np.full(steps, motion["move_time_s"] / steps), CAMS[profile](u)
    else:
        share = motion.get("s_curve_percent", 100) / 100
        ramp = np.minimum(1, np.minimum(u, 1 - u) / (share / 2)) if profile == "s_curve" else np.ones(steps)
        up, run, down = motion["accel_time_s"], motion["run_time_s"], motion["decel_time_s"]
        dt = np.repeat([up, run, down], steps) / steps
        accel = np.concatenate([ramp / up, 0 * ramp, -ramp / down])
    speed = np.cumsum(accel * dt) - accel * dt / 2
    angle = np.cumsum(speed * dt) - speed * dt / 2
    scale = np.radians(motion["angle_deg"]) / np.sum(speed * dt)
    return dt[dt > 0], *(scale * each[dt > 0] for each in (angle, speed, accel))


def radius_m(load):
    sizes = ("drum_diameter_mm", "pinion_diameter_mm", "wheel_diameter_mm", "roll_diameter_mm", "diameter_mm")
    return (
        load["lead_mm"] / 2000 / PI if "lead_mm" in load else next(load[each] for each in sizes if each in load) / 2000
    )


def parts(load):
    """Point masses as (kg, θ → x + i·height), the inertia that turns with the shaft, and drags as (N, θ → place)."""
    get = lambda name: load.get(name, 0)  # noqa: E731
    kind, mass, mu, force = load["type"], get("mass_kg"), get("friction"), get("external_force_n")
    solids = load.get("solids", [])
    spin = sum(each["inertia_kgm2"] for each in solids)
    around = [(each["mass_kg"], each["offset_mm"] / 1000) for each in solids]
    start = np.radians(get("start_deg"))
    if kind == "arm":
        spin, around = spin + get("inertia_kgm2"), [*around, (mass, load["offset_mm"] / 1000)]
        return [(kg, lambda a, e=e: e * np.exp(1j * (start + a))) for kg, e in around], spin, []
    spin += sum(kg * e * e for kg, e in around)
    if kind == "inertia":
        return [], spin + load["inertia_kgm2"], [(get("torque_nm"), lambda a: a)]
    if kind == "turntable":
        drag = mu * (mass + sum(kg for kg, _ in around)) * G
        disc = mass * (load["diameter_mm"] / 2000) ** 2 / 2
        return [], spin + disc, [(drag, lambda a: a * get("bearing_radius_mm") / 1000)]
    if kind == "slider_crank":
        pin = lambda a: load["crank_mm"] / 1000 * np.exp(1j * (start + a))  # noqa: E731
        slider = lambda a: pin(a).real + np.sqrt((load["rod_mm"] / 1000) ** 2 - pin(a).imag ** 2) + 0j  # noqa: E731
        rod = [  # Two equal masses at these places have a uniform bar's mass, centre and inertia.
            (get("rod_mass_kg") / 2, lambda a, at=at: at * pin(a) + (1 - at) * slider(a))
            for at in (0.5 - 12**-0.5, 0.5 + 12**-0.5)
        ]
        return [(mass, slider), *rod], spin, [(mu * mass * G + force, slider)]
    r, slope = radius_m(load), np.radians(90 if kind == "hoist" else get("incline_deg"))
    pressing = G * np.cos(slope)
    drag = force + mu * mass * pressing
    if kind == "conveyor":
        drag += mu * (get("belt_mass_kg") + 2 * get("pulley_mass_kg")) * pressing
    if kind == "cart":
        drag = force + mass * pressing * (mu * load["axle_diameter_mm"] / 2 + load["rolling_resistance_mm"]) / 1000 / r
    drag += get("nip_friction") * get("nip_force_n")
    discs = 2 * get("pulley_mass_kg") + get("drum_mass_kg") + get("roll_mass_kg") + get("nip_roll_mass_kg")
    masses = [
        (mass, lambda a: a * r * np.exp(1j * slope)),
        (get("belt_mass_kg"), lambda a: a * r + 0j),
        (get("counterweight_kg"), lambda a: a * r * (1j if slope < 0 else -1j)),
    ]
    return masses, spin + discs * r * r / 2, [(drag, lambda a: a * r)]


def load_torque(load, angle, speed, accel, sign):
    """The torque at the mechanism's shaft before any loss, and the force that moves its masses, as x + i·y."""
    masses, spin, drags = parts(load)
    gravity, h = 1j * G * np.sin(np.radians(load.get("tilt_deg", 90))), 1e-3
    torque, force = spin * accel, 0 * angle
    for kg, place in masses:
        rate = (place(angle + h) - place(angle - h)) / (2 * h)
        bend = (place(angle + h) - 2 * place(angle) + place(angle - h)) / h**2
        needed = kg * (rate * accel + bend * speed**2 + gravity)
        torque, force = torque + (needed * rate.conjugate()).real, force + needed
    for drag, place in drags:
        torque = torque + sign * drag * abs(place(angle + h) - place(angle - h)) / (2 * h)
    if steady_n := load.get("tension_n", 0) - load.get("constant_force_n", 0):
        torque = torque + steady_n * radius_m(load)
    share = load.get("drive_share", 1 / load.get("drives", 1))
    return share * torque, share * force


def held_torque(load, angle, force_n, way):
    """The torque that holds a force against the way that the load came, by the work of a small step on."""
    unit = {"type": load["type"], "mass_kg": 0, "external_force_n": force_n}
    unit |= {
        name: load[name] for name in load if name.endswith("_mm") or name in ("start_deg", "drives", "drive_share")
    }
    return load_torque(unit, angle, 0 * angle, 0 * angle, way)[0] if force_n else 0


def driving_torque(load, torque, steady, accel, sign):
    """Through the losses and the stages. Of the torques with and without losses, the larger counts."""
    screw = 7850 * PI * load.get("screw_diameter_mm", 0) ** 4 * load.get("screw_length_mm", 0) / 32e15
    own = {
        "ratio": 1,
        "efficiency": load.get("efficiency", 1),
        "inertia_kgm2": screw + load.get("extra_inertia_kgm2", 0),
    }
    divided = torque if load.get("efficiency_on_inertia", True) else steady
    lossless, kept = torque, torque - divided
    for stage in (own, *load.get("stages", ())):
        accel = accel * stage["ratio"]
        turning = stage.get("inertia_kgm2", 0) * accel
        drag = sign * load.get("drag_torque_nm", 0) if stage is own else 0
        divided = divided / stage["ratio"] / np.where(sign * divided > 0, stage.get("efficiency", 1), 1) + drag
        lossless, kept = lossless / stage["ratio"] + turning + drag, kept / stage["ratio"]
        if load.get("efficiency_on_inertia", True):
            divided = divided + turning
        else:
            kept = kept + turning
    return np.where(abs(divided + kept) > abs(lossless), divided + kept, lossless)


def step_through(load, steps=3000):
    """Each step's time, the driving shaft's speed, acceleration and torque, and the load's own torque and force."""
    ratio, at, rows = np.prod([stage["ratio"] for stage in load.get("stages", ())]), 0.0, []
    for motion in load.get("moves") or [load["motion"]]:
        loaded = load | {name: motion[name] for name in ("mass_kg", "external_force_n") if name in motion}
        first = -1 if motion.get("reverse") else 1
        for way in (first, -first) if motion.get("out_and_back") else (first,):
            moving, whole = stroke(motion, steps), np.radians(motion["angle_deg"])
            resting = [np.array([each]) for each in (motion.get("dwell_s", 0), whole, 0.0, 0.0)]
            for (dt, angle, speed, accel), sign in [(moving, way), (resting, 0)][: 2 if motion.get("dwell_s") else 1]:
                angle, speed, accel = at + way * angle, way * speed, way * accel
                torque, force = load_torque(loaded, angle, speed, accel, sign)
                if not sign:
                    torque = torque + held_torque(loaded, angle, motion.get("held_force_n", 0), way)
                steady, _ = load_torque(loaded, angle, 0 * speed, 0 * accel, sign)
                driving = driving_torque(loaded, torque, steady, accel, sign)
                rows.append((dt, speed * ratio, accel * ratio, driving, torque, force))
            at += way * whole
    names = ("dt", "speed", "accel", "torque", "load_torque", "force")
    return SimpleNamespace(**dict(zip(names, map(np.concatenate, zip(*rows, strict=True)), strict=True)))


def as_steps(segments):
    """Segments in the same form. `top` is the highest speed."""
    dt, start, torque = (
        np.array([getattr(s, name) for s in segments]) for name in ("duration_s", "speed_rpm", "torque_nm")
    )
    end = np.array([s.speed_rpm if s.end_speed_rpm is None else s.end_speed_rpm for s in segments])
    start, end = start * PI / 30, end * PI / 30
    return SimpleNamespace(dt=dt, speed=(start + end) / 2, accel=(end - start) / dt, torque=torque, top=abs(end).max())


def figures(steps):
    """The peaks and the means that ratings are compared with."""
    dt, speed, size = steps.dt, abs(steps.speed), abs(steps.torque)
    running = dt * (speed > 0)
    return {
        "peak torque": size.max(),
        "top speed": getattr(steps, "top", speed.max()),
        "peak acceleration": abs(steps.accel).max(),
        "mean speed": np.average(speed, weights=running),
        "rms torque": np.average(size**2, weights=dt) ** (1 / 2),
        "cubic torque": np.average(size**3, weights=running) ** (1 / 3),
        "cubic torque by turns": np.average(size**3, weights=dt * speed) ** (1 / 3),
        "fatigue torque": np.average(size ** (10 / 3), weights=dt * speed) ** 0.3,
    }
