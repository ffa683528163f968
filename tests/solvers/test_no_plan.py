"""Each rule that can leave a plant without a plan is named, with a change that gives one."""

import threading

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.solvers.methods import FOR_ALL_RULES, solved
from tests.tiny_plants import RULES, brute_force, plant, tiny_plants
from twps_core.scenario import Contract, Period, PinnedHire, Productivity, RunningContract
from twps_core.solvers.no_plan import explain, plain_causes, remedies
from twps_core.solvers.search import Search

ONE_REGULAR = {"regular_workers": 1}
FROZEN = {"regular_workers": 1, "max_hires": 0}
THREE_RUNNING = {"running_contracts": (RunningContract("Desk", "Cut", 3, 1),)}
SHARED = {"shared_crews": True}
TWO_PLACES = {"productivity": (Productivity("Cut", 1, 1, 2),)} | SHARED
ON_TIME = {"backorder_cost": None}


def calendar(*periods, **changes):
    return {"periods": tuple(Period(period, **changes) for period in periods)}


def pins(*rows):
    return {"pinned_hires": tuple(PinnedHire("Desk", "Cut", *row) for row in rows)}


# The plant, the start of the first reason, and one of the remedies. A worker makes 5 units a month.
CASES = {
    "contract longer than the plan": (
        plant([5, 10], contract_length=3, **ONE_REGULAR),
        "Desk ends Feb at least 5 units short: nobody can be hired, as a contract of 3 periods is longer",
        "A contract length of 2 periods",
    ),
    "mix longer than the plan": (
        plant([5, 5], contracts=(Contract(3), Contract(4))),
        "Desk ends Feb at least 10 units short: nobody can be hired, as a contract of 3 periods is longer",
        "Letting contracts outlast the plan",
    ),
    "legal limit": (
        plant([5, 5, 5], contracts=(Contract(2), Contract(3)), max_contract_length=1),
        "Desk ends Mar at least 15 units short: nobody can be hired, as every contract in the mix is longer",
        "A contract length of 1 period",
    ),
    "opening stock": (
        plant([5, 5], opening_inventory=20, max_inventory=10),
        "The opening stock of Desk cannot get under its stock limit of 10: even if none is made, Jan ends",
        "Raising the stock limit of Desk to 15",
    ),
    "opening backlog": (
        plant([5, 5], opening_backlog=3, **FROZEN),
        "Desk ends Feb at least 3 units short (counting its opening backlog of 3): hiring is frozen",
        "Adding 1 regular worker",
    ),
    "safety stock above the limit": (
        plant([5, 5], safety_stock=12, max_inventory=10),
        "The safety stock of Desk, 12 units, is above its stock limit of 10.",
        "Lowering the safety stock of Desk to 10",
    ),
    "safety stock out of reach": (
        plant([4, 4], safety_stock=2, **FROZEN),
        "Desk ends Jan at least 1 unit short (counting its safety stock of 2): hiring is frozen in Jan",
        "Lowering the safety stock of Desk to 1",
    ),
    "closing stock above the limit": (
        plant([5, 5], closing_inventory=12, max_inventory=10),
        "The closing stock of Desk, 12 units, is above its stock limit of 10.",
        "Raising the stock limit of Desk to 12",
    ),
    "closing stock out of reach": (
        plant([5, 5], closing_inventory=2, **FROZEN),
        "Desk ends Feb at least 2 units short (counting its closing stock of 2)",
        "Allowing each regular worker 2 hours of overtime a period in Jan and Feb",
    ),
    "no backlog": (
        plant([9, 0], backorder_cost=None, **FROZEN),
        "Desk ends Jan at least 4 units short (it may not be delivered late)",
        "Allowing late delivery of Desk",
    ),
    "hiring freeze": (
        plant([5, 5, 5, 9], max_inventory=0, **calendar("Mar", "Apr", max_hires=0), **ONE_REGULAR),
        "Desk ends Apr at least 4 units short: hiring is frozen in Mar and Apr",
        "Allowing 1 hire in Apr",
    ),
    "shutdown": (
        plant([5, 5], max_inventory=0, **calendar("Feb", working_hours=0)),
        "Desk ends Feb at least 5 units short: there are no working hours in Feb; none of Desk can be kept",
        "Raising the stock limit of Desk to 5",
    ),
    "leave": (
        plant([5, 5], **FROZEN, **calendar("Feb", regular_workers=0)),
        "Desk ends Feb at least 5 units short: hiring is frozen in Jan and Feb, and 0 to 1 regular workers",
        "Lowering the demand for Desk by 5 units in Feb",
    ),
    "hiring limit": (
        plant([15], max_hires=2),
        "Desk ends Jan at least 5 units short: hiring is limited to 2 hires in Jan",
        "Allowing 3 hires in Jan",
    ),
    "too little overtime": (
        plant([9], max_overtime_hours=2, overtime_cost=1, **FROZEN),
        "Desk ends Jan at least 3 units short: hiring is frozen in Jan, and 1 regular worker cannot make up "
        "for it, even with overtime.",
        "Allowing 1 hire in Jan",
    ),
    "pin past the horizon": (
        plant([5, 5], contract_length=2, **pins(("Feb", 1))),
        "The pin for Desk at Cut in Feb cannot be kept: a contract of 2 periods would run 1 period past",
        "Changing the pin for Desk at Cut in Feb from 1 to 0",
    ),
    "forbidden hire": (
        plant([5, 5], contract_length=2, **pins(("Jan", 0))),
        "Desk ends Feb at least 10 units short: hires are pinned in Jan",
        "Changing the pin for Desk at Cut in Jan from 0 to 1",
    ),
    "pin above the hiring limit": (
        plant([5, 5], max_hires=1, **pins(("Jan", 2))),
        "Pins ask for 2 hires in Jan, but the hiring limit is 1.",
        "Allowing 2 hires in Jan",
    ),
    "pins that disagree": (
        plant([5, 5], max_hires=2, **pins(("Jan", 1), ("Jan", 3, 1))),
        "The pins for Desk at Cut in Jan disagree: 1 hire in all, but 3 by contract length.",
        "Changing the pin for Desk at Cut in Jan",
    ),
    "places": (
        plant([15, 15], max_workers=2),
        "Desk ends Feb at least 10 units short: Desk at Cut has room for 2 workers",
        "Making room for 3 workers on Desk at Cut",
    ),
    "running contracts without places": (
        plant([5, 5], max_workers=2, **THREE_RUNNING),
        "Running contracts put 3 workers on Desk at Cut in Jan, but it has 2 places.",
        "Making room for 3 workers on Desk at Cut",
    ),
    "temporary share": (
        plant([15], max_temporary_share=0.5, **ONE_REGULAR),
        "Desk ends Jan at least 5 units short: the temporary share allows only 1 temporary worker in Jan",
        "Raising the temporary share to 67% in Jan",
    ),
    "running contracts above the share": (
        plant([5, 5], max_temporary_share=0.5, **ONE_REGULAR, **THREE_RUNNING),
        "Running contracts put 3 temporary workers on site in Jan, but a temporary share of 50% allows 1.",
        "Raising the temporary share to 75% in Jan",
    ),
    "products that compete for hours": (
        plant([6, 6], [6, 6], max_hires=2),
        "The work due by the end of Feb takes 48 hours, and the plant can put in at most 40: hiring is",
        "Adding 1 regular worker",
    ),
    "whole workers": (
        plant([1, 1], minutes=(120, 120), **FROZEN),
        "At best, Desk ends Feb 2 units short: hiring is frozen in Jan and Feb",
        "Allowing 1 hire in",
    ),
    "two rules at once": (
        plant([15], max_hires=1, max_workers=2, max_inventory=9),
        "Desk ends Jan at least 10 units short: hiring is limited to 1 hire in Jan; Desk at Cut has room for",
        "Allowing 3 hires in Jan, together with making room for 3 workers on Desk at Cut,",
    ),
    "a limit and too few regulars at once": (
        plant([5, 9], safety_stock=2, max_inventory=1, contract_length=3, lead_time=2),
        "The safety stock of Desk, 2 units, is above its stock limit of 1.",
        "Lowering the safety stock of Desk to 1, together with adding",
    ),
    "lead time": (
        plant([5, 10, 5], lead_time=2, **ON_TIME, **ONE_REGULAR),
        "Desk ends Feb at least 5 units short (it may not be delivered late): the lead time of 2 periods "
        "lets no new contract start before Mar",
        "Shortening the lead time to 1 period",
    ),
    "lead time with shared crews": (
        plant([3, 3], [3, 3], lead_time=1, **ON_TIME, **ONE_REGULAR, **SHARED),
        "The work due by the end of Jan takes 12 hours, and the plant can put in at most 10: the lead time",
        "Hiring with no lead time",
    ),
    "lead time with more crews than workers": (
        plant([1, 1], [1, 1], lead_time=1, **ON_TIME, **ONE_REGULAR),
        "The work due by the end of Jan takes at least 2 workers, since each worker stays on one product and "
        "stage for a whole period, and the plant can have at most 1: the lead time of 1 period",
        "Sharing crews between products",
    ),
    "running contracts help only their own crew": (
        plant([0, 1], [0, 6], **FROZEN, **THREE_RUNNING, **calendar("Jan", regular_workers=0)),
        "Chair ends Feb at least 1 unit short",
        "Sharing crews between products",
    ),
    "lead time that only whole workers feel": (
        plant([1, 1], minutes=(120, 120), lead_time=2, **ONE_REGULAR),
        "At best, Desk ends Feb 2 units short: the lead time of 2 periods",
        "Shortening the lead time to 1 period",
    ),
    "no contract fits after the lead time": (
        plant([0, 0, 5], lead_time=2, contract_length=2),
        "Desk ends Mar at least 5 units short: the lead time of 2 periods leaves no room in the plan",
        "A contract length of 1 period",
    ),
    "an order too small, and too late to add to": (
        plant([10, 0], lead_time=1, **ON_TIME, **pins(("Jan", 1))),
        "Desk ends Jan at least 5 units short (it may not be delivered late): the lead time of 1 period",
        "Hiring with no lead time, together with changing the pin for Desk at Cut in Jan from 1 to 2,",
    ),
    "mix above the longest stay": (
        plant([5, 5, 5], contracts=(Contract(2), Contract(3)), max_stay=1, max_contract_length=3),
        "Desk ends Mar at least 15 units short: nobody can be hired, as every contract in the mix is longer "
        "than the longest stay of 1 period",
        "A contract length of 1 period",
    ),
    "outsourcing limit": (
        plant([9, 9], outsourcing_cost=30, max_outsourced=1, **FROZEN),
        "Desk ends Feb at least 6 units short: hiring is frozen in Jan and Feb, and 1 regular worker cannot "
        "make up for it, even with outsourcing.",
        "Raising the outsourcing limit of Desk to 4",
    ),
    "products that could share a worker": (
        plant([0, 2], [0, 2], [0, 2], **FROZEN),
        "The work due by the end of Feb takes at least 3 worker-months, since each worker stays on one",
        "Sharing crews between products",
    ),
    "places at a stage": (
        plant([8], [7], **TWO_PLACES),
        "The work due by the end of Jan takes 30 hours, and the plant can put in at most 20: Cut has room "
        "for 2 workers",
        "Making room for 3 workers at Cut",
    ),
    "places at one of two stages": (
        plant([8], [7], minutes=(120, 60), **SHARED).replace(
            productivity=(Productivity("Cut", 1, 1, 2), Productivity("Paint", 1, 1))
        ),
        "The work due at Cut by the end of Jan takes 30 hours",
        "Making room for 3 workers at Cut",
    ),
    "a product's places in a shared crew": (
        plant([8], [2], max_workers=1, **SHARED),
        "Desk ends Jan at least 3 units short: Desk at Cut has room for 1 worker",
        "Making room for 2 workers on Desk at Cut",
    ),
    "running contracts without places at the stage": (
        plant([5], [5], **TWO_PLACES, **THREE_RUNNING),
        "Running contracts put 3 workers at Cut in Jan, but it has 2 places.",
        "Making room for 3 workers at Cut",
    ),
    "a shared crew's pin": (
        plant([8], [7], pinned_hires=(PinnedHire("", "Cut", "Jan", 1),), **SHARED),
        "The work due by the end of Jan takes 30 hours, and the plant can put in at most 10: hires are "
        "pinned in Jan",
        "Changing the pin for Cut in Jan from 1 to 3",
    ),
}


