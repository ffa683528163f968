"""The paper's formulation, handed straight to SCIP, HiGHS and CP-SAT through OR-Tools' MathOpt."""

import time
from functools import partial
from typing import Any

import numpy as np

from benchmarks.records import Outcome
from twps_core import Scenario, check_plan
from twps_core.scenario.arrays import PlantArrays
from twps_core.solvers import available_threads
from twps_core.solvers.exact.engine import Job, run_job
from twps_core.solvers.exact.program import ProgramBuilder
from twps_core.solvers.exact.ranges import Ranges
from twps_core.solvers.exact.renewals import add_renewals
from twps_core.solvers.exact.rounding import nearest_plan

# A peer that overruns its limit still hands in its plan; the overrun shows in its wall time.
_OVERRUN_SECONDS = 30


class PaperModel:
    """The base model, plus the contract mix, renewals and overtime of the `-options` plants.

    Every variable gets a tight range, which CP-SAT needs and the others can only gain from. With shared
    crews, units may be fractions, which gives a solver its best chance.
    """

    def __init__(self, plant: PlantArrays, whole_overtime: bool) -> None:
        self.plant, self.ranges, self.program = plant, Ranges(plant), ProgramBuilder()
        variables, ranges = self.program.variables, self.ranges
        saving = plant.training_cost[:, :, None, None] * plant.renewal_saving
        self.hires = variables(ranges.hires, cost=plant.contract_cost - saving)
        self.temporary, self.regular = variables(ranges.temporary), variables(ranges.regular)
        self.production = variables(ranges.production, whole=not plant.shared_crews)
        self._contracts()
        self._stock()
        self._hours(whole_overtime)
        self.program.add(self.program.rows(at_most=plant.regular_workers), self.regular)
        add_renewals(self.program, plant, self.hires, ranges.hires)

    def _contracts(self) -> None:
        periods = self.plant.shape[2]
        rows = self.program.rows(at_least=self.plant.running, at_most=self.plant.running)
        self.program.add(rows, self.temporary)
        for k, length in enumerate(self.plant.lengths):
            for age in range(min(length, periods)):
                self.program.add(rows[:, :, age:], self.hires[:, :, : periods - age, k], -1)

    def _stock(self) -> None:
        plant, ranges, program = self.plant, self.ranges, self.program
        stock = partial(program.variables, whole=not plant.shared_crews)
        inventory = stock(np.maximum(ranges.most_net, 0), cost=plant.holding_cost[:, None])
        backlog = stock(np.maximum(-ranges.least_net, 0), cost=plant.backorder_cost[:, None])
        rows = program.rows(at_least=plant.demand, at_most=plant.demand)
        program.add(rows, self.production)
        for units, sign in ((inventory, -1), (backlog, 1)):
            program.add(rows, units, sign)
            program.add(rows[:, 1:], units[:, :-1], -sign)

    def _hours(self, whole_overtime: bool) -> None:
        """Work and overtime are counted in minutes."""
        plant, program = self.plant, self.program
        rows = program.rows(at_most=np.zeros(plant.crew_shape))
        program.add(rows, self.production[:, None, :], plant.minutes[:, :, None])
        program.add(rows, self.temporary, -60 * plant.working_hours * plant.temporary_pace[:, None])
        program.add(rows, self.regular, -60 * plant.working_hours * plant.regular_pace[:, None])
        if plant.max_overtime_hours.any():
            each = 60 * plant.max_overtime_hours
            overtime = program.variables(
                each * self.ranges.regular, cost=plant.overtime_cost / 60, whole=whole_overtime
            )
            program.add(rows, overtime, -plant.regular_pace[:, None])
            allowed = program.rows(at_most=np.zeros(plant.crew_shape))
            program.add(allowed, overtime)
            program.add(allowed, self.regular, -each)


def _job(peer: str, model: PaperModel, seed: int) -> Job:
    """Default settings, but for the threads. CP-SAT's guide asks for at least 8 workers."""
    program, common = model.program.finish(), {"random_seed": seed, "relative_gap_tolerance": 1e-4}
    parameters: dict[str, Any]
    if peer == "peer-highs":  # MathOpt has no callbacks for HiGHS, so only its last plan is seen.
        parameters = {"highs": {"int_options": {"threads": available_threads()}}}
        return Job(program, "HIGHS", common | parameters)
    if peer == "peer-cpsat":
        parameters = {"threads": max(available_threads(), 8), "cp_sat": {"mip_max_bound": 1e12}}
        return Job(program, "CP_SAT", common | parameters, events=("MIP_SOLUTION",))
    return Job(program, "GSCIP", common, events=("MIP_SOLUTION",))


def run_peer(scenario: Scenario, peer: str, time_limit: float, seed: int) -> Outcome:
    """Its plans are rounded and checked after the clock has stopped. Its bound is taken on trust.

    So is its cost with shared crews, since fractions of units are no plan.
    """
    started = time.monotonic()
    model = PaperModel(scenario.arrays, whole_overtime=peer == "peer-cpsat" and not scenario.shared_crews)
    job, decisions = _job(peer, model, seed), (model.hires, model.regular, model.production)
    found, bound, claims_no_plan = [], None, False
    for report in run_job(job, started + time_limit - time.monotonic(), lambda: False, _OVERRUN_SECONDS):
        if report.error:
            raise RuntimeError(f"{peer} failed: {report.error}")
        if report.values is not None:
            found.append((time.monotonic() - started, report.values))
        if report.bound is not None and abs(report.bound) < 1e19:
            bound = max(report.bound, 0)
        claims_no_plan = report.infeasible
    seconds = time.monotonic() - started

    trace: list[tuple[float, float]] = []
    broken_rule = None
    for moment, values in found:
        cost = float(values @ job.program.cost)
        if not scenario.shared_crews:
            costing = check_plan(scenario, nearest_plan(scenario, *(values[part] for part in decisions)))
            cost, broken_rule = costing.total_cost, next(iter(costing.broken_rules), None)
        if not broken_rule and (not trace or cost < trace[-1][1]):
            trace.append((moment, cost))
    return Outcome(seconds, trace[-1][1] if trace else None, bound, broken_rule, claims_no_plan, trace)
