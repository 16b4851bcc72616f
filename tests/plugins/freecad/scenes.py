"""Runs inside FreeCAD. Each scene models something in a new document and sizes it, for test_macro.py to judge."""

import json
import traceback
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

from axisfit_macro import SizingError
from axisfit_macro.request import Duty
from axisfit_macro.selection import pick_of, read_selection
from axisfit_macro.service import PARAMETERS
from axisfit_macro.sizing import size

GIVEN = json.loads(Path("given.json").read_text(encoding="utf-8"))
MOVE = {"angle_deg": 60, "move_time_s": 1.5, "dwell_s": 2, "overhang_mm": 30, "lifts_first": True}
X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
ANYWHERE = Placement(Vector(500, -300, 200), Rotation(Vector(1, 2, 3), 50))
SCENES = []


def scene(function):
    SCENES.append(function)
    return function


def add(kind, name, **properties):
    thing = FreeCAD.ActiveDocument.addObject(kind, name)
    for key, value in properties.items():
        setattr(thing, key, value)
    return thing


def made_of(thing, density="7.85 g/cm^3"):
    thing.addProperty("App::PropertyLink", "Material")
    thing.Material = add("App::MaterialObject", "Card", Material={"Density": density})
    return thing


def block(centre=(0, 0, 0), turn=(Z, 0), density="7.85 g/cm^3"):
    """200 × 40 × 20 mm."""
    placement = Placement(Vector(*centre), Rotation(*turn)) * Placement(Vector(-100, -20, -10), Rotation())
    return made_of(add("Part::Box", "Block", Length=200, Width=40, Height=20, Placement=placement), density)


def disc(**properties):
    """300 mm across and 20 thick. Face1 is its rim, and Edge3 a circle."""
    return made_of(add("Part::Cylinder", "Disc", Radius=150, Height=20, **properties))


def line(direction):
    return add("Part::Feature", "Line", Shape=Part.makeLine(direction * 50, direction * 80))


def sized(*picks, up="+Z", address=GIVEN["address"], key=GIVEN["key"], **duty):
    """The sheet's rows after saving and opening the document, or else the macro's message."""
    document = FreeCAD.ActiveDocument
    document.recompute()
    FreeCAD.ParamGet(PARAMETERS).SetString("Address", address)
    FreeCAD.ParamGet(PARAMETERS).SetString("ApiKey", key)
    before = len(document.Objects)
    try:
        selection = read_selection([pick_of(*each) if isinstance(each, tuple) else pick_of(each, "") for each in picks])
        name = size(document, selection, Duty(**MOVE | duty), up).Name
    except SizingError as error:
        assert len(document.Objects) == before
        return str(error)
    document.saveCopy(str(Path("saved.FCStd").resolve()))
    saved = FreeCAD.openDocument(str(Path("saved.FCStd").resolve()))
    sheet = saved.getObject(name)
    sheet.touch()
    saved.recompute()
    rows = [
        [
            sheet.get(cell) if sheet.getContents(cell) else None
            for cell in (f"{column}{row}" for column in "ABCDEFGHIJKL")
        ]
        for row in range(1, 200)
    ]
    FreeCAD.closeDocument(saved.Name)
    FreeCAD.setActiveDocument(document.Name)
    return rows


@scene
def upright_disc():
    table = disc(Placement=Placement(Vector(40, 50, 60), Rotation()))
    return {
        "rim": sized(table, (table, "Face1"), friction=0.1, bearing_radius_mm=100),
        "circle": sized((table, "Edge3")),
        "y_is_up": sized((table, "Face1"), up="+Y"),
    }


@scene
def askew():
    """The block is turned 30° about Y, and stands 150 mm from Z."""
    return {"block": sized(block((90, 120, 400), (Y, 30)), line(Z))}


@scene
def arm():
    """The block's centre is 30° above level, 200 mm from Y."""
    bar = block((200 * 3**0.5 / 2, 70, 100), (Y, -30))
    return {
        "lifted": sized(bar, line(Y)),
        "lifted_by_a_reversed_edge": sized(bar, line(-Y)),
        "lowered": sized(bar, line(Y), lifts_first=False),
        "indexed": sized(bar, line(Y), angle_deg=90, out_and_back=False),
        "unsaid": sized(bar, line(Y), lifts_first=None),
        "never_closes": sized(bar, line(Y), angle_deg=7, out_and_back=False),
        "no_overhang": sized(bar, line(Y), overhang_mm=None),
        "friction": sized(bar, line(Y), friction=0.1, bearing_radius_mm=50),
    }


@scene
def leaning():
    """The shaft leans 30° from Z towards X, and the block lies along Y."""
    shaft = Rotation(Y, 30)
    holder = add("App::Part", "Holder", Placement=Placement(Vector(10, 20, 30), shaft))
    holder.addObject(block((0, 150, 0), (Z, 90)))
    return {"block": sized(holder, (holder, "Origin.Z_Axis."))}


