"""How the dashboard feels in a real browser, against a server of its own: python -m benchmarks.browser"""

import itertools
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from enum import StrEnum
from pathlib import Path
from statistics import median
from typing import Annotated, NamedTuple

import psutil
import typer
from playwright.sync_api import Browser, expect, sync_playwright

from benchmarks.tables import hardware, markdown_table
from tests.browser.driver import Dashboard, launch_chromium, new_visitor
from tests.browser.server import ROOT, Server

_WEEKLY = Path(__file__).parent / "plants" / "weekly"
_PAGES = ("Demand", "Wages and costs", "What-if", "Scenarios", "Productivity", "Rules", "Methods", "Plan")
_IS_DRAWN = """!document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
    && !!document.querySelector('[data-test-script-state="notRunning"]')"""
# The what-if's answer begins by naming the change that it is for.
_ANSWERED = "document.querySelector('.st-key-what_if_verdict')?.innerText.split(/the plan|there is/)[0]"
_CHARTED = "JSON.stringify(document.querySelector('.js-plotly-plot')?.data)"


class Part(StrEnum):
    SLIDER = "slider"
    EDIT = "edit"
    VISITORS = "visitors"
    MEMORY = "memory"


class Row(NamedTuple):
    what: str
    measured: str
    target: str
    is_met: bool


def slider_to_answer(server: Server, browser: Browser, rounds: int) -> Iterator[Row]:
    for sample in ("pc-assembly", "garden-furniture"):
        planner, seconds = _at_the_sliders(server, browser, sample), []
        for slider in ("Demand", "Wages", "Regular workers", "Contract length") * rounds:
            seconds.append(_move_slider(planner, slider))
            planner.page.wait_for_timeout(1000)  # A planner reads the answer, while its search goes on.
        planner.page.close()
        yield Row(f"Slider to first answer, {sample}", _spread(seconds), "median ≤ 2 s", median(seconds) <= 2)


def edit_to_redraw(server: Server, browser: Browser, rounds: int) -> Iterator[Row]:
    planner = new_visitor(browser, server.url).visit()
    planner.open_plant(_WEEKLY)
    planner.wait_for_plan()
    planner.go("Demand")
    grid, values = planner.grid("demand"), itertools.count(5001)

    def edit() -> float:
        grid.start_typing(str(next(values)))
        planner.page.wait_for_timeout(200)
        return _seconds_until_changed(planner, _CHARTED, lambda: planner.page.keyboard.press("Enter"))

    for what, is_searching in (("between searches", False), ("during a search", True)):
        seconds = []
        for row in range(2 * rounds):
            grid.select(row, 1)
            if is_searching:
                expect(planner.status).to_contain_text("Best so far")
            seconds.append(edit())
        yield Row(
            f"Edit to redraw, weekly plant, {what}",
            _spread(seconds),
            "median ≤ 1.5 s",
            median(seconds) <= 1.5,
        )


def five_visitors(server: Server, browser: Browser, rounds: int) -> Iterator[Row]:
    visitors = [new_visitor(browser, server.url).visit() for _ in range(5)]
    for visitor in visitors:
        visitor.wait_for_plan()
        visitor.main.get_by_text("Solver settings").click()
        time_limit = visitor.page.get_by_role("spinbutton", name="Time limit")
        time_limit.fill("3600")
        time_limit.press("Enter")
        visitor.settle()
    for visitor in visitors:
        visitor.slide("Contract length", 1)
    for visitor in visitors:
        expect(visitor.status).to_contain_text("Best so far")

    seconds, errors, fewest_solving = [], 0, len(visitors)
    for title, visitor in itertools.product(_PAGES[: 2 * rounds], visitors):
        link = visitor.page.get_by_test_id("stSidebarNavLink").filter(has_text=re.compile(f"{title}$"))
        seconds.append(_seconds_until_changed(visitor, "document.querySelector('h1')?.innerText", link.click))
        errors += visitor.page.get_by_text(re.compile("went wrong|encountered an error")).count()
        fewest_solving = min(fewest_solving, sum("up to date" not in v.status.inner_text() for v in visitors))
    for visitor in visitors:
        visitor.wait_for_plan()
    errors += server.log.count("Traceback")
    yield Row("Page change, five visitors solving", _spread(seconds), "all under 3 s", max(seconds) < 3)
    yield Row("Visitors solving throughout", str(fewest_solving), "5", fewest_solving == len(visitors))
    yield Row("Errors on a page or in the log", str(errors), "0", errors == 0)