def remedies_in(reasons):
    return [reason for reason in reasons if reason.endswith(" gives a plan.")]


@pytest.fixture
def large_plant(monkeypatch):
    """Treat every plant as one too large to narrow cell by cell."""
    monkeypatch.setattr(remedies, "_MOST_CELLS_FOR_WHOLE_WORKERS", 0)


def explained(scenario, has_plan):
    search = Search(scenario, 120)
    search.reasons += plain_causes(scenario)
    search.proven_infeasible = True
    explain(search, lambda changed, seconds: has_plan(changed))
    return search.reasons


@pytest.mark.parametrize("case", CASES)
def test_the_cause_and_a_remedy_are_given(case):
    scenario, cause, remedy = CASES[case]
    result = solved(scenario)
    assert brute_force(scenario) is None
    assert result.status == "infeasible"
    assert result.reasons[0].startswith(cause)
    assert any(reason.startswith(remedy) for reason in remedies_in(result.reasons)), result.reasons


@pytest.mark.parametrize(
    ("case", "remedy"),
    [
        ("opening stock", "Raising the stock limit of Desk by 5 units"),
        ("safety stock above the limit", "Lowering the safety stock of Desk by 9%"),
        ("hiring freeze", "Allowing 1 hire a period in Mar and Apr"),
        ("pin past the horizon", "Removing the pin for Desk at Cut in Feb"),
        ("places", "Making room for 1 more worker at each stage of Desk"),
        ("temporary share", "Raising the temporary share to 67% in Jan"),
        ("products that compete for hours", "Adding 1 regular worker"),
        ("hiring limit", "Lowering the demand for Desk by 34% in Jan"),
        ("two rules at once", "Allowing any number of hires in Jan, together with making room for"),
    ],
)
def test_on_a_large_plant_the_least_change_is_found_by_trial(large_plant, case, remedy):
    reasons = remedies_in(solved(CASES[case][0]).reasons)
    assert any(reason.startswith(remedy) for reason in reasons), reasons
    assert not any("together" in reason and "stock limit" in reason for reason in reasons)


