from dataclasses import replace

import numpy as np
import pytest

from tests.tiny_plants import plant, schedule
from twps_core import InputError, Plan, Result, check_plan
from twps_core.plan import Hire
from twps_core.scenario import Contract, Period, PinnedHire, Productivity, RunningContract

# A worker makes 5 desks a month. One regular and one temporary make a stock of 3, then clear it.
SCENARIO = plant([7, 13, 5], contract_length=2, regular_workers=1)


def plan(hires=(("Jan", 2, 1),), regular=(1, 1, 1), overtime=(0, 0, 0), production=(10, 10, 5)):
    groups = tuple(Hire("Desk", "Cut", *hire) for hire in hires)
    arrays = np.array([[regular]]), np.array([[overtime]], dtype=float), np.array([production])
    return Plan(("Desk",), ("Cut",), SCENARIO.period_labels, groups, *arrays)


def changed(**changes):
    return plant([7, 13, 5], **{"contract_length": 2, "regular_workers": 1} | changes)


def test_a_valid_plan_is_costed_by_kind():
    costing = check_plan(SCENARIO, plan())
    assert costing.broken_rules == ()
    assert costing.costs == {
        "wages": 200,
        "training": 50,
        "overtime": 0,
        "holding": 3,
        "backorder": 0,
        "outsourcing": 0,
    }
    assert (costing.people_hired, costing.peak_temporaries, costing.share_on_time) == (1, 1, 1)


def test_late_units_are_charged_and_count_against_the_share_on_time():
    costing = check_plan(SCENARIO, plan(hires=(("Feb", 2, 1),), production=(5, 10, 10)))
    assert costing.broken_rules == ()
    assert costing.costs["backorder"] == 3 * (2 + 5)
    assert costing.share_on_time == 1 - 7 / 25


OVERTIME = {"max_overtime_hours": 2, "overtime_cost": 10}
LATE = {"hires": (("Feb", 2, 1),), "production": (5, 10, 10)}


