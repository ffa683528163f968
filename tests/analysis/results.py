"""Results to analyse: proven by the exact model, or written by hand."""

from dataclasses import replace

import numpy as np

from twps_core import Result, check_plan, solve
from twps_core.plan import Hire
from twps_core.solvers.crews import assemble_plan, hires_array


def optimum(scenario):
    result = solve(scenario, method="scip", time_limit=120, threads=1)
    assert result.status in ("optimal", "infeasible")
    return result


def by_hand(scenario, *hires, production=None, outsourced=None, **fields):
    """A hire is (start, length, workers), or names its product and stage first.

    Regulars go to the first product and stage, and production follows demand unless it is given.
    """
    plant, crew = scenario.arrays, (scenario.crew_products[0], scenario.stage_names[0])
    hires = hires_array(plant, [Hire(*(*crew, *hire)[-5:]) for hire in hires])
    regular = np.zeros(plant.crew_shape, dtype=np.int64)
    regular[0, 0] = plant.regular_workers
    bought = np.zeros_like(plant.demand) if outsourced is None else np.array(outsourced, ndmin=2)
    production = plant.demand - bought if production is None else np.array(production, ndmin=2)
    plan = assemble_plan(scenario, hires, regular, production, bought)
    costing = check_plan(scenario, plan)
    assert not costing.broken_rules
    return Result(scenario=scenario, plan=plan, costing=costing, **fields)


def bounded(result, under):
    """With a bound this far under its cost."""
    return replace(result, lower_bound=result.total_cost - under)
