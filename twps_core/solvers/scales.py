"""How large a plant's numbers are, so that searches need no tuning to it."""

import numpy as np

from twps_core.scenario.arrays import PlantArrays


def typical_wage(plant: PlantArrays) -> float:
    """What one worker for one period is worth: the scale of temperatures and penalties."""
    factor = plant.wage_factor.mean() * (plant.length_factor.mean() if len(plant.lengths) else 1)
    wage = plant.wage[plant.staffed].mean() * factor
    training = plant.training_cost[plant.staffed].mean() / (plant.lengths.max(initial=1) * 4)
    units = plant.regular_rate.mean(axis=2) / np.where(plant.worked, plant.unit_work, 1)
    output = np.minimum(units, plant.demand.max(axis=1, keepdims=True))
    stock = (output * (plant.holding_cost + plant.backorder_cost)[:, None])[plant.worked].mean()
    return float(max(wage, training) or stock or 1.0)


def crew_size(plant: PlantArrays) -> float:
    """The mean number of workers that a crew needs."""
    output = plant.regular_rate.sum(axis=2)
    workers = np.divide(
        plant.work(plant.to_make[:, None])[..., 0], output, out=np.zeros(output.shape), where=output > 0
    )
    return float(workers[plant.staffed].mean())


def has_big_crews(plant: PlantArrays) -> bool:
    """Whether one worker is so small a part of a crew that the relaxation is nearly a plan."""
    return crew_size(plant) > 10


def relaxation_seconds(plant: PlantArrays) -> float:
    """About how long the relaxation takes, as measured on the benchmark's plants."""
    return float((np.prod(plant.shape) * max(len(plant.lengths), 1) ** 0.5 / 2200) ** 1.6)
