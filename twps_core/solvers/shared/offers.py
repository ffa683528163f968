"""Turn crews into plans in whole units, and offer those to the search."""

import math
from collections.abc import Callable

from twps_core.solvers.exact.rounding import nearest_plan
from twps_core.solvers.search import Search
from twps_core.solvers.shared.chain import Crews
from twps_core.solvers.shared.units import WholeUnits

# Up to so many products × periods, whole units are found by branch and bound, of at most so many nodes.
TINY_LINES, _MOST_NODES = 16, 300


class Offers:
    """For one thread. `cost` is that of the best plan that it has made, with the charge for changes."""

    def __init__(self, search: Search, rank: int, is_over: Callable[[], bool]) -> None:
        self.search, self.rank, self.cost = search, rank, math.inf
        self._units = WholeUnits(search.scenario.arrays, is_over)
        self._were_whole: dict[int, bool] = {}

    def offer(self, crews: Crews) -> bool:
        """Says whether the crews gave a plan."""
        key = hash(crews.hires.tobytes() + crews.regular.tobytes())
        if key not in self._were_whole:
            self._were_whole[key] = self._make_plan(crews)
        return self._were_whole[key]

    def _make_plan(self, crews: Crews) -> bool:
        scenario, solver = self.search.scenario, self._units
        capacity, units = solver.capacity_of(crews.hires, crews.regular), None
        if scenario.arrays.demand.size <= TINY_LINES:
            units = solver.searched(*capacity, _MOST_NODES)
        units = units or solver.rounded(*capacity)
        if units is None:
            return False
        decisions = (part.astype(float) for part in (crews.hires, crews.regular, *units))
        cost = self.search.weigh_plan(nearest_plan(scenario, *decisions), self.rank)
        self.cost = min(self.cost, cost)
        return cost < math.inf
