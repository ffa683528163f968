"""The exact model with fractional workers and units: a quick bound, and a start for large crews."""

import time
from dataclasses import dataclass, replace

import numpy as np

from twps_core.scenario.arrays import Floats
from twps_core.solvers.exact.engine import Job, last_report
from twps_core.solvers.exact.model import Model
from twps_core.solvers.exact.program import Program
from twps_core.solvers.exact.run import cost_scale
from twps_core.solvers.search import Search


@dataclass(frozen=True)
class Relaxation:
    hires: Floats  # g, j, t, k
    regular: Floats  # g, j, t
    production: Floats  # p, t


def relax(search: Search, seconds: float) -> Relaxation | None:
    """Offer the search the relaxation's bound, or its proof that there is no plan."""
    if search.is_over():
        return None
    deadline = time.monotonic() + min(seconds, search.seconds_left)
    model = Model(search.scenario.arrays)
    program = model.program.finish()
    scale = cost_scale(program)
    job = linear_job(replace(program, cost=program.cost * scale))
    report = last_report(job, deadline - time.monotonic(), search.is_over)
    if report.infeasible:
        prices = last_report(
            linear_job(_elastic(program)), deadline - time.monotonic(), search.is_over
        ).prices
        # If even a plan that costs nothing is bound to cost something, there is no plan.
        if prices is not None and replace(program, cost=0 * program.cost).dual_bound(prices) > 0:
            search.proven_infeasible = True
        return None
    if report.prices is not None:
        search.offer_bound(max(program.dual_bound(report.prices / scale), 0))
    if report.values is None or not report.optimal:
        return None
    values = report.values.clip(program.lower, program.upper)
    return Relaxation(values[model.hires], values[model.regular], values[model.production] * model.lot)


def linear_job(program: Program) -> Job:
    program = replace(program, whole=np.zeros_like(program.whole))
    return Job(program, "GLOP")


def _elastic(program: Program) -> Program:
    """The same rows, each of which may be missed either way at a cost of 1; nothing else costs."""
    rows = np.tile(np.arange(len(program.row_lower)), 2)
    return replace(
        program,
        lower=np.append(program.lower, np.zeros(rows.size)),
        upper=np.append(program.upper, np.full(rows.size, np.inf)),
        cost=np.append(0 * program.cost, np.ones(rows.size)),
        whole=np.zeros(program.whole.size + rows.size, dtype=bool),
        rows=np.append(program.rows, rows),
        columns=np.append(program.columns, program.cost.size + np.arange(rows.size)),
        coefficients=np.append(program.coefficients, np.repeat([1.0, -1.0], rows.size // 2)),
    )
