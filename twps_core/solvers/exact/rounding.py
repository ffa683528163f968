"""From a solver's values, which are right only to its tolerances, to a plan in whole numbers."""

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import UNLIMITED, Floats, Ints, PlantArrays
from twps_core.solvers.crews import assemble_plan, temporaries_on_site
from twps_core.solvers.exact.model import Model


def rounded_plan(scenario: Scenario, model: Model, values: Floats) -> Plan:
    made = values[model.production] * model.lot
    bought = 0.0 if model.outsourced is None else values[model.outsourced] * model.lot
    return nearest_plan(scenario, values[model.hires], values[model.regular], made, bought)


def nearest_plan(
    scenario: Scenario, hired: Floats, assigned: Floats, made: Floats, bought: Floats | float = 0.0
) -> Plan:
    """Round the crews, and fit production to what they can really make. It still needs checking."""
    plant = scenario.arrays
    hires, regular = np.rint(hired).astype(np.int64), np.rint(assigned).astype(np.int64)
    capacity = plant.max_production
    if not plant.shared_crews:
        regular_rate = plant.regular_rate + plant.overtime_rate[:, :, None] * plant.max_overtime_hours
        units = plant.temporary_rate * temporaries_on_site(plant, hires) + regular_rate * regular
        capacity = np.where(plant.worked[:, :, None], units, UNLIMITED).min(axis=1).clip(max=UNLIMITED)
    capacity, may_buy = capacity.astype(np.int64), plant.max_outsourced[:, None]
    supply = _fit_supply(plant, capacity + may_buy, made + bought)
    outsourced = np.clip(np.rint(bought).astype(np.int64), supply - capacity, np.minimum(supply, may_buy))
    return assemble_plan(scenario, hires, regular, supply - outsourced, outsourced)


def _fit_supply(plant: PlantArrays, capacity: Ints, wanted: Floats) -> Ints:
    """Follow the wanted running total as closely as capacity and the limits on stock allow."""
    due = np.cumsum(plant.demand, axis=1) - plant.opening_net[:, None]
    least, most = due + plant.min_net, due + plant.max_inventory[:, None]
    for t in range(plant.shape[2] - 1, 0, -1):
        least[:, t - 1] = np.maximum(least[:, t - 1], least[:, t] - capacity[:, t])
    target = np.minimum(np.maximum(np.rint(np.cumsum(wanted, axis=1)).astype(np.int64), least), most)
    production, made = np.zeros_like(capacity), np.zeros_like(plant.opening_net)
    for t in range(plant.shape[2]):
        production[:, t] = np.clip(target[:, t] - made, 0, capacity[:, t])
        made += production[:, t]
    return production
