"""Try the plan of one scenario in another, without searching."""

from dataclasses import replace

import numpy as np

from twps_core.plan import Hire, Plan, Result, check_plan
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Ints, PlantArrays
from twps_core.solvers.crews import assemble_plan, hires_array

# Below this share of the cost, a difference is rounding and not a better plan.
_ROUNDING = 1e-9


def better_of(result: Result, other: Result) -> Result:
    """`result`, with the plan of `other` if that keeps the rules of `result`'s scenario and is cheaper."""
    plan = None if _trains_too_often(other, result) else _refitted(other, result.scenario)
    if plan is None:
        return result
    costing, cost, bound = check_plan(result.scenario, plan), result.total_cost, result.lower_bound
    if costing.broken_rules or (cost is not None and costing.total_cost >= cost * (1 - _ROUNDING)):
        return result
    return replace(
        result,
        plan=plan,
        costing=costing,
        lower_bound=_unrefuted(bound, costing.total_cost),
        proven_infeasible=False,
        reasons=(),
        remedies=(),
    )


def merged(earlier: Result, later: Result) -> Result:
    """The cheaper plan, the higher bound and the longer search of two results for one scenario."""
    if earlier.plan or later.plan:
        best = min(earlier, later, key=lambda each: np.inf if each.total_cost is None else each.total_cost)
    else:
        best = max(later, earlier, key=lambda each: (each.proven_infeasible, len(each.reasons)))
    bounds = [_unrefuted(each.lower_bound, best.total_cost) for each in (earlier, later)]
    return replace(
        best,
        lower_bound=None
        if best.proven_infeasible
        else max((b for b in bounds if b is not None), default=None),
        notices=earlier.notices or later.notices,
        seconds=max(earlier.seconds, later.seconds),
    )


def _unrefuted(bound: float | None, cost: float | None) -> float | None:
    """A bound above a checked plan by more than a solver's tolerance proves nothing."""
    if bound is None or cost is None:
        return bound
    return min(bound, cost) if bound <= cost * (1 + 1e-6) else None


def _trains_too_often(source: Result, result: Result) -> bool:
    """Whether cutting up long contracts plainly cannot pay. It spares a sweep hundreds of checks."""
    plant, lengths = result.scenario.arrays, source.scenario.arrays.lengths
    if source.costing is None or result.costing is None or not (lengths.size and plant.lengths.size):
        return False
    more_starts = lengths[0] / plant.lengths[-1] - 1
    training = more_starts * source.costing.costs["training"] * (1 - plant.renewal_saving)
    return more_starts > 0 and source.costing.total_cost + training >= result.costing.total_cost


def _refitted(source: Result, scenario: Scenario) -> Plan | None:
    plan = source.plan
    if plan is None or not plan.fits(scenario):
        return None
    hires = _in_offered_lengths(plan, scenario)
    if hires is None:
        return None
    plan = replace(plan, hires=hires)
    if source.scenario.demand == scenario.demand:
        return plan
    supply = _following_demand(plan.production + plan.outsourced, source.scenario.arrays, scenario.arrays)
    # Where units were bought, more or fewer are bought before anything else changes.
    bought = np.where(plan.outsourced > 0, np.maximum(supply - plan.production, 0), 0)
    return assemble_plan(scenario, hires_array(scenario.arrays, plan), plan.regular, supply - bought, bought)


def _in_offered_lengths(plan: Plan, scenario: Scenario) -> tuple[Hire, ...] | None:
    """The same people on site, with each contract that is not on offer cut into equal ones that are."""
    offered, index = scenario.offered_lengths, scenario.arrays.period_index
    workers: dict[tuple[str, str, str, int], int] = {}
    for hire in plan.hires:
        piece = max((length for length in offered if hire.length % length == 0), default=None)
        if piece is None:
            return None
        for start in plan.periods[index[hire.start] : index[hire.start] + hire.length : piece]:
            key = (hire.product, hire.stage, start, piece)
            workers[key] = workers.get(key, 0) + hire.workers
    return tuple(Hire(*key, count) for key, count in workers.items())


def _following_demand(supply: Ints, old: PlantArrays, new: PlantArrays) -> Ints:
    """Each period's demand is still made or bought in the same periods, in the same proportions.

    So where demand has fallen, no period makes more, and no stock or backlog grows.
    """
    made = [
        np.floor(np.interp(np.cumsum(units), before, after) + 1e-6)
        for units, before, after in zip(supply, _due(old), _due(new), strict=True)
    ]
    return np.diff(made, axis=1, prepend=0).astype(np.int64)


def _due(plant: PlantArrays) -> Ints:
    """By product: 0, the running total to make by each period's end, and all there is to make."""
    due = np.cumsum(plant.demand, axis=1) + (plant.safety_stock - plant.opening_net)[:, None]
    return np.column_stack([np.zeros_like(plant.to_make), np.maximum(due, 0), plant.to_make])
