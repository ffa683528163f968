"""What a plan costs, and the figures that follow from its decisions."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from twps_core.plan.plan import Plan
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints

COST_KINDS = ("wages", "training", "overtime", "holding", "backorder", "outsourcing")


class CostedHire(NamedTuple):
    """A row of the hiring schedule. `renewed` of its `workers` stay on from an earlier contract."""

    product: str
    stage: str
    start: str
    length: int
    workers: int
    renewed: int
    wage_cost: float
    training_cost: float


class Stay(NamedTuple):
    """Workers on equal contracts who have all been on site for `served` periods before. 0: newcomers."""

    product: str
    stage: str
    start: str
    length: int
    workers: int
    served: int


@dataclass(frozen=True, eq=False)
class Costing:
    """A plan's figures in one scenario. The plan is valid if `broken_rules` is empty.

    Figures by crew have a row for each product, or a single row where crews are shared.
    """

    hires: tuple[CostedHire, ...]  # in order of start
    starts: Ints  # crew (product, stage), period: contracts that start, renewals included
    temporary: Ints  # crew (product, stage), period: on site, running contracts included
    inventory: Ints  # product, period
    backlog: Ints  # product, period
    costs_by_period: dict[str, Floats]  # kind: by crew and period, or by product, one "stage" and period
    committed: dict[str, float]  # outside the total: running_wages, wages_past_horizon
    share_on_time: float
    broken_rules: tuple[str, ...] = ()
    stays: tuple[Stay, ...] = ()  # in order of start

    @property
    def costs(self) -> dict[str, float]:
        return {kind: float(self.costs_by_period[kind].sum()) for kind in COST_KINDS}

    @property
    def total_cost(self) -> float:
        return sum(self.costs.values())

    @property
    def people_hired(self) -> int:
        return sum(hire.workers - hire.renewed for hire in self.hires)

    @property
    def longest_stay(self) -> int:
        """In periods, of anyone whom the plan hires or renews."""
        return max((stay.served + stay.length for stay in self.stays), default=0)

    @property
    def peak_temporaries(self) -> int:
        return int(self.temporary.sum(axis=(0, 1)).max())


def cost_plan(scenario: Scenario, plan: Plan) -> Costing:
    """Cost a plan that has the scenario's names, whether or not it keeps the rules."""
    plant = scenario.arrays
    horizon, factors = plant.shape[2], scenario.offered_lengths
    groups: Counter[tuple[int, int, int, int]] = Counter()
    for hire in plan.hires:
        # The negative length sorts longer contracts first, which get the renewals.
        key = (plant.period_index[hire.start], *plant.crew(hire.product, hire.stage), -hire.length)
        groups[key] += hire.workers

    leavers: defaultdict[tuple[int, int, int], Counter[int]] = defaultdict(Counter)
    for g, j, t, stay, workers in plant.leavers:
        leavers[g, j, t][stay] += workers
    hires, stays, counted = [], [], []
    crews, wage_of, training_of = plan.crew_products, plant.wage.tolist(), plant.training_cost.tolist()
    wages_paid = cache(lambda start, end: float(plant.wage_factor[start:end].sum()))
    for (t, g, j, negative_length), workers in sorted(groups.items()):
        if not workers:
            continue
        length, end = -negative_length, t - negative_length
        names = (crews[g], plan.stages[j], plan.periods[t])
        taken = _renew(leavers[g, j, t], workers, length, scenario.max_stay) if scenario.renewals else {}
        renewed = sum(taken.values())
        for served, count in (taken | {0: workers - renewed}).items():
            if count > 0:
                stays.append(Stay(*names, length, count, served))
                if scenario.renewals:
                    leavers[g, j, end][served + length] += count
        wage = workers * wage_of[g][j] * factors.get(length, 1.0)
        trained = (workers - renewed * plant.renewal_saving) * training_of[g][j]
        counted.append((g, j, t, length, workers, wage, trained))
        hires.append(CostedHire(*names, length, workers, renewed, wage * wages_paid(t, end), trained))

    columns = np.array(counted, dtype=float).reshape(-1, 7).T
    (g, j, t, length, workers), (wage, trained) = columns[:5].astype(np.int64), columns[5:]
    starts, temporary = np.zeros(plant.crew_shape, dtype=np.int64), plant.running.copy()
    wages, training = np.zeros(plant.crew_shape), np.zeros(plant.crew_shape)
    np.add.at(starts, (g, j, t), workers)
    np.add.at(training, (g, j, t), trained)
    for age in range(min(length.max(initial=0), horizon)):
        working = (age < length) & (t + age < horizon)
        cells = (g[working], j[working], t[working] + age)
        np.add.at(temporary, cells, workers[working])
        np.add.at(wages, cells, wage[working] * plant.wage_factor[cells[2]])
    past_horizon = float(wage @ np.maximum(t + length - horizon, 0))

    net = plant.opening_net[:, None] + np.cumsum(plan.production + plan.outsourced - plant.demand, axis=1)
    inventory, backlog = np.maximum(net, 0), np.maximum(-net, 0)
    demanded = int(plant.demand.sum())
    return Costing(
        hires=tuple(hires),
        starts=starts,
        temporary=temporary,
        inventory=inventory,
        backlog=backlog,
        costs_by_period={
            "wages": wages,
            "training": training,
            "overtime": plan.overtime_hours * plant.overtime_cost,
            "holding": (plant.holding_cost[:, None] * inventory)[:, None, :],
            "backorder": (plant.backorder_cost[:, None] * backlog)[:, None, :],
            "outsourcing": (plant.outsourcing_cost[:, None] * plan.outsourced)[:, None, :],
        },
        committed={"running_wages": _running_wages(scenario), "wages_past_horizon": past_horizon},
        share_on_time=1 - int(np.minimum(plant.demand, backlog).sum()) / demanded if demanded else 1.0,
        stays=tuple(stays),
    )


def _renew(leavers: Counter[int], contracts: int, length: int, max_stay: int | None) -> dict[int, int]:
    """Take workers out of `leavers`, shortest stay first, and say how many there are of each stay."""
    taken = {}
    for stay in sorted(leavers):
        count = int(min(contracts, leavers[stay]))
        if count > 0 and (max_stay is None or stay + length <= max_stay):
            taken[stay] = count
            leavers[stay] -= count
            contracts -= count
    return taken


def _running_wages(scenario: Scenario) -> float:
    """All that running contracts are still owed, at the plain wage past the horizon."""
    plant, owed = scenario.arrays, 0.0
    for row in scenario.running_contracts:
        periods = plant.wage_factor[: row.periods_left].sum() + max(row.periods_left - plant.shape[2], 0)
        owed += float(row.workers * plant.wage[plant.crew(row.product, row.stage)] * periods)
    return owed
