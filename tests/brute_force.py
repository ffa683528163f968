"""The cheapest cost of a tiny plant, by trying every decision in every period.

It reads the scenario's rows only, and shares no code with the solvers or the checker.
"""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product as combinations
from typing import NamedTuple

import numpy as np


def brute_force(scenario, keep=None, change_cost=3):
    """The least total cost, or None if there is no plan. With a plan to `keep`, the charge is included."""
    search, best = _Search(scenario, keep, change_cost), math.inf
    # Searches that may hire only a few come first, as their cost prunes the last, full one.
    for most_hires in (0, 1, 2, 3, math.inf):
        best = search.cheapest(most_hires, best)
    return None if best == math.inf else best


def change_charge(scenario, keep, plan, change_cost=3):
    """What `plan` is charged for the contracts that it adds to `keep`, or drops from it."""
    search = _Search(scenario, keep, change_cost)
    return sum(
        search.charge(crew, t, search.contracts(plan, crew, t))
        for crew in search.crews
        for t in range(search.horizon)
    )


class _Crew(NamedTuple):
    product: str  # "" if the crew is shared
    stage: str
    wage: float
    training_cost: float
    places: int | None
    times: list  # its rows of processing_times


def _crews(scenario):
    pay = {(row.product, row.stage): row for row in scenario.wages if row.wage is not None}
    for stage in scenario.productivity:
        name = stage.stage
        times = [row for row in scenario.processing_times if row.stage == name and row.minutes_per_unit]
        if not scenario.shared_crews:
            for time in times:
                row = pay.get((time.product, name)) or pay["", name]
                yield _Crew(time.product, name, row.wage, row.training_cost, time.max_workers, [time])
        elif times:
            keys = [("", name)] if ("", name) in pay else [(time.product, name) for time in times]
            rows = [pay[key] for key in keys if key in pay]
            wage, training_cost = max(row.wage for row in rows), max(row.training_cost for row in rows)
            yield _Crew("", name, wage, training_cost, stage.max_workers, times)


def _exact(number):
    return Fraction(str(number))


def _keep_least(costs, key, values):
    costs[key] = np.minimum(costs[key], values) if key in costs else values


def _add_supply(costs, options):
    """The least cost of each total, after one more of these (units of each product, cost)."""
    after = np.full(costs.shape, np.inf)
    for units, cost in options:
        target = after[tuple(slice(n, None) for n in units)]
        np.minimum(target, costs[tuple(map(slice, target.shape))] + cost, out=target)
    return after


