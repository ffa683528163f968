"""How long a search must be before its plan is shown, and the searches behind a what-if."""

import math
import threading
from collections.abc import Callable

from twps_core.analysis.memory import PlanMemory
from twps_core.plan import Result
from twps_core.scenario import Scenario
from twps_core.solvers import Progress, solve

# Product × stage × period cells that one second of annealing gives a fair plan for.
_CELLS_A_SECOND = 4000


def first_answer_seconds(scenario: Scenario) -> float:
    """The shortest search whose plan is worth showing."""
    return min(max(0.7, math.prod(scenario.arrays.shape) / _CELLS_A_SECOND), 5.0)


def was_searched(result: Result, seconds: float) -> bool:
    """Whether a search of about this length lies behind the result, or a proof that makes one needless."""
    if result.status == "infeasible":
        return bool(result.reasons)
    return result.status == "optimal" or result.seconds >= 0.9 * seconds


def is_worth_showing(result: Result) -> bool:
    """A plan that was only carried over, or whose search was cut short, would look dearer than it is."""
    return was_searched(result, first_answer_seconds(result.scenario))


def search_what_if(
    memory: PlanMemory,
    current: Scenario,
    changed: Scenario,
    *,
    time_limit: float,
    seed: int,
    threads: int,
    stop: threading.Event,
    on_progress: Callable[[Progress], None],
) -> None:
    """Put the cheapest plans for both scenarios in `memory`: quickly first, and then thoroughly.

    `on_progress` is called only once both have their first answer.
    """

    def report(progress: Progress) -> None:
        memory.remember(progress.best)
        on_progress(progress)

    def search(scenario: Scenario, seconds: float, is_first: bool = False) -> None:
        if not stop.is_set():
            result = solve(
                scenario,
                method="anneal" if is_first else "auto",
                time_limit=seconds,
                seed=seed,
                threads=threads,
                start=memory.start_for(scenario),
                stop=stop,
                # An annealer's plan is good only once it has cooled, so a first answer must be whole.
                on_progress=None if is_first else report,
            )
            memory.remember(result)

    for scenario in (current, changed):
        if not is_worth_showing(memory.known(scenario)):
            search(scenario, first_answer_seconds(scenario), is_first=True)
    if memory.known(changed).status != "optimal":
        search(changed, time_limit)
    # The what-if has now had the current plan's search and its own. A saving may be no more than that.
    before, after = memory.best(Result(scenario=current), Result(scenario=changed))
    if before.status == "feasible" and after.total_cost is not None:
        if not was_searched(before, time_limit):
            search(current, time_limit)
        elif after.total_cost < (before.total_cost or 0):
            search(current, time_limit / 4)
