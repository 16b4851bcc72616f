"""What a selection comes to: the bodies that turn and their axis, in the document's own coordinates, in mm."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import FreeCAD
import Part

from axisfit_macro import SizingError
from axisfit_macro.materials import density_of

HOW = "Select the bodies in the tree, and then, with Ctrl, one edge, datum line or cylindrical face as the axis."

_LINES = ("App::Line", "PartDesign::Line")
_ROUND_SURFACES = (Part.Cylinder, Part.Cone, Part.Toroid)


class Pick(NamedTuple):
    """An entry of the selection. `path` leads down from a top object, as "Body.Pad.", and `element` is as "Edge3"."""

    top: Any
    path: str = ""
    element: str = ""

    @property
    def object(self) -> Any:
        return self.top.getSubObject(self.path, retType=1)

    @property
    def original(self) -> Any:
        """The object, or what it is a link to."""
        return self.object.getLinkedObject(True)

    @property
    def shape(self) -> Any:
        """With the placements of its containers and links."""
        return Part.getShape(self.top, self.path + self.element, needSubElement=True)

    @property
    def place(self) -> str:
        return f"{self.top.FullName}.{self.path}"


class Axis(NamedTuple):
    point: FreeCAD.Vector
    direction: FreeCAD.Vector


class Body(NamedTuple):
    label: str
    solids: list[Any]
    density_kg_m3: float | None


class Selection(NamedTuple):
    """`left_out` names what might be taken to turn with the bodies, but is not counted."""

    bodies: list[Body]
    axis: Axis
    left_out: list[str]


def pick_of(top: Any, subname: str) -> Pick:
    """From the selection's own spelling, in which an element may have a mapped name that starts with a semicolon."""
    *steps, element = subname.split(".")
    return Pick(top, "".join(f"{step}." for step in steps if not step.startswith(";")), element)


def read_selection(picks: Sequence[Pick]) -> Selection:
    """With only an axis picked, the body that it is on turns."""
    if not picks:
        raise SizingError(f"Nothing is selected. {HOW}")
    axes = [pick for pick in picks if pick.element or _is_line(pick)]
    if len(axes) != 1:
        raise SizingError(f"The selection needs one axis, and has {len(axes) or 'none'}. {HOW}")
    axis, owner = _axis(axes[0]), _whole_body(axes[0])
    wholes = [_whole_body(pick) for pick in picks if pick is not axes[0]] or [owner]

    bodies: dict[str, Body] = {}
    left_out: dict[str, str] = {}
    for whole in wholes:
        found = {pick.place: _body(pick) for pick in _with_solids(whole, left_out)}
        if not found:
            raise SizingError(f"{whole.object.Label} has no solid, and so no mass. {HOW}")
        bodies.update(found)
    if owner.shape.Solids:
        left_out[owner.place] = f"{owner.object.Label} gives only the axis"
    return Selection(list(bodies.values()), axis, [why for place, why in left_out.items() if place not in bodies])


def _is_line(pick: Pick) -> bool:
    if any(pick.original.isDerivedFrom(kind) for kind in _LINES):
        return True
    return not pick.object.getSubObjects() and (len(pick.shape.Edges) == 1 and not pick.shape.Faces)


def _axis(pick: Pick) -> Axis:
    if pick.original.TypeId == "App::Line" and pick.shape.isNull():  # An origin's axis lies along its own X.
        placement = pick.top.getSubObject(pick.path, retType=3)
        return Axis(placement.Base, placement.Rotation.multVec(FreeCAD.Vector(1, 0, 0)))
    shape = pick.shape
    form = shape.Faces[0].Surface if shape.Faces else shape.Edges[0].Curve if shape.Edges else None
    if isinstance(form, Part.Line):
        return Axis(form.Location, form.Direction)
    if isinstance(form, (Part.Circle, *_ROUND_SURFACES)):
        return Axis(form.Center, form.Axis)
    raise SizingError(f"{pick.object.Label} {pick.element} is neither straight nor round, so it has no axis. {HOW}")


def _whole_body(pick: Pick) -> Pick:
    """A Part Design feature is only a step on the way to its body."""
    path = ""
    for step in pick.path.split(".")[:-1]:
        if Pick(pick.top, path).original.isDerivedFrom("PartDesign::Body"):
            break
        path += f"{step}."
    return Pick(pick.top, path)


def _with_solids(pick: Pick, left_out: dict[str, str]) -> Iterator[Pick]:
    """The object or, of a container, all that is in it. A hidden part still weighs, unless another is made from it."""
    original = pick.original
    members = [Pick(pick.top, pick.path + step) for step in pick.object.getSubObjects()]
    is_group = original.hasExtension("App::GroupExtension") and not original.isDerivedFrom("Part::Feature")
    if is_group or (members and original.hasExtension("App::LinkBaseExtension")):
        used = {each.FullName for member in members if member.shape.Solids for each in member.object.OutListRecursive}
        for member in members:
            if member.object.Visibility or member.object.FullName not in used:
                yield from _with_solids(member, left_out)
            elif member.shape.Solids:
                left_out[member.place] = f"{member.object.Label} is hidden, and another part is made from it"
    elif not original.isValid():
        raise SizingError(f"{original.Label} has an error, so its shape may be out of date. Mend it first.")
    elif pick.shape.Solids:
        yield pick
    elif original.isDerivedFrom("Mesh::Feature") or (pick.shape.Faces and not original.isDerivedFrom("Part::Datum")):
        left_out[pick.place] = f"{pick.object.Label} is no solid"


def _body(pick: Pick) -> Body:
    return Body(pick.object.Label, pick.shape.Solids, density_of(pick.object) or density_of(pick.original))
