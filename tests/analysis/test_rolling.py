from collections import defaultdict
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings

from tests.analysis.results import by_hand, optimum
from tests.tiny_plants import RULES, about, plant, tiny_plants
from twps_core import InputError, close_period
from twps_core.analysis.rolling import planned_orders, planned_signings
from twps_core.scenario import Contract, Period, PinnedHire, RunningContract


@settings(max_examples=100)
@given(tiny_plants(RULES))
def test_rolling_an_optimal_plan_forward_leaves_the_rest_of_its_cost(scenario):
    result = optimum(scenario)
    assume(result.plan)
    first = scenario.period_labels[0]
    costs = result.costing.costs_by_period
    spent = sum(amounts[..., 0].sum() for kind, amounts in costs.items() if kind != "wages")
    committed = sum(hire.wage_cost for hire in result.costing.hires if hire.start == first)

    rest = optimum(close_period(scenario, result.plan, add_period=False))

    assert rest.total_cost == pytest.approx(
        result.total_cost - spent - committed, abs=2e-4 * result.total_cost + 0.01
    )


def test_signed_contracts_run_on_and_the_stock_left_is_the_opening_stock():
    scenario = plant([3, 5, 5], contract_length=3)
    rolled = close_period(scenario, by_hand(scenario, ("Jan", 3, 1), production=[5, 5, 3]).plan)

    assert rolled.period_labels == ("Feb", "Mar", "Apr")
    assert rolled.running_contracts == (RunningContract("Desk", "Cut", 1, 2, served=1),)
    assert (rolled.products[0].opening_inventory, rolled.products[0].opening_backlog) == (2, 0)
    assert scenario == plant([3, 5, 5], contract_length=3)


def test_what_really_happened_replaces_what_was_planned():
    scenario = plant([5, 5], [0, 0], opening_inventory=1)
    plan = by_hand(scenario, ("Jan", 1, 1), ("Feb", 1, 1)).plan
    rolled = close_period(scenario, plan, signed=[("Chair", "Cut", "Jan", 4, 2)], closing_net={"Desk": -3})

    assert rolled.running_contracts == (RunningContract("Chair", "Cut", 2, 3, served=1),)
    assert [(row.opening_inventory, row.opening_backlog) for row in rolled.products] == [(0, 3), (1, 0)]
    assert close_period(scenario, plan, signed=[]).running_contracts == ()


def test_a_contract_that_has_just_ended_can_be_renewed_for_one_period_only():
    scenario = plant([5, 5, 5], renewals=True)
    rolled = close_period(scenario, optimum(scenario).plan)
    result = optimum(rolled)

    assert rolled.running_contracts == (RunningContract("Desk", "Cut", 1, 0, served=1),)
    assert result.costing.costs["training"] == 0
    assert close_period(rolled, result.plan, signed=[]).running_contracts == ()


def test_the_new_period_has_the_demand_of_a_year_before_or_else_of_the_last_period():
    year = plant(range(1, 13), regular_workers=3, period_labels=tuple(f"2027-{m:02}" for m in range(1, 13)))
    rolled = close_period(year, by_hand(year).plan)
    assert (rolled.period_labels[-1], rolled.demand[0].units) == ("2028-01", (*range(2, 13), 1))

    quarter = plant([1, 2, 3], regular_workers=1)
    assert close_period(quarter, by_hand(quarter).plan).demand[0].units == (2, 3, 3)


def test_pins_and_the_calendar_stay_with_their_periods():
    pins = (PinnedHire("Desk", "Cut", "Jan", 1), PinnedHire("Desk", "Cut", "Feb", 0))
    calendar = (Period("Jan", wage_factor=2), Period("Mar", working_hours=5))
    scenario = plant([5, 0, 0], pinned_hires=pins, periods=calendar)
    rolled = close_period(scenario, by_hand(scenario, ("Jan", 1, 1)).plan)

    assert (rolled.pinned_hires, rolled.periods) == (pins[1:], calendar[1:])


def test_overtime_that_only_the_calendar_prices_has_a_price_in_the_new_period():
    calendar = (Period("Jan", overtime_cost=9), Period("Feb", overtime_cost=12))
    scenario = plant([5, 5], regular_workers=1, max_overtime_hours=2, periods=calendar)
    rolled = close_period(scenario, by_hand(scenario).plan)

    assert rolled.periods == (calendar[1], replace(calendar[1], period="Mar"))
    assert optimum(rolled).total_cost == about(0)


def test_months_with_no_year_come_round_again():
    scenario = plant(range(1, 13), regular_workers=3)
    for _ in range(24):
        scenario = close_period(scenario, by_hand(scenario).plan)

    assert scenario == plant(range(1, 13), regular_workers=3)