@scene
def counterweight():
    """Aluminium at +300 mm and steel at −150 mm, with the steel's material from FEM."""
    light = block((300, 0, 0), density="2700 kg/m^3")
    heavy = add(
        "Part::Box", "Weight", Length=200, Width=40, Height=20, Placement=Placement(Vector(-250, -20, -10), Rotation())
    )
    card = add("App::MaterialObjectPython", "Steel", Material={"Density": "7850 kg/m^3"})
    card.addProperty("App::PropertyLinkSubList", "References")
    card.References = [(heavy, "Solid1")]
    return {"both": sized(light, heavy, line(Y))}


@scene
def containers():
    """The block is 150 mm from a datum line, in a body, in a part, in a part. Each of these is placed."""
    outer, inner = add("App::Part", "Outer", Placement=ANYWHERE), add("App::Part", "Inner")
    inner.Placement = Placement(Vector(5, 6, 7), Rotation(X, 70))
    body = made_of(add("PartDesign::Body", "Body", Placement=Placement(Vector(0, 80, 0), Rotation(Y, 20))))
    outer.addObject(inner)
    inner.addObject(body)
    pad = body.newObject("PartDesign::AdditiveBox", "Pad")
    pad.Length, pad.Width, pad.Height, pad.Placement = 200, 40, 20, Placement(Vector(50, -20, 0), Rotation())
    body.newObject("PartDesign::Line", "Datum")
    link = add("App::Link", "Link", LinkedObject=outer, Placement=Placement(Vector(0, 0, 900), Rotation(X, 10)))
    datum = "Inner.Body.Datum."
    return {
        "part": sized(outer, (outer, datum)),
        "feature": sized((outer, "Inner.Body.Pad."), (outer, datum)),
        "twice": sized(outer, (outer, "Inner.Body."), (outer, datum)),
        "link": sized(link, (link, datum)),
    }


@scene
def copies():
    """Two blocks, 150 mm to each side of Z."""
    bar = block()
    places = [Placement(Vector(x, 0, 0), Rotation()) * bar.Placement for x in (150, -150)]
    array = add("App::Link", "Array", LinkedObject=bar, ElementCount=2)
    for element, place in zip(array.ElementList, places, strict=True):
        element.Placement = place
    folded = add("App::Link", "Folded", LinkedObject=bar, ShowElement=False, ElementCount=2, PlacementList=places)
    one = block((150, 0, 0))
    mirror = add("Part::Mirroring", "Mirror", Source=one, Normal=X)
    group = add("App::DocumentObjectGroup", "Group", Group=[one, made_of(mirror)])
    inverted = block((-150, 0, 0))
    FreeCAD.ActiveDocument.recompute()
    solids = [one.Shape.Solids[0], inverted.Shape.Solids[0].reversed()]
    compound = made_of(add("Part::Feature", "Compound", Shape=Part.makeCompound(solids)))
    return {each.Name: sized(each, line(Z)) for each in (array, folded, group, compound)}


@scene
def hidden():
    """A ring that is cut from the disc, and a hidden block on its axis."""
    blank, tool = disc(), add("Part::Cylinder", "Tool", Radius=100, Height=20)
    ring, bar = made_of(add("Part::Cut", "Ring", Base=blank, Tool=tool)), block((0, 0, 50))
    skin = add("Part::Plane", "Skin")
    part = add("App::Part", "Part")
    part.addObjects([blank, tool, ring, bar, skin])
    blank.Visibility = tool.Visibility = bar.Visibility = False
    return {"part": sized(part, line(Z))}


@scene
def scaled():
    link = add("App::Link", "Link", LinkedObject=disc(), Scale=0.5)
    return {"disc": sized(link, (link, "Face1"))}


@scene
def labels():
    bodies = [disc(Label=label) for label in GIVEN["labels"]]
    return {"all": sized(*bodies, line(Z), on_gearhead=False)}


@scene
def too_heavy():
    table = made_of(add("Part::Cylinder", "Disc", Radius=2000, Height=500))
    return {"disc": sized((table, "Face1"), move_time_s=0.2)}


@scene
def mistakes():
    table, bare, axis = disc(), add("Part::Box", "Bare"), line(Z)
    broken = made_of(add("Part::Cylinder", "Broken"))
    FreeCAD.ActiveDocument.recompute()
    broken.Radius = 0
    return {
        "nothing": sized(),
        "no_axis": sized(table),
        "two_axes": sized(table, axis, (table, "Face1")),
        "flat_face": sized(table, (table, "Face2")),
        "no_body": sized(axis),
        "no_density": sized(bare, axis),
        "default_density": sized(block(density="1 kg/m^3"), axis),
        "unitless_density": sized(block(density="7850"), axis),
        "broken": sized(broken, axis),
        "no_move": sized(table, axis, angle_deg=None),
        "refused": sized(table, axis, accel_time_s=5),
        "wrong_key": sized(table, axis, key="wrong"),
        "wrong_path": sized(table, axis, address=GIVEN["address"] + "/other"),
        "no_scheme": sized(table, axis, address=GIVEN["address"].removeprefix("http://")),
        "no_server": sized(table, axis, address=GIVEN["silent_address"]),
    }


def main():
    found = {}
    for each in SCENES:
        FreeCAD.newDocument()
        try:
            found[each.__name__] = each()
        except Exception:
            found[each.__name__] = traceback.format_exc()
    Path("scenes.json").write_text(json.dumps(found, default=repr), encoding="utf-8")
