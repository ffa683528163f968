import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.analysis.results import bounded, by_hand
from tests.tiny_plants import about, brute_force, plant
from twps_core import InputError, Result
from twps_core.analysis.live_sweep import LiveSweep, around, in_steps
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.work_budget import WorkBudget
from twps_core.scenario import Contract, PinnedHire

PLANT = plant([5, 9, 2], training_cost=120)


def run(sweep, stop=None, scenario=PLANT):
    with ThreadPoolExecutor(2) as pool:
        sweep.run(scenario, pool, stop or threading.Event(), time_limit=60, seed=0)
    return sweep


def test_every_length_ends_with_a_range_or_a_reason():
    memory = PlanMemory()
    # However long it was searched for, a plan with no bound still needs one.
    memory.remember(by_hand(PLANT, ("Jan", 1, 1), ("Feb", 1, 2), ("Mar", 1, 1), seconds=600))
    results = run(LiveSweep(memory, PLANT, "contract_lengths", [1, 2, 3, 4])).results

    assert [result.status for result in results.values()] == ["optimal"] * 3 + ["infeasible"]
    for result in results.values():
        assert result.total_cost == about(brute_force(result.scenario))


def test_it_comes_back_to_a_length_with_no_plan_or_a_wide_range(monkeypatch):
    flat = plant([5] * 4)
    tried = {1: [], 2: [], 4: []}

    def solve(_, scenario, *, seconds, **options):
        """Length 4 needs a long search to find its plan, and length 1 to prove it."""
        length = scenario.contract_length
        tried[length].append(seconds)
        if length == 4 and seconds <= 60:
            return Result(scenario=scenario, seconds=seconds)
        found = by_hand(
            scenario, *((month, length, 1) for month in flat.period_labels[::length]), seconds=seconds
        )
        return bounded(found, 300 if length == 1 and seconds < 60 else 1)

    monkeypatch.setattr(WorkBudget, "solve", solve)
    results = run(LiveSweep(PlanMemory(), flat, "contract_lengths", [1, 2, 4]), scenario=flat).results

    assert [(each.total_cost, each.lower_bound) for each in results.values()] == [
        (600, 599),
        (500, 499),
        (450, 449),
    ]
    assert {length: max(seconds) for length, seconds in tried.items()} == {1: 60, 2: 24, 4: 180}


def test_todays_mix_gets_a_search_of_its_own():
    mixed, memory = PLANT.replace(contracts=(Contract(1), Contract(3))), PlanMemory()
    sweep = run(LiveSweep(memory, mixed, "contract_lengths", [2]), scenario=mixed)

    assert list(sweep.results) == [2]
    assert memory.known(mixed).status == "optimal"


def test_a_stopped_sweep_shows_no_plan_that_was_only_carried_over():
    memory, stop = PlanMemory(), threading.Event()
    memory.remember(by_hand(PLANT, ("Jan", 1, 1), ("Feb", 1, 2), ("Mar", 1, 1)))
    stop.set()
    sweep = run(LiveSweep(memory, PLANT, "regular_workers", [1, 2]), stop)

    assert (sweep.results, sweep.time_limit) == ({}, 0)


def test_it_holds_when_one_of_its_values_is_taken_up_but_not_after_another_edit():
    sweep = LiveSweep(PlanMemory(), PLANT, "contract_lengths", [1, 2, 3])

    assert sweep.is_for(PLANT.replace(contract_length=3))
    assert not sweep.is_for(PLANT.replace(regular_workers=1))


def test_a_pin_of_one_length_is_refused_before_any_search():
    pinned = PLANT.replace(pinned_hires=(PinnedHire("Desk", "Cut", "Jan", 1, 1),))
    with pytest.raises(InputError, match="pin"):
        LiveSweep(PlanMemory(), pinned, "contract_lengths", [1, 2, 3])
    assert not LiveSweep(PlanMemory(), PLANT, "contract_lengths", [1, 2, 3]).is_for(pinned)


@pytest.mark.parametrize("now", [0, 1, 15, 61, 392, 5000])
def test_about_a_dozen_numbers_of_regulars_are_tried_with_today_among_them(now):
    values = in_steps(*around(now), now)
    assert now in values
    assert values[0] >= 0
    assert 7 <= len(values) <= 13
