"""Someone at the configurator."""

import base64
import json
import re
from pathlib import Path
from urllib.parse import urlsplit


class Visitor:
    """`refusals` holds the statuses that a test expects of the service, which the browser logs as errors."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.errors, self.origins, self.refusals = [], set(), set()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._logged)
        page.on("request", self._requested)

    def _logged(self, message):
        status = re.match(r"Failed to load resource: .* status of (\d+)", message.text)
        if message.type == "error" and not (status and int(status[1]) in self.refusals):
            self.errors.append(message.text)

    def _requested(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob"):
            self.origins.add(f"{address.scheme}://{address.netloc}")

    def open(self, page="gearhead"):
        self.page.goto(f"{self.url}/#{page}")
        return self.status()

    def go(self, fragment):
        """Loads a link afresh."""
        self.page.goto("about:blank")
        return self.open(fragment)

    def pick(self, machine):
        self.page.goto(f"{self.url}/#")
        self.page.wait_for_selector(".gallery")
        return self.follow(machine)

    def follow(self, *links, wait=True):
        """Clicks links to other pages of the configurator. A gallery has no answer to `wait` for."""
        for link in links:
            old = self.page.query_selector("main > div")
            self.page.get_by_role("link", name=link, exact=True).click()
            old.wait_for_element_state("hidden")
        return self.status() if wait else None

    def request(self):
        """What the page sends for the input in view."""
        return json.loads(self.copied("Copy as curl").partition("<<'JSON'")[2].removesuffix("JSON\n"))

    def back(self):
        old = self.page.query_selector(".workbench")
        self.page.go_back()
        old.wait_for_element_state("hidden")
        return self.status()

    def status(self):
        """The line that sums up the answer, once that has come."""
        self.page.wait_for_selector("[data-state=current], [data-state=stale]")
        return plain(self.page.locator(".status [role=status]").text_content())

    def field(self, pointer):
        return self.page.locator(f"[id='{pointer}']")

    def error_at(self, pointer):
        return self.field(f"error{pointer}").inner_text()

    def type(self, pointer, text):
        self.unfolded(pointer).fill(text)
        return self.status()

    def unfolded(self, pointer):
        field = self.field(pointer)
        field.evaluate("field => { while ((field = field.parentElement.closest('details'))) field.open = true; }")
        return field

    def press(self, button):
        self.page.get_by_role("button", name=button, exact=True).first.click()

    def rows(self, table):
        rows = self.page.get_by_role("table", name=table, exact=True).locator("tbody tr")
        cells = rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.textContent))")
        return [[plain(cell) for cell in row] for row in cells]

    def text(self, selector):
        return plain(self.page.locator(selector).text_content())

    def focused_id(self):
        return self.page.evaluate("document.activeElement.id")

    def tab_to(self, name, backwards=False):
        """Presses Tab until the focus is on the element with this id, label or text."""
        names = "() => (e => [e.id, e.ariaLabel, e === document.body || e.textContent])(document.activeElement)"
        for _ in range(300):
            self.page.keyboard.press("Shift+Tab" if backwards else "Tab")
            if name in self.page.evaluate(names):
                return
        raise AssertionError(f"Tab never reaches {name}.")

    def key_to(self, name, backwards=False):
        """Follows a link or presses a button, with the keyboard."""
        self.tab_to(name, backwards)
        self.page.keyboard.press("Enter")

    def key_in(self, label, text):
        if self.page.evaluate("document.activeElement.ariaLabel") != label:
            self.tab_to(label)
        self.page.keyboard.press("Control+A")
        self.page.keyboard.type(text)

    def key_download(self, name, backwards=False):
        with self.page.expect_download() as download:
            self.key_to(name, backwards)
        return Path(download.value.path()).read_bytes()

    def plots(self):
        return self.page.locator("figcaption").all_inner_texts()

    def copied(self, button):
        self.page.evaluate("document.getElementById('toast').replaceChildren()")
        self.press(button)
        self.page.get_by_text("copied.").wait_for()
        return self.page.evaluate("navigator.clipboard.readText()")

    def downloaded(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return Path(download.value.path()).read_bytes()

    def drop(self, name, text):
        transfer = self.page.evaluate_handle(
            "([name, text]) => { const t = new DataTransfer(); t.items.add(new File([text], name)); return t; }",
            [name, text],
        )
        self.page.locator(".drop").dispatch_event("drop", {"dataTransfer": transfer})
        return self.status()


def link(page, state):
    return f"{page}/" + base64.urlsafe_b64encode(json.dumps(state).encode()).decode().rstrip("=")


def plain(text):
    return text.replace("\u202f", "").replace("\u00a0", " ")
