"""The annealer of Al-Salamah (2011), in plain NumPy, with the repairs that docs/model.md lists."""

import itertools
import math
import time
from dataclasses import dataclass

import numpy as np

from twps_core.plan import Plan
from twps_core.scenario import InputError, Problem, Scenario
from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.scenario.rules import Rule, rules_in_force
from twps_core.solvers.crews import assemble_plan
from twps_core.solvers.options import PaperOptions
from twps_core.solvers.search import Search
from twps_core.wording import listed

# Unless γ is given, it is chosen to reach this temperature, in mean wages, as the run ends,
# supposing that this share of the moves is accepted.
_FINAL_TEMPERATURE = 0.03
_ACCEPTED_SHARE = 0.05
_SECONDS_BETWEEN_OFFERS = 0.1


def unsupported_rules(scenario: Scenario) -> list[Rule]:
    """The scenario's rules that the paper's model lacks."""
    return [rule for rule in rules_in_force(scenario) if not rule.suits_paper]


def check_supported(scenario: Scenario, keep: Plan | None = None) -> None:
    """Raise InputError if the paper's annealer cannot do what is asked."""
    faults = ["cannot keep a schedule"] * (keep is not None)
    if rules := [rule.label for rule in unsupported_rules(scenario)]:
        faults.append(f"plans only the base model, and this scenario has {listed(rules)}")
    if faults:
        advice = "Choose another method, such as auto."
        raise InputError(Problem(f"The paper's annealer {fault}. {advice}") for fault in faults)


def _check_options(options: PaperOptions) -> None:
    demands = {
        "a starting temperature T0 above 0": 0 < options.initial_temperature < math.inf,
        "a cooling rate γ of 0 or more": 0 <= (options.cooling or 0) < math.inf,
        "a k_max of 1 or more": options.k_max >= 1,
    }
    if unmet := [demand for demand, is_met in demands.items() if not is_met]:
        raise InputError(Problem(f"The paper's annealer needs {demand}.") for demand in unmet)


@dataclass(frozen=True)
class _State:
    """The paper's two free decisions, and by product what follows from them."""

    regular: Ints  # p, j, t
    production: Ints  # p, t
    cost: Floats  # p
    penalty: Floats  # p: above 0 where the state breaks a rule

    @property
    def fitness(self) -> float:
        return float(self.cost.sum() + self.penalty.sum())


