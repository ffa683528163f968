"""Plan one scenario for each of several contract lengths, or numbers of regular workers."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, wait
from dataclasses import dataclass
from functools import partial
from numbers import Integral
from typing import Literal

from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.what_if import WhatIf
from twps_core.plan import Plan, Result
from twps_core.scenario import InputError, Problem, Scenario
from twps_core.solvers import PaperOptions, solve

Varied = Literal["contract_lengths", "regular_workers"]

_STOP_POLL_SECONDS = 0.1


def sweep(
    scenario: Scenario,
    *,
    contract_lengths: Iterable[int] | None = None,
    regular_workers: Iterable[int] | None = None,
    executor: Executor | None = None,
    on_point: Callable[[int, Result], None] | None = None,
    method: str = "auto",
    time_limit: float = 10.0,
    seed: int = 0,
    threads: int | None = None,
    iterations: int | None = None,
    start: Plan | None = None,
    stop: threading.Event | None = None,
    paper: PaperOptions | None = None,
) -> dict[int, Result]:
    """A result for each value, smallest first. The options from `method` on are `solve`'s, per point.

    With no `executor` the points run in turn. With one they run side by side, on one thread each
    unless `threads` says otherwise. Each starts from its nearest finished neighbour's plan, and each
    plan is tried at the other points, so a result may end cheaper than `on_point` was told. That is
    called once a point, on the calling thread. After a `stop`, points that had not begun are left out.
    """
    if contract_lengths is not None and regular_workers is None:
        points = sweep_points(scenario, "contract_lengths", _checked(contract_lengths, 1))
    elif regular_workers is not None and contract_lengths is None:
        points = sweep_points(scenario, "regular_workers", _checked(regular_workers, 0))
    else:
        raise InputError([Problem("A sweep varies one thing. Give contract_lengths or regular_workers.")])
    stop, memory = stop or threading.Event(), PlanMemory()
    threads = 1 if executor and threads is None else threads
    run = partial(solve, method=method, time_limit=time_limit, seed=seed, iterations=iterations, paper=paper)
    solver = PointSolver(partial(run, threads=threads), start, {}, stop)
    results: dict[int, Result] = {}
    for value, result in solved_points(solver, points, executor, stop):
        results[value] = result
        results = dict(zip(results, memory.best(*results.values()), strict=True))
        if on_point:
            on_point(value, results[value])
    return dict(sorted(results.items()))


def sweep_points(scenario: Scenario, varied: Varied, values: Iterable[int]) -> dict[int, Scenario]:
    """The scenario at each value. A calendar's own numbers of regulars move with the setting."""
    if varied == "contract_lengths":
        return {n: WhatIf(contract_length=n).applied_to(scenario) for n in values}
    return {n: WhatIf(extra_regulars=n - scenario.regular_workers).applied_to(scenario) for n in values}


def _checked(values: Iterable[int], least: int) -> list[int]:
    given = list(values)
    problems = [
        Problem(f'A sweep cannot be run at "{value}". Give whole numbers, {least} or more.')
        for value in given
        if not isinstance(value, Integral) or value < least
    ]
    if problems or not given:
        raise InputError(problems or [Problem("There is nothing to sweep. Give at least one value.")])
    return sorted(set(map(int, given)))


@dataclass
class PointSolver:
    """Solves a point, starting from the nearest of `plans`, which it adds to."""

    run: Callable[..., Result]
    start: Plan | None
    plans: dict[int, Plan]
    stop: threading.Event | None = None

    def __call__(self, value: int, scenario: Scenario) -> Result:
        plans = self.plans.copy()
        start = plans[min(plans, key=lambda other: (abs(other - value), other))] if plans else self.start
        result = self.run(scenario, start=start, stop=self.stop)
        if result.plan:
            self.plans[value] = result.plan
        return result

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """An event cannot be sent to another process, so there a point that has begun runs to its limit."""
        return PointSolver, (self.run, self.start, self.plans.copy())


def solved_points(
    solver: PointSolver, points: dict[int, Scenario], executor: Executor | None, stop: threading.Event
) -> Iterator[tuple[int, Result]]:
    """Each value with its result, as they finish."""
    if executor is None:
        yield from ((value, solver(value, point)) for value, point in points.items() if not stop.is_set())
        return
    pending = {executor.submit(solver, value, point): value for value, point in points.items()}
    try:
        while pending:
            if stop.is_set():
                pending = {future: value for future, value in pending.items() if not future.cancel()}
            wait(pending, _STOP_POLL_SECONDS, FIRST_COMPLETED)
            for future in [future for future in pending if future.done()]:
                value = pending.pop(future)
                if not future.cancelled():
                    result = future.result()
                    if result.plan:  # For other processes, whose own notes do not come back.
                        solver.plans[value] = result.plan
                    yield value, result
    finally:
        for future in pending:
            future.cancel()
