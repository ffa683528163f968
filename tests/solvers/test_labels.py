"""Label setting on its own: no annealer gives it a plan, so it must find the optimum to prove it."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.varied_plants import varied_plant
from tests.solvers.rescaled import in_another_currency, in_smaller_units
from tests.tiny_plants import PER_PRODUCT_RULES, about, brute_force, plant, tiny_plants
from twps_core import load_scenario
from twps_core.solvers.anneal import Chain, Start
from twps_core.solvers.bound import Pricing
from twps_core.solvers.labels import GaveUpError, Generation
from twps_core.solvers.labels.enumeration import enumerate_plans
from twps_core.solvers.labels.master import cheapest_mix
from twps_core.solvers.labels.neighbourhoods import improve_plans
from twps_core.solvers.search import Search

# These tie contracts together in ways that only their prices allow for.
PRICED_RULES = {"max_stay", "max_hires", "max_temporary_share", "calendar", "pins"}
EXACT_RULES = tuple(rule for rule in PER_PRODUCT_RULES if rule not in PRICED_RULES)
NO_DEADLINE = 1e4


def searched(scenario, cost_to_beat, method=enumerate_plans, rounds=30, seed=None):
    """With a `seed`, from prices that are far off, and are not mended."""
    search, pricing = Search(scenario, NO_DEADLINE), Pricing(scenario.arrays)
    search.cost = cost_to_beat
    pricing.find_first_paths()
    pricing.seek(rounds)
    if seed is not None:
        pricing.master.best_prices[:] *= np.random.default_rng(seed).uniform(0, 2, len(pricing.master.rows))

    def offer(columns):
        start = Start(columns.hires, columns.regular, np.zeros(scenario.arrays.demand.shape))
        chain = Chain(scenario, start, seed=0)
        chain.move(0, 0.0, 0.0)
        if chain.best_cost < math.inf:
            search.offer_plan(chain.best_plan())

    generation = Generation(search, pricing, 10)
    list(generation.find_first_columns(NO_DEADLINE))
    if seed is None:
        list(generation.settle_prices(NO_DEADLINE))
    list(method(generation, NO_DEADLINE, offer))
    return search


@settings(max_examples=80)
@given(tiny_plants(EXACT_RULES), st.sampled_from([None, 1, 2]))
def test_it_finds_and_proves_the_optimum_from_any_prices(scenario, seed):
    optimum = brute_force(scenario)
    assume(optimum)
    search = searched(scenario, 1.5 * optimum, seed=seed)
    assert search.cost == about(optimum)
    assert optimum * (1 - 1e-4) - 0.01 <= search.lower_bound <= optimum * (1 + 1e-9)


@settings(max_examples=80)
@given(tiny_plants(PER_PRODUCT_RULES), st.sampled_from([None, 1, 2]), st.sampled_from([1, 30]))
def test_its_bound_holds_under_any_rules(scenario, seed, rounds):
    optimum = brute_force(scenario)
    assume(optimum)
    assert searched(scenario, 1.5 * optimum, rounds=rounds, seed=seed).lower_bound <= optimum * (1 + 1e-9)


@settings(max_examples=40)
@given(tiny_plants(PER_PRODUCT_RULES), st.sampled_from([1000, 10**8]), st.sampled_from([1, 1e6]))
def test_its_bound_holds_at_any_size_of_numbers(scenario, parts, rate):
    optimum = brute_force(scenario)
    assume(optimum)
    scenario = in_smaller_units(in_another_currency(scenario, rate), parts)
    assert searched(scenario, 1.5 * optimum * rate).lower_bound <= optimum * rate * (1 + 1e-9)


def test_it_finds_and_proves_the_first_samples_optimum():
    result = searched(load_scenario("pc-assembly"), 125_000).result("auto")
    assert (result.status, result.total_cost) == ("optimal", about(122_392))


def test_a_few_products_at_a_time_bring_many_close_to_the_bound():
    assert searched(varied_plant(3), 1e9, improve_plans).result("auto").gap < 0.005


def test_it_gives_up_where_only_parts_of_contracts_would_give_a_plan():
    # The contracts for the first month and the last would overlap, and there is one place.
    scenario = plant([5, 0, 5], contract_length=2, max_workers=1, max_inventory=0, backorder_cost=None)
    search = Search(scenario, NO_DEADLINE)
    generation = Generation(search, Pricing(scenario.arrays), 10)
    with pytest.raises(GaveUpError):
        list(generation.find_first_columns(NO_DEADLINE))
    assert brute_force(scenario) is None
    assert (search.lower_bound or 0) < math.inf


def test_it_gives_up_once_the_search_is_stopped():
    search = Search(load_scenario("pc-assembly"), NO_DEADLINE)
    generation = Generation(search, Pricing(search.scenario.arrays), 10)
    search.stop.set()
    with pytest.raises(GaveUpError):
        list(generation.find_first_columns(NO_DEADLINE))
    assert search.lower_bound is None


@pytest.mark.parametrize("seed", range(5))
def test_the_cheapest_mix_costs_what_its_prices_prove(seed):
    random, owners, pool = np.random.default_rng(seed), np.repeat(np.arange(6), 9), np.full(5, 11)
    usage, low, high = random.integers(0, 5, (54, 5)), np.full(5, 0.2), np.full(5, 4.0)
    costs = 20 - usage.sum(axis=1) + random.random(54)
    shares, prices = cheapest_mix(costs, usage, owners, pool, (low, high))
    over = shares @ usage - pool
    assert shares.min() > -1e-9
    assert np.bincount(owners, shares) == pytest.approx(np.ones(6))
    bound = (costs + usage @ prices).reshape(6, 9).min(axis=1).sum() - prices @ pool
    assert shares @ costs + np.maximum(low * over, high * over).sum() == pytest.approx(bound, abs=1e-3)
