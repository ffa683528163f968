"""The search for prices of workers, and the bound that they prove, as Python sees them."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.bound.loop import prove_product, seek_prices
from twps_core.solvers.bound.master import contracts_program, new_master
from twps_core.solvers.bound.product import REGULAR, TEMPORARY, new_products
from twps_core.solvers.exact.ranges import Ranges
from twps_core.solvers.scales import crew_size, typical_wage, unit_penalty

_MOST_PATHS = 64
_WORK_PER_SECOND = 2.5e8
# No call of a kernel takes much longer than this, so that a stop takes effect.
_LONGEST_CALL = 0.4
_SLICE_SECONDS = 0.05
# A product's proof may take so many times its share before it starts again, with fewer states and more time.
_OVERRUN, _MOST_RETRIED = 2, 3.0
# States for what one worker makes in a period.
_ESTIMATE_STATES, _PROOF_STATES = 30, 1000
# An estimate's states for one period's production, however large the crew.
_MOST_ESTIMATE_STATES = 600
# The numbers of temporaries that an estimate tries for each crew: at first, and once there is time.
_FIRST_TRIES, _LATER_TRIES = 4.0, 8.0
_STIFFNESS = (0.056, 100.0)
_MOST_TERMS, _MOST_WORKERS = 4e6, 1e6


class Mix(NamedTuple):
    """A plan in fractions."""

    hires: Floats  # p, j, t, k
    regular: Floats  # p, j, t
    production: Floats  # p, t: what the crews can make


def can_be_priced(plant: PlantArrays) -> bool:
    terms = math.prod(plant.shape) * np.minimum(plant.lengths, plant.shape[2]).sum()
    terms += math.prod(plant.may_hire.shape) * plant.stay_limit * 4
    return bool(terms < _MOST_TERMS and Ranges(plant).temporary.max() < _MOST_WORKERS)


class Pricing:
    def __init__(self, plant: PlantArrays, is_over: Callable[[], bool] = lambda: False) -> None:
        self.plant, self._is_over = plant, is_over
        ranges = Ranges(plant)
        self.contracts = contracts_program(plant, ranges)
        self.master = new_master(plant, self.contracts.program, _MOST_PATHS)
        # Paths are costed in single precision: six roundings a period, of amounts that are not negative.
        self.rounding_error = 6 * 2.0**-24 * (plant.shape[2] + 1)
        self.state = new_products(plant, ranges)
        self.wage = typical_wage(plant)
        self._guess_prices()
        self._choose_spacings()
        self._last_proofs = np.zeros((plant.shape[0], 2))  # p: its spacing and its work
        self._is_counted = False
        self.round_seconds = _SLICE_SECONDS
        self._stiffness, self.most_tries = 1.0, _FIRST_TRIES

    def _guess_prices(self) -> None:
        plant, rows = self.plant, self.master.rows
        products, _, periods = plant.shape
        covers = math.prod(plant.shape)
        cost = plant.wage[..., None] * plant.length_factor + plant.training_cost[..., None] / plant.lengths
        cheapest = cost.min(axis=2) if cost.size else np.zeros(plant.shape[:2])
        rows["centre"][:covers] = 0.8 * (cheapest[:, None] * plant.wage_factor[:, None]).ravel()
        rows["centre"][covers : covers + periods] = 0.8 * self.wage
        rows["stiffness"] = 0.4 * self.wage / max(crew_size(plant) / 2, 1)
        rows["stiffness"][covers : covers + periods] /= products
        # Where nobody can be hired a price proves nothing, and estimates could raise it for ever.
        is_fixed = (self.state.least == self.state.most)[..., TEMPORARY].ravel()
        rows["centre"][:covers][is_fixed] = rows["stiffness"][:covers][is_fixed] = 0
        self.master.best_prices[:] = rows["centre"]
        self.master.totals["best_estimate"] = -np.inf

    def _choose_spacings(self) -> None:
        plant = self.plant
        rates = np.maximum(plant.regular_rate.max(axis=2), plant.temporary_rate.max(axis=2))
        slowest = np.where(rates > 0, rates, np.inf).min(axis=1)
        per_worker = np.maximum(np.minimum(slowest, plant.to_make / plant.shape[2]), 1)
        self.state.products["margin"] = per_worker
        self.proof_spacing = np.maximum(per_worker // _PROOF_STATES, 1)
        # A whole number of states makes up what is due in the end.
        states = np.minimum(
            plant.to_make / per_worker * _ESTIMATE_STATES, _MOST_ESTIMATE_STATES * plant.shape[2]
        )
        states = np.maximum(np.round(states), 1)
        self.estimate_spacing = np.maximum(plant.to_make / states, 1)

    @property
    def estimate(self) -> float:
        """Near the bound that the best prices would prove, but itself no proof."""
        return float(self.master.totals["best_estimate"])

    @property
    def rounds(self) -> int:
        return int(self.master.totals["round"])

    @property
    def regular_prices(self) -> Floats:
        """By t: the best found."""
        return self.master.best_prices[math.prod(self.plant.shape) :][: self.plant.shape[2]]

    def find_first_paths(self) -> float:
        """Give each product a path to start from, and say what that proves."""
        bound = self.prove(0.01, 4 * np.ceil(self.estimate_spacing))
        self._forget_paths()
        return bound

    def refine(self) -> None:
        """Make estimates closer, for rounds that may take longer than those so far."""
        self.most_tries = _LATER_TRIES
        spacing = self.estimate_spacing
        self._choose_spacings()
        if (spacing > self.estimate_spacing).any():
            self._forget_paths()
        self.start_afresh()

    def _forget_paths(self) -> None:
        """Price the known paths out. At a wide spacing they can look cheaper than any true one."""
        labour = self.plant.to_make * unit_penalty(self.plant, self.wage, np.inf)
        self.master.paths["cost"] += labour[:, None] + self.wage
        self.start_afresh()

    def start_afresh(self) -> None:
        """After the paths, the prices or the limits on crews were changed from outside."""
        self.master.rows["centre"] = self.master.best_prices
        self.master.totals["best_estimate"] = -np.inf
        self._is_counted = False

    def stiffen(self, factor: float) -> None:
        """Let prices move this much faster."""
        self.master.rows["stiffness"] *= factor
        self._is_counted = False

    def seek(self, rounds: int, round_seconds: float = _LONGEST_CALL) -> int:
        """Look for better prices, with rounds about so long at most. Says how many rounds found some."""
        products, totals = self.state.products, self.master.totals
        products["spacing"], totals["gains"] = self.estimate_spacing, 0
        products["most_tries"] = self.most_tries
        products["most_work"] = self._most_work(min(round_seconds, _LONGEST_CALL) / len(products))
        while rounds and not self._is_over():
            count, began = min(rounds, int(_SLICE_SECONDS / self.round_seconds) + 1), time.perf_counter()
            seek_prices(self.master, self.state, count, not self._is_counted)
            self._is_counted, rounds = True, rounds - count
            self.round_seconds = (time.perf_counter() - began) / count + 1e-6
        self.estimate_spacing = products["spacing"].copy()
        return int(totals["gains"])

    def seek_and_adapt(self, rounds: int, round_seconds: float) -> None:
        """Prices that gain in every round have far to go, and those that seldom gain overshoot."""
        was_known, share = self.estimate > -math.inf, self.seek(rounds, round_seconds) / rounds
        if not was_known:
            return
        factor = 2.0 if share >= 0.9 else 0.75 if share < 0.3 else 1.0
        if _STIFFNESS[0] < self._stiffness * factor < _STIFFNESS[1]:
            self._stiffness *= factor
            self.stiffen(factor)

    def _most_work(self, seconds: float) -> float:
        """For one product in so long, but enough for a very wide spacing."""
        _, stages, periods = self.plant.shape
        return max(_WORK_PER_SECOND * min(seconds, _LONGEST_CALL), 1000 * stages * periods)

    def prove(self, seconds: float, spacing: Floats | None = None) -> float:
        """A proven bound, at the finest spacing that takes about so long. Minus infinity if cut short.

        It holds for the plans within the limits on crews, and is infinite if there are none.
        """
        if not self._is_counted:
            seek_prices(self.master, self.state, 0, True)
            self._is_counted = True
        total, count = 0.0, len(self.proof_spacing)
        for p in range(count):
            own = (
                self.spacing_for(p, seconds / count, self.proof_spacing[p]) if spacing is None else spacing[p]
            )
            cost = self.product_bound(p, self.master.best_prices, own, seconds / count, True)
            if cost == -math.inf:
                return cost
            total += cost
        return total + self.contracts.program.dual_bound(-self.master.best_prices)

    def spacing_for(self, p: int, seconds: float, finest: float) -> float:
        """At which the product's proof should take about so long, to judge by its last one."""
        spacing, work = self._last_proofs[p]
        ratio = work / self._most_work(seconds)
        return max(math.ceil(spacing * (ratio if ratio > 1 else ratio**0.6)), finest)

    def product_bound(
        self, p: int, prices: Floats, spacing: float, seconds: float, keep: bool = False
    ) -> float:
        """As `prove`, for one product's part at these prices. Its costs by state are left in `state`."""
        product, master = self.state.products[p], self.master._replace(best_prices=prices)
        product["spacing"], product["most_work"] = spacing, _OVERRUN * self._most_work(seconds)
        while not self._is_over() and product["most_work"] < _MOST_RETRIED * _WORK_PER_SECOND:
            is_kept = keep and (product["spacing"] == 1 or master.path_counts[p] == 0)
            cost = prove_product(master, self.state, p, bool(is_kept))
            if not math.isnan(cost):
                self._last_proofs[p] = product["spacing"], product["work"]
                return cost * (1 - self.rounding_error)
            product["spacing"] = min(2 * product["spacing"], self.plant.to_make[p] + 1)
            product["most_work"] *= 1.25
        return -math.inf

    def regulars_beside(self, temporaries: Ints) -> Ints:
        """By p, j, t: the regulars of each product's cheapest path with just these temporaries."""
        state = self.state._replace(least=self.state.least.copy(), most=self.state.most.copy())
        state.least[..., TEMPORARY] = state.most[..., TEMPORARY] = temporaries.transpose(0, 2, 1)
        state.products["spacing"] = np.ceil(self.estimate_spacing / 2)
        state.products["most_work"] = self._most_work(_LONGEST_CALL / len(temporaries))
        regular = np.rint(self.mix().regular).astype(np.int64)
        for p in range(len(regular)):
            if prove_product(self.master, state, p, False) < math.inf:
                regular[p] = state.path[:, :, REGULAR].T
        return regular

    def mix(self) -> Mix:
        master, shape = self.master, self.plant.may_hire.shape
        known = np.arange(_MOST_PATHS) < master.path_counts[:, None]
        regular = np.einsum("pn,pntj->pjt", master.paths["share"] * known, master.crews[..., REGULAR])
        hires = master.hires["workers"][: math.prod(shape)].reshape(shape)
        return Mix(hires.copy(), regular, np.einsum("pn,pnt->pt", master.paths["share"] * known, master.made))
