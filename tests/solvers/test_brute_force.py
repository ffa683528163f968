"""Every method against brute force, on tiny generated plants."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.solvers.methods import FOR_ALL_RULES, PROVING, solved
from tests.tiny_plants import (
    PER_PRODUCT_RULES,
    RULES,
    about,
    brute_force,
    change_charge,
    kept_plans,
    tiny_plants,
)

both_kinds_of_crew = pytest.mark.parametrize("crews", [(), ("shared_crews",)], ids=["own", "shared"])


def moves(scenario):
    """Enough to find the optimum. A shared crew's move takes longer, and there are fewer to choose from."""
    return 10_000 if scenario.shared_crews else 100_000


def assert_finds(scenario, method, optimum):
    result = solved(scenario, method, iterations=moves(scenario) if method == "anneal" else None)
    assert result.total_cost == about(optimum), method
    assert (result.lower_bound or 0) <= (math.inf if optimum is None else optimum * (1 + 1e-9)), method
    if optimum is None:
        assert result.reasons
    if method in PROVING:
        assert result.status == ("infeasible" if optimum is None else "optimal"), method


@settings(max_examples=25)
@given(tiny_plants())
def test_on_base_plants_all_methods_equal_brute_force_and_paper_is_never_below(scenario):
    optimum = brute_force(scenario)
    for method in FOR_ALL_RULES:
        assert_finds(scenario, method, optimum)
    paper = solved(scenario, "paper")
    if paper.plan:
        assert paper.total_cost >= optimum - 1e-6
    else:
        assert paper.status == "unknown" or optimum is None


@pytest.mark.parametrize(
    "rules",
    [
        "shared_crews",
        "stage_places",
        "shared_crews max_workers overtime",
        *(
            crews + rule
            for crews in ("", "shared_crews ")
            for rule in ("stage_wages", "max_stay", "lead_time", "outsourcing")
        ),
        "max_stay contract_mix running_contracts",
        "lead_time pins outsourcing max_stay",
        "stage_places lead_time pins outsourcing max_stay running_contracts",
    ],
)
@settings(max_examples=7)
@given(data=st.data())
def test_with_these_rules_all_methods_equal_brute_force(rules, data):
    scenario = data.draw(tiny_plants(always=rules.split()))
    optimum = brute_force(scenario)
    assume(optimum)
    for method in FOR_ALL_RULES:
        assert_finds(scenario, method, optimum)


@both_kinds_of_crew
@settings(max_examples=45)
@given(data=st.data())
def test_with_random_rules_all_methods_equal_brute_force(crews, data):
    scenario = data.draw(tiny_plants(RULES if crews else PER_PRODUCT_RULES, always=crews))
    optimum = brute_force(scenario)
    for method in FOR_ALL_RULES:
        assert_finds(scenario, method, optimum)


@both_kinds_of_crew
@settings(max_examples=20)
@given(data=st.data(), change_cost=st.sampled_from([30, 3, 150]))
def test_with_a_schedule_to_keep_cost_and_charge_are_least_and_the_bound_is_on_cost(crews, data, change_cost):
    scenario = data.draw(tiny_plants(PER_PRODUCT_RULES, always=crews))
    kept, cheapest = data.draw(kept_plans(scenario)), brute_force(scenario)
    assume(cheapest is not None)
    least = brute_force(scenario, kept, change_cost)
    for method in FOR_ALL_RULES:
        result = solved(scenario, method, keep=kept, change_cost=change_cost, iterations=moves(scenario))
        charge = change_charge(scenario, kept, result.plan, change_cost)
        assert result.total_cost + charge == about(least), method
        assert (result.lower_bound or 0) <= cheapest * (1 + 1e-9), method
