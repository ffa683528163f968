"""Where a chain starts: the pins, any hires suggested, and greedy hires for what is left."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from twps_core.plan import Plan
from twps_core.plan.changes import hires_in
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.contracts.roster import Roster, just_in_time, rounded_roster
from twps_core.solvers.crews import hires_array
from twps_core.solvers.scales import crew_size

_LITTLE_MORE = 1.04


class Start(NamedTuple):
    hires: Ints  # p, j, t, k
    regular: Ints  # p, j, t
    units: Floats  # p, t: what the crews should be able to make


def _never() -> bool:
    return False


def fresh_start(plant: PlantArrays, is_over: Callable[[], bool] = _never) -> Start:
    roster, units = Roster(plant), just_in_time(plant)
    roster.relieve_pool(plant.work(units), is_over)
    return Start(roster.hires, np.zeros(plant.shape, dtype=np.int64), units)


def start_near_mix(plant: PlantArrays, hires: Floats, regular: Floats, random: np.random.Generator) -> Start:
    """Each call rounds another way, so that a chain tries many patterns of contracts."""
    roster = rounded_roster(plant, hires, random.random(hires[:, :, :1].shape))
    return Start(roster.hires, np.rint(regular).astype(np.int64), np.zeros(plant.demand.shape))


def start_from_fractions(
    plant: PlantArrays, hires: Floats, production: Floats, is_over: Callable[[], bool]
) -> Start:
    roster, units = rounded_roster(plant, hires, 0.5), np.ceil(production - 1e-6)
    roster.relieve_pool(plant.work(units), is_over)
    return Start(roster.hires, np.zeros(plant.shape, dtype=np.int64), units)


def start_from_plan(scenario: Scenario, plan: Plan, is_over: Callable[[], bool]) -> Start | None:
    """Take over, by name, whatever of another scenario's plan makes sense in this one.

    None if crews are small and its contracts are mostly of lengths that are not on offer. Small crews
    work in batches that suit their contracts, so its production would then only mislead.
    """
    plant = scenario.arrays
    roster, units = Roster(plant), just_in_time(plant)
    known = hires_in(scenario, plan)
    hires = hires_array(plant, known)
    if 2 * hires.sum() < sum(hire.workers for hire in known) and crew_size(plant) < 2:
        return None
    roster.hire_all(hires)

    names = (plan.products, plan.stages, plan.periods)
    indexes = (plant.product_index, plant.stage_index, plant.period_index)
    there = [
        [n for n, name in enumerate(old) if name in new] for old, new in zip(names, indexes, strict=True)
    ]
    here = [[new[name] for name in old if name in new] for old, new in zip(names, indexes, strict=True)]
    regular = np.zeros(plant.shape, dtype=np.int64)
    if not plan.shared_crews:
        regular[np.ix_(*here)] = plan.regular[np.ix_(*there)]
    units[np.ix_(*here[::2])] = np.maximum(plan.production[np.ix_(*there[::2])], 0)
    bought = np.zeros(units.shape)
    bought[np.ix_(*here[::2])] = plan.outsourced[np.ix_(*there[::2])] * plant.may_outsource[here[0], None]
    growth = plant.to_make / np.maximum((units + bought).sum(axis=1), 1)
    # A little more demand is left to the annealer: spread over all periods, it would overfill each.
    units = np.ceil(units * np.where(growth < _LITTLE_MORE, np.minimum(growth, 1), growth)[:, None])
    roster.relieve_pool(plant.work(units), is_over)
    if (regular.sum(axis=(0, 1)) > plant.regular_workers).any():
        regular[:] = 0
    return Start(roster.hires, regular * plant.worked[..., None], units)
