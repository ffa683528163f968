"""Whether anything typed or pasted is lost while the server is busy: python -m benchmarks.keystrokes

Each run moves the contract slider, which starts a solve, and goes to Demand. It types ten numbers down a
column, pastes two more, and at once clicks Plan. The scenario is then exported and compared.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import mean
from typing import Annotated

import psutil
import typer
from playwright.sync_api import expect, sync_playwright

from benchmarks.tables import hardware
from tests.browser.driver import Dashboard, launch_chromium, new_visitor
from tests.browser.server import ROOT, Server

_PLANT = ROOT / "benchmarks" / "plants" / "weekly"
_TYPED, _PASTED = 10, 2
_KEY_MS = 60


def lost_in_one_run(planner: Dashboard, run: int) -> int:
    """How many of the values did not reach the scenario. A lost click ends the benchmark."""
    values = [1000 + 13 * run + row for row in range(_TYPED + _PASTED)]
    page, column = planner.page, 1 + run % 6
    page.evaluate("text => navigator.clipboard.writeText(text)", "\r\n".join(map(str, values[_TYPED:])))
    planner.slide("Contract length", 1 if run % 2 else -1)
    page.get_by_test_id("stSidebarNavLink").filter(has_text="Demand").click()
    planner.grid("demand").cell(0, column).click()
    page.keyboard.type("".join(f"{value}\n" for value in values[:_TYPED]), delay=_KEY_MS)
    page.keyboard.press("ControlOrMeta+v")
    page.get_by_test_id("stSidebarNavLink").first.click()
    expect(planner.main.locator("h1")).to_have_text("Plan")
    planner.settle()
    found = [row.units[column - 1] for row in planner.exported().demand]
    return sum(value != cell for value, cell in zip(values, found, strict=False))


@contextmanager
def _busy_processes(count: int) -> Iterator[None]:
    with ExitStack() as processes:
        for _ in range(count):
            busy = processes.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"]))
            processes.callback(busy.kill)
        yield


def main(
    runs: int = 100,
    plant: Annotated[Path, typer.Option(help="A folder of CSV files, with 12 products or more.")] = _PLANT,
    busy: Annotated[int, typer.Option(help="Processes that keep a core busy meanwhile.")] = 2,
) -> None:
    """Exit 1 if a value was lost."""
    lost, use = [], []
    with tempfile.TemporaryDirectory() as home, Server(home) as server, sync_playwright() as playwright:
        planner = new_visitor(launch_chromium(playwright), server.url).visit()
        planner.open_plant(plant)
        psutil.cpu_percent()
        with _busy_processes(busy):
            for run in range(runs):
                lost.append(lost_in_one_run(planner, run))
                use.append(psutil.cpu_percent())
                typer.echo(f"Run {run + 1}: {lost[-1]} lost, processors {use[-1]:.0f}% busy", err=True)
        errors = server.log.count("Traceback")
    typer.echo(
        f"{sum(lost)} of {runs * (_TYPED + _PASTED):,} values lost in {runs} runs; {errors} errors logged."
    )
    typer.echo(f"The processors were {mean(use):.0f}% busy. {hardware()}.")
    raise typer.Exit(1 if sum(lost) or errors else 0)


if __name__ == "__main__":
    typer.run(main)
