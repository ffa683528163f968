"""How large each decision can usefully be. If a plant has a plan, a cheapest one lies in these ranges."""

import numpy as np

from twps_core.scenario.arrays import UNLIMITED, Floats, Ints, PlantArrays
from twps_core.solvers.crews import temporaries_on_site


def limit(values: Ints | Floats) -> Floats:
    """With infinity where there is no limit."""
    return np.where(np.abs(values) >= UNLIMITED, np.copysign(np.inf, values), values)


def crew_for(units: Floats, rate: Floats) -> Floats:
    """Enough workers of this rate to make the units alone; none if they make nothing."""
    shape = np.broadcast_shapes(units.shape, rate.shape)
    return np.ceil(np.divide(units, rate, out=np.zeros(shape), where=rate > 0) * (1 + 1e-12))


class Ranges:
    """`also` is so many more contracts for each crew, by g, j, that may be worth having though idle."""

    def __init__(self, plant: PlantArrays, also: Floats | float = 0.0) -> None:
        self._add_stock(plant)
        self._add_rates(plant)
        self._add_crews(plant, also)

    def _add_stock(self, plant: PlantArrays) -> None:
        idle_net = plant.opening_net[:, None] - np.cumsum(plant.demand, axis=1)  # if nothing is made
        self.least_net: Ints = np.maximum(plant.min_net, idle_net)  # p, t
        self.most_net: Ints = np.minimum(plant.max_inventory[:, None], idle_net + plant.to_make[:, None])
        least_before = np.column_stack([plant.opening_net, self.least_net[:, :-1]])
        self.supply: Floats = np.maximum(self.most_net - least_before + plant.demand, 0.0)  # p, t
        self.production: Floats = np.minimum(self.supply, plant.max_production)  # p, t
        self.outsourced: Floats = np.minimum(self.supply, plant.max_outsourced[:, None])  # p, t
        self.work: Floats = plant.work(self.production) * (1 + 1e-12 * plant.shared_crews)  # g, j, t

    def _add_rates(self, plant: PlantArrays) -> None:
        """Rates that never understate a crew, as a bound needs. No worker does more than is wanted."""
        generous, most = 1 + 3 * plant.rate_nudge, self.work
        self.temporary_rate: Floats = np.minimum(plant.temporary_rate * generous, most)  # g, j, t
        self.regular_rate: Floats = np.minimum(plant.regular_rate * generous, most)  # g, j, t
        self.overtime_rate: Floats = plant.overtime_rate[:, :, None] * generous  # g, j, 1: work an hour
        # g, j, t: the work that one regular can add in overtime
        self.overtime_units: Floats = np.minimum(self.overtime_rate * plant.max_overtime_hours, most)

    def _add_crews(self, plant: PlantArrays, also: Floats | float) -> None:
        most, places = self.work, limit(plant.max_workers)[:, :, None]
        slowest = np.where(self.regular_rate > 0, self.regular_rate, self.overtime_units)
        self.regular: Floats = np.minimum(crew_for(most, slowest), np.minimum(places, plant.regular_workers))
        # An idle contract can pay, as a bridge to a later renewal. So the range covers the busiest
        # period and every pin, not just the contract's own periods.
        pins = np.maximum(plant.pinned_total, 0).sum(axis=2) + np.maximum(plant.pinned, 0).sum(axis=(2, 3))
        useful = (crew_for(most, self.temporary_rate).max(axis=2) + pins + also)[:, :, None]
        room = np.minimum(places, limit(plant.max_temporaries))
        starts = np.minimum(np.minimum(useful, room), limit(plant.max_hires))
        self.hires: Floats = starts[..., None] * plant.may_hire  # g, j, t, k
        self.temporary: Floats = np.minimum(temporaries_on_site(plant, self.hires), room)  # g, j, t
