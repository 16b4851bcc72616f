"""Reads the drive line on either side of a coupling, once for all parts."""

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.torsion import (
    LEAST_ROOT_SHARE,
    referred_to_screw,
    shaft_axial_stiffness_n_um,
    shaft_inertia,
    shaft_stiffness,
)
from axisfit.methods.actuator import block_mass_kg
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.naming import Names

LEAST_TABLE_KG = 1e-3
"""The three-mass model needs a third mass."""

USUAL_NUT_N_UM_PER_MM = 3.5
"""The axial stiffness of a usual nut and support unit in series, for each mm of the screw's diameter.

This is axisfit's estimate. The median nut of THK's and HIWIN's tables on THK's BK or EK unit gives 3.5 to 4.
"""

ROTOR, ROOT, NUT = "/motor/rotor_inertia_kgm2", "/driven/screw_root_diameter_mm", "/driven/nut_stiffness_n_um"

_LEAST_STRETCH_SHARE = 1e-3
"""With the nut at the thrust bearing, the shaft has no length to stretch. The model needs a spring all the same."""

_SCREW_FIELDS = tuple(name for name in Driven.__struct_fields__ if name not in ("shaft_mm", "inertia_kgm2"))
_NEEDS = (
    ("table_mass_kg", "lead_mm"),
    ("screw_diameter_mm", "screw_length_mm"),
    ("screw_root_diameter_mm", "screw_length_mm"),
    ("nut_start_mm", "screw_length_mm"),
    ("axial_stiffness_n_um", "table_mass_kg"),
    ("nut_stiffness_n_um", "table_mass_kg"),
    ("nut_stiffness_n_um", "screw_length_mm"),
    ("thrust_length_mm", "screw_length_mm"),
    ("screw_ends", "screw_length_mm"),
    ("near_axial_stiffness_n_um", "axial_stiffness_n_um"),
)


class AxialSpring(Struct, frozen=True, gc=False):
    """A screw's shaft in series with its nut and its thrust bearing, whose stiffness may not be known."""

    root_mm: float
    length_mm: float
    """From the thrust bearing to the nut at its farthest or, if both ends take thrust, between the two."""
    both_ends: bool
    nut_n_um: float | None

    @property
    def shaft_n_um(self) -> float:
        """The shaft's least stiffness. Between two thrust bearings that is in the middle, where both halves help."""
        return shaft_axial_stiffness_n_um(self.root_mm, self.length_mm) * (4 if self.both_ends else 1)

    @property
    def stiffness_n_um(self) -> float:
        """The least stiffness of shaft, nut and bearing together."""
        return 1 / (1 / self.shaft_n_um + (1 / self.nut_n_um if self.nut_n_um else 0.0))


