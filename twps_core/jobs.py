"""A bounded pool of threads that is fair between visitors. It knows nothing of Streamlit."""

import contextlib
import logging
import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from twps_core.scenario import InputError
from twps_core.solvers import Progress

log = logging.getLogger(__name__)

T = TypeVar("T")

_NICENESS = 12


class Lane(Enum):
    """Each lane has its own slots, so that quick work never queues behind slow work."""

    SLIDER = auto()
    PLAN = auto()
    SWEEP = auto()  # One solve of a sweep or of a comparison of methods.
    SWEEP_LEAD = auto()  # Hands out a sweep's solves and waits for them, so it uses no core.


@dataclass(eq=False)
class Job(Generic[T]):
    """Work in the pool. The work should end once `stop` is set, and use `threads` cores."""

    work: Callable[["Job[T]"], T]
    lane: Lane
    visitor: str
    tab: str
    threads: int = 1
    progress: Progress | None = None
    stop: threading.Event = field(default_factory=threading.Event)
    future: Future[T] = field(default_factory=Future)

    @property
    def is_waiting(self) -> bool:
        return not (self.future.running() or self.future.done())

    @property
    def is_done(self) -> bool:
        return self.future.done()

    @property
    def result(self) -> T | None:
        """None until the work has ended, or if it never began. Raises what the work raised."""
        try:
            return self.future.result(timeout=0) if self.is_done else None
        except CancelledError:
            return None

    def cancel(self) -> None:
        """Waiting work never begins. Running work is asked to end, and still gives its result."""
        self.stop.set()
        self.future.cancel()


def _give_way_to_pages() -> None:
    """Lower this thread's priority, and so that of all it starts. Only Linux has one for each thread."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.nice(_NICENESS)


class FairPool:
    """A free slot goes to the visitor who has least running, then to the one served longest ago.

    Jobs are cancelled once `is_open(tab)` has been false for `grace` seconds, which lets a
    browser reconnect after a break in the network.
    """

    def __init__(self, cores: int, is_open: Callable[[str], bool], grace: float = 3.0) -> None:
        self._cores, self._is_open, self._grace = cores, is_open, grace
        # More slots than cores: a search that shares a core still answers on time, if less well.
        self.slots = {
            Lane.SLIDER: max(cores, 6),
            Lane.PLAN: max(cores, 6),
            Lane.SWEEP: cores,
            Lane.SWEEP_LEAD: 32,
        }
        self._slots_per_visitor = {Lane.SLIDER: 2, Lane.PLAN: 2, Lane.SWEEP: cores, Lane.SWEEP_LEAD: 4}
        self._waiting: list[Job[Any]] = []
        self._running: list[Job[Any]] = []
        self._last_served: dict[tuple[Lane, str], float] = {}
        self._is_watching = False
        self._lock = threading.RLock()

    def submit(self, job: Job[T]) -> Job[T]:
        with self._lock:
            self._waiting.append(job)
            job.future.add_done_callback(self._drop_if_cancelled)
            self._fill_slots(job.lane)
            if not self._is_watching:
                self._is_watching = True
                threading.Thread(target=self._watch_tabs, name="twps-tabs", daemon=True).start()
        return job

    def cancel_all(self) -> None:
        with self._lock:
            for job in [*self._waiting, *self._running]:
                job.cancel()

    def _drop_if_cancelled(self, future: Future[Any]) -> None:
        with self._lock:
            if future.cancelled() and any(job.future is future for job in self._waiting):
                self._waiting = [job for job in self._waiting if job.future is not future]
                future.set_running_or_notify_cancel()  # Wakes concurrent.futures.wait.

    def _fill_slots(self, lane: Lane) -> None:
        while job := self._next_job(lane):
            self._waiting.remove(job)
            if job.future.set_running_or_notify_cancel():
                busy = sum(other.lane is not Lane.SWEEP_LEAD for other in self._running)
                job.threads = max(self._cores // (busy + 1), 1)
                self._running.append(job)
                self._last_served[lane, job.visitor] = time.monotonic()
                threading.Thread(target=self._run, args=(job,), name="twps-solve", daemon=True).start()

    def _next_job(self, lane: Lane) -> Job[Any] | None:
        running = Counter(job.visitor for job in self._running if job.lane is lane)
        if running.total() >= self.slots[lane]:
            return None
        most = self._slots_per_visitor[lane]
        return min(
            (job for job in self._waiting if job.lane is lane and running[job.visitor] < most),
            key=lambda job: (running[job.visitor], self._last_served.get((lane, job.visitor), 0.0)),
            default=None,
        )

    def _run(self, job: Job[Any]) -> None:
        _give_way_to_pages()
        try:
            job.future.set_result(job.work(job))
        except Exception as error:
            if not isinstance(error, InputError | CancelledError):
                log.exception("A solve failed")
            job.future.set_exception(error)
        finally:
            with self._lock:
                self._running.remove(job)
                self._fill_slots(job.lane)

    def _watch_tabs(self) -> None:
        closed_at: dict[str, float] = {}
        while jobs := self._jobs_to_watch():
            now = time.monotonic()
            closed_at = {job.tab: closed_at.get(job.tab, now) for job in jobs if not self._is_open(job.tab)}
            # Latest first, so that a slot that comes free is not given to a job about to be cancelled.
            for job in reversed(jobs):
                if job.tab in closed_at and now - closed_at[job.tab] >= self._grace:
                    job.cancel()
            time.sleep(0.2)

    def _jobs_to_watch(self) -> list[Job[Any]]:
        with self._lock:
            jobs = [*self._running, *self._waiting]
            present = {(job.lane, job.visitor) for job in jobs}
            self._last_served = {key: when for key, when in self._last_served.items() if key in present}
            self._is_watching = bool(jobs)
            return jobs
