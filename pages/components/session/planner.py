"""Keeps a plan in step with a changing scenario, by solving in the background."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Concatenate, ParamSpec, TypeVar

from pages.components.session.solve_pool import Job, Lane, TabSolves
from twps_core.analysis.refit import merged
from twps_core.plan import Plan, Result
from twps_core.scenario import InputError, Scenario
from twps_core.solvers import Progress, compile_kernels, kernels_are_loaded, solve

P = ParamSpec("P")
T = TypeVar("T")

# A planner who is typing is not done yet, and a solve would only slow the next edit.
_PAUSE_SECONDS = 3.0
# The first moments' plans are too rough to be worth a redraw.
_FIRST_LOOK_SECONDS = 0.7
# A plan that changed at every step of the search could not be read.
_SECONDS_BETWEEN_LOOKS = 2.0
_LEAST_SAVING_SHOWN = 0.01
_MOST_REMEMBERED = 12

_compile_began = threading.Event()


@dataclass
class SolverSettings:
    method: str = "auto"
    time_limit: float = 10.0
    seed: int = 0


class RecentResults:
    """The best finished result of the last few scenarios, so that Undo or a slider's return is instant."""

    def __init__(self) -> None:
        self._results: dict[Scenario, Result] = {}

    def get(self, scenario: Scenario) -> Result | None:
        result = self._results.get(_unlabelled(scenario))
        return result if result is None or result.scenario is scenario else replace(result, scenario=scenario)

    def add(self, result: Result) -> None:
        if result.status == "unknown":
            return
        key = _unlabelled(result.scenario)
        known = self._results.pop(key, None)
        self._results[key] = merged(known, result) if known else result
        if len(self._results) > _MOST_REMEMBERED:
            del self._results[next(iter(self._results))]


def _unlabelled(scenario: Scenario) -> Scenario:
    return scenario.replace(name="", currency="")


def _locked(method: Callable[Concatenate["Planner", P], T]) -> Callable[Concatenate["Planner", P], T]:
    def call(planner: "Planner", /, *args: P.args, **kwargs: P.kwargs) -> T:
        with planner._lock:
            return method(planner, *args, **kwargs)

    return call


class Planner:
    """`result` is what to show: an early look while the search goes on, else `finished`."""

    def __init__(self, solves: TabSolves, settings: SolverSettings, recent: RecentResults) -> None:
        self._solves, self._settings, self._recent = solves, settings, recent
        self.scenario: Scenario | None = None
        self.result: Result | None = None
        self.finished: Result | None = None
        self.last_plan: Plan | None = None
        self.job: Job[Result] | None = None
        self.failure = ""
        self._due: float | None = None
        self._next_look = _FIRST_LOOK_SECONDS
        # Streamlit starts a page's next run, on another thread, before the last one has ended.
        self._lock = threading.RLock()

    @property
    def is_busy(self) -> bool:
        return self.job is not None or self._due is not None

    @property
    def is_compiling(self) -> bool:
        return self.job is not None and _compile_began.is_set() and not kernels_are_loaded()

    @property
    def current(self) -> Result | None:
        """The result, if it is for the scenario that is followed."""
        return self.result if self.result and self.result.scenario == self.scenario else None

    @_locked
    def follow(self, scenario: Scenario | None) -> None:
        """Drop the solve that this outdates. The next one starts after a pause, or at `hurry`."""
        if scenario == self.scenario:
            return
        if self.job:
            self.job.cancel()
        self.scenario, self.job, self.failure, self._due = scenario, None, "", None
        if scenario is None:
            return
        if known := self._recent.get(scenario):
            self.show(known)
        else:
            self._due = time.monotonic() + _PAUSE_SECONDS

    def show(self, result: Result | None) -> None:
        self.result = self.finished = result
        self.last_plan = (result and result.plan) or self.last_plan

    @_locked
    def take(self, result: Result) -> None:
        """Accept a finished result, unless a cheaper plan is known for its scenario."""
        self._recent.add(result)
        if result.scenario == self.scenario:
            self.show(self._recent.get(result.scenario) or result)
            self._due = None

    def hurry(self) -> None:
        if self._due is not None:
            self.plan_again()

    @_locked
    def plan_again(self) -> None:
        if self.scenario is None or self.job:
            return
        scenario, settings, start = self.scenario, replace(self._settings), self.last_plan

        def work(job: Job[Result]) -> Result:
            def report(progress: Progress) -> None:
                job.progress = progress

            compile_kernels(announce=_compile_began.set)
            return solve(
                scenario,
                method=settings.method,
                time_limit=settings.time_limit,
                seed=settings.seed,
                threads=job.threads,
                start=start,
                on_progress=report,
                stop=job.stop,
            )

        self.job, self.failure, self._due = self._solves.start(work, Lane.PLAN), "", None
        self._next_look = _FIRST_LOOK_SECONDS

    def stop(self) -> None:
        """End the search, and keep the best plan so far."""
        if job := self.job:
            job.cancel()

    @_locked
    def poll(self) -> bool:
        """Move on with whatever has become due or ready. Says whether the page should be redrawn."""
        if self._due is not None and time.monotonic() >= self._due:
            self.plan_again()
        job = self.job
        if job is None:
            return False
        if job.is_done:
            self.job = None
            self._collect(job)
            return True
        progress = job.progress
        if progress and self._is_worth_a_look(progress):
            self.result, self.last_plan = progress.best, progress.best.plan
            self._next_look = progress.seconds + _SECONDS_BETWEEN_LOOKS
            return True
        return False

    def _is_worth_a_look(self, progress: Progress) -> bool:
        found, shown = progress.best.total_cost, self.current.total_cost if self.current else None
        if found is None or progress.seconds < self._next_look:
            return False
        return shown is None or found < shown * (1 - _LEAST_SAVING_SHOWN)

    def _collect(self, job: Job[Result]) -> None:
        try:
            result = job.result
        except InputError as error:
            self.failure = str(error)
        except Exception:  # The pool has logged it.
            self.failure = (
                "Something went wrong while planning. Your edits are kept. The details are in the log."
            )
        else:
            if result is None or (result.status == "unknown" and job.stop.is_set()):
                self.failure = "Stopped before a plan was found."
            else:
                self.take(result)
