"""For each rule, a plant whose optimum it changes. A worker makes 5 units, for 100 plus 50 of training."""

import itertools

import pytest

from tests.solvers.methods import FOR_ALL_RULES, solved
from tests.tiny_plants import about, brute_force, plant
from twps_core.scenario import Contract, Period, PinnedHire, RunningContract

ONE_REGULAR = {"regular_workers": 1}
DEAR_STOCK = {"holding_cost": 90, "backorder_cost": 90}
OVERTIME = {"max_overtime_hours": 4, "overtime_cost": 10}
MIX = {"contracts": (Contract(1, 1.25), Contract(2, 1), Contract(3, 0.5))}


def calendar(period, **changes):
    return {"periods": (Period(period, **changes),)}


def running(periods_left):
    return {"running_contracts": (RunningContract("Desk", "Cut", 1, periods_left),)}


def pin(start, workers, length=None):
    return {"pinned_hires": (PinnedHire("Desk", "Cut", start, workers, length),)}


# Demand, the plant, the rule, and the optimum without and with it.
CASES = {
    "opening stock": ([5, 5], {}, {"opening_inventory": 5}, 300, 150),
    "opening backlog": ([5, 5], ONE_REGULAR, {"opening_backlog": 1}, 0, 150),
    "safety stock": ([3, 3], ONE_REGULAR, {"safety_stock": 2}, 0, 4),
    "closing stock": ([3, 3], ONE_REGULAR, {"closing_inventory": 3}, 0, 4),
    "no backlog": ([10, 0], ONE_REGULAR, {"backorder_cost": None}, 15, 150),
    "shorter hours": ([2, 5], ONE_REGULAR, calendar("Feb", working_hours=6), 0, 2),
    "a shutdown": ([5, 0], ONE_REGULAR, calendar("Jan", working_hours=0), 0, 15),
    "regulars on leave": ([5, 5], ONE_REGULAR, calendar("Feb", regular_workers=0), 0, 150),
    "a wage factor": ([0, 5], {}, calendar("Feb", wage_factor=1.5), 150, 155),
    "a hiring freeze": ([5, 0], {}, calendar("Jan", max_hires=0), 150, 165),
    "overtime in one period": ([5, 6], ONE_REGULAR, calendar("Feb", **OVERTIME), 150, 20),
    "a share in one period": ([10, 5], ONE_REGULAR, calendar("Jan", max_temporary_share=0), 150, 165),
    "a contract mix": ([5, 5, 5], {}, MIX, 450, 200),
    "one length of a mix": ([5, 0, 0], MIX, {"contract_length": 3, "single_length": True}, 175, 200),
    "the legal limit": ([5, 5, 5], MIX, {"max_contract_length": 2}, 200, 425),
    "hiring past the horizon": ([0, 0, 5], {"contract_length": 2}, {"hire_past_horizon": True}, 250, 150),
    "free renewals": ([5, 5, 5], {}, {"renewals": True}, 450, 350),
    "renewals at a cost": ([5, 5, 5], {}, {"renewals": True, "renewal_factor": 0.4}, 450, 390),
    "an idle renewal bridges a gap": (
        [5, 0, 5], {"training_cost": 300} | DEAR_STOCK, {"renewals": True}, 800, 600,
    ),
    "a running contract": ([5, 5], {}, running(1), 300, 150),
    "a contract that just ended": ([5], {"renewals": True}, running(0), 150, 100),
    "a pin": ([5, 0], {}, pin("Jan", 2), 150, 300),
    "a forbidden hire": ([5, 0], {}, pin("Jan", 0), 150, 165),
    "a pinned length": ([5, 0, 0], MIX, pin("Jan", 1, 2), 175, 250),
    "places": ([0, 15], ONE_REGULAR | {"holding_cost": 40}, {"max_workers": 2}, 300, 350),
    "a hiring limit": ([0, 10], {}, {"max_hires": 1}, 300, 305),
    "overtime": ([7], ONE_REGULAR, OVERTIME, 150, 40),
    "fractional overtime": ([7], ONE_REGULAR | {"minutes": (100,)}, OVERTIME, 150, 50 / 3),
    "the share": ([0, 15], ONE_REGULAR | {"holding_cost": 40}, {"max_temporary_share": 0.5}, 300, 350),
    "a longest stay": ([5, 5, 5], {"renewals": True}, {"max_stay": 2}, 350, 400),
    "a longest stay thins the mix": ([5, 5, 5], MIX, {"max_stay": 2}, 200, 425),
    "a stay already served": ([5], {"renewals": True} | running(0), {"max_stay": 1}, 100, 150),
    "a lead time": ([5, 0], {}, {"lead_time": 1}, 150, 165),
    "an order inside the lead time": ([5, 0], {"lead_time": 1}, pin("Jan", 1), 165, 150),
    "outsourcing": ([7], ONE_REGULAR, {"outsourcing_cost": 20}, 150, 40),
    "an outsourcing cap": ([0, 12], ONE_REGULAR | {"outsourcing_cost": 20}, {"max_outsourced": 1}, 45, 46),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_the_rule_changes_the_optimum(case):
    demand, base, rule, without, with_rule = CASES[case]
    assert brute_force(plant(demand, **base)) == about(without)
    assert brute_force(plant(demand, **base | rule)) == about(with_rule) != without


@pytest.mark.parametrize("method", FOR_ALL_RULES)
@pytest.mark.parametrize("case", CASES)
def test_every_method_keeps_the_rule(case, method):
    demand, base, rule, _, optimum = CASES[case]
    assert solved(plant(demand, **base | rule), method).total_cost == about(optimum)


@pytest.mark.parametrize("method", FOR_ALL_RULES)
def test_a_plan_with_every_hire_pinned_comes_back_as_it_is(method):
    scenario = plant([9, 14, 3], [4, 0, 12], minutes=(120, 100), regular_workers=2, contract_length=2)
    free = solved(scenario, "scip")
    hired = {(hire.product, hire.stage, hire.start): hire.workers for hire in free.plan.hires}
    cells = itertools.product(scenario.product_names, scenario.stage_names, scenario.period_labels)
    pins = tuple(PinnedHire(*cell, hired.get(cell, 0)) for cell in cells)
    pinned = solved(scenario.replace(pinned_hires=pins), method)
    assert sorted(pinned.plan.hires) == sorted(free.plan.hires)
    assert pinned.total_cost == about(free.total_cost)
