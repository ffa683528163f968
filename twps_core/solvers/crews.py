"""Between a Plan and the arrays that solvers work on. `hires` is indexed g, j, t, k."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from twps_core.plan import Hire, Plan
from twps_core.plan.check import OVERTIME_STEP
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints, PlantArrays


def temporaries_on_site(plant: PlantArrays, hires: Ints | Floats) -> Any:
    """By g, j, t, running contracts included. Whole numbers if the hires are."""
    started = np.cumsum(hires, axis=2)
    on_site = plant.running + started.sum(axis=3)
    for k, length in enumerate(plant.lengths):
        on_site[:, :, length:] -= started[:, :, :-length, k]
    return on_site


def assemble_plan(
    scenario: Scenario, hires: Ints, regular: Ints, production: Ints, outsourced: Ints | None = None
) -> Plan:
    """The plan with the least overtime, and no more of these regulars than save money."""
    plant = scenario.arrays
    left = np.maximum(plant.work(production) - plant.temporary_rate * temporaries_on_site(plant, hires), 0)
    per_hour = plant.overtime_rate[:, :, None]
    rate = plant.regular_rate + per_hour * np.where(plant.overtime_cost == 0, plant.max_overtime_hours, 0)
    needed = np.ceil(np.divide(left, rate, out=np.where(left > 0, np.inf, 0), where=rate > 0))
    regular = np.minimum(regular, needed).astype(np.int64)
    short = np.maximum(left - plant.regular_rate * regular, 0)
    hours = np.divide(short, per_hour, out=np.zeros(plant.crew_shape), where=per_hour > 0)
    # Rounded up, but for float noise, so that the hours written are enough.
    steps = np.maximum(np.ceil(hours / OVERTIME_STEP - 1e-3), hours > 0)
    overtime = np.where(regular * plant.max_overtime_hours > 0, np.round(steps * OVERTIME_STEP, 4), 0.0)
    crews, stages, periods = scenario.crew_products, scenario.stage_names, scenario.period_labels
    groups = tuple(
        Hire(crews[g], stages[j], periods[t], int(plant.lengths[k]), int(hires[g, j, t, k]))
        for t, g, j, k in np.argwhere(hires.transpose(2, 0, 1, 3)).tolist()
    )
    made = production.astype(np.int64)
    bought = np.zeros_like(made) if outsourced is None else outsourced.astype(np.int64)
    names = (scenario.product_names, stages, periods)
    return Plan(*names, groups, regular, overtime, made, bought, scenario.shared_crews)


def hires_array(plant: PlantArrays, hires: Plan | Iterable[Hire]) -> Ints:
    """Hires whose crews and starts the plant has. Those of a length that is not on offer are left out."""
    array = np.zeros(plant.may_hire.shape, dtype=np.int64)
    kinds = {length: k for k, length in enumerate(plant.lengths.tolist())}
    for product, stage, start, length, workers in hires.hires if isinstance(hires, Plan) else hires:
        if workers and length in kinds:
            array[*plant.crew(product, stage), plant.period_index[start], kinds[length]] += workers
    return array
