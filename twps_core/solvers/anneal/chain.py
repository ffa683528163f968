"""One annealing chain, as Python sees it."""

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario import Scenario
from twps_core.solvers.anneal.loop import load_crews, make_moves, read_production
from twps_core.solvers.anneal.start import Start
from twps_core.solvers.anneal.state import new_state
from twps_core.solvers.crews import assemble_plan
from twps_core.solvers.keeping import Kept


class Chain:
    def __init__(
        self, scenario: Scenario, start: Start, seed: int, number: int = 0, kept: Kept | None = None
    ) -> None:
        self.scenario = scenario
        self.state = new_state(scenario.arrays, seed, number, kept)
        # A second state turns the best crews into a plan without disturbing the search.
        self._reader = new_state(scenario.arrays, seed)
        self._best = Start(
            np.zeros(start.hires.shape, np.int64),
            np.zeros(start.regular.shape, np.int64),
            np.zeros(start.units.shape),
        )
        self.load(start)

    @property
    def best_cost(self) -> float:
        """Of the states that kept every rule; infinity if there has been none."""
        return float(self.state.chain["best_cost"])

    def load(self, start: Start) -> None:
        # An array of any other kind or layout would make Numba compile again, on the clock.
        hires, regular = (np.array(part, np.int64, order="C") for part in (start.hires, start.regular))
        load_crews(self.state, hires, regular, np.array(start.units, np.float64, order="C"))

    def return_to_best(self) -> None:
        if np.isfinite(self.best_cost):
            self.load(self._best)

    def move(self, moves: int, temperature: float, tolerance: float, stiffness: float = 0.0) -> None:
        """`temperature` is in typical wages. `tolerance` is the odds of a rule being broken, on average.

        With a `stiffness`, regulars are priced: each one used raises the price by so many wages.
        """
        wage = float(self.state.chain["wage"])
        self.state.chain["tolerance"], self.state.chain["stiffness"] = tolerance, stiffness * wage
        make_moves(self.state, moves, temperature * wage, self._best.hires, self._best.regular)

    def best_plan(self) -> Plan:
        production, outsourced = np.zeros((2, *self._best.units.shape), dtype=np.int64)
        load_crews(self._reader, *self._best)
        read_production(self._reader, production, outsourced)
        return assemble_plan(self.scenario, self._best.hires, self._best.regular, production, outsourced)
