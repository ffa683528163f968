import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.varied_plants import varied_plant
from tests.tiny_plants import PER_PRODUCT_RULES, tiny_plants
from twps_core import check_plan, load_scenario, solve
from twps_core.solvers.anneal import Annealing, Chain, Start, fresh_start, run
from twps_core.solvers.anneal.cooling import Cooling
from twps_core.solvers.anneal.guide import find_guide
from twps_core.solvers.bound import Pricing, price_workers
from twps_core.solvers.no_plan import plain_causes
from twps_core.solvers.search import Search

PLANTS = Path(__file__).parents[2] / "benchmarks" / "plants"


def running_totals(chain):
    totals = chain.state.chain
    return [totals[name] for name in ("contract_cost", "stock_cost", "over_pool", "short_products")]


def reloaded(chain):
    """A new chain with the same crews, whose totals owe nothing to the moves."""
    hires, regular = chain.state.contracts["workers"], chain.state.cells["regular"].transpose(0, 2, 1)
    return Chain(chain.scenario, Start(hires, regular, np.zeros(regular.shape[::2])), seed=0)


def assert_running_cost_is_true(scenario, moves):
    chain = Chain(scenario, fresh_start(scenario.arrays), seed=1)
    for temperature in (3.0, 0.3, 0.03):
        chain.move(moves, temperature, 0.1)
        assert running_totals(chain) == pytest.approx(running_totals(reloaded(chain)), rel=1e-8, abs=1e-6)
    if np.isfinite(chain.best_cost):
        costing = check_plan(scenario, chain.best_plan())
        assert costing.broken_rules == ()
        # Overtime is rounded up to four decimals of an hour in a plan.
        assert costing.total_cost == pytest.approx(chain.best_cost, rel=1e-6, abs=0.05)
    return chain


@pytest.mark.parametrize("name", ["small-a", "bulk", "big-crews", "small-a-options", "medium-options"])
def test_the_running_cost_after_many_moves_equals_the_cost_worked_out_afresh(name):
    chain = assert_running_cost_is_true(load_scenario(PLANTS / name), 60_000)
    assert np.isfinite(chain.best_cost)


@settings(max_examples=200)
@given(tiny_plants(PER_PRODUCT_RULES).filter(lambda scenario: not plain_causes(scenario)))
def test_the_running_cost_is_true_under_any_rules(scenario):
    assert_running_cost_is_true(scenario, 1_000)


def cheapest_stock_cost(plant, p, crews):
    """A plain dynamic programme over net stock, with overtime paid by the hour."""
    costs = {int(plant.opening_net[p]): 0.0}
    stages = np.flatnonzero(plant.worked[p])
    may_buy, price = min(plant.max_outsourced[p], plant.to_make[p]), plant.outsourcing_cost[p]
    for t in range(plant.shape[2]):
        temporary, regular = crews["temporary"][t, stages], crews["regular"][t, stages]
        plain = temporary * plant.temporary_rate[p, stages, t] + regular * plant.regular_rate[p, stages, t]
        per_hour, after = plant.overtime_rate[p, stages], {}
        most = int((plain + per_hour * regular * plant.max_overtime_hours[t]).min())
        for units in range(most + 1):
            overtime = plant.overtime_cost[t] * (np.maximum(units - plain, 0) / per_hour).sum()
            for (before, cost), bought in itertools.product(costs.items(), range(may_buy + 1)):
                net = before + units + bought - int(plant.demand[p, t])
                if plant.min_net[p, t] <= net <= plant.max_inventory[p]:
                    stock = max(plant.holding_cost[p] * net, -plant.backorder_cost[p] * net)
                    after[net] = min(after.get(net, np.inf), cost + overtime + stock + price * bought)
        costs = after
    return min(costs.values(), default=np.inf)