class Drive(Struct, kw_only=True, gc=False):
    """The drive line without its coupling. Inertias are in kg·m², and compliances in rad/(N·m) at the screw."""

    given: Driven
    missing: list[str]
    """The fields that the frequencies lack."""
    rotor: float = 0.0
    screw: float = 0.0
    table: float = 0.0
    twist: float | None = None
    """The whole screw's compliance in torsion: 0 for a rigid load, and None if it is not known."""
    start_share: float = 0.0
    """The nut travels from this share of the screw's length to its end."""
    stretch: tuple[float, float] | None = None
    """The axial compliance with the nut at its nearest and at its farthest. With it, the line has three masses."""
    spring: AxialSpring | None = None
    """What `stretch` is worked out from, unless the request gives the whole axial stiffness."""
    with_spring: "Drive | None" = None
    """Where the request gives no axial stiffness, the same line with the shaft's own. The checks are made on it."""
    doubt: str | None = None
    """Says why the frequencies are only the highest that they can be."""
    actuator: Actuator | None = None
    blocks_kg: float = 0.0
    outer_mm: float | None = None
    """The screw's diameter, where it stands in for the root's."""
    softer: "Drive | None" = None
    """The same line with a thin root and a usual nut, where the request leaves these open."""

    @property
    def judged(self) -> "Drive":
        """The line on which the lowest frequency is judged."""
        return self.with_spring or self

    @property
    def nut_is_open(self) -> bool:
        return self.spring is not None and self.spring.nut_n_um is None

    @property
    def usual_nut_n_um(self) -> float:
        return USUAL_NUT_N_UM_PER_MM * (self.given.screw_diameter_mm or self.given.screw_root_diameter_mm or 0.0)

    def with_figures(self, root_mm: float | None, nut_n_um: float | None) -> "Drive":
        """The line with a root diameter, a nut's stiffness or both in place of those that it has."""
        drive, spring = replace(self, softer=None), self.spring
        if root_mm is not None:
            drive.outer_mm = None
            if self.given.screw_stiffness_nm_rad is None:
                drive.twist = 1 / shaft_stiffness(root_mm, self.given.screw_length_mm or 0.0)
        if spring is not None:
            root_mm, nut_n_um = root_mm or spring.root_mm, nut_n_um or spring.nut_n_um
            drive.set_spring(AxialSpring(root_mm, spring.length_mm, spring.both_ends, nut_n_um))
        return drive

    def with_rotor(self, rotor_kgm2: float) -> "Drive":
        return replace(self, rotor=rotor_kgm2, softer=self.softer and replace(self.softer, rotor=rotor_kgm2))

    def set_spring(self, spring: AxialSpring) -> None:
        """Put the table on this spring."""
        at_screw, near_share = referred_to_screw(1e6, self.given.lead_mm or 0.0), self.start_share
        shaft, nut = 1 / (spring.shaft_n_um * at_screw), 1 / (spring.nut_n_um * at_screw) if spring.nut_n_um else 0.0
        self.spring, self.stretch = spring, (nut + shaft * max(near_share, _LEAST_STRETCH_SHARE), nut + shaft)

    def softened(self, root_mm: float | None = None, nut_n_um: float | None = None) -> "Drive":
        """The line with these figures, and with a thin root and a usual nut for those that are still open."""
        if root_mm is None and self.outer_mm is not None:
            root_mm = LEAST_ROOT_SHARE * self.outer_mm
        if nut_n_um is None and self.nut_is_open:
            nut_n_um = self.usual_nut_n_um
        return self.with_figures(root_mm, nut_n_um)


def read_drive(
    given: Driven, rotor_kgm2: float | None, actuators: Names[Actuator], assumptions: list[Assumption]
) -> Drive:
    missing = [ROTOR] if rotor_kgm2 is None else []
    drive = Drive(given=given, missing=missing, rotor=rotor_kgm2 or 0.0, screw=given.inertia_kgm2 or 0.0)
    if given.inertia_kgm2 is not None and all(getattr(given, name) is None for name in _SCREW_FIELDS):
        assumptions.append(Assumption("/driven/screw_stiffness_nm_rad", None, "With no screw, the load is rigid."))
        drive.twist = 0.0
        return drive
    _refuse_unused(given)
    if given.actuator is not None:
        _read_actuator(drive, given.actuator, actuators, assumptions)
    for name, needed in _NEEDS:
        if getattr(given, name) is not None and getattr(drive.given, needed) is None:
            raise InputError(f"/driven/{needed}", f"`{name}` needs this.")
    _read_screw(drive, assumptions)
    _read_table(drive)
    if given.axial_stiffness_n_um is None:
        drive = _with_own_spring(drive, assumptions)
    else:
        drive = _with_given_spring(drive, given.axial_stiffness_n_um, assumptions)
    for line in (drive, drive.with_spring):
        if line is not None and (line.outer_mm is not None or line.nut_is_open):
            line.softer = line.softened()
    return drive


