"""What a search weighs besides cost: a schedule to keep, and a fixed choice among equal plans."""

from typing import NamedTuple

import numpy as np

from twps_core.plan import Plan
from twps_core.plan.changes import hires_in
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.crews import hires_array


class Kept(NamedTuple):
    """By g, j, t, k: the contracts to keep, and the charge for each one more or fewer.

    Those of a length that is no longer on offer are left out, as every plan drops them alike.
    """

    hires: Ints
    charge: Floats

    def charge_for(self, hires: Ints) -> float:
        return float((self.charge * np.abs(hires - self.hires)).sum())


def kept_schedule(scenario: Scenario, plan: Plan, change_cost: float) -> Kept:
    plant = scenario.arrays
    return Kept(hires_array(plant, hires_in(scenario, plan)), plant.contract_cost * change_cost / 100)


def tie_weights(plant: PlantArrays) -> Floats:
    """By g, j, t, k. Of plans that cost the same, the one whose contracts weigh least is chosen.

    A later start weighs less, then a shorter contract. Each crew has a factor of its own, so that two
    crews cannot swap their starts for the same weight.
    """
    groups, stages, periods = plant.crew_shape
    earliness = periods - np.arange(periods)[:, None] + np.linspace(0, 0.5, len(plant.lengths))
    factor = 1 + 0.1 * np.sqrt(np.arange(groups * stages) / (groups * stages))
    return factor.reshape(groups, stages, 1, 1) * earliness
