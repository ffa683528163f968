"""The child process in which MathOpt runs: pickled jobs come in, and pickled reports go out.

It is run by its path and imports nothing of ours, so that it starts in a fraction of a second.
"""

import os
import pickle
import queue
import sys
import threading
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any

import numpy as np
from google.protobuf import json_format  # type: ignore[import-untyped, unused-ignore]
from ortools.math_opt import callback_pb2, model_parameters_pb2, model_pb2, parameters_pb2, result_pb2
from ortools.math_opt.core.python import solver
from ortools.util.python.solve_interrupter import SolveInterrupter

Fields = dict[str, Any]

_SECONDS_BETWEEN_BOUNDS = 0.1
_NO_SOLUTION_EXISTS = (
    result_pb2.TERMINATION_REASON_INFEASIBLE,
    result_pb2.TERMINATION_REASON_INFEASIBLE_OR_UNBOUNDED,  # Every variable is bounded.
)
_ENDED_SOUNDLY = (
    result_pb2.TERMINATION_REASON_OPTIMAL,
    result_pb2.TERMINATION_REASON_FEASIBLE,
    result_pb2.TERMINATION_REASON_NO_SOLUTION_FOUND,
)


def _model(program: Fields) -> Any:
    model = model_pb2.ModelProto()
    model.variables.ids.extend(range(len(program["cost"])))
    model.variables.lower_bounds.extend(program["lower"].tolist())
    model.variables.upper_bounds.extend(program["upper"].tolist())
    model.variables.integers.extend(program["whole"].tolist())
    costly = np.flatnonzero(program["cost"])
    _fill(model.objective.linear_coefficients, costly, program["cost"][costly])
    model.linear_constraints.ids.extend(range(len(program["row_lower"])))
    model.linear_constraints.lower_bounds.extend(program["row_lower"].tolist())
    model.linear_constraints.upper_bounds.extend(program["row_upper"].tolist())
    order = np.lexsort((program["columns"], program["rows"]))
    model.linear_constraint_matrix.row_ids.extend(program["rows"][order].tolist())
    model.linear_constraint_matrix.column_ids.extend(program["columns"][order].tolist())
    model.linear_constraint_matrix.coefficients.extend(program["coefficients"][order].tolist())
    return model


def _fill(vector: Any, ids: np.ndarray, values: np.ndarray) -> None:
    order = np.argsort(ids)
    vector.ids.extend(ids[order].tolist())
    vector.values.extend(values[order].tolist())


def _values(vector: Any) -> np.ndarray:
    return np.fromiter(vector.values, dtype=float, count=len(vector.values))


def _guidance(job: Fields) -> Any:
    guidance = model_parameters_pb2.ModelSolveParametersProto()
    if job["hint"] is not None:
        _fill(guidance.solution_hints.add().variable_values, *job["hint"])
    if job["priorities"] is not None:
        _fill(guidance.branching_priorities, *job["priorities"])
    return guidance


def _registration(job: Fields) -> Any:
    registration = callback_pb2.CallbackRegistrationProto()
    registration.request_registration.extend(f"CALLBACK_EVENT_{event}" for event in job["events"])
    registration.mip_node_filter.filter_by_ids = True  # At a node only the bound is of interest.
    return registration


def _reporter(send: Callable[[Fields], None], cost: np.ndarray) -> Callable[[Any], Any]:
    """A MathOpt callback that passes on each better solution, and now and then the bound."""
    best_cost, next_bound_at = np.inf, 0.0

    def report(data: Any) -> Any:
        nonlocal best_cost, next_bound_at
        if data.event == callback_pb2.CALLBACK_EVENT_MIP_SOLUTION:
            values = _values(data.primal_solution_vector)
            if values @ cost < best_cost:
                best_cost = values @ cost
                send({"values": values})
        elif data.mip_stats.HasField("dual_bound") and time.monotonic() >= next_bound_at:
            next_bound_at = time.monotonic() + _SECONDS_BETWEEN_BOUNDS
            send({"bound": data.mip_stats.dual_bound})
        return callback_pb2.CallbackResultProto()

    return report


def _solve(job: Fields, interrupter: Any, send: Callable[[Fields], None]) -> Fields:
    model = _model(job["program"])
    parameters = json_format.ParseDict(job["parameters"], parameters_pb2.SolveParametersProto())
    parameters.time_limit.FromTimedelta(timedelta(seconds=min(max(job["deadline"] - time.time(), 0.01), 1e8)))
    result = solver.solve(
        model,
        parameters_pb2.SolverTypeProto.Value(f"SOLVER_TYPE_{job['solver']}"),
        parameters_pb2.SolverInitializerProto(),
        parameters,
        _guidance(job),
        None,
        _registration(job),
        _reporter(send, job["program"]["cost"]) if job["events"] else None,
        interrupter.pybind_interrupter,
    )
    reason = result.termination.reason
    is_cut_off = result.termination.limit == result_pb2.LIMIT_CUTOFF  # Nothing is cheaper than the cutoff.
    report: Fields = {
        "infeasible": reason in _NO_SOLUTION_EXISTS or is_cut_off,
        "optimal": reason == result_pb2.TERMINATION_REASON_OPTIMAL,
    }
    if reason in _ENDED_SOUNDLY and not is_cut_off:
        report["bound"] = result.termination.objective_bounds.dual_bound
    for best in result.solutions[:1]:
        if best.HasField("primal_solution"):
            report["values"] = _values(best.primal_solution.variable_values)
        if best.HasField("dual_solution"):
            report["prices"] = _values(best.dual_solution.dual_values)
    return report


def _listen(jobs: queue.SimpleQueue[tuple[Fields, Any]]) -> None:
    """Queue each job; `None` interrupts the last one. The pipe closes when the parent dies."""
    interrupter = SolveInterrupter()
    try:
        while True:
            job = pickle.load(sys.stdin.buffer)
            if job is None:
                interrupter.interrupt()
            else:
                interrupter = SolveInterrupter()
                jobs.put((job, interrupter))
    finally:
        os._exit(0)


def main() -> None:
    # Solvers print to standard output, so the reports get a copy of it to themselves.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    lock = threading.Lock()

    def send(report: Fields) -> None:
        with lock:
            pickle.dump(report, reports)
            reports.flush()

    jobs: queue.SimpleQueue[tuple[Fields, Any]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    while True:
        try:
            outcome = _solve(*jobs.get(), send)
        except Exception as error:  # A solver may refuse a model's numbers. The parent logs it.
            outcome = {"error": repr(error)}
        send(outcome | {"final": True})


if __name__ == "__main__":
    main()
