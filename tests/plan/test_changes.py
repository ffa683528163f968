"""What differs between a schedule to keep and a new plan, also when the scenario has changed."""

import pytest

from tests.tiny_plants import MONTHS, plant, schedule
from twps_core import solve
from twps_core.plan import schedule_changes

BEFORE = plant([5, 5, 5], [5, 5, 5])
KEPT = schedule(BEFORE, ("Desk", "Cut", "Jan", 1, 2), ("Chair", "Cut", "Feb", 1, 3))


def changes(scenario, kept, *hires):
    return schedule_changes(scenario, kept, schedule(scenario, *hires))


def test_the_same_contracts_are_no_change_however_the_rows_are_split():
    rows = [("Chair", "Cut", "Feb", 1, 1), ("Chair", "Cut", "Feb", 1, 2), ("Desk", "Cut", "Mar", 1, 0)]
    assert changes(BEFORE, KEPT, *rows, ("Desk", "Cut", "Jan", 1, 2)).lines == ()


def test_a_contract_that_moves_or_gets_longer_is_one_dropped_and_one_added():
    found = changes(
        BEFORE,
        KEPT,
        ("Desk", "Cut", "Mar", 1, 2),
        ("Chair", "Cut", "Feb", 2, 1),
        ("Chair", "Cut", "Feb", 1, 1),
    )
    assert found.lines == (
        ("Desk", "Cut", "Jan", 1, 2, 0),
        ("Chair", "Cut", "Feb", 2, 0, 1),
        ("Chair", "Cut", "Feb", 1, 3, 1),
        ("Desk", "Cut", "Mar", 1, 0, 2),
    )
    assert (found.added, found.dropped) == (3, 4)


@pytest.mark.parametrize(
    ("scenario", "dropped"),
    [
        (BEFORE.replace(period_labels=("Feb", "Mar", "Apr")), 3),
        (plant([5, 5, 5]), 2),
        (BEFORE.replace(shared_crews=True), 0),
        (BEFORE.replace(contract_length=2), 5),
    ],
    ids=["a period closed", "a product gone", "other crews", "another length"],
)
def test_only_contracts_whose_crew_and_start_remain_are_counted(scenario, dropped):
    assert changes(scenario, KEPT).dropped == dropped


@pytest.mark.parametrize("closed", [1, 2, 11])
def test_a_closed_month_with_no_year_is_not_the_one_that_came_round(closed):
    year = plant([5] * 12)
    kept = schedule(year, *(("Desk", "Cut", month, 1, 1) for month in MONTHS))
    later = year.replace(period_labels=MONTHS[closed:] + MONTHS[:closed])
    assert [line.start for line in changes(later, kept).lines] == list(MONTHS[closed:])


def test_a_month_put_in_front_leaves_the_kept_ones_counted():
    earlier = plant([5] * 4, [5] * 4).replace(period_labels=("Dec", "Jan", "Feb", "Mar"))
    assert changes(earlier, KEPT).dropped == 5


def test_a_result_has_changes_only_with_a_plan_to_keep():
    scenario = plant([10, 0, 0])
    assert solve(scenario, method="scip").changes is None
    assert solve(scenario, method="scip", keep=KEPT).changes.lines == ()
