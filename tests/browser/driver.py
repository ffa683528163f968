"""Drives the dashboard in Chromium, with the mouse and keyboard, as a planner does."""

import os
import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect

from twps_core import load_scenario

PATIENCE_MS = 60_000
PLAN_PATIENCE_MS = 420_000  # The first plan on a machine waits for the solver to be compiled.
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")

expect.set_options(timeout=PATIENCE_MS)


def launch_chromium(playwright):
    """The one named by TWPS_CHROMIUM, else one on PATH, else Playwright's own. With none, this fails."""
    path = os.environ.get("TWPS_CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"
    args = ["--disable-gpu", "--disable-quic", only_loopback]
    return playwright.chromium.launch(executable_path=path, args=args)


def new_visitor(browser, url, **options):
    """A dashboard in a browser profile of its own: other cookies, so another draft."""
    defaults = {
        "viewport": {"width": 1366, "height": 768},
        "permissions": ["clipboard-read", "clipboard-write"],
        "reduced_motion": "reduce",
    }
    context = browser.new_context(**defaults | options)
    context.set_default_timeout(PATIENCE_MS)
    return Dashboard(context.new_page(), url)


class Dashboard:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.main = page.get_by_test_id("stMain")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.dialog = page.get_by_role("dialog")
        self.status = page.locator(".st-key-plan_status")

    def new_tab(self):
        return Dashboard(self.page.context.new_page(), self.url)

    def visit(self, route="/"):
        self.page.goto(self.url + route)
        expect(self.main.locator("h1")).to_be_visible()
        self.settle()
        return self

    def go(self, title):
        """Follow the navigation's link to the page with this title."""
        self.page.get_by_test_id("stSidebarNavLink").filter(has_text=re.compile(f"{title}$")).click()
        expect(self.main.locator("h1")).to_have_text(title)
        self.settle()

    def settle(self):
        """Wait until every edit is confirmed and the page is drawn, and has stayed so for a moment."""
        self.page.evaluate("window.busyAt = performance.now()")
        self.page.wait_for_function(
            """() => {
                const busy = '[data-stale="true"], [data-testid="stSkeleton"], [data-unconfirmed-edits]';
                const idle = '[data-test-script-state="notRunning"]';
                if (document.querySelector(busy) || !document.querySelector(idle))
                    window.busyAt = performance.now();
                return performance.now() - window.busyAt > 200;
            }""",
            polling=25,
        )

    def click(self, label):
        self.page.get_by_role("button", name=label).locator("visible=true").last.click()
        self.settle()

    def tab(self, label):
        self.page.get_by_role("tab", name=label).click()
        self.settle()

    def fill(self, label, text):
        field = self.page.get_by_role("textbox", name=label).last
        field.fill(text)
        field.press("Enter")
        self.settle()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).last.click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def slide(self, label, steps):
        """Move a slider by this many steps, to the left if negative."""
        slider = self.page.get_by_role("slider", name=label)
        for _ in range(abs(steps)):
            slider.press("ArrowRight" if steps > 0 else "ArrowLeft")

    def download(self, label):
        """Looks under "More files" if there is no such button in sight."""
        button, more = (
            self.page.get_by_role("button", name=x).locator("visible=true") for x in (label, "More files")
        )
        expect(button.or_(more).first).to_be_visible()
        if is_hidden := not (button.count() or self.dialog.count()):
            more.click()
        with self.page.expect_download() as started:
            button.first.click()
        if is_hidden:
            self.page.keyboard.press("Escape")
        return Path(started.value.path()).read_bytes()

    def exported(self):
        """The open scenario as the server has it."""
        self.click("Export…")
        with TemporaryDirectory() as folder:
            archive = Path(folder, "scenario.zip")
            archive.write_bytes(self.download("Zip of CSV files"))
            self.close_dialog()
            return load_scenario(archive)

    def set_time_limit(self, seconds):
        self.page.get_by_text("Solver settings", exact=True).click()
        field = self.page.get_by_role("spinbutton", name="Time limit")
        field.fill(str(seconds))
        field.press("Enter")
        self.settle()

    def open_sample(self, name):
        self.click("New…")
        self.dialog.locator(f".st-key-open_{name} button").click()
        self.wait_for_dialog_to_close()

    def open_plant(self, folder):
        """Upload a folder of CSV files as the open scenario."""
        self.click("New…")
        self.tab("A file")
        self.dialog.locator("input[type=file]").set_input_files(sorted(Path(folder).glob("*.csv")))
        self.click("Open this scenario")
        self.wait_for_dialog_to_close()

    def close_dialog(self):
        self.dialog.get_by_role("button", name="Close", exact=True).click()
        self.wait_for_dialog_to_close()

    def wait_for_dialog_to_close(self):
        expect(self.dialog).to_have_count(0)
        self.settle()

    def grid(self, table):
        return Grid(self.page, self.page.locator(f".st-key-grid_{table}"))

    def figure(self, label):
        """The value of a headline figure."""
        return self.page.get_by_test_id("stMetric").filter(has_text=label).get_by_test_id("stMetricValue")

    def total_cost(self):
        return float(re.sub(r"[^\d.]", "", self.figure("Total cost").inner_text()))

    def wait_for_plan(self):
        """Wait for a plan of the open scenario, and stop the search rather than sit out its time limit."""
        expect(self.status).to_contain_text(re.compile("up to date|Best so far"), timeout=PLAN_PATIENCE_MS)
        if "Best so far" in self.status.inner_text():
            # The search may end by itself first, and "Keep searching" then takes the button's place.
            stop = self.status.get_by_role("button", name="Stop")
            stop.evaluate_all("buttons => buttons.forEach(button => button.click())")
        expect(self.status).to_contain_text("up to date")
        self.settle()


