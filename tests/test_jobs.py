import queue
from concurrent.futures import wait

import pytest

from twps_core.jobs import FairPool, Job, Lane

PATIENCE = 30


class Bench:
    """A pool of two cores, whose jobs say when they begin and then run until they are stopped."""

    def __init__(self, grace=0.0):
        self.closed_tabs, self.jobs, self._begun = set(), [], queue.Queue()
        self.pool = FairPool(2, lambda tab: tab not in self.closed_tabs, grace)

    def start(self, lane, visitor):
        self.jobs.append(self.pool.submit(Job(self._work, lane, visitor, tab=visitor)))
        return self.jobs[-1]

    def next_to_begin(self):
        return self._begun.get(timeout=PATIENCE)

    def _work(self, job):
        self._begun.put(job)
        job.stop.wait(2 * PATIENCE)
        return "best so far"


@pytest.fixture
def bench():
    bench = Bench()
    yield bench
    for job in reversed(bench.jobs):
        job.cancel()


def test_a_sweep_takes_no_more_than_the_cores_and_holds_up_no_slider(bench):
    sweep = [bench.start(Lane.SWEEP, "a") for _ in range(20)]
    slider = bench.start(Lane.SLIDER, "b")
    assert sum(not job.is_waiting for job in sweep) == 2
    assert not slider.is_waiting


def test_a_second_visitor_s_sweep_goes_before_the_rest_of_the_first(bench):
    first = [bench.start(Lane.SWEEP, "a") for _ in range(5)]
    second = bench.start(Lane.SWEEP, "b")
    assert {bench.next_to_begin(), bench.next_to_begin()} == set(first[:2])
    first[0].cancel()
    assert bench.next_to_begin() is second


def test_one_visitor_cannot_fill_a_lane_and_many_cannot_overfill_it(bench):
    mine = [bench.start(Lane.SLIDER, "a") for _ in range(10)]
    others = [bench.start(Lane.SLIDER, f"visitor {n}") for n in range(10)]
    assert sum(not job.is_waiting for job in mine) == 2
    assert sum(not job.is_waiting for job in mine + others) == bench.pool.slots[Lane.SLIDER]


def test_a_job_alone_gets_every_core_and_later_ones_share(bench):
    assert [bench.start(Lane.PLAN, visitor).threads for visitor in "abc"] == [2, 1, 1]


def test_cancelling_keeps_the_result_of_running_work_and_drops_waiting_work(bench):
    running, _, waiting = (bench.start(Lane.SWEEP, "a") for _ in range(3))
    waiting.cancel()
    running.cancel()
    assert not wait([running.future, waiting.future], PATIENCE).not_done
    assert (running.result, waiting.result) == ("best so far", None)


def test_the_jobs_of_a_closed_tab_stop_and_others_go_on(bench):
    closed = [bench.start(Lane.SWEEP, "a") for _ in range(4)]
    other = bench.start(Lane.PLAN, "b")
    bench.closed_tabs.add("a")
    assert not wait([job.future for job in closed], PATIENCE).not_done
    assert [job.future.cancelled() for job in closed] == [False, False, True, True]
    assert not other.stop.is_set()


def test_a_tab_has_time_to_reconnect():
    bench = Bench(grace=10 * PATIENCE)
    bench.closed_tabs.add("a")
    job = bench.start(Lane.PLAN, "a")
    assert not job.stop.wait(0.5)
    job.cancel()


def test_work_that_fails_is_logged_and_frees_its_slot(bench, caplog):
    failing = [bench.pool.submit(Job(lambda _: 1 / 0, Lane.SWEEP, "a", "a")) for _ in range(3)]
    after = bench.start(Lane.SWEEP, "a")
    assert bench.next_to_begin() is after
    wait([job.future for job in failing], PATIENCE)
    with pytest.raises(ZeroDivisionError):
        _ = failing[0].result
    assert "ZeroDivisionError" in caplog.text
