"""The work of a plan in people, to set against the people that it has."""

from typing import NamedTuple

import numpy as np

from twps_core.plan import Costing, Plan
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats


class Workload(NamedTuple):
    """In people, by crew and period: 0.5 is half of one person's period.

    `needed` is for the period's own demand, `planned` for what is made in it, and `bought` is what
    the units that are bought in would have taken. `overtime` is part of `planned`.
    """

    needed: Floats
    planned: Floats
    bought: Floats
    overtime: Floats


def workload(scenario: Scenario, plan: Plan, costing: Costing) -> Workload:
    """Regulars and temporaries differ in pace, so work is counted at the pace of those who do it.

    Where a crew makes nothing, that is the regulars' pace.
    """
    plant = scenario.arrays
    # A shutdown has no hours of its own to measure work by.
    hours = np.where(plant.working_hours > 0, plant.working_hours, scenario.working_hours)
    regular_rate, made = plant.overtime_rate[:, :, None] * hours, plant.work(plan.production)
    # Temporaries get the work first, as the plan assigns only the regulars that they leave a need for.
    temporary = np.minimum(costing.temporary, _divided(made, plant.temporary_rate))
    planned = temporary + _divided(np.maximum(made - temporary * plant.temporary_rate, 0), regular_rate)
    rate = np.where(planned > 0, _divided(made, planned), regular_rate)
    needed, bought = (_divided(plant.work(units), rate) for units in (plant.demand, plan.outsourced))
    return Workload(needed, planned, bought, plan.overtime_hours / hours)


def _divided(work: Floats, rate: Floats) -> Floats:
    return np.divide(work, rate, out=np.zeros(rate.shape), where=rate > 0)