def _refuse_unused(given: Driven) -> None:
    if given.cover is not None and given.actuator is None:
        raise InputError("/driven/cover", "This applies to an `actuator` only.")
    for name in ("nut_stiffness_n_um", "thrust_length_mm", "screw_ends"):
        if given.axial_stiffness_n_um is not None and getattr(given, name) is not None:
            raise InputError(f"/driven/{name}", "`axial_stiffness_n_um` is that of the whole screw. Leave one out.")
    stiffness, root = given.screw_stiffness_nm_rad, given.screw_root_diameter_mm
    if stiffness is not None and root is not None:
        raise InputError("/driven/screw_root_diameter_mm", "`screw_stiffness_nm_rad` takes its place. Leave one out.")
    if given.screw_diameter_mm and given.screw_inertia_kgm2 is not None and stiffness is not None:
        raise InputError("/driven/screw_diameter_mm", "The screw's stiffness and inertia take its place. Leave it out.")


def _read_actuator(drive: Drive, name: str, actuators: Names[Actuator], assumptions: list[Assumption]) -> None:
    """Fill in the screw's figures from the catalog."""
    given = drive.given
    part, options = actuators.find(name, "/driven/actuator")
    if any(bracket.wrap_around and bracket.code == options.bracket for bracket in part.brackets):
        raise InputError("/driven/actuator", "A wrap-around mount drives the screw by a belt, and has no coupling.")
    if given.screw_inertia_kgm2 is not None:
        raise InputError("/driven/screw_inertia_kgm2", "The actuator gives this. Put any more in `inertia_kgm2`.")
    for field, listed in (("lead_mm", part.lead_mm), ("screw_diameter_mm", part.screw_diameter_mm)):
        if listed is not None and getattr(given, field) not in (None, listed):
            raise InputError(f"/driven/{field}", f"{part.model} has {listed:g} mm. Leave this out.")
    cover = options.cover
    if cover is None:
        cover = assume(assumptions, "/driven/cover", given.cover, False)
    elif given.cover not in (None, cover):
        raise InputError("/driven/cover", "The actuator's order code says otherwise.")
    if given.screw_length_mm is None and part.rail_length_mm:
        assumptions.append(Assumption("/driven/screw_length_mm", part.rail_length_mm, "The rail's length."))
    inertia = part.covered_inertia_kgm2 if cover else part.inertia_kgm2
    if inertia is None:
        drive.missing.append("/driven/actuator")
    drive.actuator = part
    drive.given = replace(
        given,
        cover=cover,
        lead_mm=part.lead_mm,
        screw_diameter_mm=part.screw_diameter_mm or given.screw_diameter_mm,
        screw_length_mm=given.screw_length_mm or part.rail_length_mm,
        screw_inertia_kgm2=inertia or 0.0,
    )


def _with_blocks_on_table(drive: Drive) -> Drive:
    """An actuator's catalog counts its blocks with the screw. With a spring between them, they join the table."""
    part, given = drive.actuator, drive.given
    if part is None or not given.screw_inertia_kgm2:
        return drive
    blocks_kg = (block_mass_kg(part.guide, bool(given.cover)) or 0.0) * part.guide.blocks
    blocks_kgm2 = referred_to_screw(blocks_kg, part.lead_mm)
    if not 0 < blocks_kgm2 < given.screw_inertia_kgm2:
        return replace(drive, doubt="The catalog lacks the mass of the actuator's blocks, which lowers the first mode.")
    return replace(
        drive,
        given=replace(given, screw_inertia_kgm2=given.screw_inertia_kgm2 - blocks_kgm2),
        screw=drive.screw - blocks_kgm2,
        table=drive.table + blocks_kgm2,
        blocks_kg=blocks_kg,
    )


