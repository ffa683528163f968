"""Column generation: the prices of regulars at which whole plans of each product prove the most."""

import contextlib
import math
from collections.abc import Generator

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.bound import Pricing
from twps_core.solvers.cores import Work
from twps_core.solvers.labels.master import cheapest_mix
from twps_core.solvers.labels.products import WORK_PER_SECOND, Columns, GaveUpError, ProductPlanner, joined
from twps_core.solvers.labels.tree import Tree, new_tree
from twps_core.solvers.scales import cost_unit
from twps_core.solvers.search import Search

# Taken off a bound, as a share of the sums in it, for rounding errors.
_DOUBT = 1e-9
# In cost units: the least by which a limit is raised, a price's first step, and the room for further columns.
_LEAST_RISE, _FIRST_STEP, _ROOM = 0.1, 0.07, 0.02
_RISE = 0.2
_PRODUCTS_BEHIND = 4
# For each product: at first, and by when one should have a plan or the bound should have gained.
_FIRST_SECONDS, _SECONDS_TO_JUDGE = 0.002, 0.03
# A product that needs longer has run out of room. One that has no plan within so many wages may have none.
_MOST_SECONDS, _MOST_LIFT = 30, 10_000
# Prices are settled once they hope for less than this share of the gap. At the edge of their step, far less.
_SETTLED, _SETTLED_AT_EDGE = 0.02, 0.002
# The gap is taken to be at most this share of the bound, as the search may not have a good plan yet.
_LIKELY_GAP = 0.05
# To limit memory: one product's columns, and the arcs and pieces of all products' graphs.
_MOST_COLUMNS, _MOST_IN_GRAPHS = 300, 2**21


