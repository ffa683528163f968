"""One annealing chain on shared crews, as Python sees it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.keeping import Kept
from twps_core.solvers.shared.loop import load_crews, make_moves
from twps_core.solvers.shared.programme import SLICE_WORK, Production
from twps_core.solvers.shared.state import new_state


class Crews(NamedTuple):
    """Regulars that `regular` leaves idle are sent where `work` needs them most."""

    hires: Ints  # g, j, t, k
    regular: Ints  # g, j, t
    work: Floats  # g, j, t


class Chain:
    """Its costs are for production in fractions, and include the charge for changes."""

    def __init__(
        self, plant: PlantArrays, kept: Kept | None, seed: int, number: int, is_over: Callable[[], bool]
    ) -> None:
        self.state, self.production = new_state(plant, kept, seed, number), Production(plant, is_over)
        shape = plant.crew_shape
        self._best = Crews(
            np.zeros(plant.may_hire.shape, np.int64), np.zeros(shape, np.int64), np.ones(shape)
        )

    @property
    def cost(self) -> float:
        return float(self.state.chain["contract_cost"]) + self.production.cost

    @property
    def best_cost(self) -> float:
        """Since the last `load`, of crews that can do all the work. Infinite if there have been none."""
        return float(self.state.chain["best_cost"])

    @property
    def best(self) -> Crews:
        return Crews(self._best.hires.copy(), self._best.regular.copy(), self._best.work)

    @property
    def current(self) -> Crews:
        regular = self.state.cells["regular"].transpose(0, 2, 1).copy()
        return Crews(self.state.contracts["workers"].astype(np.int64), regular, self._best.work)

    @property
    def moves(self) -> int:
        return int(self.state.chain["moves"])

    def load(self, crews: Crews, margin: Floats | float = 0.0) -> bool:
        """`margin` is the workers to hold back at each stage. Says whether the products have any solution."""
        _, stages, periods = self.production.plant.shape
        self.state.rows["margin"] = np.broadcast_to(margin, (periods, stages)).ravel()
        self.state.chain["best_cost"], capacities = np.inf, np.zeros((2, periods, stages))
        # An array of any other kind or layout would make Numba compile again, on the clock.
        hires, regular = (np.array(part, np.int64, order="C") for part in crews[:2])
        load_crews(self.state, hires, regular, np.array(crews.work, np.float64, order="C"), capacities)
        if is_solved := self.production.set_capacity(*capacities):
            self.move(0, 0.0)
        return is_solved

    def move(self, most: int, temperature: float) -> None:
        """Make that many moves, or as many as fit in a slice of time. `temperature` is in typical wages."""
        network, saved = self.production.network, self.production.saved
        make_moves(self.state, network, saved, most, SLICE_WORK, temperature, *self._best[:2])
