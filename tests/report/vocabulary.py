"""What the service can say, read from its source, so that no seldom case is missed."""

import ast
import re
from functools import cache

from axisfit.report.labels import label_and_unit
from tests.docs.pages import read
from tests.server import ROOT

LAYERS = ("sizing", "train", "series", "methods", "mechanics", "findings")
CHECK_MAKERS = {"Check", "at_most", "lasts", "ruling"}
NAME = re.compile(r"[a-z]+(_[a-z]+)*")


@cache
def modules():
    files = (file for layer in LAYERS for file in sorted((ROOT / "service/axisfit" / layer).rglob("*.py")))
    return [ast.parse(file.read_text(encoding="utf-8")) for file in files]


def nodes(kind):
    return [node for module in modules() for node in ast.walk(module) if isinstance(node, kind)]


def texts(node):
    return [each.value for each in ast.walk(node) if isinstance(each, ast.Constant) and isinstance(each.value, str)]


def check_ids():
    """The ids that checks are made with, those in lists of what is not checked, and those that the manual lists."""
    calls = [call for call in nodes(ast.Call) if getattr(call.func, "id", None) in CHECK_MAKERS and call.args]
    made = [call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)]
    statements = nodes(ast.Assign | ast.AugAssign) + [
        each for each in nodes(ast.Expr) if not isinstance(each.value, ast.Constant)
    ]
    lists = [each.value for each in statements if re.match(r"(?i)[\w.]*not_checked\b", ast.unparse(each))]
    rows = [line.split("|")[2:4] for line in read("docs/what-a-pass-covers.md").splitlines() if line.startswith("|")]
    listed = re.findall(r"`(\w+)`", " ".join(cell for row in rows for cell in row))
    found = {*made, *(text for each in lists for text in texts(each)), *listed}
    return {id for id in found if NAME.fullmatch(id) and id != "not_checked" and not label_and_unit(id)[1]}


def sentences():
    """Every text in the source that is written for a caller: no docstring, formula or query."""
    docstrings = {id(each.value) for each in nodes(ast.Expr)}
    found = (each.value for each in nodes(ast.Constant) if isinstance(each.value, str) and id(each) not in docstrings)
    return {text for text in found if re.search(r"[a-z]{2} [a-z]{2}", text) and not re.search("(?i)select | = ", text)}
