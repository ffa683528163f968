import threading

import pytest

from tests.tiny_plants import plant
from twps_core import Result
from twps_core.analysis import work_budget
from twps_core.analysis.work_budget import WorkBudget


@pytest.fixture
def machine(monkeypatch):
    """Its searches get one second of processor time in `slowdown`, and `limits` are the times they had."""

    class Machine:
        slowdown, worked, limits = 1, 0.0, ()

        def thread_time(self):
            return self.worked

        def solve(self, scenario, *, time_limit, stop, **_):
            self.limits += (time_limit,)
            stop.is_set()
            self.worked += time_limit / self.slowdown
            stop.is_set()
            return Result(scenario=scenario, seconds=time_limit)

    machine = Machine()
    monkeypatch.setattr(work_budget, "time", machine)
    monkeypatch.setattr(work_budget, "solve", machine.solve)
    return machine


def search(budget, method="anneal", seconds=2):
    return budget.solve(
        plant([5]), method=method, seconds=seconds, seed=0, start=None, stop=threading.Event()
    )


def test_a_busy_machine_makes_a_search_longer_until_it_is_quiet_again(machine):
    budget = WorkBudget()
    for machine.slowdown in (1, 4, 4, 1, 1):
        assert search(budget).seconds == 2
    assert machine.limits == (2, 2, 8, 8, 8, 2)


def test_a_search_that_never_gets_its_time_still_ends(machine):
    machine.slowdown = 1e9
    search(WorkBudget())
    assert machine.limits == (2, 40)


def test_waiting_for_an_exact_solver_is_not_taken_for_a_busy_machine(machine):
    machine.slowdown = 10
    search(WorkBudget(), "auto")
    assert machine.limits == (2,)


def test_the_real_annealers_threads_are_metered():
    meter = work_budget._Meter(threading.Event())
    work_budget.solve(plant([5, 9, 2]), method="anneal", time_limit=0.2, threads=1, stop=meter)
    assert (
        sum(seconds for thread, seconds in meter.seconds.items() if thread is not threading.current_thread())
        > 0
    )
