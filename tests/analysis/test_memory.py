from dataclasses import replace

from tests.analysis.results import bounded, by_hand
from tests.tiny_plants import plant
from twps_core import Result
from twps_core.analysis.memory import MOST_SCENARIOS, PlanMemory
from twps_core.analysis.refit import better_of, merged
from twps_core.analysis.what_if import WhatIf
from twps_core.plan import ScheduleChanges


def hiring(scenario, workers, **fields):
    return by_hand(scenario, ("Jan", 1, workers), **fields)


def test_one_more_regular_never_appears_to_cost_money():
    lucky, unlucky = hiring(plant([10], regular_workers=1), 1), hiring(plant([10], regular_workers=2), 3)
    assert [each.total_cost for each in PlanMemory().best(lucky, unlucky)] == [150, 150]


def test_a_wage_rise_never_appears_to_save_money():
    memory = PlanMemory()
    memory.remember(hiring(plant([5]), 2))
    assert memory.known(plant([5])).total_cost == 300

    memory.remember(hiring(plant([5], wage=110), 1))
    assert memory.known(plant([5])).total_cost == 150


def test_a_plan_is_not_carried_where_it_breaks_a_rule():
    memory = PlanMemory()
    found = by_hand(plant([5], regular_workers=1))
    memory.remember(found)

    assert memory.known(plant([5])).status == "unknown"
    assert memory.start_for(plant([5])) == found.plan
    assert memory.start_for(plant([5, 5])) is None


def test_a_carried_plan_brings_no_bound_and_no_search_time():
    carried = better_of(Result(scenario=plant([5], wage=50)), bounded(hiring(plant([5]), 1, seconds=9), 0))
    assert (carried.total_cost, carried.lower_bound, carried.seconds) == (100, None, 0)


def test_a_long_contract_is_carried_over_as_several_short_ones():
    long = by_hand(plant([5] * 4, contract_length=4), ("Jan", 4, 1))
    carried = better_of(Result(scenario=plant([5] * 4, contract_length=2)), long)

    assert [(hire.start, hire.length) for hire in carried.plan.hires] == [("Jan", 2), ("Mar", 2)]
    assert better_of(Result(scenario=plant([5] * 4, contract_length=3)), long).plan is None


def test_cut_up_contracts_replace_a_dearer_plan():
    long = by_hand(plant([5] * 4, contract_length=4), ("Jan", 4, 1))
    poor = by_hand(plant([5] * 4, contract_length=2), ("Jan", 2, 1), ("Mar", 2, 2))
    assert better_of(poor, long).total_cost == 500


def test_a_carried_plan_follows_a_fall_in_demand():
    early = by_hand(plant([0, 10]), ("Jan", 1, 1), ("Feb", 1, 1), production=[5, 5])
    lower = WhatIf(demand_percent=-20).applied_to(early.scenario)
    assert better_of(Result(scenario=lower), early).plan.production.tolist() == [[4, 4]]


def test_two_results_give_the_cheaper_plan_and_the_higher_bound():
    cheap, proven = hiring(plant([5]), 1, lower_bound=10, seconds=1), hiring(plant([5]), 2, lower_bound=140)
    for both in (merged(cheap, proven), merged(proven, cheap)):
        assert (both.total_cost, both.lower_bound, both.seconds) == (150, 140, 1)


def test_a_bound_that_a_plan_refutes_is_dropped():
    wrong = hiring(plant([5]), 2, lower_bound=200)
    assert merged(wrong, hiring(plant([5]), 1)).lower_bound is None
    assert better_of(wrong, hiring(plant([5], wage=1), 1)).lower_bound is None


def test_a_proof_that_there_is_no_plan_outlives_a_search_that_ran_out_of_time():
    unknown = Result(scenario=plant([5], max_hires=0), reasons=("Allow more time.",))
    proven = replace(unknown, proven_infeasible=True, reasons=("Nobody may be hired.",))
    assert merged(proven, unknown).reasons == merged(unknown, proven).reasons == proven.reasons


def test_memory_is_bounded_and_passes_on_a_plan_before_forgetting_it():
    memory = PlanMemory()
    memory.remember(hiring(plant([5], wage=1), 1))
    for wage in range(2, MOST_SCENARIOS + 5):
        memory.remember(hiring(plant([5], wage=wage), 2))

    assert len(memory) == MOST_SCENARIOS
    assert memory.known(plant([5], wage=50)).total_cost == 100


def test_a_renamed_scenario_keeps_its_result():
    memory = PlanMemory()
    memory.remember(hiring(plant([5]), 1, lower_bound=150))
    known = memory.known(plant([5], name="Other", currency="€"))

    assert (known.status, known.scenario.name, known.scenario.currency, len(memory)) == (
        "optimal",
        "Other",
        "€",
        1,
    )


def test_a_search_that_kept_a_schedule_does_not_pass_for_a_free_one():
    steady = hiring(plant([5]), 2, lower_bound=100, seconds=10, changes=ScheduleChanges(()))
    (known,) = PlanMemory().best(steady)
    assert (known.total_cost, known.lower_bound, known.seconds, known.changes) == (300, 100, 0, None)


def test_a_carried_plan_buys_more_or_less_before_it_makes_another_amount():
    buying = by_hand(plant([10], outsourcing_cost=40), ("Jan", 1, 1), outsourced=[5])
    for percent, made, bought in ((20, 5, 7), (-20, 5, 3), (-70, 3, 0)):
        plan = better_of(
            Result(scenario=WhatIf(demand_percent=percent).applied_to(buying.scenario)), buying
        ).plan
        assert (plan.production.item(), plan.outsourced.item()) == (made, bought)
