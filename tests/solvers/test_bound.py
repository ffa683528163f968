import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.varied_plants import varied_plant
from tests.solvers.rescaled import in_another_currency, in_smaller_units
from tests.tiny_plants import PER_PRODUCT_RULES, brute_force, tiny_plants
from twps_core import load_scenario, solve
from twps_core.solvers.bound import Pricing, price_workers
from twps_core.solvers.bound.branching import Tree
from twps_core.solvers.no_plan import plain_causes
from twps_core.solvers.search import Search

PLANTS = Path(__file__).parents[2] / "benchmarks" / "plants"
plants = tiny_plants(PER_PRODUCT_RULES).filter(lambda scenario: not plain_causes(scenario))


def ceiling(scenario):
    """No bound may pass this. Only a plant with no plan may get an infinite one."""
    optimum = brute_force(scenario)
    return math.inf if optimum is None else optimum * (1 + 1e-9) + 1e-9


@settings(max_examples=150)
@given(plants, st.integers(0, 99))
def test_the_bound_holds_at_any_prices_and_any_spacing(scenario, seed):
    pricing, most, random = Pricing(scenario.arrays), ceiling(scenario), np.random.default_rng(seed)
    for rounds in (0, 1, 30):
        pricing.seek(rounds)
        for spacing in (1, 2, 3):
            assert pricing.prove(1, np.full(scenario.arrays.shape[0], spacing)) <= most
    pricing.master.best_prices[:] *= random.uniform(0, 2, len(pricing.master.best_prices))
    assert pricing.prove(1) <= most


@settings(max_examples=100)
@given(plants)
def test_the_bound_holds_after_every_split(scenario):
    pricing, most = Pricing(scenario.arrays), ceiling(scenario)
    assume(most < math.inf)
    pricing.prove(1)
    pricing.seek(20)
    tree = Tree(pricing, 0.0)
    while tree.can_rise and tree.splits < 8:
        tree.split_weakest(1.5 * most)
        assert tree.bound <= most


@settings(max_examples=60)
@given(plants, st.sampled_from([1000, 10**8]), st.sampled_from([1, 1e6]))
def test_the_bound_holds_at_any_size_of_numbers(scenario, parts, rate):
    pricing = Pricing(in_smaller_units(in_another_currency(scenario, rate), parts).arrays)
    pricing.seek(20, 0.002)
    assert -math.inf < pricing.prove(0.01) <= ceiling(scenario) * rate


def test_an_interrupted_proof_claims_nothing():
    asked = iter([False, True])
    pricing = Pricing(load_scenario(PLANTS / "small-a").arrays, lambda: next(asked))
    assert pricing.prove(1) == -math.inf


@pytest.mark.parametrize(
    ("name", "best_known", "gap"),
    [("small-a", 209_269.5, 0.03), ("small-c", 121_170.1, 0.062), ("bulk", 208_988.38, 0.03)],
)
def test_prices_alone_come_near_the_best_known_plan(name, best_known, gap):
    search = Search(load_scenario(PLANTS / name), time_limit=100)
    list(price_workers(search, Pricing(search.scenario.arrays), 50))
    assert best_known * (1 - gap) < search.lower_bound < best_known


def test_auto_proves_what_prices_alone_cannot():
    scenario = load_scenario(Path(__file__).parents[1] / "cases" / "rules-none")
    search = Search(scenario, time_limit=100)
    list(price_workers(search, Pricing(scenario.arrays), 50))
    assert search.lower_bound < 0.999 * 42_866
    assert solve(scenario, time_limit=60).status == "optimal"


def test_the_first_paths_do_not_hold_the_prices_back():
    # Left in the mix at their own cost, their generous rounding holds this bound near 95% of the optimum.
    search = Search(load_scenario("pc-assembly"), time_limit=100)
    list(price_workers(search, Pricing(search.scenario.arrays), 50))
    assert 0.956 * 122_392 < search.lower_bound < 122_392


def test_prices_stay_sound_where_running_contracts_only_just_suffice():
    # In its lead time nobody can be hired, and estimated paths seem to need a little more than there is.
    pricing = Pricing(varied_plant(10).arrays)
    pricing.find_first_paths()
    pricing.refine()
    for _ in range(30):
        pricing.seek_and_adapt(10, 0.04)
    assert 0.98 * 820_461 < pricing.prove(1) < 820_462