class _Annealer:
    def __init__(self, plant: PlantArrays, seed: int) -> None:
        self.plant, self.random = plant, np.random.default_rng(seed)
        self.stations = np.argwhere(plant.worked)
        self.length = int(plant.lengths[0])
        self.last_start = plant.shape[2] - self.length  # negative if no contract fits
        self.contract_cost = plant.wage * plant.length_factor[0] * self.length + plant.training_cost  # p, j
        # p: one unit over a limit is dearer than anything that it could save.
        stock_costs = (plant.holding_cost + plant.backorder_cost) * plant.shape[2]
        self.unit_penalty = self.contract_cost.sum(axis=1) + stock_costs + 1
        self.can_hire = (plant.temporary_rate > 0) & (self.last_start >= 0)  # p, j, t
        self.temporary_rate = np.where(self.can_hire, plant.temporary_rate, np.inf)

    def first_state(self) -> _State:
        """Regulars dealt out at random, and each product's demand spread evenly."""
        products, _, periods = self.plant.shape
        regular = np.zeros(self.plant.shape, dtype=np.int64)
        chances = np.full(len(self.stations), 1 / len(self.stations))
        regular[self.plant.worked] = self.random.multinomial(self.plant.regular_workers, chances).T
        production = np.diff(self.plant.to_make[:, None] * np.arange(periods + 1) // periods)
        state = _State(regular, production, np.zeros(products), np.zeros(products))
        return self.changed(state, regular, production, set(range(products)))

    def move_a_regular(self, state: _State) -> _State:
        """Move A: one regular goes to another product or stage in the same period."""
        staffed = np.flatnonzero(state.regular)
        if not staffed.size or len(self.stations) < 2:
            return state
        p, j, t = np.unravel_index(staffed[self.random.integers(staffed.size)], self.plant.shape)
        others = self.stations[(self.stations != (p, j)).any(axis=1)]
        to_p, to_j = others[self.random.integers(len(others))]
        regular = state.regular.copy()
        regular[p, j, t] -= 1
        regular[to_p, to_j, t] += 1
        return self.changed(state, regular, state.production, {int(p), int(to_p)})

    def move_production(self, state: _State) -> _State:
        """Move B: a random part of one product's production in one period goes to another period."""
        products, _, periods = self.plant.shape
        p, t = int(self.random.integers(products)), self.random.integers(periods)
        if not state.production[p, t] or periods < 2:
            return state
        units = self.random.integers(1, state.production[p, t], endpoint=True)
        production = state.production.copy()
        production[p, t] -= units
        production[p, (t + self.random.integers(1, periods)) % periods] += units
        return self.changed(state, state.regular, production, {p})

    def changed(self, state: _State, regular: Ints, production: Ints, products: set[int]) -> _State:
        """The state with these decisions, which differ from the old ones only for these products."""
        plant, cost, penalty = self.plant, state.cost.copy(), state.penalty.copy()
        for p in products:
            hires, undone = self.hires(p, regular[p], production[p])
            net = np.cumsum(production[p] - plant.demand[p])
            stock_cost = np.maximum(plant.holding_cost[p] * net, -plant.backorder_cost[p] * net).sum()
            cost[p] = self.contract_cost[p] @ hires.sum(axis=1) + stock_cost
            penalty[p] = self.unit_penalty[p] * (undone + np.maximum(net - plant.max_inventory[p], 0).sum())
        return _State(regular, production, cost, penalty)

    def hires(self, p: int, regular: Ints, production: Ints) -> tuple[Floats, float]:
        """One product's hires by stage and period, and the units of work that nobody can be hired for."""
        left = (
            np.maximum(production - self.plant.regular_rate[p] * regular, 0) * self.plant.worked[p, :, None]
        )
        needed = np.ceil(left / self.temporary_rate[p])
        # Period by period, hire what the contracts in force do not cover.
        so_far = np.zeros((needed.shape[1] + 1, needed.shape[0]))
        for t, workers in enumerate(needed.T, start=1):
            so_far[t] = np.maximum(so_far[t - 1], so_far[max(t - self.length, 0)] + workers)
        # A hire that would run past the horizon starts in the last period allowed.
        so_far[max(self.last_start, 0) + 1 :] = so_far[-1]
        return (so_far[1:] - so_far[:-1]).T, float(left[~self.can_hire[p]].sum())

    def plan(self, scenario: Scenario, state: _State) -> Plan:
        hires = [self.hires(p, state.regular[p], units)[0] for p, units in enumerate(state.production)]
        return assemble_plan(scenario, np.array(hires, np.int64)[..., None], state.regular, state.production)


def _cooling_for_run(
    annealer: _Annealer, state: _State, k_max: int, iterations: int | None, seconds: float
) -> float:
    """Each accepted move adds γ to 1/T, so γ follows from how many moves the run has room for."""
    if iterations is None:
        started, trials = time.perf_counter(), 100
        for _ in range(trials):
            annealer.changed(state, state.regular, state.production, {0})
        iterations = int(seconds * trials / (time.perf_counter() - started) / (k_max + 2))
    plant = annealer.plant
    wage = plant.wage[plant.worked].mean() or annealer.unit_penalty.mean()
    return float(1 / (_FINAL_TEMPERATURE * wage * max(_ACCEPTED_SHARE * iterations * k_max, 1)))


def run_paper(search: Search, options: PaperOptions, iterations: int | None) -> None:
    """Anneal for so many outer iterations, or else until the search is over."""
    _check_options(options)
    annealer = _Annealer(search.scenario.arrays, search.seed)
    current = annealer.first_state()
    temperature, cooling = options.initial_temperature, options.cooling
    if cooling is None:
        cooling = _cooling_for_run(annealer, current, options.k_max, iterations, search.seconds_left)
    best = None if current.penalty.any() else current
    offered, next_offer_at = None, 0.0
    for _ in itertools.count() if iterations is None else range(iterations):
        if search.is_over():
            break
        reassigned = annealer.move_a_regular(current)
        for _ in range(options.k_max):
            candidate = annealer.move_production(reassigned)
            rise = candidate.fitness - current.fitness
            if rise <= 0 or annealer.random.random() < math.exp(-rise / temperature):
                current = reassigned = candidate
                temperature = 1 / (1 / temperature + cooling)
                if not current.penalty.any() and (best is None or current.fitness < best.fitness):
                    best = current
            if search.is_over():
                break
        if best and best is not offered and search.seconds >= next_offer_at:
            started = search.seconds
            search.offer_plan(annealer.plan(search.scenario, offered := best))
            next_offer_at = search.seconds + max(_SECONDS_BETWEEN_OFFERS, 10 * (search.seconds - started))
    if best and best is not offered:
        search.offer_plan(annealer.plan(search.scenario, best))
