"""Searches that are given processor time, so that a busy machine makes them slower and not worse."""

import threading
import time
from dataclasses import dataclass, replace

from twps_core.plan import Plan, Result
from twps_core.scenario import Scenario
from twps_core.solvers import solve

_MOST_SLOWDOWN = 20.0
# A search that got this share of its processor time is not repeated.
_ENOUGH = 0.6


class _Meter(threading.Event):
    """Stands in for `stop`, which every thread of a search asks often, and adds up their processor time."""

    def __init__(self, stop: threading.Event) -> None:
        super().__init__()
        self._stop = stop
        self._first: dict[threading.Thread, float] = {}
        self.seconds: dict[threading.Thread, float] = {}

    def is_set(self) -> bool:
        thread, now = threading.current_thread(), time.thread_time()
        self.seconds[thread] = now - self._first.setdefault(thread, now)
        return self._stop.is_set()


@dataclass
class WorkBudget:
    """`slowdown` is how many seconds a second of processor time has lately taken."""

    slowdown: float = 1.0

    def solve(
        self,
        scenario: Scenario,
        *,
        method: str,
        seconds: float,
        seed: int,
        start: Plan | None,
        stop: threading.Event,
    ) -> Result:
        """Search on one core for about `seconds` of processor time. The result's `seconds` are those too."""
        while True:
            meter, allowed = _Meter(stop), self.slowdown
            limit = seconds * allowed
            result = solve(
                scenario, method=method, time_limit=limit, seed=seed, threads=1, start=start, stop=meter
            )
            if stop.is_set() or result.proven_infeasible or result.seconds < 0.9 * limit:
                return replace(result, seconds=result.seconds / allowed)
            worked = max(sum(meter.seconds.values()), 1e-6)
            measured = min(max(result.seconds / worked, 1.0), _MOST_SLOWDOWN)
            # The other methods also work in child processes, which would pass for waiting.
            self.slowdown = slowdown = measured if method == "anneal" else min(measured, self.slowdown)
            if allowed >= _ENOUGH * slowdown:
                return replace(result, seconds=seconds)
            start = result.plan or start
