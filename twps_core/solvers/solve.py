"""The one way in to every method."""

import math
import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from twps_core.plan import DEFAULT_CHANGE_COST, Plan, Result
from twps_core.scenario import InputError, Problem, Scenario
from twps_core.solvers.anneal import run_anneal
from twps_core.solvers.auto import run_auto
from twps_core.solvers.exact import run_exact_alone
from twps_core.solvers.no_plan import explain, plain_causes
from twps_core.solvers.options import METHODS, PaperOptions
from twps_core.solvers.paper import check_supported, run_paper
from twps_core.solvers.search import Progress, Search
from twps_core.solvers.shared import run_shared
from twps_core.solvers.warm_up import compile_kernels

_REPORT_EVERY = 0.2
_REPORT_AT_MOST_EVERY = 0.03
# A proof that comes at the last moment still gets this long for its explanation.
_LEAST_TO_EXPLAIN = 0.5
_MOST_CHANGE_COST = 1_000_000


def available_threads() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def solve(
    scenario: Scenario,
    *,
    method: str = "auto",
    time_limit: float = 10.0,
    seed: int = 0,
    threads: int | None = None,
    iterations: int | None = None,
    start: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    paper: PaperOptions | None = None,
    keep: Plan | None = None,
    change_cost: float = DEFAULT_CHANGE_COST,
) -> Result:
    """Find the cheapest plan that the time allows, or the reasons why there is none.

    `time_limit` is in seconds and covers all but the one-off compile. `threads` defaults to the
    cores available. `iterations` limits each annealing chain's moves (or the paper's outer loop),
    and makes `anneal` and `paper` repeatable for a seed and a number of threads. `start` may be a
    plan for a slightly different scenario. `on_progress` is called on this thread. Setting `stop`
    ends the search and keeps the best plan so far.

    With a plan to `keep`, which may be for an earlier version of the scenario, each contract added or
    dropped is charged `change_cost` percent of its wages and training. The charge is not in the result's
    cost or bound. Raises InputError for a wrong option, or where the method cannot plan the scenario.
    """
    _check_options(method, time_limit, threads, iterations, change_cost)
    if method == "paper":
        check_supported(scenario, keep)
    if method in ("auto", "anneal"):
        compile_kernels()
    search = Search(scenario, time_limit, seed, threads or available_threads(), stop)
    if keep is not None:
        search.keep(keep, change_cost)

    def work() -> None:
        search.reasons += plain_causes(scenario)
        search.proven_infeasible = bool(search.reasons)
        for given in (keep, start):
            if given is not None and given.fits(scenario) and not search.proven_infeasible:
                search.offer_plan(given)
        first = search.plan or keep or start
        if search.is_settled():
            pass
        elif method in ("auto", "anneal"):
            _anneal(search, first, iterations, with_proof=method == "auto")
        elif method == "paper":
            run_paper(search, paper or PaperOptions(), iterations)
        else:
            run_exact_alone(search, "scip" if method == "scip" else "cpsat")
        if search.plan is None:
            _say_why(search, iterations)

    _work_and_report(search, method, work, on_progress)
    return search.result(method)


def _anneal(search: Search, plan: Plan | None, iterations: int | None, with_proof: bool) -> None:
    if search.scenario.shared_crews:
        run_shared(search, plan, iterations, with_proof)
    else:
        (run_auto if with_proof else run_anneal)(search, plan, iterations)


def _check_options(
    method: str, time_limit: float, threads: int | None, iterations: int | None, change_cost: float
) -> None:
    problems = []
    if method not in METHODS:
        problems.append(f'There is no method "{method}". Choose one of: {", ".join(METHODS)}.')
    if not (time_limit > 0 and math.isfinite(time_limit)):
        problems.append(f"The time limit is {time_limit}. Give a number of seconds above 0.")
    for name, value in (("threads", threads), ("iterations", iterations)):
        if value is not None and value < 1:
            problems.append(f"The number of {name} is {value}. Give 1 or more.")
    if not 0 <= change_cost <= _MOST_CHANGE_COST:
        problems.append(
            f"The change cost is {change_cost}. Give a percentage from 0 to {_MOST_CHANGE_COST:,}."
        )
    if problems:
        raise InputError(map(Problem, problems))


def _work_and_report(
    search: Search, method: str, work: Callable[[], None], on_progress: Callable[[Progress], None] | None
) -> None:
    with ThreadPoolExecutor(1, thread_name_prefix="solve") as executor:
        done = threading.Event()
        future = executor.submit(work)
        future.add_done_callback(lambda _: done.set())
        future.add_done_callback(lambda _: search.changed.set())
        try:
            while True:
                search.changed.wait(_REPORT_EVERY)
                search.changed.clear()
                is_last = done.is_set()
                if on_progress:
                    on_progress(
                        Progress(search.activity, search.seconds, search.time_limit, search.result(method))
                    )
                if is_last:
                    break
                done.wait(_REPORT_AT_MOST_EVERY)
        except BaseException:
            search.stop.set()
            raise
        future.result()


def _say_why(search: Search, iterations: int | None) -> None:
    if search.proven_infeasible:
        search.activity = "Working out why there is no plan"
        search.time_limit = max(search.time_limit, search.seconds + _LEAST_TO_EXPLAIN)
        explain(search, lambda changed, seconds: _any_plan(changed, seconds, search))
    elif search.stop.is_set():
        search.reasons.append("The search was stopped before it found a plan. Allow it more time.")
    else:
        more = "more time or more iterations" if iterations else "more time"
        search.reasons.append(f"No plan was found in the time given, but there may be one. Allow {more}.")


def _any_plan(scenario: Scenario, seconds: float, asker: Search) -> Plan | None:
    compile_kernels()
    search = Search(scenario, min(seconds, asker.seconds_left), asker.seed, asker.threads, asker.stop)
    search.any_plan_will_do = True
    if not plain_causes(scenario):
        _anneal(search, None, None, with_proof=True)
    return search.plan
