import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.analysis.results import optimum
from tests.tiny_plants import RULES, plant, tiny_plants
from twps_core import InputError, Result
from twps_core.analysis.refit import better_of
from twps_core.analysis.what_if import WhatIf
from twps_core.scenario import Contract, Period, PinnedHire


def test_no_change_gives_the_same_scenario():
    scenario = plant([5, 5])
    assert WhatIf().applied_to(scenario) is scenario


def test_small_demands_grow_too():
    assert WhatIf(demand_percent=25).applied_to(plant([1, 1, 1, 1])).demand[0].units == (1, 2, 1, 1)


def test_wages_scale_exactly_and_training_does_not():
    (row,) = WhatIf(wage_percent=10).applied_to(plant([5], wage=35.5)).wages
    assert (row.wage, row.training_cost) == (39.05, 50)


@pytest.mark.parametrize(("extra", "pool"), [(2, [5, 3, 5]), (-2, [1, 0, 1])])
def test_regulars_are_added_to_or_taken_from_every_period(extra, pool):
    calendar = (Period("Feb", regular_workers=1), Period("Mar", wage_factor=2))
    changed = WhatIf(extra_regulars=extra).applied_to(plant([5, 5, 5], regular_workers=3, periods=calendar))
    assert changed.arrays.regular_workers.tolist() == pool


@pytest.mark.parametrize(("length", "factor"), [(1, 1.25), (3, 1)])
def test_a_length_replaces_the_mix_at_its_listed_factor(length, factor):
    mixed = plant([5, 5, 5], contracts=(Contract(1, 1.25), Contract(2, 0.9)))
    assert WhatIf(length).applied_to(mixed).offered_lengths == {length: factor}


def test_a_pin_of_another_length_is_an_input_error():
    with pytest.raises(InputError, match="pin"):
        WhatIf(2).applied_to(plant([5, 5], pinned_hires=(PinnedHire("Desk", "Cut", "Jan", 1, 1),)))


def test_in_words():
    words = WhatIf(2, 10, -5, -1).in_words(plant([5, 5]))
    assert words == "contracts of 2 months, demand +10%, wages −5%, 1 fewer regular"


def test_no_direction_is_claimed_where_the_cost_can_go_either_way():
    assert WhatIf(2).direction(plant([5])) == 0
    assert WhatIf(wage_percent=5, extra_regulars=1).direction(plant([5])) == 0
    stocked, more = plant([4, 0], opening_inventory=8), WhatIf(demand_percent=50)
    assert optimum(more.applied_to(stocked)).total_cost < optimum(stocked).total_cost
    assert more.direction(stocked) == 0


@settings(max_examples=60)
@given(
    tiny_plants(RULES),
    st.sampled_from([1, -1]),
    st.sampled_from([(30, 0, 0), (7, 0, 0), (0, 20, 0), (0, 0, -1), (45, 5, -1)]),
)
def test_the_plan_of_the_dearer_side_serves_the_cheaper_side(scenario, sign, sizes):
    """So whatever a search finds, the change shown can never go against its direction."""
    what_if = WhatIf(None, *(sign * size for size in sizes))
    assume(what_if.direction(scenario) and scenario.regular_workers + what_if.extra_regulars >= 0)
    assert what_if.direction(scenario) == sign
    cheaper, dearer = (scenario, what_if.applied_to(scenario))[::sign]
    found = optimum(dearer)
    assume(found.plan)

    assert better_of(Result(scenario=cheaper), found).total_cost <= found.total_cost + 1e-6
