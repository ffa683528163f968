"""Keeps a plan in step with a changing scenario, by solving in the background."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Concatenate, ParamSpec, TypeVar

from pages.components.session.solve_pool import Job, Lane, TabSolves
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.steady import next_plan
from twps_core.plan import Plan, Result
from twps_core.scenario import InputError, Scenario
from twps_core.solvers import Progress, compile_kernels, kernels_are_loaded

P = ParamSpec("P")
T = TypeVar("T")

# A planner who is typing is not done yet, and a solve would only slow the next edit.
_PAUSE_SECONDS = 3.0
# The first moments' plans are too rough to be worth a redraw.
_FIRST_LOOK_SECONDS = 0.7
# A plan that changed at every step of the search could not be read.
_SECONDS_BETWEEN_LOOKS = 2.0
_LEAST_SAVING_SHOWN = 0.01

_compile_began = threading.Event()


@dataclass
class SolverSettings:
    method: str = "auto"
    time_limit: float = 10.0
    seed: int = 0


def _locked(method: Callable[Concatenate["Planner", P], T]) -> Callable[Concatenate["Planner", P], T]:
    def call(planner: "Planner", /, *args: P.args, **kwargs: P.kwargs) -> T:
        with planner._lock:
            return method(planner, *args, **kwargs)

    return call


class Planner:
    """`result` is what to show: an early look while the search goes on, else `finished`.

    That need not be the cheapest plan in `memory`, since it is kept near the schedule of `keep`.
    """

    def __init__(self, solves: TabSolves, settings: SolverSettings, memory: PlanMemory) -> None:
        self._solves, self._settings, self._memory = solves, settings, memory
        self.scenario: Scenario | None = None
        self.keep: Plan | None = None
        self.result: Result | None = None
        self.finished: Result | None = None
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

    @property
    def settled(self) -> Result | None:
        """The finished result, if it is for the scenario that is followed."""
        return self.finished if self.finished and self.finished.scenario == self.scenario else None

    @_locked
    def follow(
        self, scenario: Scenario | None, keep: Plan | None = None, result: Result | None = None
    ) -> None:
        """Drop the solve that this outdates, and show `result`.

        A result for another scenario is shown only if there is none on show. The next solve then
        starts after a pause, or at `hurry`.
        """
        is_answered = result is not None and result.scenario == scenario
        self.keep = keep
        if scenario and scenario == self.scenario and (not is_answered or result is self.finished):
            return
        self._drop_search()
        self.scenario = scenario
        if is_answered or self.result is None:
            self.result = self.finished = result
        if scenario and not is_answered:
            self._due = time.monotonic() + _PAUSE_SECONDS

    @_locked
    def clear(self) -> None:
        self.follow(None)
        self.result = self.finished = None

    @_locked
    def settle(self) -> None:
        """End the search at once, with the plan that is on show."""
        if shown := self.current:
            self._drop_search()
            self.finished = shown

    def hurry(self) -> None:
        if self._due is not None:
            self.plan_again()

    @_locked
    def plan_again(self, keep: Plan | None = None) -> None:
        """Search for the scenario's plan, or for a better one. `keep` replaces the plan to keep."""
        if self.scenario is None or self.job:
            return
        scenario, settings, last = self.scenario, replace(self._settings), self.finished
        keep = keep or self.keep

        def work(job: Job[Result]) -> Result:
            def report(progress: Progress) -> None:
                job.progress = progress

            compile_kernels(announce=_compile_began.set)
            return next_plan(
                self._memory,
                scenario,
                keep,
                last,
                method=settings.method,
                time_limit=settings.time_limit,
                seed=settings.seed,
                threads=job.threads,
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
            self.result = progress.best
            self._next_look = progress.seconds + _SECONDS_BETWEEN_LOOKS
            return True
        return False

    def _drop_search(self) -> None:
        self.stop()
        self.job, self.failure, self._due = None, "", None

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
                self.result = self.finished = result
