"""Reads the drive line on either side of a coupling, once for all parts."""

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.torsion import LEAST_ROOT_SHARE, referred_to_screw, shaft_inertia, shaft_stiffness
from axisfit.sizing.coupling.request import Driven
from axisfit.sizing.naming import Names

LEAST_TABLE_KG = 1e-3
"""The three-mass model needs a third mass."""

ROTOR, ROOT = "/motor/rotor_inertia_kgm2", "/driven/screw_root_diameter_mm"

_SCREW_FIELDS = tuple(name for name in Driven.__struct_fields__ if name not in ("shaft_mm", "inertia_kgm2"))
_NEEDS = (
    ("table_mass_kg", "lead_mm"),
    ("screw_diameter_mm", "screw_length_mm"),
    ("screw_root_diameter_mm", "screw_length_mm"),
    ("nut_start_mm", "screw_length_mm"),
    ("axial_stiffness_n_um", "table_mass_kg"),
    ("near_axial_stiffness_n_um", "axial_stiffness_n_um"),
)


class Drive(Struct, kw_only=True, gc=False):
    """The drive line without its coupling. Inertias are in kg·m², and compliances in rad/(N·m) at the screw.

    `twist` is the whole screw's compliance: 0 for a rigid load, None if unknown. The nut travels from
    `start_share` of that length to its end. `stretch` is the axial compliance at those two places. `missing`
    points at what the frequencies lack, and with a `doubt` they are the highest that they can be.

    `outer_mm` is the screw's diameter, where it stands in for the root's.
    """

    given: Driven
    missing: list[str]
    rotor: float = 0.0
    screw: float = 0.0
    table: float = 0.0
    twist: float | None = None
    start_share: float = 0.0
    stretch: tuple[float, float] | None = None
    doubt: str | None = None
    actuator: Actuator | None = None
    blocks_kg: float = 0.0
    outer_mm: float | None = None

    def with_root(self, root_mm: float) -> "Drive":
        return replace(self, twist=1 / shaft_stiffness(root_mm, self.given.screw_length_mm or 0.0), outer_mm=None)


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
    _read_table(drive, assumptions)
    return drive


def _refuse_unused(given: Driven) -> None:
    if given.cover is not None and given.actuator is None:
        raise InputError("/driven/cover", "This applies to an `actuator` only.")
    stiffness, root = given.screw_stiffness_nm_rad, given.screw_root_diameter_mm
    if stiffness is not None and root is not None:
        raise InputError("/driven/screw_root_diameter_mm", "`screw_stiffness_nm_rad` takes its place. Leave one out.")
    if given.screw_diameter_mm and given.screw_inertia_kgm2 is not None and stiffness is not None:
        raise InputError("/driven/screw_diameter_mm", "The screw's stiffness and inertia take its place. Leave it out.")


def _read_actuator(drive: Drive, name: str, actuators: Names[Actuator], assumptions: list[Assumption]) -> None:
    """Fill in the screw's figures. The three-mass model moves the blocks from the catalog's inertia to the table."""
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
    elif given.axial_stiffness_n_um is not None:
        block_kg = part.guide.covered_block_mass_kg if cover else part.guide.block_mass_kg
        blocks_kg = (block_kg or 0.0) * part.guide.blocks
        if 0 < referred_to_screw(blocks_kg, part.lead_mm) < inertia:
            drive.blocks_kg = blocks_kg
        else:
            drive.doubt = "The catalog lacks the mass of the actuator's blocks, which lowers the first mode."
    drive.actuator = part
    drive.given = replace(
        given,
        cover=cover,
        lead_mm=part.lead_mm,
        screw_diameter_mm=part.screw_diameter_mm or given.screw_diameter_mm,
        screw_length_mm=given.screw_length_mm or part.rail_length_mm,
        screw_inertia_kgm2=(inertia or 0.0) - referred_to_screw(drive.blocks_kg, part.lead_mm),
    )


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


def _read_table(drive: Drive, assumptions: list[Assumption]) -> None:
    given = drive.given
    if given.table_mass_kg is None or given.lead_mm is None:
        drive.missing.append("/driven/table_mass_kg")
        return
    mass_kg = given.table_mass_kg + drive.blocks_kg
    drive.table = referred_to_screw(mass_kg, given.lead_mm)
    far = given.axial_stiffness_n_um
    if far is None:
        return
    if mass_kg < LEAST_TABLE_KG:
        raise InputError("/driven/table_mass_kg", f"`axial_stiffness_n_um` needs at least {LEAST_TABLE_KG:g} kg.")
    near = assume(assumptions, "/driven/near_axial_stiffness_n_um", given.near_axial_stiffness_n_um, far)
    if near < far:
        detail = "This is below `axial_stiffness_n_um`, which must be the lowest along the travel."
        raise InputError("/driven/near_axial_stiffness_n_um", detail)
    drive.stretch = 1 / referred_to_screw(near * 1e6, given.lead_mm), 1 / referred_to_screw(far * 1e6, given.lead_mm)
