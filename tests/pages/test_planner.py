import threading
from types import SimpleNamespace

import pytest

from pages.components.session.planner import Planner, SolverSettings
from tests.workshop import workshop
from twps_core import solve
from twps_core.analysis.memory import PlanMemory
from twps_core.analysis.refit import better_of
from twps_core.plan import Result
from twps_core.scenario import PinnedHire
from twps_core.solvers import Progress


class Solves:
    """Hands out jobs that end when the test says so."""

    def __init__(self):
        self.jobs = []

    def start(self, work, lane):
        stop = threading.Event()
        self.jobs.append(SimpleNamespace(stop=stop, cancel=stop.set, is_done=False, progress=None))
        return self.jobs[-1]

    def finish(self, result):
        self.jobs[-1].is_done, self.jobs[-1].result = True, result


@pytest.fixture(scope="module")
def best():
    return solve(workshop(), method="scip")


@pytest.fixture(scope="module")
def dearer():
    pinned = workshop(pinned_hires=(PinnedHire("Chair", "Assembly", "Jan 2027", 3),))
    return better_of(Result(scenario=workshop()), solve(pinned, method="scip"))


@pytest.fixture
def solves():
    return Solves()


@pytest.fixture
def planner(solves):
    planner = Planner(solves, SolverSettings(), PlanMemory())
    planner.follow(workshop())
    planner.hurry()
    return planner


def test_an_edit_cancels_the_search_that_it_outdates(planner, solves, best):
    planner.follow(workshop(regular_workers=1))
    solves.finish(best)
    planner.poll()
    assert solves.jobs[0].stop.is_set()
    assert planner.current is None
    assert planner.is_busy


def test_an_old_plan_stays_on_show_but_is_current_only_for_its_own_scenario(planner, solves, best):
    solves.finish(best)
    assert planner.poll()
    planner.follow(workshop(regular_workers=1))
    assert (planner.result.total_cost, planner.current) == (7500, None)


def test_the_page_follows_a_search_but_not_at_every_step(planner, solves, best, dearer):
    shown = []
    for seconds, result in ((0.1, dearer), (1, dearer), (1.5, best), (4, best), (9, best)):
        solves.jobs[0].progress = Progress("Searching", seconds, 10, result)
        shown.append(planner.poll() and planner.current.total_cost)
    assert shown == [False, 7900, False, 7500, False]


def test_a_stop_before_any_plan_is_not_taken_for_an_answer(planner, solves):
    planner.stop()
    solves.finish(Result(scenario=workshop()))
    planner.poll()
    assert (planner.current, planner.failure) == (None, "Stopped before a plan was found.")