class Grid:
    """An editable grid, or a read-only table through its accessible copy. It holds the cells in view."""

    def __init__(self, page, container):
        self.page, self.container = page, container
        self.editor = container.locator("input.open")

    def cell(self, row, column):
        return self.container.locator(f'td[id$="-{row}"][aria-colindex="{column + 1}"]')

    def row(self, row):
        expect(self.cell(row, 1)).to_be_attached()
        return self.container.locator(f'td[id$="-{row}"]').all_text_contents()

    def select(self, row, column):
        self.container.locator("input").focus()
        for key in ["ControlOrMeta+Home"] + ["ArrowDown"] * row + ["ArrowRight"] * column:
            self.page.keyboard.press(key)
        expect(self.cell(row, column)).to_have_attribute("aria-selected", "true")

    def start_typing(self, text):
        """Type over the selected cell, and leave it open. A tab or a new line goes on to another."""
        for place, part in enumerate(text.split("\t")):
            if place:
                self.page.keyboard.press("Tab")
            self.page.keyboard.type(part)

    def finish_typing(self, key="Enter"):
        self.page.keyboard.press(key)
        expect(self.editor).to_have_count(0)

    def type(self, row, column, text):
        self.select(row, column)
        self.start_typing(text)
        self.finish_typing()

    def paste(self, row, column, text, extend=()):
        """`extend` are the arrow keys that stretch the selection first."""
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.select(row, column)
        for key in extend:
            self.page.keyboard.press(f"Shift+{key}")
        self.page.keyboard.press("ControlOrMeta+v")

    def pick(self, row, column, option):
        """Choose from a cell's list."""
        self.cell(row, column).click()
        self.container.get_by_role("option", name=option, exact=True).click()
        expect(self.cell(row, column)).to_have_text(option)

    def tick(self, row):
        """In a read-only table."""
        expect(self.cell(row, 1)).to_be_attached()
        self.container.locator(".dvn-scroller").click(position={"x": 16, "y": 50 + 32 * row})