def memory_over_solves(server: Server, browser: Browser, rounds: int) -> Iterator[Row]:
    planner, process = _at_the_sliders(server, browser), psutil.Process(server.process.pid)
    megabytes, batch_size = [], 50 * rounds // 4
    for batch in range(4):
        _move_slider(planner, "Wages")
        for _ in range(batch_size - 1):
            _move_slider(planner, "Demand", -1 if batch % 2 else 1)
        megabytes.append(process.memory_info().rss / 2**20)
    counts = ", ".join(str(batch_size * (batch + 1)) for batch in range(4))
    measured = ", ".join(f"{size:.0f}" for size in megabytes) + " MB"
    is_level = megabytes[-1] <= 1.05 * megabytes[1]
    yield Row(f"Server's memory after {counts} what-ifs", measured, "≤ 5% more in the second half", is_level)


def _at_the_sliders(server: Server, browser: Browser, sample: str = "pc-assembly") -> Dashboard:
    planner = new_visitor(browser, server.url).visit()
    planner.open_plant(ROOT / "sample_data" / sample)
    planner.wait_for_plan()
    planner.go("What-if")
    return planner


def _move_slider(planner: Dashboard, slider: str, step: int = 1) -> float:
    return _seconds_until_changed(planner, _ANSWERED, lambda: planner.slide(slider, step))


def _seconds_until_changed(planner: Dashboard, shown: str, act: Callable[[], None]) -> float:
    """From the act until the JavaScript `shown` has a new value and the page is wholly drawn."""
    planner.page.evaluate(f"() => {{ window.before = {shown} }}")
    began = time.perf_counter()
    act()
    is_changed = f"() => {_IS_DRAWN} && ![undefined, window.before].includes({shown})"
    planner.page.wait_for_function(is_changed, polling=20)
    return time.perf_counter() - began


def _spread(seconds: list[float]) -> str:
    return f"median {median(seconds):.2f} s, longest {max(seconds):.2f} s, of {len(seconds)}"


_MEASURES = {
    Part.SLIDER: slider_to_answer,
    Part.EDIT: edit_to_redraw,
    Part.VISITORS: five_visitors,
    Part.MEMORY: memory_over_solves,
}


def main(
    part: Annotated[list[Part] | None, typer.Option(help="Only this part. May be repeated.")] = None,
    quick: Annotated[bool, typer.Option("--quick", help="A quarter of the measurements.")] = False,
) -> None:
    """Print a table of the figures. Exit 1 if one misses its target."""
    rows: list[Row] = []
    with sync_playwright() as playwright:
        for each in part or Part:
            typer.echo(f"Measuring: {each}", err=True)
            with (
                tempfile.TemporaryDirectory() as home,
                Server(home) as server,
                launch_chromium(playwright) as browser,
            ):
                rows += _MEASURES[each](server, browser, 1 if quick else 4)
    cells = [(row.what, row.measured, row.target, "yes" if row.is_met else "NO") for row in rows]
    typer.echo(f"{markdown_table(('What', 'Measured', 'Target', 'Met'), cells)}\n\n{hardware()}.")
    typer.echo("The browser ran on the same cores as the server.")
    raise typer.Exit(0 if all(row.is_met for row in rows) else 1)


if __name__ == "__main__":
    typer.run(main)