def test_every_wrong_entry_is_reported_at_once():
    scenario = plant([5, 5], minutes=(120, 0), regular_workers=1)
    signed = [("Dsk", "Cut", "Jan", 1, 1), ("Desk", "Paint", "Jan", 1, 1), ("Desk", "Cut", "Feb", 0, -1)]
    with pytest.raises(InputError) as raised:
        close_period(scenario, by_hand(scenario).plan, signed=signed, closing_net={"Desk": 1.5, "Sofa": 1})

    expected = ('"Desk"?', "skips this stage", '"Feb"', '"0"', '"-1" workers', '"1.5"', "no such product")
    for words, problem in zip(expected, raised.value.problems, strict=True):
        assert words in problem.message


def test_the_only_period_cannot_be_closed_without_a_new_one():
    scenario = plant([5], regular_workers=1)
    with pytest.raises(InputError, match="only period"):
        close_period(scenario, by_hand(scenario).plan, add_period=False)


def test_the_plan_of_another_plant_is_refused():
    other = plant([5], regular_workers=1)
    with pytest.raises(InputError, match="Plan again"):
        close_period(plant([5, 5]), by_hand(other).plan)


def test_units_bought_in_count_towards_the_stock_left():
    scenario = plant([0, 4], outsourcing_cost=1, max_outsourced=2)
    result = optimum(scenario)

    assert result.plan.outsourced.tolist() == [[2, 2]]
    assert close_period(scenario, result.plan).products[0].opening_inventory == 2


def test_a_stay_follows_the_contracts_really_signed():
    running = (RunningContract("Desk", "Cut", 1, 0, served=1), RunningContract("Desk", "Cut", 1, 0, served=3))
    scenario = plant([0, 0], renewals=True, max_stay=3, running_contracts=running)
    rolled = close_period(scenario, optimum(scenario).plan, signed=[("Desk", "Cut", "Jan", 2, 2)])

    assert sorted((row.workers, row.served) for row in rolled.running_contracts) == [(1, 1), (1, 2)]


def test_the_orders_placed_become_pins_in_place_of_that_period_s_overrides():
    pins = (PinnedHire("Desk", "Cut", "Feb", 1), PinnedHire("Desk", "Cut", "Mar", 0))
    scenario = plant([0, 5, 0], lead_time=1, pinned_hires=pins, contracts=(Contract(1), Contract(2)))
    plan = optimum(scenario).plan
    more = [("Desk", "Cut", "Feb", 2, 1), ("Desk", "Cut", "Feb", 2, 2)]

    assert close_period(scenario, plan).pinned_hires == (pins[1], replace(pins[0], length=1))
    assert close_period(scenario, plan, ordered=more).pinned_hires == (
        pins[1],
        replace(pins[0], workers=3, length=2),
    )
    assert close_period(scenario, plan, ordered=[]).pinned_hires == (pins[1],)


def test_wrong_orders_and_crews_are_reported():
    scenario = plant([0, 5], lead_time=1, shared_crews=True)
    ordered = [("", "Cut", "Jan", 1, 1), ("", "Cut", "Feb", 2, 1)]
    with pytest.raises(InputError) as raised:
        close_period(scenario, optimum(scenario).plan, signed=[("Desk", "Cut", "Jan", 1, 1)], ordered=ordered)

    expected = ("Leave the product blank", 'start in "Feb"', "2 is not on offer")
    for words, problem in zip(expected, raised.value.problems, strict=True):
        assert words in problem.message


@pytest.mark.parametrize("shared_crews", [False, True])
def test_twelve_closings_keep_the_lead_time_and_the_longest_stay(shared_crews):
    lead_time, max_stay, labels = 2, 3, [f"{2027 + m // 12}-{m % 12 + 1:02}" for m in range(18)]
    scenario = plant(
        [0, 0, 9, 10, 4, 10],
        [0, 0, 3, 5, 5, 4],
        period_labels=tuple(labels[:6]),
        contracts=(Contract(1, 1.1), Contract(2)),
        renewals=True,
        hire_past_horizon=True,
        lead_time=lead_time,
        max_stay=max_stay,
        shared_crews=shared_crews,
    )
    ordered, stays, longest = {}, defaultdict(list), 0  # stays: by crew and the period in which they end
    for now in range(12):
        result = optimum(scenario)
        signed, ordered[now + lead_time] = (
            planned_signings(result.plan),
            planned_orders(scenario, result.plan),
        )
        assert sorted(signed) == sorted(ordered.get(now, []))
        # Follow each person: those that the plan pays no training for must be there, and free to stay.
        for hire in (hire for hire in result.costing.hires if hire.start == labels[now]):
            leavers = stays[hire.product, hire.stage, now]
            leavers.sort()
            assert hire.renewed <= len(leavers)
            for served in [leavers.pop(0) for _ in range(hire.renewed)] + [0] * (hire.workers - hire.renewed):
                stays[hire.product, hire.stage, now + hire.length].append(served + hire.length)
                longest = max(longest, served + hire.length)
        scenario = close_period(scenario, result.plan)

    assert longest == max_stay
    assert scenario.period_labels == tuple(labels[12:])
