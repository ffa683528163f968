"""From production in fractions to production in whole units, for given crews."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.crews import temporaries_on_site
from twps_core.solvers.shared.arrays import BUY, HOLD, MAKE, OWE, stage_work
from twps_core.solvers.shared.programme import Production

# Each period's packing tries a unit more or fewer of so many products, and takes at most so many steps.
_PRODUCTS_TRIED, _STEPS = 48, 12
# Held back in periods still to be rounded, in the largest units, if rounding leaves work undone.
_MARGINS = (0.0, 0.5, 2.0)
# In workers. A smaller unit is lost in the simplex's tolerance, so this much is held back for it.
_FINEST = 1e-6


class Units(NamedTuple):
    made: Ints
    bought: Ints


def largest_unit(plant: PlantArrays) -> Floats:
    """By j: the most of one worker's period that a unit takes."""
    largest = (plant.minutes * (plant.to_make > 0)[:, None]).max(axis=0) / stage_work(plant)
    return np.where(largest > 0, np.maximum(largest, 2 * _FINEST), 0)


class WholeUnits(Production):
    def __init__(self, plant: PlantArrays, is_over: Callable[[], bool]) -> None:
        super().__init__(plant, is_over)
        self._makes, self._size = self.arcs[..., MAKE], self.unit_size[:, None]
        self._most = self.limits["upper"][self._makes]
        self._noise = np.minimum(1e-8 / self.unit_size, 0.4)  # p: units that are rounding error
        self._cutoff = np.inf

    def rounded(self, plain: Floats, overtime: Floats) -> Units | None:
        """Round period by period, and let the periods that are left make up for it.

        The busiest go first, so that what is rounded off ends where there is time to spare.
        """
        if not self._reset(plain, overtime):
            return None
        prices = self.network.basis.values["reduced"][self.slacks].reshape(plain.shape)
        spare = (self.flow[self.slacks].reshape(plain.shape) + plain + overtime)[:, self.plant.staffed[0]]
        order = np.lexsort((spare.min(axis=1), -prices.sum(axis=1).round(6))).tolist()
        # A programme that has run short takes long to solve, and its cost soon shows it.
        self._cutoff = self.cost + self.wage * (1 + 50 * largest_unit(self.plant).sum() * len(order))
        for margin in _MARGINS:
            if self._round_in_turn(plain, overtime, order, margin * largest_unit(self.plant)):
                return self._units()
        return None

    def searched(self, plain: Floats, overtime: Floats, most_nodes: int) -> Units | None:
        """The cheapest whole units that branch and bound finds in so many nodes."""
        self._cutoff, best = np.inf, None
        if self._reset(plain, overtime):
            for is_whole in islice(self._nodes(), most_nodes):
                if is_whole:
                    best, self._cutoff = self._units(), self.cost - 1e-6 * self.wage
        return best

    def capacity_of(self, hires: Ints, regular: Ints) -> tuple[Floats, Floats]:
        """By t, j: what these crews can do, without overtime and in overtime."""
        plant = self.plant
        plain = temporaries_on_site(plant, hires) * plant.temporary_rate + regular * plant.regular_rate
        overtime = regular * plant.overtime_rate[..., None] * plant.max_overtime_hours
        held_back = _FINEST * (self.unit_size.min() < _FINEST)
        return np.maximum(plain[0].T / stage_work(plant) - held_back, 0), overtime[0].T / stage_work(plant)

    def _nodes(self) -> Iterator[bool]:
        units = self.flow[self._makes] / self._size
        distances = np.abs(units - np.rint(units))
        distances = np.where(distances > self._noise[:, None], distances * self._size, 0)
        yield not distances.any()
        if distances.any():
            p, t = np.unravel_index(distances.argmax(), distances.shape)
            variables, size, whole = self._makes[p, t : t + 1], self.unit_size[p], np.floor(units[p, t])
            lower, upper = (self.limits[variables[0]][end] for end in ("lower", "upper"))
            ways = [(lower, whole * size), ((whole + 1) * size, upper)]
            for way in ways[:: -1 if units[p, t] - whole > 0.5 else 1]:
                if self.bound(variables, *way, cutoff=self._cutoff) and not self.is_short:
                    yield from self._nodes()
            self.bound(variables, lower, upper, cutoff=-np.inf)

    def _reset(self, plain: Floats, overtime: Floats, cutoff: float = np.inf) -> bool:
        used = self._most > 0
        self.bound(self._makes[used], 0.0, self._most[used], cutoff=-np.inf)
        return self.set_capacity(plain, overtime, cutoff) and not self.is_short

    def _round_in_turn(self, plain: Floats, overtime: Floats, order: list[int], margin: Floats) -> bool:
        now, left = np.maximum(plain - margin, 0), set(order)
        self._reset(now, overtime, cutoff=-np.inf)
        for t in order:
            now[t] = plain[t]
            if not self.set_capacity(now, overtime, self._cutoff):
                return False
            left.remove(t)
            units = self._packed(t, plain[t], overtime[t], left & {t - 1, t + 1}) * self.unit_size
            # Time that is left over would draw in one product after another, a pivot for each.
            now[t] = np.minimum(units @ self.network.work + 1e-10, plain[t])
            self.set_capacity(now, overtime, cutoff=-np.inf)
            if not self.bound(self._makes[:, t], units, units, self._cutoff):
                return False
        return not self.is_short

    def _packed(self, t: int, plain: Floats, overtime: Floats, neighbours: set[int]) -> Floats:
        """Whole units for one period: round down, then add, drop or swap one while the prices say it pays."""
        size, rows = self.unit_size, slice(t * len(plain), (t + 1) * len(plain))
        fractions = self.flow[self._makes[:, t]] / size
        units = np.floor(fractions + self._noise)
        work, prices = (
            self.network.work * size[:, None],
            self.network.basis.values["reduced"][self.slacks[rows]],
        )
        # By p: what a unit more, and a unit fewer, costs the other periods. The last entry is no change.
        more, fewer = (self._step_cost(t, step, neighbours) for step in (1, -1))
        is_fraction = fractions - units > self._noise
        more, fewer = np.where(is_fraction, 0, more), np.where(is_fraction, np.inf, fewer)
        tried = [np.argsort(costs, kind="stable")[:_PRODUCTS_TRIED] for costs in (more, fewer)]
        up, down = (np.append(work[each], 0 * work[:1], axis=0) for each in tried)
        more, fewer = np.append(more[tried[0]], 0), np.append(fewer[tried[1]], 0)
        used, overtime_cost = units @ work, self.limits["cost"][self.columns[rows]]
        for _ in range(_STEPS):
            after = used + up[:, None] - down
            costs = more[:, None] + fewer - after @ prices + np.maximum(after - plain, 0) @ overtime_cost
            now = costs[-1, -1]
            costs[(after > np.maximum(plain + overtime, used) + 1e-12).any(axis=2)] = np.inf
            a, b = np.unravel_index(costs.argmin(), costs.shape)
            if not costs[a, b] < now - 1e-9:
                break
            used = after[a, b]
            for chosen, step, own, products in ((a, 1, more, tried[0]), (b, -1, fewer, tried[1])):
                if chosen < len(products):
                    units[products[chosen]] += step
                    own[chosen] = np.inf
        return units

    def _step_cost(self, t: int, step: int, neighbours: set[int]) -> Floats:
        """By p, at the present prices: what it costs to make `step` more here, and fewer in a neighbour."""
        reduced, size = self.network.basis.values["reduced"], self.unit_size

        def cost(variables: Ints, step: int) -> Floats:
            flow, limits = self.flow[variables] + step * size, self.limits[variables]
            fits = (flow > limits["lower"] - 1e-9) & (flow < limits["upper"] + 1e-9)
            return np.where(fits, np.abs(reduced[variables]) * size, np.inf)

        least = np.full(len(size), np.inf)
        for u in neighbours:
            stock, arcs = step * (u - t), self.arcs[:, min(t, u)]
            carried = np.minimum(cost(arcs[:, HOLD], stock), cost(arcs[:, OWE], -stock))
            least = np.minimum(least, carried + cost(self._makes[:, u], -step))
        return least + cost(self._makes[:, t], step)

    def _units(self) -> Units:
        return Units(
            *(np.rint(self.flow[self.arcs[..., kind]] / self._size).astype(np.int64) for kind in (MAKE, BUY))
        )
