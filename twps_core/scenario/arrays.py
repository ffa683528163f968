"""A scenario as read-only arrays, indexed by product p, stage j, period t and contract kind k.

A crew is indexed g, j. Where each product has crews of its own g is the product, and where crews are
shared g is always 0. So arrays by crew broadcast against arrays by product.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from twps_core.scenario.cells import exact
from twps_core.scenario.data import PlantData

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

# Stands for "no limit": above any real amount, yet sums of it stay exact as floats and as integers.
UNLIMITED = 10**13
# More than the rounding error of working out a crew's capacity in floating point, and of adding
# up the work of all products.
RATE_NUDGE, _SHARED_RATE_NUDGE = 2e-15, 1e-13


class Leavers(NamedTuple):
    """Workers on a running contract, who can be renewed in period t and will have stayed so long by then."""

    g: int
    j: int
    t: int
    stay: int
    workers: int


def _ints(values: Iterable[int | None], blank: int = 0) -> Ints:
    return np.array([blank if value is None else value for value in values], dtype=np.int64)


def _floats(values: Iterable[float | None], blank: float = 0.0) -> Floats:
    return np.array([blank if value is None else value for value in values], dtype=np.float64)


class PlantArrays:
    """Each attribute's comment gives its indices."""

    def __init__(self, scenario: PlantData) -> None:
        self.product_index = {name: p for p, name in enumerate(scenario.product_names)}
        self.stage_index = {name: j for j, name in enumerate(scenario.stage_names)}
        self.period_index = {label: t for t, label in enumerate(scenario.period_labels)}
        self.shape = (len(self.product_index), len(self.stage_index), len(self.period_index))
        self.shared_crews = scenario.shared_crews
        self.crew_shape = (len(scenario.crew_products), *self.shape[1:])
        self._add_stock(scenario)
        self._add_calendar(scenario)
        self._add_work(scenario)
        self._add_places(scenario)
        self._add_wages(scenario)
        self._add_rates()
        self._add_contracts(scenario)
        self._add_running_contracts(scenario)
        self._add_pins(scenario)
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def station(self, product: str, stage: str) -> tuple[int, int]:
        return self.product_index[product], self.stage_index[stage]

    def crew(self, product: str, stage: str) -> tuple[int, int]:
        """The crew that does this product's work at the stage. Where crews are shared, any name will do."""
        return 0 if self.shared_crews else self.product_index[product], self.stage_index[stage]

    def has_crew(self, product: str, stage: str) -> bool:
        """Whether these are the names of a crew, as a hire gives them."""
        is_named = product == "" if self.shared_crews else product in self.product_index
        return is_named and stage in self.stage_index and bool(self.staffed[self.crew(product, stage)])

    def work(self, production: Ints | Floats) -> Floats:
        """By g, j, t: the work in this production, in the unit of the crews' rates."""
        if self.shared_crews:
            return (self.unit_work.T @ production)[None]
        return self.unit_work[:, :, None] * production[:, None, :]

    def _add_stock(self, scenario: PlantData) -> None:
        products = sorted(scenario.products, key=lambda row: self.product_index[row.product])
        self.demand: Ints = np.array([row.units for row in scenario.demand], dtype=np.int64)  # p, t
        self.holding_cost = _floats(row.holding_cost for row in products)  # p
        self.backorder_cost = _floats(row.backorder_cost for row in products)  # p
        self.may_be_late: Bools = np.array([row.backorder_cost is not None for row in products])  # p
        self.max_inventory = _ints((row.max_inventory for row in products), UNLIMITED)  # p
        self.opening_net = _ints(row.opening_inventory - row.opening_backlog for row in products)  # p
        self.safety_stock = _ints(row.safety_stock for row in products)  # p
        self.closing_inventory = _ints(row.closing_inventory for row in products)  # p
        floor = np.where(self.may_be_late & (self.safety_stock == 0), -UNLIMITED, self.safety_stock)
        self.min_net: Ints = np.repeat(floor[:, None], self.shape[2], axis=1)  # p, t: least net stock
        self.min_net[:, -1] = np.maximum(floor, self.closing_inventory)
        self.may_outsource: Bools = np.array([row.outsourcing_cost is not None for row in products])  # p
        self.outsourcing_cost = _floats(row.outsourcing_cost for row in products)  # p
        # p: units a period, and 0 where none may be bought
        self.max_outsourced = _ints((row.max_outsourced for row in products), UNLIMITED) * self.may_outsource
        # p: units to make or buy over the horizon. Making more never pays.
        self.to_make: Ints = np.maximum(self.demand.sum(axis=1) + self.min_net[:, -1] - self.opening_net, 0)

    def _add_calendar(self, scenario: PlantData) -> None:
        calendar = {row.period: row for row in scenario.periods}

        def by_period(name: str) -> list[Any]:
            overrides = (getattr(calendar.get(label), name, None) for label in scenario.period_labels)
            return [getattr(scenario, name, None) if value is None else value for value in overrides]

        self.working_hours = _floats(by_period("working_hours"))  # t
        self.regular_workers = _ints(by_period("regular_workers"))  # t
        self.wage_factor = _floats(by_period("wage_factor"), 1.0)  # t
        self.max_hires = _ints(by_period("max_hires"), UNLIMITED)  # t
        self.max_overtime_hours = _floats(by_period("max_overtime_hours"))  # t
        self.overtime_cost = _floats(by_period("overtime_cost"))  # t
        self.max_temporary_share = _floats(by_period("max_temporary_share"), 1.0)  # t
        self.max_temporaries = _ints(  # t: the share as a head count, running contracts included
            UNLIMITED if share == 1 else min(UNLIMITED, int(share * int(pool) / (1 - share)))
            for share, pool in zip(map(exact, self.max_temporary_share), self.regular_workers, strict=True)
        )

    def _add_work(self, scenario: PlantData) -> None:
        self.minutes: Floats = np.zeros(self.shape[:2])  # p, j
        for time in scenario.processing_times:
            self.minutes[self.station(time.product, time.stage)] = time.minutes_per_unit
        self.worked: Bools = self.minutes > 0  # p, j: False where the product skips the stage
        # g, j: False where there is no such crew
        self.staffed: Bools = self.worked.max(axis=0, keepdims=True) if self.shared_crews else self.worked
        # p, j: a shared crew's work is counted in standard minutes, and a product's own crew's in units.
        self.unit_work: Floats = self.minutes if self.shared_crews else self.worked.astype(float)
        self.temporary_pace = _floats(row.temporary for row in scenario.productivity)  # j
        self.regular_pace = _floats(row.regular for row in scenario.productivity)  # j

    def _add_places(self, scenario: PlantData) -> None:
        places = np.full(self.shape[:2], UNLIMITED)
        for time in scenario.processing_times:
            if time.max_workers is not None:
                places[self.station(time.product, time.stage)] = time.max_workers
        self.max_workers: Ints = places  # g, j
        # p, t: what a product's own places allow, where they do not limit a crew
        self.max_production: Ints = np.full(self.demand.shape, UNLIMITED)
        if not self.shared_crews:
            return
        self.max_workers = _ints((row.max_workers for row in scenario.productivity), UNLIMITED)[None]
        calendar = list(zip(map(exact, self.working_hours), map(exact, self.max_overtime_hours), strict=True))
        kinds = {each: n for n, each in enumerate(dict.fromkeys(calendar))}
        kind_of_period = [kinds[each] for each in calendar]
        for p, j in np.argwhere(self.worked & (places < UNLIMITED)):
            temporary, regular = exact(self.temporary_pace[j]), exact(self.regular_pace[j])
            per_hour = 60 * int(places[p, j]) / exact(self.minutes[p, j])
            units = (per_hour * max(hours * temporary, (hours + more) * regular) for hours, more in kinds)
            most = _ints(min(int(each), UNLIMITED) for each in units)[kind_of_period]
            self.max_production[p] = np.minimum(self.max_production[p], most)

    def _add_wages(self, scenario: PlantData) -> None:
        own, general = np.full((2, *self.shape[:2]), np.nan), np.full((2, 1, self.shape[1]), np.nan)
        for row in scenario.wages:
            if row.wage is not None and row.product:
                own[:, *self.station(row.product, row.stage)] = row.wage, row.training_cost or 0
            elif row.wage is not None:
                general[:, 0, self.stage_index[row.stage]] = row.wage, row.training_cost or 0
        first, second = own, general
        if self.shared_crews:
            first, second = general, (np.nan_to_num(own) * self.worked).max(axis=1, keepdims=True)
        pay = np.nan_to_num(np.where(np.isnan(first), second, first))
        self.wage: Floats = pay[0]  # g, j
        self.training_cost: Floats = pay[1]  # g, j

    def _add_rates(self) -> None:
        """Work per worker and period, such that comparing floats never overstates what a crew can do.

        With short decimals, capacity and work are equal or well apart, so rates are nudged up and a
        capacity that is met exactly counts. With long decimals (16.666666666666668 minutes) floats
        cannot tell, so they are nudged down. A bound must undo that: multiply by 1 + 3·`rate_nudge`.
        """
        self.rate_nudge = nudge = _SHARED_RATE_NUDGE if self.shared_crews else RATE_NUDGE
        hours = np.unique([self.working_hours, self.max_overtime_hours])
        hour_steps = math.lcm(*(exact(value).denominator for value in hours))
        paces = [(exact(a), exact(b)) for a, b in zip(self.temporary_pace, self.regular_pace, strict=True)]
        all_work = np.maximum(self.work(self.to_make[:, None])[..., 0], 1)
        per_hour = np.zeros(self.staffed.shape)
        # g, j: the parts of a unit of work in which every rate and every product's work are whole
        self.work_steps: Floats = np.ones(self.staffed.shape)
        for g, j in np.argwhere(self.staffed):
            rate = Fraction(60) if self.shared_crews else 60 / exact(self.minutes[g, j])
            steps = hour_steps * math.lcm(*((rate * pace).denominator for pace in paces[j]))
            if self.shared_crews:
                steps = math.lcm(steps, *(exact(each).denominator for each in np.unique(self.minutes[:, j])))
            self.work_steps[g, j] = min(steps, 10**30)
            is_clear = self.work_steps[g, j] * all_work[g, j] < 0.4 / nudge
            per_hour[g, j] = float(rate) * (1 + nudge if is_clear else 1 - nudge)
        self.overtime_rate: Floats = per_hour * self.regular_pace  # g, j: work per hour of overtime
        self.regular_rate: Floats = self.overtime_rate[:, :, None] * self.working_hours  # g, j, t
        temporary_per_hour = per_hour * self.temporary_pace
        self.temporary_rate: Floats = temporary_per_hour[:, :, None] * self.working_hours  # g, j, t

    def _add_contracts(self, scenario: PlantData) -> None:
        horizon = self.shape[2]
        self.lengths = _ints(scenario.offered_lengths)  # k, shortest first
        self.length_factor = _floats(scenario.offered_lengths.values())  # k
        self.hire_past_horizon = scenario.hire_past_horizon
        # The share of the training cost that a renewal saves.
        self.renewal_saving = 1 - scenario.renewal_factor if scenario.renewals else 0.0
        starts = np.arange(horizon)[:, None]
        ends = starts + self.lengths
        factors = np.concatenate([[0.0], np.cumsum(self.wage_factor)])
        # t, k: wages paid inside the horizon for one contract, in multiples of the crew's wage.
        self.wages_paid: Floats = (factors[np.minimum(ends, horizon)] - factors[starts]) * self.length_factor
        first_to_reach_end = np.cumsum(ends >= horizon, axis=1) == 1
        on_offer = (ends <= horizon) | (first_to_reach_end & self.hire_past_horizon)
        self.may_hire: Bools = self.staffed[:, :, None, None] & on_offer  # g, j, t, k
        # g, j, t, k: the wages and the full training of one contract
        self.contract_cost: Floats = (
            self.wage[..., None, None] * self.wages_paid + self.training_cost[..., None, None]
        )

    def _add_running_contracts(self, scenario: PlantData) -> None:
        self.running: Ints = np.zeros(self.crew_shape, dtype=np.int64)  # g, j, t: on site
        self.running_ended: Ints = np.zeros(self.crew_shape, dtype=np.int64)  # g, j, t: renewable in t
        leavers = []
        for row in scenario.running_contracts:
            g, j = self.crew(row.product, row.stage)
            self.running[g, j, : row.periods_left] += row.workers
            if row.periods_left < self.shape[2] and row.workers:
                self.running_ended[g, j, row.periods_left] += row.workers
                stay = max(scenario.served(row) + row.periods_left, 1)
                leavers.append(Leavers(g, j, row.periods_left, stay, row.workers))
        self.leavers = tuple(sorted(leavers))
        served = max((each.stay - each.t for each in leavers), default=0)
        can_be_reached = (scenario.max_stay or UNLIMITED) < served + self.shape[2] + self.lengths.max(
            initial=0
        )
        # The longest stay where it bears on the cost, and else 0.
        self.stay_limit = (scenario.max_stay or 0) if can_be_reached and self.renewal_saving else 0

    def _add_pins(self, scenario: PlantData) -> None:
        self.pinned_total: Ints = np.full(self.crew_shape, -1)  # g, j, t: over all lengths; -1 if free
        self.pinned: Ints = np.full(self.may_hire.shape, -1)  # g, j, t, k; -1 if free
        for pin in scenario.pinned_hires:
            g, j = self.crew(pin.product, pin.stage)
            t = self.period_index[pin.start]
            if pin.length is None:
                self.pinned_total[g, j, t] = pin.workers
            else:
                k = int(np.searchsorted(self.lengths, pin.length))
                self.pinned[g, j, t, k] = pin.workers
                self.may_hire[g, j, t, k] |= self.hire_past_horizon and self.staffed[g, j]
        self.lead_time = scenario.lead_time
        # g, j, t, k: contracts that come too soon to be ordered, and that no pin has ordered already
        self.too_soon: Bools = self.may_hire & (self.pinned < 0) & (self.pinned_total[..., None] < 0)
        self.too_soon[:, :, self.lead_time :] = False
        self.may_hire &= ~self.too_soon
