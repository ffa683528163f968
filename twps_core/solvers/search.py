"""What the methods of one solve share: the clock, the best checked plan and the best proven bound."""

import logging
import math
import threading
import time
from dataclasses import dataclass

from twps_core.plan import OPTIMAL_GAP, Costing, Plan, Remedy, Result, check_plan, schedule_changes
from twps_core.scenario import Scenario
from twps_core.solvers.crews import hires_array
from twps_core.solvers.keeping import Kept, kept_schedule, tie_weights

log = logging.getLogger(__name__)

# Costs that differ by a smaller share than this are equal.
SAME_COST = 1e-10


@dataclass(frozen=True)
class Progress:
    """Where a solve stands. `best` is what it would return now; its plan, if any, is checked."""

    activity: str
    seconds: float
    time_limit: float
    best: Result


class _Stop(threading.Event):
    """Set when the caller's event is. Setting it leaves the caller's alone, which may serve other solves."""

    def __init__(self, callers: threading.Event | None) -> None:
        super().__init__()
        self._callers = callers

    def is_set(self) -> bool:
        return super().is_set() or (self._callers is not None and self._callers.is_set())


class Search:
    """Safe to use from several threads. A method offers what it finds, and ends once `is_over()`.

    It minimises `cost`: the total cost, plus the charge for changes if there is a schedule to keep.
    """

    def __init__(
        self,
        scenario: Scenario,
        time_limit: float,
        seed: int = 0,
        threads: int = 1,
        stop: threading.Event | None = None,
    ) -> None:
        self.scenario, self.time_limit, self.seed, self.threads = scenario, time_limit, seed, threads
        self.stop = _Stop(stop)
        self.any_plan_will_do = False
        self.started = time.monotonic()
        self.activity = "Searching for a plan"
        self.lower_bound: float | None = None
        self.proven_infeasible = False
        self.reasons: list[str] = []
        self.remedies: list[Remedy] = []
        self.kept: Kept | None = None
        self.cost = math.inf
        self.changed = threading.Event()
        self._best: tuple[Plan, Costing] | None = None
        self._tie_weights, self._tie = tie_weights(scenario.arrays), (0.0, 0)
        self._kept_plan: Plan | None = None
        self._bound_with_charge = 0.0
        self._lock = threading.Lock()

    def keep(self, plan: Plan, change_cost: float) -> None:
        """Charge for changes to this plan's schedule. Call it before anything is offered."""
        self._kept_plan = plan
        self.kept = kept_schedule(self.scenario, plan, change_cost) if change_cost else None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    @property
    def seconds_left(self) -> float:
        return max(self.time_limit - self.seconds, 0.0)

    @property
    def plan(self) -> Plan | None:
        return self._best[0] if self._best else None

    def is_settled(self) -> bool:
        """Whether the best plan is proven optimal, or it is proven that there is none."""
        if self._best is None:
            return self.proven_infeasible
        bound = max(self.lower_bound or 0.0, self._bound_with_charge)
        return self.any_plan_will_do or bound >= self.cost * (1 - OPTIMAL_GAP)

    def is_cut_short(self) -> bool:
        return self.stop.is_set() or self.seconds_left <= 0

    def is_over(self) -> bool:
        return self.is_cut_short() or self.is_settled()

    def offer_plan(self, plan: Plan, rank: int = 0) -> bool:
        """Check the plan and keep it if it is the cheapest so far. Says whether it is valid."""
        return self.weigh_plan(plan, rank) < math.inf

    def weigh_plan(self, plan: Plan, rank: int = 0) -> float:
        """As `offer_plan`, but gives the plan's cost and charge, or infinity if it breaks a rule.

        Of equal plans that with the least tie weight wins, and then the lowest `rank`, so that it does
        not matter which thread came first.
        """
        costing = check_plan(self.scenario, plan)
        if costing.broken_rules:
            log.debug("A plan was refused: %s", costing.broken_rules[0])
            return math.inf
        hires = hires_array(self.scenario.arrays, plan)
        cost = costing.total_cost + (self.kept.charge_for(hires) if self.kept else 0.0)
        tie = (round(float((hires * self._tie_weights).sum()), 7), rank)
        with self._lock:
            if cost < self.cost * (1 - SAME_COST) or (
                cost <= self.cost * (1 + SAME_COST) and tie < self._tie
            ):
                self._best, self.cost, self._tie = (plan, costing), cost, tie
                self.changed.set()
        return cost

    def offer_bound(self, bound: float, with_charge: bool = False) -> None:
        """`bound` must be proven for the whole problem. One `with_charge` can only end the search."""
        with self._lock:
            if with_charge:
                self._bound_with_charge = max(self._bound_with_charge, bound)
            elif bound > (-1.0 if self.lower_bound is None else self.lower_bound):
                self.lower_bound = max(float(bound), 0.0)
                self.changed.set()

    def result(self, method: str) -> Result:
        plan, costing = self._best or (None, None)
        bound = self.lower_bound
        if costing and costing.total_cost == 0:
            bound = 0.0
        elif costing and bound is not None and bound > costing.total_cost:
            if bound > costing.total_cost * (1 + 1e-6):
                # Beyond a solver's tolerance: the plan refutes the bound, so nothing is claimed.
                log.warning("A bound of %s was above a checked plan, and was dropped", bound)
                bound = None
            else:
                bound = costing.total_cost
        infeasible = self.proven_infeasible and plan is None
        remedies = () if plan else tuple(self.remedies)
        return Result(
            scenario=self.scenario,
            plan=plan,
            costing=costing,
            lower_bound=None if infeasible else bound,
            proven_infeasible=infeasible,
            reasons=() if plan else (*self.reasons, *(remedy.sentence for remedy in remedies)),
            remedies=remedies,
            changes=schedule_changes(self.scenario, self._kept_plan, plan)
            if plan and self._kept_plan
            else None,
            notices=_notices(self.scenario),
            method=method,
            seed=self.seed,
            seconds=self.seconds,
        )


def _notices(scenario: Scenario) -> tuple[str, ...]:
    longest, lengths = scenario.longest_allowed, list(scenario.offered_lengths)
    limit = f"the {'legal limit' if longest == scenario.max_contract_length else 'longest stay'} of {longest}"
    if not lengths:
        return (f"Every contract in the mix is longer than {limit}, so none can be hired.",)
    if lengths[-1] > longest:
        return (f"A contract length of {lengths[-1]} is above {limit}: do not sign this plan.",)
    return ()
