import threading

from tests.analysis.results import by_hand
from tests.tiny_plants import about, brute_force, plant
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.searches import is_worth_showing, search_what_if, was_searched
from twps_core.plan import ScheduleChanges


def searched_for(current, changed, stop=None, time_limit=60):
    memory, searched = PlanMemory(), []
    memory.remember(current)
    search_what_if(
        memory,
        current.scenario,
        changed,
        time_limit=time_limit,
        seed=0,
        threads=1,
        stop=stop or threading.Event(),
        on_progress=lambda progress: searched.append(progress.best.scenario),
    )
    return memory.known(current.scenario), memory.known(changed), searched


def test_a_poor_current_plan_is_searched_again_rather_than_passing_for_a_saving():
    poor = by_hand(plant([5, 5, 5, 0], contract_length=3), ("Jan", 3, 4), seconds=60)
    changed = poor.scenario.replace(contract_length=2)
    before, after, searched = searched_for(poor, changed, time_limit=4)

    assert before.total_cost == about(brute_force(poor.scenario))
    assert after.total_cost == about(brute_force(changed))
    assert before.total_cost < after.total_cost < poor.total_cost
    assert searched[-1] == poor.scenario


def test_a_change_with_no_plan_gets_its_reason():
    current = by_hand(plant([5, 5], regular_workers=1, max_hires=0))
    _, after, _ = searched_for(current, current.scenario.replace(regular_workers=0))

    assert after.status == "infeasible"
    assert "Desk" in after.reasons[0]
    assert was_searched(after, 600)


def test_a_plan_that_was_only_carried_over_is_no_answer():
    stop = threading.Event()
    stop.set()
    current = by_hand(plant([5]), ("Jan", 1, 1), seconds=60)
    _, after, searched = searched_for(current, plant([5], wage=120), stop)

    assert (after.total_cost, searched) == (170, [])
    assert not is_worth_showing(after)


def test_a_schedule_that_was_kept_is_not_what_a_change_is_compared_with():
    steady = by_hand(plant([5]), ("Jan", 1, 3), seconds=60, changes=ScheduleChanges(()))
    stop = threading.Event()
    memory = PlanMemory()
    memory.remember(steady)
    options = {"time_limit": 60, "seed": 0, "threads": 1, "stop": stop, "on_progress": lambda _: stop.set()}
    search_what_if(memory, steady.scenario, plant([5], contract_length=2, hire_past_horizon=True), **options)

    assert is_worth_showing(memory.known(steady.scenario))
    assert memory.known(steady.scenario).total_cost == 150