class Generation:
    """`costs` are proven lower bounds on the products' parts at `prices`."""

    def __init__(self, search: Search, pricing: Pricing, seconds: float) -> None:
        self.search, self.plant = search, pricing.plant
        self.planner = ProductPlanner(pricing, seconds, search.is_over)
        self.prices = pricing.regular_prices.copy()
        # The scale of steps and limits.
        unit = cost_unit(self.plant, pricing.wage, min(search.cost, pricing.estimate))
        self.unit = min(max(unit, float(self.prices.max()) / 2), pricing.wage)
        self.costs = np.zeros(self.plant.shape[0])
        self._step = _FIRST_STEP * self.unit
        # By product: how far whole contracts lift its cost over the pricing's bound.
        self._lifts = np.zeros(len(self.costs))
        self._columns: dict[int, Columns] = {}
        self._hash_factors = np.random.default_rng(0).integers(2**40, size=len(self.prices))

    @property
    def bound(self) -> float:
        return self._bound(self.prices, self.costs)

    def _bound(self, prices: Floats, costs: Floats) -> float:
        parts, pool = float(costs.sum()), float(prices @ self.plant.regular_workers)
        return self.planner.terms.constant + parts - pool - _DOUBT * (parts + pool)

    def _keep_columns(self, p: int, prices: Floats) -> None:
        """The cheapest at these prices, and of those with the same regulars only one."""
        new = self.planner.columns()
        known = joined([self._columns[p], new]) if p in self._columns else new
        by_cost = np.argsort(known.costs + known.usage @ prices)
        firsts = np.sort(np.unique(known.usage[by_cost] @ self._hash_factors, return_index=True)[1])
        self._columns[p] = known.only(by_cost[firsts[:_MOST_COLUMNS]])

    def _least_known(self, p: int, prices: Floats) -> float:
        known = self._columns[p]
        return float((known.costs + known.usage @ prices).min())

    def find_first_columns(self, deadline: float) -> Work:
        """Raise each product's limit until it has a plan. All get the same work, and then more.

        The bound rises on the way, so this pays even on a plant that is too large to finish.
        """
        search, seconds = self.search, _FIRST_SECONDS
        while waiting := [p for p in range(len(self.costs)) if p not in self._columns]:
            for p in waiting:
                is_late = search.seconds > deadline or search.is_over()
                if is_late or self._lifts[p] > _MOST_LIFT * self.planner.pricing.wage:
                    raise GaveUpError
                with contextlib.suppress(GaveUpError):
                    yield from self._raise_limit(p, deadline, seconds * WORK_PER_SECOND)
                search.offer_bound(min(self.bound, search.cost))
                yield
            is_in_vain = not self._columns and self.bound < (search.lower_bound or 0)
            if seconds > _MOST_SECONDS or (is_in_vain and seconds > _SECONDS_TO_JUDGE):
                raise GaveUpError
            seconds *= 4

    def find_columns_in_time(self, deadline: float) -> Work:
        """As `find_first_columns`, but it gives up as soon as it falls behind."""
        search, products = self.search, len(self.costs)
        pace = (deadline - search.seconds) / (products + _PRODUCTS_BEHIND)
        for p in range(products):
            yield from self._raise_limit(p, deadline - (products - 1 - p) * pace)
            if p not in self._columns:
                raise GaveUpError
        search.offer_bound(min(self.bound, search.cost))

    def _raise_limit(self, p: int, deadline: float, work: float = math.inf) -> Work:
        """Until the product has a plan. Each limit without one is a bound on its cost."""
        planner, last_work = self.planner, self.planner.work + work
        self.costs[p] = max(self.costs[p], planner.turn_to(p, self.prices))
        while p not in self._columns and self._lifts[p] <= _MOST_LIFT * planner.pricing.wage:
            limit = self.costs[p] + self._rise(self._lifts[p])
            cost = yield from planner.cheapest(
                limit, deadline - self.search.seconds, last_work - planner.work
            )
            self._lifts[p] += min(cost, limit) - self.costs[p]
            self.costs[p] = min(cost, limit)
            if cost < math.inf:
                self._keep_columns(p, self.prices)

    def _rise(self, lift: float) -> float:
        return max(_LEAST_RISE * self.unit, _RISE * lift)

    def _cheapest(self, p: int, prices: Floats, deadline: float) -> Generator[None, None, float]:
        """The work grows very fast with the limit, so a known plan's cost is only the last one tried."""
        relaxed, most = self.planner.turn_to(p, prices), self._least_known(p, prices) + _ROOM * self.unit
        lift = self._lifts[p] + _LEAST_RISE * self.unit
        while True:
            cost = yield from self.planner.cheapest(min(relaxed + lift, most), deadline - self.search.seconds)
            if cost < math.inf:
                break
            if relaxed + lift >= most:
                raise GaveUpError
            lift += self._rise(lift)
        self._lifts[p] = cost - relaxed
        self._keep_columns(p, prices)
        return cost

    def settle_prices(self, deadline: float) -> Work:
        """Each round moves them to where the known columns promise most, within a step that adapts."""
        products = range(len(self.costs))
        while self.search.seconds < deadline and not self.search.is_over():
            prices, best = self._mix(*self._known(), self._step)[1], self.bound
            hope = self._bound(prices, np.array([self._least_known(p, prices) for p in products])) - best
            is_at_edge = np.abs(prices - self.prices).max() > 0.99 * self._step
            gap = min(self.search.cost - best, _LIKELY_GAP * abs(best) + self.planner.pricing.wage)
            if hope <= (_SETTLED_AT_EDGE if is_at_edge else _SETTLED) * gap:
                return
            costs = np.zeros(len(products))
            for p in products:
                try:
                    costs[p] = yield from self._cheapest(p, prices, deadline)
                except GaveUpError:
                    return
                yield
            if (gain := self._bound(prices, costs) - best) > 0:
                self.prices, self.costs = prices, costs
                self.search.offer_bound(min(self.bound, self.search.cost))
            self._step *= 4 if gain > 0.9 * hope else 2 if gain > 0.7 * hope else 1 if gain > 0 else 0.7

    def _known(self) -> tuple[Columns, Ints]:
        """All products' columns, and whose each is."""
        own = [known for _, known in sorted(self._columns.items())]
        owners = np.repeat(np.arange(len(own)), [len(known.costs) for known in own])
        return joined(own), owners

    def _mix(self, known: Columns, owners: Ints, step: float) -> tuple[Floats, Floats]:
        price_range = np.maximum(self.prices - step, 0), self.prices + step
        return cheapest_mix(known.costs, known.usage, owners, self.plant.regular_workers, price_range)

    def overdraft(self) -> float:
        """What the cheapest mix takes beyond the pool at the prices, in cost units for each regular."""
        (known, owners), pool = self._known(), self.plant.regular_workers
        over = self._mix(known, owners, self._step)[0] @ known.usage - pool
        return float(over.clip(0) @ self.prices / max(pool.sum(), 1) / self.unit)

    def likeliest_columns(self) -> Columns:
        """Each product's with the largest share of the cheapest mix. Together they may overdraw the pool."""
        known, owners = self._known()
        shares = self._mix(known, owners, self.unit)[0]
        chosen = np.lexsort((-shares, owners))[np.unique(owners, return_index=True)[1]]
        return known.only(chosen)

    def tree(self, excess: float, deadline: float) -> Generator[None, None, Tree]:
        """For every plan in which no product costs more than this over its cheapest."""
        graphs, size = [], 0
        for p, cost in enumerate(self.costs):
            self.planner.turn_to(p, self.prices)
            left = deadline - self.search.seconds
            if size > _MOST_IN_GRAPHS or (yield from self.planner.cheapest(cost + excess, left)) == math.inf:
                raise GaveUpError
            graphs.append(self.planner.graph(cost, excess))
            size += len(graphs[-1].arcs) + len(graphs[-1].ends)
            yield
        return new_tree(self.plant, graphs, self.prices, excess)

    def column_for(self, p: int, regulars: Ints, excess: float) -> Generator[None, None, Columns]:
        """A tree gives only a plan's regulars by period, and its excess. This finds the plan again."""
        self.planner.turn_to(p, self.prices, regulars)
        if (yield from self.planner.cheapest((self.costs[p] + excess) * (1 + _DOUBT))) == math.inf:
            raise GaveUpError
        return self.planner.columns().only(slice(1))
