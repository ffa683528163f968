"""A linear programme of product networks, as Python sees it."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.exact.program import Program, ProgramBuilder
from twps_core.solvers.scales import typical_wage
from twps_core.solvers.shared.arrays import ENDLESS, new_basis, new_network, stage_work, unit_size
from twps_core.solvers.shared.loop import AS_IT_IS, REFRESH, RESTART, RESTORE, SAVE, resolve
from twps_core.solvers.shared.simplex import SOLVED, UNFINISHED

# Between two looks at whether the search is over: about 25 ms.
SLICE_WORK = 8_000_000
_NONE = np.zeros(0, np.int64)


class Stopped(Exception):
    """The search ended before the programme was solved."""


class Programme:
    """`arcs` (p, t, kind), `slacks` (by row) and `columns` hold the indices of its variables."""

    def __init__(self, plant: PlantArrays, other: Program, is_over: Callable[[], bool]) -> None:
        self.plant, self.network, self.is_over = plant, new_network(plant, other), is_over
        self.wage, self.unit_size = typical_wage(plant), unit_size(plant)
        arcs, rows, variables = (
            int(self.network.totals["arcs"]),
            len(other.row_lower),
            len(self.network.limits),
        )
        self.saved = new_basis(plant, variables, rows)
        self.arcs = np.arange(arcs).reshape(*plant.demand.shape, 4)
        self.slacks, self.columns = arcs + np.arange(rows), arcs + rows + np.arange(len(other.cost))
        self.flow: Floats = self.network.basis.values["flow"]
        self.limits = self.network.limits
        self._first = RESTART

    @property
    def cost(self) -> float:
        return float(self.network.totals["objective"]) * self.wage

    @property
    def is_short(self) -> bool:
        """Whether the solution has work that its crews cannot do."""
        return bool(self.flow[self.network.totals["shortages"] :].sum() > 1e-8)

    def bound(
        self,
        variables: Ints = _NONE,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = 0.0,
        cutoff: float = math.inf,
    ) -> bool:
        """Solve it within these new bounds. Says whether there is a solution that costs at most `cutoff`."""
        # Arrays of any other kind or layout would make Numba compile again, on the clock.
        bounds = np.empty((2, *variables.shape))
        bounds[0], bounds[1] = lower, upper
        changes = (np.array(variables, np.int64).ravel(), bounds[0].ravel(), bounds[1].ravel())
        while not self.is_over():
            first, self._first = self._first, AS_IT_IS
            outcome = resolve(self.network, self.saved, first, *changes, cutoff / self.wage, SLICE_WORK)
            if outcome != UNFINISHED:
                return outcome == SOLVED
        raise Stopped

    def refresh(self) -> bool:
        self._first = REFRESH
        return self.bound()

    def branch(self, variable: int, whole: float, size: float, goes_up: bool, tolerance: float) -> bool:
        """Hold a variable to at most `whole` steps of this size, or to at least one more.

        The other way is tried only if the first adds more than `tolerance` to the cost.
        """
        variables, limit, before = np.array([variable]), self.limits[variable], self.cost
        ways = [(limit["lower"], whole * size), ((whole + 1) * size, limit["upper"])][:: -1 if goes_up else 1]
        self._first = SAVE
        cost = self.cost if self.bound(variables, *ways[0]) else math.inf
        if cost <= before + tolerance:
            return True
        self._first = RESTORE
        if self.bound(variables, *ways[1], cutoff=cost):
            return True
        self._first = RESTORE
        return self.bound(variables, *ways[0])


class Production(Programme):
    """The programme for given crews. Its only other columns are overtime."""

    def __init__(self, plant: PlantArrays, is_over: Callable[[], bool]) -> None:
        _, stages, periods = plant.shape
        other, per_hour = ProgramBuilder(), np.where(plant.staffed[0], plant.overtime_rate[0], 1)
        rows = other.rows(at_most=np.zeros((periods, stages)))
        cost = plant.overtime_cost[:, None] / per_hour * stage_work(plant)
        other.add(rows, other.variables(ENDLESS / 2, cost=cost, whole=False), -1)
        super().__init__(plant, other.finish(), is_over)
        self.limits["upper"][self.columns] = 0

    def set_capacity(self, plain: Floats, overtime: Floats, cutoff: float = math.inf) -> bool:
        """Both are in workers, by t, j."""
        variables = np.stack([self.slacks, self.columns])
        lower, upper = [-plain.ravel(), 0 * plain.ravel()], [np.full(plain.size, ENDLESS), overtime.ravel()]
        return self.bound(variables, lower, upper, cutoff)