def test_a_change_that_gave_no_plan_is_not_offered(large_plant):
    reasons = explained(CASES["hiring freeze"][0], has_plan=lambda scenario: False)
    assert not remedies_in(reasons)
    assert reasons[-1].startswith("No change that gives a plan was found in the time.")


def test_it_says_when_only_whole_workers_are_lacking():
    reasons = solved(CASES["whole workers"][0]).reasons
    assert reasons[1].startswith("The hours would be enough, but each worker stays on one product and stage")


def test_a_shared_crew_is_not_said_to_stay_on_one_product():
    reasons = solved(CASES["whole workers"][0].replace(**SHARED)).reasons
    assert reasons[1] == "The hours would be enough, but each worker stays at one stage for a whole period."


def test_the_lead_time_is_named_where_no_direct_check_applies():
    result = solved(CASES["lead time that only whole workers feel"][0])
    assert not plain_causes(result.scenario)
    assert "the lead time of 2 periods" in result.causes[0]
    assert result.reasons == (*result.causes, *(remedy.sentence for remedy in result.remedies))
    assert ("lead_time",) in [remedy.rules for remedy in result.remedies]


def test_an_order_inside_the_lead_time_is_not_raised():
    result = solved(CASES["an order too small, and too late to add to"][0])
    assert ("pins",) not in [remedy.rules for remedy in result.remedies]