class _Search:
    """A state is each contract's end and its worker's stay by then, with a cost for each total supplied."""

    def __init__(self, scenario, keep, change_cost):
        self.scenario, self.horizon = scenario, len(scenario.period_labels)
        self.keep, self.change_cost = keep, change_cost
        self.crews = list(_crews(scenario))
        self.products = list(scenario.products)
        self.demand = {row.product: row.units for row in scenario.demand}
        self.pace = {row.stage: row for row in scenario.productivity}
        self.offers = {row.length: row.wage_factor for row in scenario.contracts}
        if scenario.single_length or not self.offers:
            self.offers = {scenario.contract_length: self.offers.get(scenario.contract_length, 1)}
        else:
            longest = min(scenario.max_contract_length or math.inf, scenario.max_stay or math.inf)
            self.offers = {n: factor for n, factor in self.offers.items() if n <= longest}
        self.counts_stays = bool(scenario.renewals and scenario.max_stay)
        # Nobody gains by making more than is ever asked for.
        self.most_made = {
            row.product: sum(self.demand[row.product])
            + row.opening_backlog
            + max(row.safety_stock, row.closing_inventory)
            for row in self.products
        }
        self.shape = tuple(most + 1 for most in self.most_made.values())
        self.units = dict(zip(self.most_made, np.ix_(*map(range, self.shape)), strict=True))
        self.setting, self.overtime = cache(self._setting), cache(self._overtime)
        self.starts, self.hirings, self.outputs = map(cache, (self._starts, self._hirings, self._outputs))

    def _setting(self, name, t, default=None):
        rows = [row for row in self.scenario.periods if row.period == self.scenario.period_labels[t]]
        values = (getattr(source, name, None) for source in (*rows, self.scenario))
        return next((_exact(value) for value in values if value is not None), default)

    def cheapest(self, most_hires, known):
        nothing_made = np.full(self.shape, np.inf)
        nothing_made.flat[0] = 0
        states = {tuple(map(self._running, self.crews)): nothing_made}
        if any(self._stock_costs(t).min() == np.inf for t in range(self.horizon)):
            return known
        for t in range(self.horizon):
            staffed, cap = {}, self.setting("max_hires", t, math.inf)
            for state, costs in states.items():
                budget = known - costs.min()
                choices = [((), (), 0, 0.0)]
                for c, workers in enumerate(state):
                    choices = [
                        ((*sizes, size), (*later, rest), starts + hired, cost + price)
                        for sizes, later, starts, cost in choices
                        for size, rest, hired, price in self.hirings(c, t, workers, most_hires)
                        if cost + price < budget and starts + hired <= cap
                    ]
                for sizes, later, _, cost in choices:
                    _keep_least(staffed, (sizes, later), costs + cost)
            made, stock_costs = {}, self._stock_costs(t)
            for (sizes, later), costs in staffed.items():
                _keep_least(made, later, _add_supply(costs, self.outputs(t, sizes)))
            states = {state: self._buy(costs) + stock_costs for state, costs in made.items()}
            states = {state: costs for state, costs in states.items() if costs.min() < known}
        return min((float(costs.min()) for costs in states.values()), default=known)

    def _rows_at(self, crew, rows):
        return [row for row in rows if row.stage == crew.stage and crew.product in ("", row.product)]

    def _running(self, crew):
        workers = []
        for row in self._rows_at(crew, self.scenario.running_contracts):
            left = row.periods_left
            served = max(self.scenario.contract_length - left, 0) if row.served is None else row.served
            workers += [(min(left, self.horizon), max(served + left, 1))] * row.workers
        return tuple(sorted(workers))

    def _wages(self, crew, t, length):
        factors = sum(self.setting("wage_factor", u, 1) for u in range(t, min(t + length, self.horizon)))
        return crew.wage * self.offers.get(length, 1) * float(factors)

    def contracts(self, plan, crew, t):
        """How many of each length the plan starts."""
        lengths = Counter()
        for hire in plan.hires if plan else ():
            if hire[:3] == (crew.product, crew.stage, self.scenario.period_labels[t]):
                lengths[hire.length] += hire.workers
        return lengths

    def charge(self, crew, t, hired):
        kept = self.contracts(self.keep, crew, t)
        changed = ((hired - kept) + (kept - hired)).elements() if self.keep else ()
        return sum(self._wages(crew, t, n) + crew.training_cost for n in changed) * self.change_cost / 100

    def _most_starts(self, crew, most_hires):
        """Enough to make everything in the shortest working period, and to be renewed into every pin."""
        hours = min(filter(None, (self.setting("working_hours", u) for u in range(self.horizon))), default=1)
        minutes = sum(self.most_made[time.product] * time.minutes_per_unit for time in crew.times)
        enough = math.ceil(minutes / (60 * hours * self.pace[crew.stage].temporary))
        # One more, since an idle contract changes who takes the others.
        enough += self.counts_stays
        fixed = [*self.scenario.pinned_hires, *(self.keep.hires if self.keep else ())]
        return min(enough, most_hires) + sum(row.workers for row in self._rows_at(crew, fixed))

    def _starts(self, c, t, most_hires):
        """Each lawful set of contracts to start: (lengths, longest first; wages and charge)."""
        scenario, crew, left = self.scenario, self.crews[c], self.horizon - t
        all_pins = self._rows_at(crew, scenario.pinned_hires)
        pins = {pin.length: pin.workers for pin in all_pins if pin.start == scenario.period_labels[t]}
        lengths = [n for n in self.offers if n <= left]
        if scenario.hire_past_horizon:
            shortest = min((n for n in self.offers if n >= left), default=None)
            lengths += [n for n in self.offers if n > left and (n == shortest or n in pins)]
        if t < scenario.lead_time:
            lengths = [n for n in lengths if n in pins or None in pins]
        most, choices = self._most_starts(crew, most_hires), []
        for counts in combinations(range(most + 1), repeat=len(lengths)):
            hired, starts = Counter(dict(zip(lengths, counts, strict=True))), sum(counts)
            if starts <= most and all((hired[n] if n else starts) == count for n, count in pins.items()):
                wages = sum(self._wages(crew, t, n) * count for n, count in hired.items())
                choices.append((sorted(hired.elements(), reverse=True), wages + self.charge(crew, t, hired)))
        return choices

    def _hirings(self, c, t, workers, most_hires):
        """Each way to hire for one crew: (temporaries on site, the state after, contracts started, cost)."""
        scenario, crew, choices = self.scenario, self.crews[c], []
        for lengths, cost in self.starts(c, t, most_hires):
            leavers = sorted(stay for end, stay in workers if end == t and scenario.renewals)
            on_site = [(end, stay) for end, stay in workers if end > t]
            for length in lengths:
                is_renewal = leavers and leavers[0] + length <= (scenario.max_stay or math.inf)
                served = leavers.pop(0) if is_renewal else 0
                cost += crew.training_cost * (scenario.renewal_factor if is_renewal else 1)
                on_site.append((min(t + length, self.horizon), served + length))
            later = sorted(
                (end, stay if self.counts_stays and end < self.horizon else 0)
                for end, stay in on_site
                if t + 1 < self.horizon and (end > t + 1 or scenario.renewals)
            )
            if crew.places is None or len(on_site) <= crew.places:
                choices.append((len(on_site), tuple(later), len(lengths), cost))
        return choices

    def _outputs(self, t, sizes):
        """The least overtime cost of each output that these temporaries and the regulars can make."""
        pool, least = int(self.setting("regular_workers", t)), np.full(self.shape, np.inf)
        if sum(sizes) <= self.setting("max_temporary_share", t, 1) * (sum(sizes) + pool):
            for regulars in combinations(range(pool + 1), repeat=len(sizes)):
                if sum(regulars) <= pool:
                    staff = enumerate(zip(sizes, regulars, strict=True))
                    least = np.minimum(least, sum(self.overtime(t, c, *workers) for c, workers in staff))
        return [(units, least[units]) for units in map(tuple, np.argwhere(least < np.inf).tolist())]

    def _overtime(self, t, c, temporary, regular):
        """One crew's overtime cost for each output. It is infinite where they cannot make it."""
        crew = self.crews[c]
        if crew.places is not None and temporary + regular > crew.places:
            return np.inf
        hours, most_each = self.setting("working_hours", t), self.setting("max_overtime_hours", t, 0)
        pace = self.pace[crew.stage]
        temporary_pace, regular_pace = _exact(pace.temporary), _exact(pace.regular)
        work, fits = 0, True
        for time in crew.times:
            own = self.units[time.product].astype(object) * (_exact(time.minutes_per_unit) / 60)
            work = work + own
            if self.scenario.shared_crews and time.max_workers is not None:
                best = max(hours * temporary_pace, (hours + most_each) * regular_pace)
                fits = fits & (own <= best * time.max_workers)
        extra = np.maximum((work - hours * temporary * temporary_pace) / regular_pace - hours * regular, 0)
        cost = (extra * self.setting("overtime_cost", t, 0)).astype(float)
        return np.where(fits & (extra <= most_each * regular), cost, np.inf)

    def _buy(self, costs):
        for p, row in enumerate(self.products):
            if row.outsourcing_cost is not None:
                amounts = range(self.shape[p])[
                    : None if row.max_outsourced is None else row.max_outsourced + 1
                ]
                costs = _add_supply(costs, [((0,) * p + (n,), n * row.outsourcing_cost) for n in amounts])
        return costs

    def _stock_costs(self, t):
        each = []
        for row in self.products:
            due = sum(self.demand[row.product][: t + 1]) + row.opening_backlog - row.opening_inventory
            net = np.arange(self.most_made[row.product] + 1) - due
            cost = np.where(net > 0, row.holding_cost * net, -(row.backorder_cost or 0) * net).astype(float)
            if row.max_inventory is not None:
                cost[net > row.max_inventory] = np.inf
            if row.safety_stock or row.backorder_cost is None:
                cost[net < row.safety_stock] = np.inf
            if t == self.horizon - 1:
                cost[net < row.closing_inventory] = np.inf
            each.append(cost)
        return sum(np.ix_(*each))
