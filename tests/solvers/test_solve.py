import threading
from pathlib import Path

import pytest

from tests.tiny_plants import plant
from twps_core import InputError, check_plan, load_scenario, solve
from twps_core.scenario import Demand
from twps_core.solvers import METHODS, compile_kernels
from twps_core.solvers.anneal import loop as anneal_loop
from twps_core.solvers.bound import loop as bound_loop
from twps_core.solvers.cores import share_cores
from twps_core.solvers.search import Search

SAMPLE = load_scenario("pc-assembly")


@pytest.fixture(scope="module")
def good():
    return solve(SAMPLE, method="anneal", threads=1, iterations=600_000, time_limit=60)


def test_the_first_sample_needs_hires_stock_and_backlog(good):
    assert all(good.costing.costs[kind] > 0 for kind in ("wages", "holding", "backorder"))


def test_the_second_sample_uses_renewals_and_overtime():
    result = solve(
        load_scenario("saudi-plant"), method="anneal", threads=1, iterations=600_000, time_limit=60
    )
    assert result.costing.costs["overtime"] > 0
    assert any(hire.renewed for hire in result.costing.hires)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_stop_keeps_the_best_plan_and_progress_shows_only_checked_plans(threads):
    stop, seen = threading.Event(), []

    def on_progress(progress):
        seen.append(progress.best)
        if progress.best.gap is not None:
            stop.set()

    result = solve(SAMPLE, time_limit=600, threads=threads, on_progress=on_progress, stop=stop)
    costs = [check_plan(SAMPLE, best.plan).total_cost for best in seen if best.plan]
    assert costs == sorted(costs, reverse=True) and costs[-1] == result.total_cost
    assert result.status == "feasible" and result.lower_bound < result.total_cost


@pytest.mark.parametrize("method", METHODS)
def test_a_stop_before_any_plan_says_so(method):
    stop = threading.Event()
    stop.set()
    result = solve(SAMPLE, method=method, time_limit=600, stop=stop)
    assert result.status == "unknown" and "stopped" in result.reasons[0]


def test_an_error_in_the_callback_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        solve(SAMPLE, time_limit=600, on_progress=lambda progress: 1 / 0)


def test_the_result_is_never_dearer_than_its_start(good):
    assert solve(SAMPLE, method="anneal", iterations=10, start=good.plan).total_cost <= good.total_cost


def test_a_start_from_a_different_scenario_is_taken_over_by_name(good):
    longer = [Demand(row.product, (*row.units, 0)) for row in SAMPLE.demand]
    changed = SAMPLE.replace(demand=tuple(longer[::-1]), period_labels=(*SAMPLE.period_labels, "later"))
    warm, cold = (
        solve(changed, method="anneal", threads=1, iterations=1, start=start) for start in (good.plan, None)
    )
    assert warm.total_cost <= good.total_cost < cold.total_cost


def test_wrong_options_are_all_named():
    with pytest.raises(InputError) as raised:
        solve(SAMPLE, method="guess", time_limit=float("nan"), threads=0)
    assert len(raised.value.problems) == 3


def test_a_length_above_the_legal_limit_is_planned_with_a_notice():
    result = solve(plant([5, 5], contract_length=2, max_contract_length=1))
    assert result.status == "optimal" and "above the legal limit" in result.notices[0]


def test_a_bound_that_a_plan_refutes_is_never_shown(good):
    search = Search(SAMPLE, 1)
    search.offer_bound(2 * good.total_cost)
    search.offer_plan(good.plan)
    assert search.result("auto").lower_bound is None


def test_no_kernel_is_compiled_on_the_clock():
    compile_kernels()
    for name in ("rules-contracts", "rules-calendar", "sailco"):
        assert solve(load_scenario(Path(__file__).parents[1] / "cases" / name), time_limit=60).plan
    kernels = (anneal_loop.make_moves, anneal_loop.load_crews)
    for kernel in (*kernels, bound_loop.seek_prices, bound_loop.prove_product):
        assert len(kernel.signatures) == 1


def test_work_takes_turns_on_one_core():
    turns = []

    def work(name):
        for _ in range(3):
            turns.append((name, threading.get_ident()))
            yield

    share_cores(Search(SAMPLE, 1, threads=1), [work("plan"), work("proof")])
    assert len(turns) == 6 and {name for name, _ in turns[:2]} == {"plan", "proof"}
    assert len({thread for _, thread in turns}) == 1
