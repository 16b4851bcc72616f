"""The walk-through, done with the keyboard alone. The test types the page's figures, and compares what it then shows.

With AXISFIT_RENEW_DOCS=1 it writes what the configurator shows into the page instead, and takes the docs' pictures.
"""

import csv
import io
import json
import os
import re
import subprocess
import sys

from tests.browser.visitor import plain
from tests.docs.pages import blocks, read
from tests.server import ROOT

PAGE = "docs/walk-through.md"
RENEW = os.environ.get("AXISFIT_RENEW_DOCS") == "1"


def table_after(heading):
    """The first table after a heading of the page, as a dict for each row."""
    found = re.search(r"(?:^\|.*\n)+", read(PAGE).partition(heading)[2], re.MULTILINE)[0]
    names, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in found.splitlines())
    return [dict(zip(names, row, strict=True)) for row in rows]


def assert_shown(name, markdown):
    """The page has this between the comments `shown: name` and `end`."""
    block = re.compile(rf"(?<=<!-- shown: {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    if RENEW:
        (ROOT / PAGE).write_text(block.sub(lambda _: f"\n{markdown}\n\n", read(PAGE), count=1), encoding="utf-8")
    assert block.search(read(PAGE))[0].strip() == markdown, "Renew the page with AXISFIT_RENEW_DOCS=1, and read it."


def as_table(headings, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows))


def visible_rows(user, table):
    """Each cell as its lines, without the notes and the buttons to copy."""
    rows = user.page.get_by_role("table", name=table, exact=True).locator("tbody tr")
    cells = rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.innerText))")
    return [[plain(cell).replace("\nCopy", "").strip().splitlines() or ["–"] for cell in row] for row in cells]


def picture(page, name, **options):
    if RENEW:
        page.evaluate("document.getElementById('toast')?.replaceChildren(); scrollTo(0, 0)")
        page.screenshot(path=ROOT / "docs" / f"{name}.png", **options)


def picture_of_sheet(user, sheet, name):
    if RENEW:
        paper = user.page.context.new_page()
        paper.set_viewport_size({"width": 1100, "height": 1150})
        paper.set_content(sheet.decode())
        picture(paper, name)
        paper.close()


def add_axis(user, figures):
    user.key_to("Add an axis")
    user.page.wait_for_selector(".gallery")
    user.key_to(figures.pop("Machine"))
    user.status()
    for label, text in figures.items():
        user.key_in(label, text)
    assert "✓Pass" in user.status()
    user.key_to("‹ Project", backwards=True)
    user.page.wait_for_selector(".axes")
    user.status()


def test_the_walk_through_by_keyboard(user, tmp_path):
    user.refusals = {422}  # Half a name or a figure, if the typing pauses.
    user.page.goto(user.url)
    user.page.wait_for_selector(".gallery")
    user.key_to("Project")
    user.status()
    for row in table_after("## 1."):
        user.key_in(row["Field"], row["Type"])
    for name in "XYZ":
        add_axis(user, {row["Field"]: row[name] for row in table_after("## 2.") if row[name]})
    for place, carrier in ((1, "X"), (2, "Y")):
        user.tab_to(f"/axes/{place}/carrier")
        user.page.keyboard.type(carrier)
        user.status()

    before = user.rows("Axes"), user.rows("Bill of materials")
    user.page.reload()
    assert user.status().startswith("3 axes ✓Pass")
    assert (user.rows("Axes"), user.rows("Bill of materials")) == before
    axes = [
        [name[0], verdict[0], train[0], carried[0], "<br>".join(rooms)]
        for name, verdict, train, carried, rooms in visible_rows(user, "Axes")
    ]
    assert_shown("axes", as_table(["Axis", "Verdict", "Drive train", "Carries", "Headroom"], axes))
    picture(user.page, "walk-through-project")

    user.key_to("Keep these trains")
    user.status()
    (heavier,) = table_after("## 4.")
    user.key_to("Edit axis Z")
    user.page.wait_for_selector(".ranking")
    user.key_in(heavier["Field"], heavier["Type"])
    assert "✕Fail · Your train." in user.status() and "Axis X: ✕Fail" in user.status()
    assert_shown("heavier", f"> {re.sub('([✓✕])', lambda sign: sign[0] + ' ', user.status())}")
    picture(user.page, "walk-through-trains")
    user.key_in(heavier["Field"], next(row["Z"] for row in table_after("## 2.") if row["Field"] == heavier["Field"]))
    user.status()
    user.key_to("‹ Project", backwards=True)
    user.page.wait_for_selector(".axes")
    assert user.status().startswith("3 axes ✓Pass")

    shown = [
        [part[0], f"`{code[0]}`", maker[0], on[0]] for part, code, maker, on in visible_rows(user, "Bill of materials")
    ]
    assert_shown("bill", as_table(["Part", "Order code", "Maker", "Axes"], shown))
    bill = user.key_download("Bill of materials as CSV")
    lines = list(csv.DictReader(io.StringIO(bill.decode("utf-8-sig"))))
    assert [f"`{line['order_code'] or line['model']}`" for line in lines] == [row[1] for row in shown]
    assert sum(int(line["quantity"]) for line in lines if line["role"] == "motor") == 3
    picture_of_sheet(user, user.key_download("Sheet for the machine", backwards=True), "walk-through-sheet")

    project = user.key_download("Save as a file", backwards=True)
    assert [axis.get("carries") for axis in json.loads(project)["axes"]] == [["Y"], ["Z"], None]
    ((_, command),) = (block for block in blocks(PAGE) if "machine-sizing" in block[1])
    words = command.split()
    (tmp_path / words[3]).write_bytes(project)
    subprocess.run([sys.executable, "-m", *words], cwd=tmp_path, check=True)
    assert (tmp_path / words[-1]).read_bytes() == bill


def test_the_pictures_of_the_other_pages_show_a_pass(user):
    user.page.goto(user.url)
    user.page.wait_for_selector(".picture svg")
    user.page.wait_for_function("() => !document.querySelector('.picture:empty')")
    picture(user.page, "configurator-machines")
    assert "✓Pass" in user.follow("Level screw axis")
    user.page.set_viewport_size({"width": 1280, "height": 1100})
    user.field("/load/guide/block_spacing_mm").focus()
    user.page.wait_for_selector(".drawing .lit")
    picture(user.page, "configurator")
    sheet = user.downloaded("Sheet for this train")
    assert "✓ PASS" in sheet.decode()
    picture_of_sheet(user, sheet, "sheet")
