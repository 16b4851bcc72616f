"""The first element of a chain: the machine itself, with the doubts about its figures and its own cautions."""

from msgspec import Struct

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, ruling
from axisfit.mechanics.machine import SAFETY_DEVICE, STAGE_PULL, Machine, OutputForces
from axisfit.train.link import INERTIA_LEFT_OUT, FixedElement, Link, Shaft, fixed

_TO_PROVIDE = (SAFETY_DEVICE, STAGE_PULL)


class MachineDetails(Struct, frozen=True, gc=False):
    """How many equal trains drive the machine, for the bill of materials."""

    drives: int


def machine_element(machine: Machine, shaft: Shaft) -> FixedElement:
    """The machine that turns `shaft`. A screw that drives it is an element of its own."""
    link = Link(shaft, [_doubt(each.pointer, each.note) for each in machine.doubts[:1]], {})
    link.cautions = [*_own_cautions(machine), *(Caution(Rank.VERDICT, each.note) for each in machine.doubts)]
    if shaft.inertial_nm:
        link.cautions.append(Caution(Rank.VERDICT, INERTIA_LEFT_OUT))
    if machine.drives > 1:
        link.details = MachineDetails(machine.drives)
    return fixed(link)


def _own_cautions(machine: Machine) -> list[Caution]:
    """The mechanism's cautions. All that its builder must provide is joined in one, to leave the others in view."""
    to_provide = [each for each in machine.cautions if each in _TO_PROVIDE]
    others = [each for each in machine.cautions if each not in _TO_PROVIDE]
    if machine.forces is not None and not machine.forces.on_gearhead:
        to_provide += own_bearings(machine.forces)
    if len(to_provide) > 1:
        to_provide = [Caution(min(each.rank for each in to_provide), " ".join(each.text for each in to_provide))]
    return to_provide + others


def _doubt(pointer: str, note: str) -> Check:
    return ruling(
        "plausible_input", "unknown", "The request's figures against each other", note, Need(pointer, note=note)
    )


def forces_in_words(radial_n: float, axial_n: float, offset_mm: float) -> str:
    """The forces on a shaft as part of a sentence. It is empty where they round to nothing.

    >>> forces_in_words(1715.7, 20, 150)
    '1716 N across the shaft, 20 N along it and a tilting moment of 3 N·m'
    """
    sizes = [f"{radial_n:.0f} N across the shaft"] if radial_n >= 0.5 else []
    if axial_n >= 0.5:
        sizes.append(f"{axial_n:.0f} N along {'it' if sizes else 'the shaft'}")
        if offset_mm:
            sizes.append(f"a tilting moment of {axial_n * offset_mm / 1000:.3g} N·m")
    return " and ".join(filter(None, (", ".join(sizes[:-1]), *sizes[-1:])))


def own_bearings(forces: OutputForces) -> list[Caution]:
    """The caution that says what the machine's own bearings must take, if they take anything."""
    sizes = forces_in_words(max(forces.radial_n), max(forces.axial_n), forces.axial_offset_mm)
    least = "at least " if forces.doubt else ""
    text = f"Bearings of the machine's own, not the drive's, must take {forces.what}: {least}{sizes}."
    return [Caution(Rank.VERDICT, text)] if sizes else []
