"""Who is renewed, how long they stay, and when each contract must be ordered."""

import pytest

from tests.tiny_plants import plant, schedule
from twps_core import Result, check_plan
from twps_core.plan import orders
from twps_core.scenario import Contract, PinnedHire, RunningContract

MIX = {"contracts": (Contract(1), Contract(2))}


def idle_plant(**changes):
    return plant([0] * 5, **{"renewals": True} | changes)


def costed(scenario, *hires):
    return check_plan(scenario, schedule(scenario, *(("Desk", "Cut", *hire) for hire in hires)))


def stays(costing):
    return sorted((stay.start, stay.length, stay.served, stay.workers) for stay in costing.stays)


def running(*rows):
    return {"running_contracts": tuple(RunningContract("Desk", "Cut", 1, *row) for row in rows)}


@pytest.mark.parametrize(
    ("rules", "served", "longest", "training"),
    [
        ({}, [0, 1, 2, 3], 4, 50),
        ({"max_stay": 3}, [0, 1, 2, 0], 3, 100),
        ({"max_stay": 2, "renewal_factor": 0.2}, [0, 1, 0, 1], 2, 120),
        ({"max_stay": 1}, [0, 0, 0, 0], 1, 200),
        ({"max_stay": 3, "renewals": False}, [0, 0, 0, 0], 1, 200),
    ],
)
def test_a_chain_of_renewals_ends_at_the_longest_stay(rules, served, longest, training):
    costing = costed(idle_plant(**rules), *((start, 1, 1) for start in ("Jan", "Feb", "Mar", "Apr")))
    assert [stay.served for stay in costing.stays] == served
    assert (costing.longest_stay, costing.people_hired) == (longest, served.count(0))
    assert costing.costs["training"] == pytest.approx(training)


def test_the_longest_contract_goes_to_the_shortest_stay_even_if_another_order_renews_more():
    scenario = idle_plant(max_stay=4, **MIX, **running((0, 1), (0, 2)))
    costing = costed(scenario, ("Jan", 1, 1), ("Jan", 2, 1), ("Feb", 2, 1), ("Mar", 2, 1))
    assert stays(costing) == [("Feb", 2, 0, 1), ("Jan", 1, 2, 1), ("Jan", 2, 1, 1), ("Mar", 2, 0, 1)]


def test_a_leaver_who_cannot_take_the_long_contract_takes_the_short_one():
    costing = costed(idle_plant(max_stay=3, **MIX, **running((0, 2))), ("Jan", 1, 1), ("Jan", 2, 1))
    assert [(hire.length, hire.renewed) for hire in costing.hires] == [(2, 0), (1, 1)]


@pytest.mark.parametrize(
    ("left", "served", "stay"), [(1, None, 2), (0, None, 2), (3, None, 3), (1, 4, 5), (0, 0, 1)]
)
def test_a_running_contract_brings_its_stay(left, served, stay):
    scenario = idle_plant(contract_length=2, **running((left, served)))
    assert costed(scenario, (scenario.period_labels[left], 2, 1)).longest_stay == stay + 2
    assert costed(scenario).longest_stay == 0


def test_the_periods_after_the_plan_count_towards_a_stay():
    scenario = idle_plant(contract_length=2, hire_past_horizon=True, max_stay=3)
    assert costed(scenario, ("Mar", 2, 1), ("May", 2, 1)).people_hired == 2


@pytest.mark.parametrize(("max_stay", "outstays"), [(None, True), (2, False)])
def test_a_stay_past_the_legal_limit_is_flagged_only_with_no_longest_stay(max_stay, outstays):
    scenario = idle_plant(max_contract_length=1, max_stay=max_stay)
    plan = schedule(scenario, ("Desk", "Cut", "Jan", 1, 1), ("Desk", "Cut", "Feb", 1, 1))
    result = Result(scenario=scenario, plan=plan, costing=check_plan(scenario, plan))
    assert result.outstays_legal_limit is outstays


@pytest.mark.parametrize(("lead_time", "due"), [(0, ["Feb", "Mar", "May"]), (2, [None, "Jan", "Mar"])])
def test_an_order_is_due_a_lead_time_before_its_start(lead_time, due):
    scenario = idle_plant(lead_time=lead_time, pinned_hires=(PinnedHire("Desk", "Cut", "Feb", 1),))
    costing = costed(scenario, ("May", 1, 1), ("Feb", 1, 1), ("Mar", 1, 2))
    assert not costing.broken_rules
    assert [order.due for order in orders(scenario, costing)] == due