def _with_own_spring(drive: Drive, assumptions: list[Assumption]) -> Drive:
    """A screw stretches under its thrust, so its shaft counts as a spring wherever its size is known."""
    given = drive.given
    root_mm, nut_n_um = given.screw_root_diameter_mm or given.screw_diameter_mm, given.nut_stiffness_n_um
    if nut_n_um is not None and root_mm is None and drive.actuator is None:
        raise InputError("/driven/screw_diameter_mm", "`nut_stiffness_n_um` needs this, or the root diameter.")
    if not (root_mm and given.screw_length_mm and given.table_mass_kg is not None):
        return drive
    line = _with_blocks_on_table(drive)
    if given.table_mass_kg + line.blocks_kg < LEAST_TABLE_KG:
        return drive
    both_ends = given.screw_ends == "fixed_fixed"
    length_mm = given.screw_length_mm if both_ends else given.thrust_length_mm or given.screw_length_mm
    line = replace(line)
    line.set_spring(AxialSpring(root_mm, length_mm, both_ends, nut_n_um))
    if given.screw_root_diameter_mm is None:
        line.outer_mm = root_mm
    if nut_n_um is not None:
        return line
    note = (
        "The shaft's own axial stiffness counts. A pass must also hold with a usual nut and thrust bearing, "
        f"of {line.usual_nut_n_um:.3g} N/µm together."
    )
    assumptions.append(Assumption(NUT, None, note))
    drive.with_spring = line
    return drive


def _read_screw(drive: Drive, assumptions: list[Assumption]) -> None:
    given = drive.given
    outer_mm, root_mm, length_mm = given.screw_diameter_mm, given.screw_root_diameter_mm, given.screw_length_mm
    if root_mm and outer_mm and root_mm > outer_mm:
        raise InputError("/driven/screw_root_diameter_mm", f"This is above the screw's diameter of {outer_mm:g} mm.")
    if given.screw_stiffness_nm_rad is not None:
        drive.twist = 1 / given.screw_stiffness_nm_rad
    elif length_mm and (diameter_mm := root_mm or outer_mm):
        drive.twist = 1 / shaft_stiffness(diameter_mm, length_mm)
        if root_mm is None:
            drive.outer_mm = diameter_mm
            note = (
                f"The screw's diameter. A thread's root is smaller, so a pass must hold for {LEAST_ROOT_SHARE:g} of it."
            )
            assumptions.append(Assumption(ROOT, diameter_mm, note))
    else:
        drive.missing.append("/driven/screw_stiffness_nm_rad")
    if given.screw_inertia_kgm2 is not None:
        drive.screw += given.screw_inertia_kgm2
    elif outer_mm and length_mm:
        drive.screw += shaft_inertia(outer_mm, length_mm)
    else:
        drive.missing.append("/driven/screw_inertia_kgm2")
    if given.nut_start_mm is not None and length_mm:
        if given.nut_start_mm > length_mm:
            raise InputError("/driven/nut_start_mm", f"This is beyond the screw's length of {length_mm:g} mm.")
        drive.start_share = given.nut_start_mm / length_mm


def _read_table(drive: Drive) -> None:
    given = drive.given
    if given.table_mass_kg is None or given.lead_mm is None:
        drive.missing.append("/driven/table_mass_kg")
    else:
        drive.table = referred_to_screw(given.table_mass_kg, given.lead_mm)


def _with_given_spring(drive: Drive, far_n_um: float, assumptions: list[Assumption]) -> Drive:
    """The line with the axial stiffness that the request gives for screw, nut and bearings together."""
    drive = _with_blocks_on_table(drive)
    given, lead_mm = drive.given, drive.given.lead_mm or 0.0
    if (given.table_mass_kg or 0.0) + drive.blocks_kg < LEAST_TABLE_KG:
        raise InputError("/driven/table_mass_kg", f"`axial_stiffness_n_um` needs at least {LEAST_TABLE_KG:g} kg.")
    near_n_um = assume(assumptions, "/driven/near_axial_stiffness_n_um", given.near_axial_stiffness_n_um, far_n_um)
    if near_n_um < far_n_um:
        detail = "This is below `axial_stiffness_n_um`, which must be the lowest along the travel."
        raise InputError("/driven/near_axial_stiffness_n_um", detail)
    drive.stretch = 1 / referred_to_screw(near_n_um * 1e6, lead_mm), 1 / referred_to_screw(far_n_um * 1e6, lead_mm)
    return drive