def test_outsourcing_is_not_offered_for_a_product_that_cannot_be_bought():
    result = solved(plant([9, 9], max_outsourced=1, **FROZEN))
    assert "outsourcing" not in " ".join(result.reasons)


def test_a_stock_limit_that_plays_no_part_is_not_blamed():
    [cause] = plain_causes(plant([15, 15], max_hires=2, max_inventory=9))
    assert "stock" not in cause


@pytest.mark.parametrize("method", [*FOR_ALL_RULES, "paper"])
def test_no_plan_without_a_proof_is_unknown_and_asks_for_time(method):
    stop = threading.Event()
    stop.set()
    scenario = CASES["whole workers"][0].replace(max_hires=None, contract_length=3)
    result = solved(scenario, method, stop=stop)
    assert result.status == "unknown"
    assert "more time" in result.reasons[0]


@settings(max_examples=15)
@given(tiny_plants(RULES, always=("max_hires", "max_temporary_share")))
def test_a_plant_without_a_plan_gets_a_cause_and_a_remedy(scenario):
    assume(brute_force(scenario) is None)
    result = solved(scenario, "scip")
    assert result.status == "infeasible"
    assert any(name in result.reasons[0] for name in (*scenario.product_names, *scenario.period_labels))
    assert remedies_in(result.reasons[1:])


@pytest.mark.parametrize("rule", ["outsourcing", "stage_places", "lead_time"])
@settings(max_examples=40)
@given(data=st.data())
def test_a_plain_cause_is_a_proof(rule, data):
    scenario = data.draw(tiny_plants(RULES, always=(rule, "max_hires")))
    if plain_causes(scenario):
        assert brute_force(scenario) is None
