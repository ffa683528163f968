"""Crews to start from, and a plan that needs no programme."""

from collections.abc import Callable

import numpy as np

from twps_core.plan import Plan
from twps_core.plan.changes import hires_in
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, PlantArrays
from twps_core.solvers.contracts.roster import Roster, just_in_time, rounded_roster
from twps_core.solvers.crews import assemble_plan, hires_array, temporaries_on_site
from twps_core.solvers.shared.chain import Crews


def crews_for(plant: PlantArrays, roster: Roster, units: Floats, is_over: Callable[[], bool]) -> Crews:
    """The roster with greedy hires for these units, and the regulars that the rest of the work needs."""
    work = plant.work(units)
    roster.relieve_pool(work, is_over)
    left = np.maximum(work - temporaries_on_site(plant, roster.hires) * plant.temporary_rate, 0)
    rate = plant.regular_rate + plant.overtime_rate[..., None] * plant.max_overtime_hours
    regular = np.ceil(np.divide(left, rate, out=np.zeros(left.shape), where=rate > 0))
    return Crews(roster.hires, np.minimum(regular, plant.regular_workers).astype(np.int64), work)


def greedy_plan(scenario: Scenario, hires: Floats, production: Floats, is_over: Callable[[], bool]) -> Plan:
    """Round these hires and this production, and hire for what is left. It still needs checking."""
    plant = scenario.arrays
    units = np.diff(np.rint(production.cumsum(axis=1)), axis=1, prepend=0)
    crews = crews_for(plant, rounded_roster(plant, hires, 0.5), units, is_over)
    return assemble_plan(scenario, crews.hires, crews.regular, units.astype(np.int64))


def crews_from_plan(scenario: Scenario, plan: Plan) -> Crews:
    """Take over, by name, whatever of another scenario's plan makes sense in this one."""
    plant, roster = scenario.arrays, Roster(scenario.arrays)
    roster.hire_all(hires_array(plant, hires_in(scenario, plan)))
    regular = np.zeros(plant.crew_shape, dtype=np.int64)
    for (j, t), workers in np.ndenumerate(plan.regular.sum(axis=0)):
        if plan.stages[j] in plant.stage_index and plan.periods[t] in plant.period_index:
            regular[0, plant.stage_index[plan.stages[j]], plant.period_index[plan.periods[t]]] = max(
                workers, 0
            )
    regular = np.minimum(regular, plant.regular_workers) * plant.staffed[..., None]
    return Crews(roster.hires, regular, plant.work(just_in_time(plant)))
