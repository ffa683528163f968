"""The schedule that new plans are kept near, which is the agreed one or the one before an edit."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.searches import was_searched
from twps_core.editing import Kind
from twps_core.plan import Hire, Plan, Result, schedule_changes
from twps_core.plan.changes import hires_in
from twps_core.scenario import Scenario
from twps_core.solvers import solve


@dataclass(frozen=True)
class Schedule:
    """Its two figures are None once a period has been closed. `agreed_at` is None unless it was agreed."""

    plan: Plan
    total_cost: float | None
    people_hired: int | None
    agreed_at: datetime | None = None

    @classmethod
    def of(cls, result: Result | None, agreed_at: datetime | None = None) -> "Schedule | None":
        if result is None or result.plan is None or result.costing is None:
            return None
        return cls(result.plan, result.total_cost, result.costing.people_hired, agreed_at)

    def after_closing(self, period: str) -> "Schedule | None":
        """Without that period, whose label may come round again. None once no period is left."""
        plan = self.plan
        left = [t for t, label in enumerate(plan.periods) if label != period]
        plan = replace(
            plan,
            periods=tuple(plan.periods[t] for t in left),
            hires=tuple(hire for hire in plan.hires if hire.start != period),
            regular=plan.regular[..., left],
            overtime_hours=plan.overtime_hours[..., left],
            production=plan.production[..., left],
            outsourced=plan.outsourced[..., left],
        )
        return replace(self, plan=plan, total_cost=None, people_hired=None) if left else None

    def renamed(self, kind: Kind, old: str, new: str) -> "Schedule":
        def name(its_kind: Kind, text: str) -> str:
            return new if (its_kind, text) == (kind, old) else text

        plan = self.plan
        plan = replace(
            plan,
            products=tuple(name("product", each) for each in plan.products),
            stages=tuple(name("stage", each) for each in plan.stages),
            periods=tuple(name("period", each) for each in plan.periods),
            hires=tuple(
                Hire(name("product", product), name("stage", stage), name("period", start), length, workers)
                for product, stage, start, length, workers in plan.hires
            ),
        )
        return replace(self, plan=plan)

    def extra_cost(self, result: Result) -> float | None:
        """What the result costs more than this did. None unless both cover the same periods."""
        cost = result.total_cost
        if cost is None or self.total_cost is None or self.plan.periods != result.scenario.period_labels:
            return None
        return cost - self.total_cost

    def extra_people(self, result: Result) -> int | None:
        """How many more people the result hires. None unless both cover the same periods."""
        if result.costing is None or self.people_hired is None or self.extra_cost(result) is None:
            return None
        return result.costing.people_hired - self.people_hired

    def can_be_kept_in(self, scenario: Scenario) -> bool:
        """False if none of its contracts can be signed there, as with another contract length.

        Every contract must change then, and a charge for each would only distort the new plan.
        """
        lengths = {hire.length for hire in hires_in(scenario, self.plan)}
        return not self.plan.hires or bool(lengths & set(scenario.offered_lengths))


def plan_to_keep(scenario: Scenario, agreed: Schedule | None, previous: Schedule | None) -> Plan | None:
    """The agreed schedule, and the one before for the crews and periods that have come since."""
    plans = [each.plan for each in (agreed, previous) if each and each.can_be_kept_in(scenario)]
    if len(plans) < 2:
        return next(iter(plans), None)
    old, new = plans
    since = [
        hire
        for hire in new.hires
        if not (hire.product in old.crew_products and hire.stage in old.stages and hire.start in old.periods)
    ]
    kept = hires_in(scenario, old)
    if since and all(hire.start in new.periods for hire in kept):
        return replace(new, hires=(*kept, *since))
    return old


def next_plan(
    memory: PlanMemory, scenario: Scenario, keep: Plan | None, last: Result | None, **options: Any
) -> Result:
    """The plan to show for a scenario: near the schedule of `keep`, or else the cheapest.

    `last` is the result on show. If it is for this scenario, it gives way only to a plan that is
    cheaper or changes less. `options` are those of `solve`, with `method` and `time_limit`.
    """
    keep = None if options["method"] == "paper" else keep  # It would decline.
    shown = last if last and last.scenario == scenario else None
    known = memory.known(scenario)
    if not shown and was_searched(known, options["time_limit"]) and not _changes(keep, known):
        return known
    start = last.plan if keep and last else memory.start_for(scenario)
    found = solve(scenario, start=start, keep=keep, **options)
    (cheapest,) = memory.best(found)
    if shown and shown.plan and not _is_better(found, shown, keep):
        found = shown
    elif not (keep and found.plan):
        return cheapest if cheapest.status != "unknown" else found
    bounds = (each.lower_bound for each in (found, cheapest) if each.lower_bound is not None)
    return replace(found, lower_bound=max(bounds, default=None))


def _changes(keep: Plan | None, result: Result) -> int:
    if keep is None or result.plan is None:
        return 0
    changes = schedule_changes(result.scenario, keep, result.plan)
    return changes.added + changes.dropped


def _is_better(found: Result, shown: Result, keep: Plan | None) -> bool:
    if found.total_cost is None or shown.total_cost is None:
        return found.total_cost is not None
    return found.total_cost < shown.total_cost - 0.005 or _changes(keep, found) < _changes(keep, shown)
