"""The one pool that runs every solve of the dashboard, as one browser tab sees it."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from typing import ParamSpec, TypeVar

from pages.components.server.streamlit_internals import is_tab_open, tab_id
from pages.components.server.visitor import visitor_id
from twps_core.jobs import FairPool, Job, Lane
from twps_core.solvers import available_threads

__all__ = ["POOL", "Job", "Lane", "TabSolves", "tab_solves"]

T = TypeVar("T")
P = ParamSpec("P")


@dataclass(frozen=True)
class TabSolves:
    """Starts one tab's solves, from any thread. They are cancelled when the tab is closed."""

    pool: FairPool
    visitor: str
    tab: str

    def start(self, work: Callable[[Job[T]], T], lane: Lane) -> Job[T]:
        return self.pool.submit(Job(work, lane, self.visitor, self.tab))

    def start_sweep(self, work: Callable[[Job[T], Executor], T]) -> Job[T]:
        """Run work that hands many solves to an executor. Each should watch the job's `stop`."""
        return self.start(lambda job: work(job, _SweepExecutor(self)), Lane.SWEEP_LEAD)


@dataclass
class _SweepExecutor(Executor):
    solves: TabSolves

    def submit(self, fn: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        return self.solves.start(lambda _: fn(*args, **kwargs), Lane.SWEEP).future


POOL = FairPool(available_threads(), is_tab_open)


def tab_solves() -> TabSolves:
    """Call it while a page is being drawn."""
    return TabSolves(POOL, visitor_id(), tab_id())
