"""How the methods fare on one scenario."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from twps_core.plan import Result
from twps_core.scenario import Scenario
from twps_core.scenario.rules import without
from twps_core.solvers import Progress, solve
from twps_core.solvers.paper import unsupported_rules
from twps_core.wording import listed


class Moment(NamedTuple):
    seconds: float
    cost: float | None
    bound: float | None


@dataclass(frozen=True)
class MethodRun:
    """`moments` are those at which the cost or the bound changed, and the latest."""

    method: str
    result: Result
    moments: tuple[Moment, ...] = ()

    @property
    def seconds_to_first_plan(self) -> float | None:
        return next((moment.seconds for moment in self.moments if moment.cost is not None), None)

    def continued(self, result: Result) -> "MethodRun":
        is_level = len(self.moments) > 1 and self.moments[-1][1:] == self.moments[-2][1:]
        latest = Moment(result.seconds, result.total_cost, result.lower_bound)
        return replace(self, result=result, moments=(*self.moments[: -1 if is_level else None], latest))


def paper_refusal(scenario: Scenario) -> str | None:
    """Why the paper's annealer declines this scenario, if it does."""
    rules = listed([rule.label for rule in unsupported_rules(scenario)])
    return (
        f"The paper’s annealer plans only the base model, and this scenario has {rules}." if rules else None
    )


def base_model(scenario: Scenario) -> Scenario:
    """The scenario with the rules that the paper lacks switched off. A ban on late delivery stays."""
    return without(scenario, unsupported_rules(scenario))


def run_method(
    scenario: Scenario,
    method: str,
    *,
    time_limit: float,
    stop: threading.Event,
    on_update: Callable[[MethodRun], None],
) -> None:
    """From nothing and on one core, so that all methods have the same means."""
    run = MethodRun(method, Result(scenario=scenario, method=method))

    def report(progress: Progress) -> None:
        nonlocal run
        run = run.continued(progress.best)
        on_update(run)

    result = solve(scenario, method=method, time_limit=time_limit, threads=1, stop=stop, on_progress=report)
    on_update(run.continued(result))


def standings(runs: Sequence[MethodRun]) -> list[tuple[MethodRun, float | None]]:
    """Cheapest first, each with the share by which its plan is above the cheapest."""
    ranked = sorted(runs, key=lambda run: (run.result.plan is None, run.result.total_cost))
    least = ranked[0].result.total_cost
    return [(run, cost / least - 1 if least and (cost := run.result.total_cost) else None) for run in ranked]
