"""Background searches that price what a planner could do instead. None replaces the plan on show."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any, TypeVar

from pages.components.session.planner import SolverSettings
from pages.components.session.solve_pool import Job, Lane, TabSolves
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.overrides import OverrideCost, override_cost, overrides, without_overrides
from twps_core.analysis.sharing import is_worth_measuring, plan_shared
from twps_core.analysis.steady import next_plan
from twps_core.plan import Result
from twps_core.scenario import Scenario

T = TypeVar("T")

# A search that nobody asked for has no Stop button, so it must end soon by itself.
_LONGEST_UNASKED = 30.0
# Only a large saving is reported, and a short search shows that.
_SHARING_SECONDS = 3.0


class Alternatives:
    """Each job is for the scenario that is followed, and is None until it has been started."""

    def __init__(self, solves: TabSolves, settings: SolverSettings, memory: PlanMemory) -> None:
        self._solves, self._settings, self._memory = solves, settings, memory
        self._scenario: Scenario | None = None
        self.overrides: Job[OverrideCost] | None = None
        self.afresh: Job[Result] | None = None
        self.shared: Job[Result | None] | None = None
        self.offers_sharing = True
        self._unreported: list[Job[Any]] = []
        self._searches = count(1)

    @property
    def is_busy(self) -> bool:
        return bool(self._unreported)

    def follow(self, scenario: Scenario | None) -> None:
        if scenario != self._scenario:
            for job in self._unreported:
                job.cancel()
            self._scenario, self._unreported = scenario, []
            self.overrides = self.afresh = self.shared = None

    def poll(self) -> bool:
        """Says whether a search has ended since the last call."""
        before, self._unreported = self._unreported, [job for job in self._unreported if not job.is_done]
        return len(before) != len(self._unreported)

    def price(self, result: Result | None) -> None:
        """Start what this finished plan calls for, unless that has been done."""
        if result is None or result.plan is None:
            return
        seconds = min(self._settings.time_limit, _LONGEST_UNASKED)
        if self.overrides is None and overrides(result.scenario):
            self.overrides = self._start(partial(self._price_overrides, result.scenario), seconds)
        if self.shared is None and self.offers_sharing and is_worth_measuring(result):
            self.shared = self._start(partial(plan_shared, result.scenario), _SHARING_SECONDS)

    def plan_afresh(self, shown: Result) -> Job[Result]:
        """Search on from the cheapest known plan, with no schedule to keep."""

        def search(**options: Any) -> Result:
            (known,) = self._memory.best(shown)
            if known.status == "optimal":
                return known
            return next_plan(self._memory, shown.scenario, None, known, **options)

        if self.afresh is None:
            self.afresh = self._start(search, self._settings.time_limit)
        return self.afresh

    def drop_afresh(self) -> None:
        if self.afresh:
            self.afresh.cancel()
        self.afresh = None

    def _price_overrides(self, scenario: Scenario, **options: Any) -> OverrideCost:
        """Both are cheapest plans, so that keeping a schedule does not pass for the cost of an override."""
        both = (without_overrides(scenario), scenario)
        return override_cost(*(next_plan(self._memory, each, None, None, **options) for each in both))

    def _start(self, search: Callable[..., T], seconds: float) -> Job[T]:
        # With the same seed, a search would retrace its steps.
        seed = self._settings.seed + next(self._searches)

        def work(job: Job[T]) -> T:
            return search(
                method="auto",
                time_limit=seconds,
                seed=seed,
                threads=job.threads,
                stop=job.stop,
                on_progress=partial(setattr, job, "progress"),
            )

        job = self._solves.start(work, Lane.PLAN)
        self._unreported = [*self._unreported, job]
        return job
