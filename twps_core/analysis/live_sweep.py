"""A sweep for someone who is watching: every point roughly, then with a bound, then the doubtful ones."""

import math
import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import count
from typing import Literal

from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.searches import first_answer_seconds, was_searched
from twps_core.analysis.sweep import PointSolver, Varied, solved_points, sweep_points
from twps_core.analysis.sweep_findings import contenders
from twps_core.analysis.work_budget import WorkBudget
from twps_core.plan import Result
from twps_core.scenario import InputError, Scenario
from twps_core.scenario.tables import MAX_WORKERS

Round = Literal["first plans", "bounds", "doubtful", "close calls"]

_MOST_CLOSE_CALLS = 4
_MOST_STEPS = 12
# Processor seconds for the first plans of all points together, unless that leaves one under a quarter.
_FIRST_PICTURE_SECONDS = 26.0
# A point whose best possible cost may be this much under its plan's is searched again.
_WIDE_GAP = 0.1


def longest_length(scenario: Scenario) -> int:
    """The longest contract that is worth a look."""
    return max(len(scenario.period_labels), scenario.contract_length, 2)


def most_regulars(scenario: Scenario) -> int:
    return min(scenario.regular_workers + max(scenario.regular_workers, 10), MAX_WORKERS)


def around(now: int) -> tuple[int, int]:
    """Numbers of regulars that are worth a look."""
    reach = _MOST_STEPS // 2 * max(round(now / 40), 1)
    return max(now - reach, 0), min(now + reach, MAX_WORKERS)


def in_steps(least: int, most: int, now: int) -> list[int]:
    """About a dozen evenly spaced numbers in the range, with `now` among them if it lies there."""
    step = max(math.ceil((most - least) / _MOST_STEPS), 1)
    return list(range(least + (now - least) % step, most + 1, step))


class LiveSweep:
    """One thread runs it while others read it. Raises InputError if a point is no valid scenario."""

    def __init__(self, memory: PlanMemory, scenario: Scenario, varied: Varied, values: Sequence[int]) -> None:
        self.varied, self.values = varied, list(values)
        self.round: Round = "first plans"
        self.done, self.total = 0, len(values)
        self.time_limit = 0.0  # Of its last whole run.
        self._memory, self._scenario, self._budget = memory, scenario, WorkBudget()
        sweep_points(scenario, varied, [values[0], values[-1]])  # All points would take a while to make.
        self._first_seconds = min(
            first_answer_seconds(scenario),
            max(_FIRST_PICTURE_SECONDS / len(values), first_answer_seconds(scenario) / 4),
        )
        self._searched: dict[int, Result] = {}

    def is_for(self, scenario: Scenario) -> bool:
        """It still holds once the planner has taken up one of its values."""
        now = _value_in(scenario, self.varied)
        try:
            return (
                scenario == self._scenario
                or scenario == sweep_points(self._scenario, self.varied, [now])[now]
            )
        except InputError:
            return False

    @property
    def results(self) -> dict[int, Result]:
        """The best that is known at each point that has been searched, smallest first."""
        searched = {value: self._searched[value] for value in self.values if value in self._searched}
        return dict(zip(searched, self._memory.best(*searched.values()), strict=True))

    def run(
        self, scenario: Scenario, executor: Executor, stop: threading.Event, time_limit: float, seed: int
    ) -> None:
        """`scenario` is today's. `time_limit` is the processor time of a thorough search at one point."""
        is_lengths, now = self.varied == "contract_lengths", _value_in(scenario, self.varied)
        # Outwards from today's value, whose plan is known, so that each point has a neighbour to start from.
        nearest_first = sorted(self.values, key=lambda value: abs(value - now))
        # The findings compare with the scenario as it is, so that is searched like any point.
        today = 0 if is_lengths and scenario.has_contract_mix else now
        points = {today: scenario} | sweep_points(self._scenario, self.varied, nearest_first)
        seeds = count(seed * 10)  # To come back with the same seed would retrace the same steps.

        def search(name: Round, values: Iterable[int], seconds: float) -> None:
            if stop.is_set():
                return
            method = "anneal" if name == "first plans" else "auto"
            left = {
                value: points[value] for value in values if self._needs(value, points[value], method, seconds)
            }
            self.round, self.done, self.total = name, 0, max(len(left), 1)
            plans = {value: result.plan for value, result in self.results.items() if result.plan}
            run = partial(self._budget.solve, method=method, seconds=seconds, seed=next(seeds))
            solver = PointSolver(run, self._memory.start_for(scenario), plans, stop)
            for value, result in solved_points(solver, left, executor, stop):
                self._note(value, *self._memory.best(result))
                self.done += 1

        def gaps_over(gap: float) -> list[int]:
            """Widest first. With no plan or no bound, the gap is as wide as can be."""
            gaps = {v: math.inf if each.gap is None else each.gap for v, each in self.results.items()}
            return sorted((value for value in gaps if gaps[value] > gap), key=lambda value: -gaps[value])

        search("first plans", points, self._first_seconds)
        open_points = [today, *contenders(self.results), *gaps_over(_WIDE_GAP)] if is_lengths else points
        search("bounds", open_points, max(time_limit * 0.4, 2 * first_answer_seconds(scenario)))
        search("doubtful", gaps_over(_WIDE_GAP), time_limit)
        search("doubtful", gaps_over(1), 3 * time_limit)
        # Today's plan has had a full search, which alone would skew the steps of regulars around it.
        close = contenders(self.results)[:_MOST_CLOSE_CALLS] if is_lengths else nearest_first[:3]
        search("close calls", [today, *close] if close[1:] else [], time_limit)
        if not stop.is_set():
            self.time_limit = time_limit

    def _needs(self, value: int, point: Scenario, method: str, seconds: float) -> bool:
        """Whether this search could add to what is known of the point."""
        self._note(value, known := self._memory.known(point))
        lacks_bound = method == "auto" and known.plan is not None and known.lower_bound is None
        return lacks_bound or not was_searched(known, seconds)

    def _note(self, value: int, result: Result) -> None:
        if was_searched(result, self._first_seconds):
            self._searched = self._searched | {value: result}


def _value_in(scenario: Scenario, varied: Varied) -> int:
    return scenario.contract_length if varied == "contract_lengths" else scenario.regular_workers
