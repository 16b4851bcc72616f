"""The README and the pages under docs/, as the tests read them."""

import re

from tests.server import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page):
    """Each fenced block, as its language and its text."""
    return FENCE.findall(read(page))


def prose(page):
    return FENCE.sub("", read(page))
