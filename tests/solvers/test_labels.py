"""Label setting on its own: no annealer gives it a plan, so it must find the optimum to prove it."""

import itertools
import math
import threading
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.varied_plants import varied_plant
from tests.solvers.rescaled import in_another_currency, in_smaller_units
from tests.tiny_plants import PER_PRODUCT_RULES, about, brute_force, plant, tiny_plants
from twps_core import load_scenario, solve
from twps_core.solvers import auto
from twps_core.solvers.anneal import Chain, Start
from twps_core.solvers.bound import Pricing
from twps_core.solvers.labels import GaveUpError, Generation, graph, products, tree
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


def test_neither_pauses_nor_what_its_memory_held_before_change_the_proof(monkeypatch):
    random, empty = np.random.default_rng(0), np.empty

    def used_before(*args, **options):
        array = empty(*args, **options)
        used = array.reshape(-1).view(np.uint8)[: 2**21]
        used[:] = random.integers(256, size=len(used), dtype=np.uint8)
        return array

    scenario = load_scenario("pc-assembly")
    bound = searched(scenario, 125_000).lower_bound
    monkeypatch.setattr(products, "SLICE_WORK", 100)
    for module in (graph, tree):
        monkeypatch.setattr(module, "np", SimpleNamespace(**vars(np) | {"empty": used_before}))
    search = searched(scenario, 125_000)
    assert (search.cost, search.lower_bound) == (about(122_392), pytest.approx(bound, rel=1e-4))


def test_auto_uses_it_even_if_the_prices_come_before_the_first_plan(monkeypatch):
    are_prices_done, had_a_plan = threading.Event(), []
    price_workers, offer_plan = auto.price_workers, Search.offer_plan

    def price_and_tell(*args):
        yield from price_workers(*args)
        are_prices_done.set()

    def offer_late(*args, **options):
        assert are_prices_done.wait(120)
        return offer_plan(*args, **options)

    def note_and_stop(search, *_):
        had_a_plan.append(search.plan is not None)
        search.stop.set()
        yield

    monkeypatch.setattr(auto, "_FIRST_PLAN_SECONDS", NO_DEADLINE)
    monkeypatch.setattr(auto, "price_workers", price_and_tell)
    monkeypatch.setattr(auto, "start_labels", note_and_stop)
    monkeypatch.setattr(Search, "offer_plan", offer_late)
    solve(load_scenario("pc-assembly"), time_limit=120, threads=2)
    assert had_a_plan == [True]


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


def test_the_clock_ends_a_products_search_however_little_work_it_has_done(monkeypatch):
    pricing = Pricing(load_scenario("pc-assembly").arrays)
    planner = products.ProductPlanner(pricing, 10, lambda: False)
    limit = 2 * planner.turn_to(0, pricing.regular_prices)
    monkeypatch.setattr(products, "time", SimpleNamespace(monotonic=itertools.count().__next__))
    monkeypatch.setattr(products, "SLICE_WORK", 1)
    pauses = []
    with pytest.raises(GaveUpError):
        pauses.extend(planner.cheapest(limit, seconds=3.5))
    assert len(pauses) == 3


def test_columns_that_are_wanted_in_time_come_for_all_products_or_are_given_up():
    def bound_by(deadline):
        search = Search(varied_plant(3), NO_DEADLINE)
        pricing = Pricing(search.scenario.arrays)
        pricing.find_first_paths()
        pricing.seek(30)
        generation = Generation(search, pricing, 10)
        list(generation.find_columns_in_time(deadline))
        assert len(generation.likeliest_columns().costs) == len(search.scenario.products)
        return search.lower_bound

    assert 0 < bound_by(NO_DEADLINE) <= searched(varied_plant(3), 1e9, improve_plans).cost
    with pytest.raises(GaveUpError):
        bound_by(0)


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
