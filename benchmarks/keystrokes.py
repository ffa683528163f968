"""Whether anything typed or pasted is lost while the server is busy: python -m benchmarks.keystrokes

Each run moves the contract slider, which starts a solve, and goes to Demand. It types ten numbers down a
column, pastes two more, and at once clicks Plan. After ten runs, in ten columns, the scenario
is exported and compared.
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
from playwright.sync_api import sync_playwright

from benchmarks.tables import hardware
from tests.browser.driver import Dashboard, launch_chromium, new_visitor
from tests.browser.server import ROOT, Server

_PLANT = ROOT / "benchmarks" / "plants" / "weekly"
_TYPED, _PASTED = 10, 2
_COLUMNS = 10
_KEY_MS = 60


def _values(run: int) -> list[int]:
    return [1000 + 13 * run + row for row in range(_TYPED + _PASTED)]


def _run(planner: Dashboard, run: int) -> None:
    """A lost click, or a value that is no number any more, ends the benchmark."""
    page, values, column = planner.page, _values(run), 1 + run % _COLUMNS
    page.evaluate("text => navigator.clipboard.writeText(text)", "\r\n".join(map(str, values[_TYPED:])))
    planner.slide("Contract length", 1 if run % 2 else -1)
    page.get_by_test_id("stSidebarNavLink").filter(has_text="Demand").click()
    planner.grid("demand").cell(0, column).click()
    page.keyboard.type("".join(f"{value}\n" for value in values[:_TYPED]), delay=_KEY_MS)
    page.keyboard.press("ControlOrMeta+v")
    page.get_by_test_id("stSidebarNavLink").first.click()
    page.get_by_test_id("stSlider").wait_for()


def _lost(planner: Dashboard, runs: range) -> int:
    """How many values of these runs did not reach the scenario."""
    planner.settle()
    demand = planner.exported().demand
    return sum(
        demand[row].units[run % _COLUMNS] != value for run in runs for row, value in enumerate(_values(run))
    )


@contextmanager
def _busy_processes(count: int) -> Iterator[None]:
    with ExitStack() as processes:
        for _ in range(count):
            busy = processes.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"]))
            processes.callback(busy.kill)
        yield


def main(
    runs: int = 100,
    plant: Annotated[
        Path, typer.Option(help="A folder of CSV files, with 12 products and 10 periods or more.")
    ] = _PLANT,
    busy: Annotated[int, typer.Option(help="Processes that keep a core busy meanwhile.")] = 2,
) -> None:
    """Exit 1 if a value was lost."""
    lost, use = [], []
    with tempfile.TemporaryDirectory() as home, Server(home) as server, sync_playwright() as playwright:
        planner = new_visitor(launch_chromium(playwright), server.url).visit()
        planner.open_plant(plant)
        psutil.cpu_percent()
        with _busy_processes(busy):
            for first in range(0, runs, _COLUMNS):
                batch = range(first, min(first + _COLUMNS, runs))
                for run in batch:
                    _run(planner, run)
                lost.append(_lost(planner, batch))
                use.append(psutil.cpu_percent())
                typer.echo(f"Runs to {batch.stop}: {lost[-1]} lost, processors {use[-1]:.0f}% busy", err=True)
        errors = server.log.count("Traceback")
    typer.echo(
        f"{sum(lost)} of {runs * (_TYPED + _PASTED):,} values lost in {runs} runs; {errors} errors logged."
    )
    typer.echo(f"The processors were {mean(use):.0f}% busy. {hardware()}.")
    raise typer.Exit(1 if sum(lost) or errors else 0)


if __name__ == "__main__":
    typer.run(main)
