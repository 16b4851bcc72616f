"""The drawings, which the sheet, the configurator and the docs share."""

from math import hypot
from xml.etree import ElementTree

import pytest
from msgspec import inspect
from pytest import approx

from axisfit.report.drawing import DRAWINGS
from axisfit.sizing.actuator.request import ActuatorRequest
from axisfit.sizing.coupling.request import CouplingRequest
from axisfit.sizing.gearhead.request import GearheadRequest
from axisfit.sizing.guide.request import GuideRequest
from tests.report.machines import GALLERY, SEARCHES
from tests.report.reading import example, section, sheet, text

SVG = "{http://www.w3.org/2000/svg}"


def structs(kind):
    """The objects that a type may be, or may be a list of."""
    if isinstance(kind, inspect.StructType):
        return [kind]
    inner = getattr(kind, "types", None) or [
        getattr(kind, name) for name in ("type", "item_type") if hasattr(kind, name)
    ]
    return [found for each in inner for found in structs(each)]


def field(kind, name):
    return next((field.type for each in structs(kind) for field in each.fields if field.name == name), None)


GEARHEAD, ACTUATOR = inspect.type_info(GearheadRequest), inspect.type_info(ActuatorRequest)
LOADS = {load.tag: load for load in structs(field(GEARHEAD, "load"))}
OWNERS = {
    **LOADS,
    **dict.fromkeys(field(ACTUATOR, "mounting").type.values, ACTUATOR),
    "coupling": inspect.type_info(CouplingRequest),
    "shaft_load": GEARHEAD,
    "guide": inspect.type_info(GuideRequest),
    **dict.fromkeys(["screw_level", "screw_upright"], LOADS["ball_screw"]),
    **dict.fromkeys(["belt_level", "belt_upright"], LOADS["conveyor"]),
    "motion": LOADS["turntable"],
}


def drawing(name):
    return ElementTree.parse(DRAWINGS / f"{name}.svg").getroot()


def marks(name):
    return {group.get("data-field"): group for group in drawing(name).iterfind(".//*[@data-field]")}


def test_every_load_and_mounting_has_a_drawing():
    assert {file.stem for file in DRAWINGS.iterdir()} == set(OWNERS)


@pytest.mark.parametrize("name", OWNERS)
def test_every_mark_is_a_field_of_the_request(name):
    for path, group in marks(name).items():
        kind = OWNERS[name]
        for step in path.split("."):
            kind = field(kind, step)
        assert kind is not None and text(group), path


@pytest.mark.parametrize("name", LOADS)
def test_every_field_that_a_load_requires_is_marked(name):
    required = {field.name for field in LOADS[name].fields if field.required}
    assert required <= {path.split(".")[0] for path in marks(name)}


@pytest.mark.parametrize("name", OWNERS)
def test_a_drawing_can_be_inlined_beside_others_under_a_strict_policy(name):
    svg = drawing(name)
    assert svg.get("role") == "img" and svg[0].tag == f"{SVG}title" and svg[0].text
    for element in svg.iter():
        assert element.tag.removeprefix(SVG) in ("svg", "title", "g", "path", "rect", "circle", "ellipse", "text")
        assert not {"id", "style", "class", "href"} & set(element.attrib)


def direction(mark):
    """Of the mark's first line."""
    x1, y1, x2, y2 = map(float, mark.find(f"{SVG}path").get("d").removeprefix("M").split())
    return (x2 - x1) / hypot(x2 - x1, y2 - y1), (y2 - y1) / hypot(x2 - x1, y2 - y1)


@pytest.mark.parametrize("mounting", ["horizontal", "wall", "vertical"])
def test_the_offsets_are_drawn_as_the_method_takes_them(run, mounting):
    """Y runs with the stroke. The offset that is drawn upright is the one that gives the weight no lever arm."""
    drawn = marks(mounting)
    assert direction(drawn["offset_mm.y"]) == approx(direction(drawn["move.stroke_mm"]), abs=0.01)
    crawl = {"stroke_mm": 100, "speed_mm_s": 1, "accel_time_s": 10}
    for name in "xyz":
        request = {"models": ["SG3310A-300H"], "mounting": mounting, "payload_kg": 10, "move": crawl}
        checks = run("actuator-life", request | {"offset_mm": {"x": 0, "y": 0, "z": 0, name: 100}}).candidates[0].checks
        moment_nm = next(check.demand for check in checks if check.id == "static_moment")
        upright = direction(drawn[f"offset_mm.{name}"])[0] == 0
        assert moment_nm == approx(0 if upright else 10 * 9.8 * 0.1, abs=0.01)


def test_the_sheet_has_the_machines_drawing_with_its_figures(engine):
    page, _ = sheet(engine, "actuator-life", example("actuator-life", 1) | {"mounting": "wall"})
    figure = section(page, "summary").find(".//figure[@class='drawing']")
    assert figure.findtext("svg/title") == drawing("wall")[0].text
    assert "X 0 mm, Offset › Y 20 mm, Offset › Z 50 mm, Payload 8 kg" in text(figure.find("figcaption"))
    assert [group.get("data-field") for group in figure.iterfind(".//g[@class='left-out']")] == ["external_force_n"]


def test_a_field_that_a_move_gives_is_not_drawn_as_left_out(engine):
    page, _ = sheet(engine, *SEARCHES["press behind a belt"])
    pale = {group.get("data-field") for group in page.iterfind(".//g[@class='left-out']")}
    assert "counterweight_kg" in pale and not {"motion.distance_mm", "external_force_n"} & pale


@pytest.mark.parametrize(
    ("name", "place", "drawn"),
    [
        ("gearhead-sizing", 0, "shaft_load"),
        ("axis-sizing", 0, "turntable"),
        ("guide-life", 0, "guide"),
        ("coupling-resonance", 0, "coupling"),
        ("coupling-resonance", 2, "inertia"),
    ],
)
def test_which_drawing_a_request_gets(engine, name, place, drawn):
    page, _ = sheet(engine, name, example(name, place))
    assert page.findtext(".//figure[@class='drawing']/svg/title") == drawing(drawn)[0].text


@pytest.mark.parametrize(
    ("machine", "incline_deg", "drawn"),
    [
        ("Level screw axis", 0, "screw_level"),
        ("Level screw axis", -90, "screw_upright"),
        ("Belt axis", 0, "belt_level"),
        ("Belt axis", 90, "belt_upright"),
        ("Your own ball screw", 0, "ball_screw"),
    ],
)
def test_an_axis_on_rails_is_drawn_as_it_stands(engine, machine, incline_deg, drawn):
    load = GALLERY[machine]["load"] | {"incline_deg": incline_deg}
    page, _ = sheet(engine, "axis-sizing", {"load": load, "limit": 1})
    assert page.findtext(".//figure[@class='drawing']/svg/title") == drawing(drawn)[0].text
