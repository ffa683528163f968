"""How large a plant's numbers are, so that searches need no tuning to it."""

import numpy as np

from twps_core.scenario.arrays import Floats, PlantArrays


def typical_wage(plant: PlantArrays) -> float:
    """What one worker for one period is worth: the scale of temperatures and penalties."""
    factor = plant.wage_factor.mean() * (plant.length_factor.mean() if len(plant.lengths) else 1)
    wage = plant.wage[plant.staffed].mean() * factor
    training = plant.training_cost[plant.staffed].mean() / (plant.lengths.max(initial=1) * 4)
    units = plant.regular_rate.mean(axis=2) / np.where(plant.worked, plant.unit_work, 1)
    output = np.minimum(units, plant.demand.max(axis=1, keepdims=True))
    stock = (output * (plant.holding_cost + plant.backorder_cost)[:, None])[plant.worked].mean()
    return float(max(wage, training) or stock or 1.0)


def cost_unit(plant: PlantArrays, wage: float, cost: float) -> float:
    """The typical wage, or less: where regulars do nearly all the work, a plan turns on far smaller sums."""
    return min(max(cost / plant.demand.size, 0.02 * wage), wage)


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


def unit_penalty(plant: PlantArrays, price: float, batch: Floats | float) -> Floats:
    """By p: what a unit costs if it is bought, or made in such batches by workers at this price; the more."""
    output = np.minimum(plant.regular_rate.max(axis=2), batch)
    workers = np.divide(1, output, out=np.zeros(output.shape), where=output > 0).sum(axis=1)
    return np.maximum(price * np.where(workers > 0, workers, 1), plant.outsourcing_cost)


def first_penalty(plant: PlantArrays, price: float) -> Floats:
    """By p, for a unit under the floor: so much that a small product cannot save workers by falling short."""
    return 30 * unit_penalty(plant, price, np.maximum(plant.to_make / plant.shape[2], 1)[:, None])
