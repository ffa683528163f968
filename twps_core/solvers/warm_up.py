"""Compile the kernels, or load them from disk, before any clock starts."""

import gc
import threading
from collections.abc import Callable

import numpy as np
from numba.core import event

from twps_core.scenario import Demand, ProcessingTime, Product, Productivity, Scenario, Wage
from twps_core.solvers import shared
from twps_core.solvers.anneal import Chain, fresh_start
from twps_core.solvers.bound import Pricing
from twps_core.solvers.labels import ProductPlanner, new_tree, search_tree

_lock = threading.Lock()
_loaded = threading.Event()


class _FirstCompile(event.Listener):  # type: ignore[misc]
    """Numba reports a compile only when its cache has missed."""

    def __init__(self, announce: Callable[[], None] | None) -> None:
        self._announce = announce

    def on_start(self, _: object) -> None:
        announce, self._announce = self._announce, None
        if announce:
            announce()

    def on_end(self, _: object) -> None:
        pass


def kernels_are_loaded() -> bool:
    return _loaded.is_set()


def compile_kernels(announce: Callable[[], None] | None = None) -> None:
    """Run every kernel once. `announce` is called only if they must really be compiled."""
    with _lock:
        if not _loaded.is_set():
            with event.install_listener("numba:compile", _FirstCompile(announce)):
                _run_every_kernel()
            gc.collect()  # Or the first search would pay for collecting what Numba leaves behind.
            _loaded.set()


def _run_every_kernel() -> None:
    scenario = Scenario(
        contract_length=1,
        regular_workers=1,
        working_hours=1,
        period_labels=("1", "2"),
        demand=(Demand("product", (1, 2)),),
        products=(Product("product", 1),),
        processing_times=(ProcessingTime("product", "stage", 60),),
        wages=(Wage("product", "stage", 1, 1),),
        productivity=(Productivity("stage", 1, 1),),
    )
    chain = Chain(scenario, fresh_start(scenario.arrays), seed=0)
    chain.move(1, 1.0, 0.1)
    chain.best_plan()
    pricing = Pricing(scenario.arrays)
    pricing.prove(1.0)
    planner = ProductPlanner(pricing, 1.0, lambda: False)
    cost = planner.turn_to(0, pricing.regular_prices)
    for _ in planner.cheapest(cost + 10):
        pass
    planner.columns()
    search_tree(new_tree(scenario.arrays, [planner.graph(cost, 10)], pricing.regular_prices, 10), 1)
    plant = scenario.replace(shared_crews=True).arrays
    nobody = shared.Crews(
        np.zeros(plant.may_hire.shape, np.int64), 0 * plant.running, np.ones(plant.crew_shape)
    )
    shared.Chain(plant, None, 0, 0, lambda: False).load(nobody)
