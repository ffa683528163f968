"""Hand the exact model to SCIP or CP-SAT, and offer the search whatever they find."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Literal

import numpy as np

from twps_core.plan import OPTIMAL_GAP
from twps_core.scenario.arrays import Floats
from twps_core.solvers.crews import hires_array
from twps_core.solvers.exact.engine import Job, Report, run_job
from twps_core.solvers.exact.model import Arithmetic, Model, least_contract_cost
from twps_core.solvers.exact.program import Program
from twps_core.solvers.exact.rounding import rounded_plan
from twps_core.solvers.search import Search

Solver = Literal["scip", "cpsat"]
_Outcome = Literal["optimal", "broke a rule", "ended"]

_GAP = OPTIMAL_GAP / 10
# Taken off a solver's bound, for its tolerances.
_DOUBT = 1e-7
# Shares of capacity held back in turn, when a solver's best plan works only within its tolerances.
_MARGINS = (0.0, 1e-5, 1e-3)
_LARGEST_INTEGER = 1e15
_MOST_UNITS_TO_PRESOLVE = 5000


def run_exact_alone(search: Search, solver: Solver) -> None:
    """With a schedule to keep, the bound on the cost itself needs a run without the charge."""
    if search.kept:
        run_exact(search, solver, seconds=search.seconds_left / 3, threads=search.threads)
    run_exact(search, solver, threads=search.threads, with_charge=True)


def run_exact(
    search: Search,
    solver: Solver,
    *,
    seconds: float | None = None,
    threads: int = 1,
    with_charge: bool = False,
    on_crews: Callable[[Floats, Floats], None] | None = None,
) -> None:
    """Work until the search is over, the solver is done, or `seconds` have passed.

    With `on_crews`, units may be fractions, and it gets the hires and regulars of each solution.
    """
    deadline = time.monotonic() + min(search.seconds_left, np.inf if seconds is None else seconds)
    plant, kept = search.scenario.arrays, search.kept if with_charge else None

    def solve(margin: float, budget: float | None) -> _Outcome:
        arithmetic: Arithmetic = "integers" if solver == "cpsat" else "floats"
        model = Model(plant, arithmetic, margin, whole_units=not on_crews, kept=kept, budget=budget)

        def offer(values: Floats) -> bool:
            if on_crews:
                on_crews(values[model.hires], values[model.regular])
            return bool(on_crews) or search.offer_plan(rounded_plan(search.scenario, model, values))

        make_job = _scip_job if solver == "scip" else _cpsat_job
        return _solve_model(search, model, partial(make_job, threads=threads), offer, deadline)

    budget = None
    for margin in _MARGINS:
        if search.is_over() or time.monotonic() >= deadline:
            return
        outcome = solve(margin, budget)
        is_open = outcome == "optimal" and not search.is_over() and bool(kept) == bool(search.kept)
        if (
            is_open
            and not on_crews
            and budget is None
            and plant.stay_limit
            and least_contract_cost(plant).min() > 0
        ):
            budget = search.cost  # The optimum may have rested on renewing people out of turn.
            outcome = solve(margin, budget)
        if outcome != "broke a rule":
            return


def _solve_model(
    search: Search,
    model: Model,
    make_job: Callable[..., Job],
    offer: Callable[[Floats], bool],
    deadline: float,
) -> _Outcome:
    program = model.program.finish()
    scale, cutoff = cost_scale(program), search.cost * (1 - _GAP)
    job = make_job(search, model, replace(program, cost=program.cost * scale), cutoff * scale)
    can_prove = not model.margin and is_well_scaled(job.program, model.in_integers)
    report, is_valid, with_charge = Report(), True, model.kept is not None
    for report in run_job(job, deadline - time.monotonic(), search.is_over):
        if report.values is not None:
            is_valid = offer(report.values)
        if can_prove and report.infeasible and search.plan is None:
            search.proven_infeasible = True
        elif can_prove and report.infeasible and "cutoff_limit" in job.parameters:
            search.offer_bound(cutoff, with_charge)
        elif can_prove and report.bound is not None and abs(report.bound) < 1e19:
            search.offer_bound(max(min(report.bound / scale * (1 - _DOUBT), cutoff), 0), with_charge)
    return "ended" if not report.optimal else "optimal" if is_valid else "broke a rule"


def cost_scale(program: Program) -> float:
    """A power of two that centres the costs where solvers' tolerances expect them, in any currency."""
    costs = program.cost[(program.cost > 0) & (program.upper > 0)]
    if not costs.size:
        return 1.0
    middle = (np.log2(costs.min()) + np.log2(costs.max())) / 2
    return float(2 ** np.round(min(7 - middle, 40 - np.log2(costs.max()))))


def is_well_scaled(program: Program, in_integers: bool = False) -> bool:
    """Whether a solver reads the numbers as they are. If not, its plans count but its proofs do not."""
    sizes = np.abs(program.coefficients)
    if in_integers:
        return bool((sizes * program.upper[program.columns]).max(initial=0) < _LARGEST_INTEGER)
    return bool(sizes.min(initial=1) > 1e-7 and program.upper[program.whole].max(initial=0) < 1e9)


def _common(search: Search) -> dict[str, Any]:
    return {"relative_gap_tolerance": _GAP, "absolute_gap_tolerance": 0, "random_seed": search.seed % 2**30}


def scip_options(model: Model) -> dict[str, Any]:
    """With large amounts, SCIP's presolving has been seen to cut off the optimum, or even every plan."""
    options: dict[str, Any] = {"num_solutions": 1}
    if model.plant.to_make.max() > _MOST_UNITS_TO_PRESOLVE:
        options |= {"int_params": {"presolving/maxrounds": 0}, "real_params": {"numerics/feastol": 1e-8}}
    return options


def _scip_job(search: Search, model: Model, program: Program, cutoff: float, threads: int) -> Job:
    parameters = _common(search) | {"gscip": scip_options(model)}
    if np.isfinite(cutoff):
        # Not SCIP's own objective_limit: MathOpt fails if SCIP ends on that with only dearer solutions.
        parameters["cutoff_limit"] = cutoff
    if search.plan is None:  # By default SCIP can spend seconds on cuts before it looks for a plan.
        parameters["heuristics"] = "EMPHASIS_HIGH"
    return Job(program, "GSCIP", parameters, events=("MIP_SOLUTION", "MIP_NODE"))


def _cpsat_job(search: Search, model: Model, program: Program, cutoff: float, threads: int) -> Job:
    hint = None
    if plan := search.plan:
        decisions = (hires_array(model.plant, plan), plan.regular, plan.production)
        variables = np.concatenate([model.hires, model.regular, model.production], axis=None)
        hint = (variables, np.concatenate(decisions, axis=None, dtype=float))
    options = {"mip_max_bound": _LARGEST_INTEGER, "catch_sigint_signal": False}
    parameters = _common(search) | {"threads": threads, "cp_sat": options}
    return Job(program, "CP_SAT", parameters, events=("MIP_SOLUTION", "MIP"), hint=hint)
