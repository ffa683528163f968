"""Retake the manual's screenshots: `python -m docs.retake_images`.

With `--every-page FOLDER` it photographs each page instead, on a small and a large plant, in light and dark.
"""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import PLAN_PATIENCE_MS, Dashboard, launch_chromium, new_visitor
from tests.browser.server import ROOT, Server

_WIDTH, _HEIGHT = 1366, 768
_PAGES = ("Plan", "Demand", "Wages and costs", "Productivity", "Rules", "What-if", "Scenarios", "Methods")
_FORECAST = ROOT / "sample_data" / "garden-furniture" / "demand.csv"
_ANSWERS = {
    "Name of the plant": "Garden works (invented)",
    "Currency": "EUR",
    "Stages": "Cutting, Assembly, Finishing",
    "Regular workers": "18",
    "Hours per worker": "160",
    "Wage per month": "2900",
    "Training per hire": "1200",
    "Stock cost": "4",
    "Minutes at Cutting": "15",
    "Minutes at Assembly": "30",
    "Minutes at Finishing": "12",
}


@contextmanager
def _first_visit() -> Iterator[Dashboard]:
    with TemporaryDirectory() as home, Server(home) as server, sync_playwright() as playwright:
        yield new_visitor(launch_chromium(playwright), server.url).visit()


def _await_status(dashboard: Dashboard, words: str = "up to date") -> None:
    expect(dashboard.status).to_contain_text(words, timeout=PLAN_PATIENCE_MS)


def _take(dashboard: Dashboard, path: Path, height: int = _HEIGHT) -> None:
    page = dashboard.page
    page.set_viewport_size({"width": _WIDTH, "height": height})
    page.mouse.move(_WIDTH / 2, 2)
    page.evaluate("document.activeElement.blur()")
    dashboard.main.evaluate("main => main.scrollTo(0, 0)")
    dashboard.settle()
    expect(page.get_by_test_id("stToast")).to_have_count(0)
    page.wait_for_timeout(1000)  # Charts and grids redraw after the page has.
    page.screenshot(path=path)
    page.set_viewport_size({"width": _WIDTH, "height": _HEIGHT})


def _set_up(dashboard: Dashboard, folder: Path) -> None:
    dashboard.main.get_by_role("link", name="Set up your own").click()
    dashboard.main.locator("input[type=file]").set_input_files(_FORECAST)
    dashboard.click("Use this forecast")
    for label, text in _ANSWERS.items():
        dashboard.fill(label, text)
    _take(dashboard, folder / "set-up.png")
    dashboard.click("Make the plan")


def take_the_manuals(dashboard: Dashboard, folder: Path) -> None:
    _set_up(dashboard, folder)
    _await_status(dashboard)
    _take(dashboard, folder / "plan.png")
    dashboard.click("Which is cheapest?")
    expect(dashboard.main).to_contain_text("Search longer", timeout=PLAN_PATIENCE_MS)
    _take(dashboard, folder / "cheapest-length.png")

    dashboard.go("Demand")
    periods, *rows = (line.split(",") for line in _FORECAST.read_text(encoding="utf-8").splitlines())
    block = (("", *periods[4:6]), (rows[1][0], "240", "310"), (rows[3][0], "95", "n/a"))
    dashboard.grid("demand").paste(0, 1, "\n".join(map("\t".join, block)))
    _take(dashboard, folder / "demand.png")
    dashboard.click("Undo")

    dashboard.open_sample("pc-assembly")
    dashboard.go("Rules")
    dashboard.fill("Most hires per month", "0")
    dashboard.go("Plan")
    _await_status(dashboard, "No plan is possible")
    _take(dashboard, folder / "no-plan.png", 600)

    dashboard.open_sample("saudi-plant")
    _await_status(dashboard)
    dashboard.go("Rules")
    _take(dashboard, folder / "rules.png")


def take_every_page(dashboard: Dashboard, folder: Path) -> None:
    for plant in ("sample", "weekly"):
        if plant == "weekly":
            dashboard.open_plant(ROOT / "benchmarks" / "plants" / plant)
        _await_status(dashboard)
        for title in _PAGES:
            dashboard.go(title)
            for theme in ("light", "dark"):
                dashboard.page.emulate_media(color_scheme=theme)
                _take(dashboard, folder / f"{plant}-{title.split()[0].lower()}-{theme}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every-page", metavar="FOLDER", type=Path)
    folder = parser.parse_args().every_page
    with _first_visit() as dashboard:
        if folder:
            take_every_page(dashboard, folder)
        else:
            take_the_manuals(dashboard, ROOT / "docs" / "images")


if __name__ == "__main__":
    main()
