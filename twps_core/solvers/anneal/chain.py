"""One annealing chain, as Python sees it."""

import math

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats
from twps_core.solvers.anneal.loop import load_crews, make_moves
from twps_core.solvers.anneal.start import Start
from twps_core.solvers.anneal.state import new_state
from twps_core.solvers.crews import assemble_plan
from twps_core.solvers.keeping import Kept
from twps_core.solvers.scales import cost_unit, first_penalty

# With so many moves, prices move at their usual pace. With more they move slower, and with fewer faster.
_MOVES_A_CELL_FOR_PRICES, _HASTE = 100, (0.4, 2.0)
# In wages, for a unit of tie weight: too little to outweigh any real cost. Temperatures are in such units.
_TIE_PRICE, _TIE_TEMPERATURES = 1e-7, (1.0, 0.001)
_STRICT = 1000


class Chain:
    def __init__(
        self, scenario: Scenario, start: Start, seed: int, number: int = 0, kept: Kept | None = None
    ) -> None:
        self.scenario = scenario
        self.state = new_state(scenario.arrays, seed, number, kept)
        self._wage, self._price_step = (float(self.state.chain[name]) for name in ("wage", "price_step"))
        self._haste, self.likely_cost = 1.0, math.inf
        self._best = Start(
            np.zeros(start.hires.shape, np.int64),
            np.zeros(start.regular.shape, np.int64),
            np.zeros(start.units.shape),
        )
        self.load(start)

    @property
    def cost(self) -> float:
        """Of the present state, whatever rules it breaks."""
        return float(self.state.chain["contract_cost"] + self.state.chain["stock_cost"])

    @property
    def best_cost(self) -> float:
        """Of the states that kept every rule; infinity if there has been none."""
        return float(self.state.chain["best_cost"])

    @property
    def breaks_a_rule(self) -> bool:
        return bool(self.state.chain["over_pool"] or self.state.chain["short_products"])

    def load(self, start: Start) -> None:
        # An array of any other kind or layout would make Numba compile again, on the clock.
        hires, regular = (np.array(part, np.int64, order="C") for part in (start.hires, start.regular))
        load_crews(self.state, hires, regular, np.array(start.units, np.float64, order="C"))

    def return_to_best(self) -> None:
        if np.isfinite(self.best_cost):
            self.load(self._best)

    def prepare(self, moves_a_cell: float) -> None:
        """Set the scales for a cooling. The fewer its moves, the faster prices must follow the pool."""
        share = (
            cost_unit(self.scenario.arrays, self._wage, min(self.best_cost, self.likely_cost)) / self._wage
        )
        chain = self.state.chain
        self._haste = float(np.clip(math.sqrt(_MOVES_A_CELL_FOR_PRICES / (moves_a_cell + 1e-9)), *_HASTE))
        chain["price_step"] = self._price_step * share * self._haste
        chain["wage"] = share * self._wage

    def take_prices(self, prices: Floats) -> None:
        """Start the regulars at these prices. A shortfall must cost more than the workers that it saves."""
        self.state.periods["price"] = prices
        self.state.products["penalty"] = first_penalty(self.scenario.arrays, max(self._wage, prices.max()))

    def move(self, moves: int, temperature: float, tolerance: float, stiffness: float = 0.0) -> None:
        """`temperature` is in typical wages. `tolerance` is the odds of a rule being broken, on average.

        With a `stiffness`, regulars are priced: each one used raises the price by so many wages.
        """
        chain, wage = self.state.chain, float(self.state.chain["wage"])
        chain["tolerance"], chain["stiffness"] = tolerance, stiffness * self._haste * wage
        make_moves(self.state, moves, temperature * wage, self._best.hires, self._best.regular)

    def break_ties(self, moves: int) -> None:
        """Wander among the plans that cost the same as this one, towards the least tie weight."""
        state = self.state
        state.chain["tie_price"] = _TIE_PRICE * state.chain["wage"]
        state.periods["penalty"] *= _STRICT
        state.products["penalty"] *= _STRICT
        for temperature in np.geomspace(*_TIE_TEMPERATURES, 20):
            self.move(moves // 20, temperature * _TIE_PRICE, 0.0)

    def best_plan(self) -> Plan:
        production, outsourced = (self.state.lines[name] for name in ("best_made", "best_bought"))
        return assemble_plan(self.scenario, self._best.hires, self._best.regular, production, outsourced)
