from hypothesis import given, settings

from tests.analysis.results import by_hand, optimum
from tests.tiny_plants import RULES, plant, tiny_plants
from twps_core import Result
from twps_core.analysis.compare import (
    ABSENT,
    cost_comparison,
    hire_differences,
    input_differences,
    units_bought,
)
from twps_core.scenario import Period


def differing(*scenarios):
    return [(row.row, row.values) for row in input_differences(scenarios)]


def test_only_the_inputs_that_differ_are_listed():
    scenarios = plant([5, 5], name="A"), plant([5, 7], name="B"), plant([5, 5], wage=90.5, regular_workers=2)
    assert differing(*scenarios) == [
        ("", ("0", "0", "2")),
        ("Desk", ("5", "7", "5")),
        ("Desk / Cut", ("100", "100", "90.5")),
    ]


def test_a_blank_says_what_it_means_and_a_missing_row_is_marked():
    changed = plant([5], max_inventory=9, periods=(Period("Jan", wage_factor=2),))
    assert differing(plant([5]), changed) == [("Desk", ("no limit", "9")), ("Jan", (ABSENT, "2"))]


def test_the_same_periods_in_another_order_differ():
    swapped = plant([2, 1], period_labels=("Feb", "Jan"))
    assert differing(plant([1, 2]), swapped) == [("", ("Jan, Feb", "Feb, Jan"))]


@settings(max_examples=40)
@given(tiny_plants(RULES))
def test_no_setting_or_table_that_matters_is_passed_over(scenario):
    assert input_differences([scenario, scenario.replace(name="Copy")]) == []
    blanks = {"renewals": False, "hire_past_horizon": False, "max_hires": None, "max_temporary_share": None}
    for field, blank in (
        blanks | dict.fromkeys(("periods", "running_contracts", "pinned_hires"), ())
    ).items():
        if getattr(scenario, field) != blank:
            assert input_differences([scenario, scenario.replace(**{field: blank})])


def test_costs_and_hires_side_by_side():
    first = by_hand(plant([5, 5]), ("Jan", 1, 1), ("Feb", 1, 1))
    second = by_hand(plant([5, 10]), ("Jan", 1, 1), ("Feb", 1, 2))
    results = [first, second, Result(scenario=plant([5, 5]))]

    costs = dict(cost_comparison(results))
    assert (costs["Training"], costs["Total"]) == ((100, 150, None), (300, 450, None))
    assert hire_differences(results) == [("Desk", "Cut", "Feb", 1, (1, 2, None))]


def test_hires_are_in_time_order_where_one_horizon_starts_later():
    earlier = by_hand(plant([5, 5]), ("Jan", 1, 1), ("Feb", 1, 1))
    later = by_hand(plant([10, 5], period_labels=("Feb", "Mar")), ("Feb", 1, 2), ("Mar", 1, 1))
    for results in ([earlier, later], [later, earlier]):
        assert [row.start for row in hire_differences(results)] == ["Jan", "Feb", "Mar"]


def test_the_two_kinds_of_crew_and_units_bought_are_compared():
    apart = optimum(plant([2], [3], outsourcing_cost=60))
    shared = optimum(apart.scenario.replace(shared_crews=True))

    assert units_bought([apart, shared, None]) == (2, 0, None)
    assert [(row.product, row.workers) for row in hire_differences([apart, shared])] == [
        ("", (0, 1)),
        ("Chair", (1, 0)),
    ]
    assert [row.values for row in input_differences([apart.scenario, shared.scenario])] == [("no", "yes")]
