from tests.analysis.results import by_hand, optimum
from tests.tiny_plants import about, plant
from twps_core.analysis.overrides import override_cost, overrides, pin_hire, unpin_hire, without_overrides
from twps_core.scenario import Contract, PinnedHire

FREE = plant([5, 5])
JANUARY = ("Desk", "Cut", "Jan")


def test_forbidding_a_hire_costs_the_late_delivery():
    forbidden = optimum(pin_hire(FREE, *JANUARY, 0))
    assert override_cost(optimum(FREE), forbidden).extra == about(5 * 3)


def test_a_cheaper_pinned_plan_is_the_better_free_plan_too():
    free = by_hand(FREE, ("Jan", 1, 3), ("Feb", 1, 1))
    pinned = by_hand(pin_hire(FREE, *JANUARY, 1), ("Jan", 1, 1), ("Feb", 1, 1))
    both = override_cost(free, pinned)

    assert (both.free.scenario, both.free.plan, both.extra) == (FREE, pinned.plan, 0)


def test_pinning_what_was_planned_costs_nothing_however_poor_the_new_search():
    free = by_hand(FREE, ("Jan", 1, 1), ("Feb", 1, 1))
    pinned = by_hand(pin_hire(FREE, *JANUARY, 1), ("Jan", 1, 1), ("Feb", 1, 4))
    assert override_cost(free, pinned).extra == 0


def test_a_pin_that_leaves_no_plan_has_no_cost():
    pinned = pin_hire(pin_hire(FREE, *JANUARY, 0), "Desk", "Cut", "Feb", 0)
    assert override_cost(optimum(FREE), optimum(pinned)).extra is None


def test_a_pin_replaces_the_one_before_and_survives_a_change_of_length():
    pinned = pin_hire(pin_hire(FREE, *JANUARY, 1, length=1), *JANUARY, 2, length=1)

    assert pinned.replace(contract_length=2).pinned_hires == (PinnedHire(*JANUARY, 2),)
    assert unpin_hire(pinned, *JANUARY) == without_overrides(pinned) == FREE


def test_in_a_mix_each_length_has_its_own_pin():
    mixed = FREE.replace(contracts=(Contract(1), Contract(2)))
    pinned = pin_hire(pin_hire(mixed, *JANUARY, 1, length=1), *JANUARY, 3, length=2)

    assert len(pinned.pinned_hires) == 2
    assert unpin_hire(pinned, *JANUARY, length=1).pinned_hires == (PinnedHire(*JANUARY, 3, 2),)


def test_an_order_already_placed_is_no_override():
    ordered = pin_hire(FREE.replace(lead_time=1), *JANUARY, 1)
    forbidden = pin_hire(ordered, "Desk", "Cut", "Feb", 0)

    assert overrides(forbidden) == (PinnedHire("Desk", "Cut", "Feb", 0),)
    assert without_overrides(forbidden) == ordered


def test_a_shared_crew_is_overridden_by_stage():
    shared = plant([2, 2], [3, 3], shared_crews=True)
    assert override_cost(optimum(shared), optimum(pin_hire(shared, "", "Cut", "Jan", 2))).extra == about(5)