@pytest.mark.parametrize(
    ("rules", "decisions", "words"),
    [
        ({}, {"production": (11, 9, 5)}, "Jan: too few workers. They can make 10 units"),
        ({}, {"production": (10, 10, 4)}, "Mar: 1 units are still undelivered"),
        ({}, {"production": (9.5, 10, 5)}, "production must be a whole number"),
        ({}, {"regular": (2, 1, 1)}, "Jan: 2 regular workers are assigned, but the plant has 1"),
        ({}, {"hires": (("Jan", 3, 1),)}, "length of 3 is not on offer"),
        ({}, {"hires": (("Jan", 2, 1), ("Mar", 2, 1))}, "Mar: the contract runs past the last period"),
        ({}, {"overtime": (1, 0, 0)}, "1 hours of overtime, but from 0 to 0"),
        (OVERTIME, {"overtime": (2.5, 0, 0)}, "2.5 hours of overtime, but from 0 to 2"),
        ({"max_inventory": 2}, {}, "Jan: 3 units in stock, but the stock limit is 2"),
        ({"safety_stock": 1}, {}, "Feb: net stock is 0, under the safety stock"),
        ({"closing_inventory": 1}, {}, "under the closing stock of 1"),
        ({"opening_backlog": 1}, {}, "Mar: 1 units are still undelivered"),
        ({"backorder_cost": None}, LATE, "late delivery is not allowed"),
        ({"periods": (Period("Mar", working_hours=9),)}, {}, "Mar: too few workers"),
        ({"periods": (Period("Mar", regular_workers=0),)}, {}, "but the plant has 0"),
        ({"max_workers": 1}, {}, "Jan: 2 workers, but only 1 places"),
        ({"max_hires": 0}, {}, "the hiring limit is 0"),
        ({"max_temporary_share": 0.49}, {}, "their share allows 0"),
        ({"pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 0),)}, {}, "1 hired, but 0 pinned"),
        ({"pinned_hires": (PinnedHire("Desk", "Cut", "Feb", 1, 2),)}, {}, "0 hired, but 1 pinned"),
        ({"contracts": (Contract(1), Contract(2)), "max_contract_length": 1}, {}, "2 is not on offer"),
        (
            {"contracts": (Contract(1), Contract(2)), "hire_past_horizon": True},
            {"hires": (("Jan", 2, 1), ("Mar", 2, 1))},
            "though a shorter one reaches it",
        ),
    ],
)
def test_each_broken_rule_is_named(rules, decisions, words):
    assert words in " ".join(check_plan(changed(**rules), plan(**decisions)).broken_rules)


def test_a_capacity_that_is_met_exactly_counts_and_one_unit_more_does_not():
    def broken_rules(units):
        scenario = plant([units, 0, 0], minutes=(1.7,), pace=0.85, working_hours=140)
        return check_plan(scenario, plan((("Jan", 1, 3),), (0, 0, 0), production=(units, 0, 0))).broken_rules

    assert not broken_rules(12_600) and broken_rules(12_601)


def test_renewals_and_committed_wages():
    scenario = changed(
        renewals=True,
        renewal_factor=0.2,
        hire_past_horizon=True,
        running_contracts=(RunningContract("Desk", "Cut", 1, 0), RunningContract("Desk", "Cut", 1, 4)),
        periods=(Period("Feb", wage_factor=1.5),),
    )
    costing = check_plan(scenario, plan(hires=(("Jan", 2, 2), ("Mar", 2, 1))))
    assert [hire.renewed for hire in costing.hires] == [1, 1]
    assert costing.people_hired == 1
    assert costing.costs["training"] == pytest.approx(50 + 2 * 10)
    assert costing.costs["wages"] == 2 * 250 + 100
    assert costing.committed == {"running_wages": 450, "wages_past_horizon": 100}


def test_a_plan_for_another_plant_is_refused():
    with pytest.raises(InputError, match="other products, stages or periods"):
        check_plan(plant([7, 13]), plan())


def test_a_result_cannot_hold_a_plan_that_breaks_a_rule():
    wrong = plan(production=(11, 9, 5))
    with pytest.raises(ValueError, match="accepted"):
        Result(scenario=SCENARIO, plan=wrong, costing=check_plan(SCENARIO, wrong))


@pytest.mark.parametrize(
    ("rules", "broken"),
    [
        ({}, True),
        ({"pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 1),)}, False),
        ({"pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 1, 2),)}, False),
        ({"running_contracts": (RunningContract("Desk", "Cut", 1, 0),), "renewals": True}, True),
        (
            {
                "pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 0, 1),),
                "contracts": (Contract(1), Contract(2)),
            },
            True,
        ),
    ],
)
def test_only_a_pinned_contract_starts_inside_the_lead_time(rules, broken):
    message = "Desk, Cut, Jan: the contract starts inside the lead time of 1 period."
    assert check_plan(changed(lead_time=1, **rules), plan()).broken_rules == (message,) * broken


@pytest.mark.parametrize(
    ("rules", "bought", "words"),
    [
        ({}, 2, "Desk, Mar: 2 units outsourced, but none may be."),
        ({"max_outsourced": 5}, 2, "but none may be."),
        ({"outsourcing_cost": 7, "max_outsourced": 1}, 2, "2 units outsourced, but at most 1 may be."),
        ({"outsourcing_cost": 7}, -1, "what is outsourced must be a whole number, 0 or more."),
        ({"outsourcing_cost": 7}, 2.5, "what is outsourced must be a whole number, 0 or more."),
    ],
)
def test_outsourcing_is_held_to_its_limit(rules, bought, words):
    buying = replace(plan(production=(10, 10, 3)), outsourced=np.array([[0, 0, bought]]))
    assert words in " ".join(check_plan(changed(**rules), buying).broken_rules)


def test_bought_units_meet_demand_and_need_no_workers():
    buying = replace(plan(regular=(1, 1, 0), production=(10, 10, 0)), outsourced=np.array([[0, 0, 5]]))
    costing = check_plan(changed(outsourcing_cost=7, max_outsourced=5), buying)
    assert (costing.broken_rules, costing.costs["outsourcing"], costing.total_cost) == ((), 35, 288)


@pytest.mark.parametrize(
    ("rules", "broken"),
    [
        ({}, None),
        (
            {"pace": 0.99},
            "Cut, Jan: too few workers. They can do 19.80 hours of work, but 20.00 are planned.",
        ),
        ({"productivity": (Productivity("Cut", 1, 1, 1),)}, "Cut, Jan: 2 workers, but only 1 places."),
        ({"max_workers": 1}, "Desk, Jan: 7 units are planned, but its places allow 5."),
        ({"max_workers": 1, "max_overtime_hours": 4, "overtime_cost": 1}, None),
        ({"max_workers": 1, "pace": 1.4}, None),
        ({"pinned_hires": (PinnedHire("", "Cut", "Jan", 1),)}, "Cut, Jan: 2 hired, but 1 pinned."),
    ],
)
def test_a_shared_crew_works_on_all_its_products(rules, broken):
    scenario = plant([7], [3], shared_crews=True, **rules)
    shared = replace(schedule(scenario, ("", "Cut", "Jan", 1, 2)), production=np.array([[7], [3]]))
    assert check_plan(scenario, shared).broken_rules == ((broken,) if broken else ())


def test_a_plan_for_the_other_kind_of_crew_is_refused():
    with pytest.raises(InputError, match="other crews"):
        check_plan(changed(shared_crews=True), plan())


@pytest.mark.parametrize("hire", [("Stool", "Cut", "Jan"), ("Desk", "Saw", "Jan"), ("Desk", "Cut", "Dec")])
def test_a_plan_that_hires_for_an_unknown_name_is_refused(hire):
    with pytest.raises(InputError, match="other products, stages or periods"):
        check_plan(SCENARIO, replace(plan(), hires=(Hire(*hire, 2, 1),)))
