from types import SimpleNamespace

import pytest

from pages.components.what_if import state as what_if_state
from pages.components.what_if.state import WhatIfs
from tests.analysis.results import bounded, by_hand
from tests.tiny_plants import plant
from twps_core.analysis.live_sweep import LiveSweep
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.what_if import WhatIf
from twps_core.jobs import Job, Lane

PLANT = plant([5, 5])


@pytest.fixture
def jobs(monkeypatch):
    """The searches that have been asked for. None of them runs."""
    started = []

    def start(work, lane=Lane.SWEEP_LEAD):
        started.append(Job(work, lane, "visitor", "tab"))
        return started[-1]

    monkeypatch.setattr(what_if_state, "tab_solves", lambda: SimpleNamespace(start=start, start_sweep=start))
    return started


@pytest.fixture
def what_ifs(jobs):
    workspace = SimpleNamespace(
        settings=SimpleNamespace(time_limit=10, seed=0),
        memory=PlanMemory(),
        is_solving=False,
    )
    return WhatIfs(workspace, PLANT)


def test_dragging_cancels_the_searches_that_it_outdates(what_ifs, jobs):
    for percent in (1, 2, 3):
        what_ifs.ask(WhatIf(wage_percent=percent))
        what_ifs.search_if_needed()
    assert [job.stop.is_set() for job in jobs] == [True, True, False]


def test_a_value_seen_before_needs_no_search(what_ifs, jobs):
    longer = WhatIf(contract_length=2)
    what_ifs.memory.remember(bounded(by_hand(longer.applied_to(PLANT), ("Jan", 2, 1), seconds=10), 20))
    what_ifs.memory.remember(by_hand(PLANT, ("Jan", 1, 1), ("Feb", 1, 1), seconds=10))
    what_ifs.ask(longer)
    what_ifs.search_if_needed()

    assert jobs == []
    assert what_ifs.results()[1].total_cost == 250


def test_an_edit_resets_the_sliders_and_ends_the_searches(what_ifs, jobs):
    what_ifs.ask(WhatIf(wage_percent=5))
    what_ifs.search_if_needed()
    what_ifs.run_sweep(LiveSweep(what_ifs.memory, PLANT, "contract_lengths", [1, 2]), 10)
    what_ifs.follow(plant([5, 6]))

    assert (what_ifs.what_if, what_ifs.sweeps) == (WhatIf(), {})
    assert [job.stop.is_set() for job in jobs] == [True, True]


@pytest.mark.parametrize(("seconds", "searches"), [(0, 1), (10, 0)])
def test_the_scenario_as_it_is_gets_one_free_search_unless_it_has_had_one(what_ifs, jobs, seconds, searches):
    what_ifs.memory.remember(by_hand(PLANT, ("Jan", 1, 2), ("Feb", 1, 1), seconds=seconds))
    what_ifs.search_if_needed()
    what_ifs.search_if_needed()
    assert len(jobs) == searches


def test_a_search_whose_start_was_broken_off_starts_on_the_next_run(what_ifs, jobs, monkeypatch):
    what_ifs.ask(WhatIf(wage_percent=5))
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(what_if_state, "tab_solves", lambda: 1 / 0)
        what_ifs.search_if_needed()
    what_ifs.search_if_needed()
    assert len(jobs) == 1
