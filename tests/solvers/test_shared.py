"""The solver for shared crews: its simplex against GLOP, its running costs, and its plans."""

import threading
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from benchmarks.varied_plants import varied_plant
from tests.solvers.methods import solved
from tests.tiny_plants import plant
from twps_core import check_plan, load_scenario, solve
from twps_core.analysis.what_if import WhatIf
from twps_core.scenario import Period
from twps_core.solvers import compile_kernels, shared
from twps_core.solvers.crews import assemble_plan, hires_array
from twps_core.solvers.exact import relax
from twps_core.solvers.exact.model import Model
from twps_core.solvers.search import Search
from twps_core.solvers.shared import Chain
from twps_core.solvers.shared.relaxation import Relaxation
from twps_core.solvers.shared.start import crews_from_plan
from twps_core.solvers.shared.units import WholeUnits

PLANTS = Path(__file__).parents[2] / "benchmarks" / "plants"


def never():
    return False


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    compile_kernels()


@pytest.mark.parametrize("seed", range(25))
def test_the_relaxation_costs_what_glop_finds_and_proves_as_much(seed):
    scenario = varied_plant(seed, shared_crews=True)
    search = Search(scenario, 600)
    assert relax(search, 600)
    relaxation = Relaxation(Model(scenario.arrays, whole_units=False), never)
    assert relaxation.bound() and relaxation.refresh() and not relaxation.is_short
    tolerance = {"rel": 1e-4, "abs": 1e-3 * relaxation.wage}
    assert relaxation.cost == pytest.approx(search.lower_bound, **tolerance)
    assert relaxation.proven_bound() == pytest.approx(search.lower_bound, **tolerance)


@pytest.mark.parametrize("seed", range(25))
def test_the_running_cost_after_many_moves_equals_the_cost_worked_out_afresh(seed):
    scenario = varied_plant(seed, shared_crews=True)
    first = solved(scenario, "anneal", iterations=2_000)
    chain, fresh = (Chain(scenario.arrays, None, seed, 0, never) for _ in range(2))
    assert chain.load(crews_from_plan(scenario, first.plan))
    assert chain.best_cost <= first.total_cost * (1 + 1e-6) + 1e-4 * chain.production.wage
    for temperature in (3.0, 0.3, 0.03):
        chain.move(3_000, temperature)
        assert fresh.load(chain.current)
        assert chain.cost == pytest.approx(fresh.cost, rel=1e-6, abs=1e-4 * chain.production.wage)
        fresh = Chain(scenario.arrays, None, seed, 0, never)


@pytest.mark.parametrize("name", ["crews-items", "crews-lines", "crews-weekly"])
def test_whole_units_cost_little_more_than_fractions(name):
    scenario = load_scenario(PLANTS / name)
    plan = solved(scenario, "anneal", iterations=500).plan
    chain = Chain(scenario.arrays, None, 0, 0, never)
    chain.load(crews_from_plan(scenario, plan))
    hires, regular, _ = chain.best
    rounding = WholeUnits(scenario.arrays, never)
    units = rounding.rounded(*rounding.capacity_of(hires, regular))
    costing = check_plan(scenario, assemble_plan(scenario, hires, regular, *units))
    assert costing.broken_rules == ()
    assert chain.best_cost * (1 - 1e-6) <= costing.total_cost <= chain.best_cost * 1.001


@pytest.mark.parametrize(
    ("name", "best_known", "moves"),
    [
        ("crews-small", 173_607.2, 400_000),
        ("crews-fans", 149_466.4, 400_000),
        ("crews-items", 842_370.5, 60_000),
    ],
)
def test_the_annealer_comes_within_one_percent_of_the_best_known(name, best_known, moves):
    assert solved(load_scenario(PLANTS / name), "anneal", iterations=moves).total_cost <= 1.01 * best_known


def test_a_seed_and_an_iteration_limit_repeat_the_plan():
    scenario = load_scenario(PLANTS / "crews-medium")
    first, again, other = (
        solved(scenario, "anneal", iterations=800, threads=2, seed=seed).plan for seed in (1, 1, 2)
    )
    assert first == again != other


def test_a_start_is_never_lost_and_may_be_for_crews_of_the_other_kind():
    scenario = load_scenario(PLANTS / "crews-small")
    good = solved(scenario, "anneal", iterations=200_000)
    assert solved(scenario, "anneal", iterations=1, start=good.plan).total_cost <= good.total_cost
    own_crews = solved(load_scenario(PLANTS / "small-a"), "anneal", iterations=20_000)
    assert solved(scenario, "anneal", iterations=2_000, start=own_crews.plan).plan.shared_crews
    assert solved(own_crews.scenario, "anneal", iterations=20_000, start=good.plan).plan


def test_a_kept_schedule_is_added_to_when_demand_rises():
    scenario = load_scenario(PLANTS / "crews-items")
    before = solved(scenario, "anneal", iterations=60_000).plan
    busier = solved(WhatIf(demand_percent=10).applied_to(scenario), "anneal", iterations=60_000, keep=before)
    assert busier.changes.added > 0
    assert busier.changes.dropped <= 0.15 * hires_array(scenario.arrays, before).sum()


def test_stop_keeps_the_best_plan_so_far():
    stop = threading.Event()
    result = solve(
        load_scenario(PLANTS / "crews-large"),
        time_limit=3600,
        stop=stop,
        on_progress=lambda progress: progress.best.plan and stop.set(),
    )
    assert result.status == "feasible"


def test_a_plant_with_too_many_rows_for_the_simplex_still_gets_a_plan_and_a_bound(monkeypatch):
    monkeypatch.setattr(shared.run, "MOST_ROWS", 10)
    result = solved(load_scenario(PLANTS / "crews-items"), "anneal")
    assert result.gap < 0.2


def test_a_stage_that_no_product_passes_and_a_shutdown_are_planned_around():
    scenario = plant([5, 5, 5], [0, 5, 0], minutes=(120, 0), shared_crews=True, periods=(Period("Feb", 0),))
    result = solved(scenario)
    assert (result.status, result.total_cost) == ("optimal", 4 * 150 + 10)


def test_millions_of_small_units_are_made_whole():
    scenario = load_scenario(PLANTS / "crews-small")
    bulk = scenario.replace(
        demand=tuple(replace(row, units=tuple(100_000 * np.array(row.units))) for row in scenario.demand),
        processing_times=tuple(
            replace(row, minutes_per_unit=row.minutes_per_unit / 100_000) for row in scenario.processing_times
        ),
        products=tuple(
            replace(
                row,
                holding_cost=row.holding_cost / 100_000,
                backorder_cost=row.backorder_cost / 100_000,
                max_inventory=row.max_inventory * 100_000,
            )
            for row in scenario.products
        ),
    )
    assert solved(bulk, "anneal", iterations=400_000).total_cost <= 1.01 * 173_607.2
