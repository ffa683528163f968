"""The work of `twps solve` and `twps sweep`."""

import math
import re
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as ProgressBar

from twps_core.analysis.sharing import has_small_crews, plain_saving, plan_shared
from twps_core.analysis.sweep import sweep
from twps_core.cli.summary import result_lines, standing, stay_notice, sweep_lines
from twps_core.cli.terminal import NO_GOOD_PLAN, printable, report_notices, say, tell
from twps_core.files import save_result
from twps_core.files.choices import refusal
from twps_core.files.disk import check_writable
from twps_core.files.plan_reading import load_schedule
from twps_core.files.plan_writing import save_sweep
from twps_core.plan import DEFAULT_CHANGE_COST, Result
from twps_core.plan.changes import hires_in
from twps_core.scenario import SETTINGS, Scenario
from twps_core.solvers import PaperOptions, Progress, compile_kernels, solve
from twps_core.wording import counted

_LENGTHS = re.compile(r"(\d{1,9})(?:\s*(?:\.\.|-)\s*(\d{1,9}))?")
_SHARING_SECONDS = 0.3


def paper_options(method: str, **options: Any) -> PaperOptions | None:
    given = {name: value for name, value in options.items() if value is not None}
    if given and method != "paper":
        flag = "--" + next(iter(given)).replace("_", "-")
        raise refusal(f"{flag} belongs to the paper's annealer. Add --method paper, or leave it out.")
    return PaperOptions(**given) if given else None


def keep_options(scenario: Scenario, path: Path | None, change_cost: float | None) -> dict[str, Any]:
    if path is None:
        if change_cost is not None:
            raise refusal(
                "--change-cost is the charge for changing a schedule. Add --keep PLAN, or leave it out."
            )
        return {}
    plan = load_schedule(scenario, path)
    if gone := sum(hire.workers for hire in plan.hires) - sum(
        hire.workers for hire in hires_in(scenario, plan)
    ):
        report_notices(
            [f"{counted(gone, 'contract')} of the plan to keep had a crew or start that this scenario lacks."]
        )
    return {"keep": plan, "change_cost": DEFAULT_CHANGE_COST if change_cost is None else change_cost}


def lengths_in(text: str) -> list[int]:
    """1..6 and 1,3,6, or a mix of the two."""
    lengths: set[int] = set()
    longest = SETTINGS["contract_length"].most
    for part in text.split(","):
        found = _LENGTHS.fullmatch(part.strip())
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= longest:
            raise refusal(
                f'"{part}" is not a range of contract lengths. Give whole numbers from 1 to {longest:,}, '
                "such as 1..6 or 1,3,6."
            )
        lengths.update(range(first, last + 1))
    return sorted(lengths)


def solve_to_folder(scenario: Scenario, out: Path, semicolons: bool, **options: Any) -> int:
    _get_ready(out, options["method"])
    with _stopped_by_ctrl_c() as stop:
        with _progress_bar() as show:

            def on_progress(progress: Progress) -> None:
                words = standing(progress.best) if progress.best.plan else progress.activity
                show(progress.seconds / progress.time_limit, words)

            shared = _try_sharing(scenario, options, stop)
            options["time_limit"] -= shared.seconds if shared else 0
            result = solve(scenario, on_progress=on_progress, stop=stop, **options)
        save_result(result, out, semicolons=semicolons)
    if stop.is_set() and result.plan:
        tell("Stopped early. This is the best plan so far.")
    report_notices([*result.notices, *stay_notice(result)])
    say(*result_lines(result), "")
    if sharing := plain_saving(result, shared):
        say(f"{sharing.sentence} To plan so, set shared_crews to yes.", "")
    say(f"Written to {out}")
    return 0 if result.plan else NO_GOOD_PLAN


def sweep_to_folder(
    scenario: Scenario, lengths: list[int], out: Path, semicolons: bool, **options: Any
) -> int:
    _get_ready(out, options["method"])
    with _stopped_by_ctrl_c() as stop:
        with _progress_bar() as show:

            def on_point(length: int, result: Result) -> None:
                tell(f"Length {length}: {standing(result)}")
                done = lengths.index(length) + 1
                show(done / len(lengths), f"{done} of {len(lengths)} lengths planned")

            show(0, f"Planning {len(lengths)} lengths")
            results = sweep(scenario, contract_lengths=lengths, on_point=on_point, stop=stop, **options)
        save_sweep(results, out, semicolons)
    if stop.is_set():
        tell(f"Stopped early, at {len(results)} of {len(lengths)} lengths.")
    report_notices(notice for result in results.values() for notice in result.notices)
    say(*sweep_lines(results), "", f"Written to {out}")
    return 0 if any(result.plan for result in results.values()) else NO_GOOD_PLAN


def _try_sharing(scenario: Scenario, options: dict[str, Any], stop: threading.Event) -> Result | None:
    """Before the search, so that it comes out of the time limit."""
    limit = options["time_limit"]
    if (
        options["method"] not in ("auto", "anneal")
        or not 0 < limit < math.inf
        or not has_small_crews(scenario)
    ):
        return None
    seconds = min(limit / 10, _SHARING_SECONDS)
    shared = plan_shared(scenario, time_limit=seconds, threads=options["threads"], stop=stop)
    return shared and replace(shared, seconds=min(shared.seconds, limit / 2))


def _get_ready(out: Path, method: str) -> None:
    check_writable(out)  # Now, rather than after a long search.
    if method in ("auto", "anneal"):
        compile_kernels(lambda: tell("Compiling the solver. This happens once, and takes a minute or two."))


@contextmanager
def _stopped_by_ctrl_c() -> Iterator[threading.Event]:
    """The first Ctrl-C ends the search and keeps its plan. A second one gives up."""
    stop = threading.Event()

    def on_ctrl_c(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        stop.set()

    before = signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def _progress_bar() -> Iterator[Callable[[float, str], None]]:
    """Gives a function that shows the share done and a few words. Only a terminal gets the bar."""
    console = Console(stderr=True, markup=False, emoji=False, highlight=False)
    columns = (BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with ProgressBar(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=1)
        yield lambda share, words: bar.update(task, completed=min(share, 1), description=printable(words))
