"""Reading a sheet back: its text, its numbers and its plots."""

import re
from xml.etree import ElementTree

import msgspec

from axisfit.report.sheet import render
from axisfit.sizing.engine import CALCULATIONS

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


def example(name, place=0):
    return dict(list(CALCULATIONS[name].examples.values())[place])


def html(engine, name, request):
    request = engine.convert(name, request | {"explain": True})
    return render(CALCULATIONS[name], request, engine.run(name, request))


def altered(engine, name, request, **fields):
    """The page as a tree, with these fields put into the result's first candidate."""
    request = engine.convert(name, request | {"explain": True})
    result = msgspec.to_builtins(engine.run(name, request))
    result["candidates"][0] |= fields
    return ElementTree.fromstring(render(CALCULATIONS[name], request, result))


def sheet(engine, name, request):
    """The page as a tree, and the result. The parser is strict: a page that is not well formed raises."""
    request = msgspec.structs.replace(engine.convert(name, request), explain=True)
    result = engine.run(name, request)
    return ElementTree.fromstring(render(CALCULATIONS[name], request, result)), result


def text(element):
    return " ".join("".join(element.itertext()).split())


def section(page, id):
    return page.find(f".//section[@id='{id}']")


def value(printed):
    """The number that a text starts with, in any of the sheet's notations. A dash is None."""
    word = printed.split()[0]
    if word == "—":
        return None
    word = re.sub(r"^10(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻])", "1×10", word)
    return float(word.translate(_LOWERED).replace("×10", "e"))


def rows(element):
    """Each listed field's value and unit, by its label."""
    return {text(row[0]): (text(row[1]), text(row[2])) for row in element.findall(".//div[@class='row']")}


def plot(element, title):
    return next((svg for svg in element.iter("svg") if svg.findtext("title") == title), None)


def axis(svg, name, log=False):
    """From a coordinate to a value, by the printed ticks alone, as a reader does it."""
    ticks = svg.findall(f"text[@class='{name}-tick']")
    (start, low), (end, high) = ((float(tick.get(name)), value(tick.text)) for tick in (ticks[0], ticks[-1]))

    def read(coordinate):
        share = (float(coordinate) - start) / (end - start)
        return low * (high / low) ** share if log else low + (high - low) * share

    return read


def curve(svg, log=False, kind="curve"):
    x, y = axis(svg, "x", log), axis(svg, "y")
    pairs = (pair.split(",") for pair in svg.find(f"polyline[@class='{kind}']").get("points").split())
    return [(x(across), y(up)) for across, up in pairs]