@settings(max_examples=200)
@given(tiny_plants(PER_PRODUCT_RULES).filter(lambda scenario: not plain_causes(scenario)), st.integers(0, 99))
def test_the_stock_kernel_equals_a_plain_dynamic_programme(scenario, seed):
    chain = Chain(scenario, fresh_start(scenario.arrays), seed)
    for _ in range(4):
        chain.move(50, 5.0, 0.5)
        for p, product in enumerate(chain.state.products):
            found = np.inf if product["shortfall"] else product["stock_cost"]
            assert found == pytest.approx(
                cheapest_stock_cost(scenario.arrays, p, chain.state.cells[p]), abs=1e-6
            )


@pytest.mark.parametrize("name", ["small-a", "small-a-options", "big-crews"])
def test_a_seed_a_chain_count_and_an_iteration_limit_repeat_a_plan(name):
    scenario = load_scenario(PLANTS / name)
    plans = [
        solve(scenario, method="anneal", seed=seed, threads=2, iterations=8_000, time_limit=60).plan
        for seed in (3, 3, 4)
    ]
    assert plans[0] is not None and plans[0] == plans[1] != plans[2]


def test_it_comes_near_the_best_known_plan():
    result = solve(
        load_scenario(PLANTS / "small-a"), method="anneal", threads=2, iterations=10**6, time_limit=60
    )
    assert result.total_cost < 1.02 * 209_269.5


def annealed(scenario, iterations, **options):
    return solve(scenario, method="anneal", threads=1, iterations=iterations, time_limit=120, **options)


def test_few_moves_find_a_sound_plan_for_long_contracts_from_any_start():
    fans = load_scenario(PLANTS / "fans")
    long = fans.replace(contract_length=11)
    cold = annealed(long, 200_000)
    search = Search(long, time_limit=100)
    list(price_workers(search, Pricing(long.arrays), 50))
    assert search.lower_bound <= cold.total_cost < 1.05 * search.lower_bound
    assert annealed(long, 200_000, start=annealed(fans, 50_000).plan).plan == cold.plan


@pytest.mark.parametrize("is_stopped", [False, True])
def test_a_cooling_that_the_clock_cuts_short_gives_its_plan_unless_it_is_stopped(monkeypatch, is_stopped):
    monkeypatch.setattr(run, "_SLICE_SECONDS", 1000)  # So that the machine's speed has no say.
    search = Search(varied_plant(41), 1e9)
    annealer = run._Annealer(Annealing(search, None, None), 0)
    list(annealer.cool(Cooling(0.06, 0.02, 4000)))
    first_cost = search.cost
    for _ in annealer.cool(Cooling(0.15, 0.03, 400_000, priced=0.9, stiffness=(0.004, 0.2))):
        if annealer.moves > 200_000 and search.time_limit:
            assert annealer.chain.breaks_a_rule
            moves, search.time_limit = annealer.moves, 0
            if is_stopped:
                search.stop.set()
    assert (annealer.moves == moves, search.cost > 0.8 * first_cost) == (is_stopped, is_stopped)


def test_the_guides_start_keeps_a_limit_on_hiring_that_its_columns_only_price():
    scenario = varied_plant(11).replace(max_hires=3)
    guide = find_guide(Search(scenario, time_limit=100), Pricing(scenario.arrays), is_counted=False)
    assert guide.start.hires.sum(axis=(0, 1, 3)).max() == 3


def test_the_first_sample_gets_the_same_schedule_for_every_seed():
    results = [annealed(load_scenario("pc-assembly"), 2_000_000, seed=seed) for seed in range(3)]
    assert {result.total_cost for result in results} == {122_392}
    assert len({result.plan.hires for result in results}) == 1


def test_a_little_more_demand_leaves_a_kept_schedule_nearly_as_it_is():
    fans = load_scenario(PLANTS / "fans")
    before = annealed(fans, 500_000).plan
    # Or the changes counted would be savings that so short a search had left.
    before = annealed(fans, 1_000_000, keep=before).plan
    first, *others = fans.demand
    raised = replace(first, units=(*first.units[:5], first.units[5] + 50, *first.units[6:]))
    changes = annealed(fans.replace(demand=(raised, *others)), 200_000, seed=1, keep=before).changes
    assert changes.added + changes.dropped <= 0.05 * sum(hire.workers for hire in before.hires)
