"""What a solve gives back."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from twps_core.plan.changes import ScheduleChanges
from twps_core.plan.costing import Costing
from twps_core.plan.plan import Plan
from twps_core.scenario import Scenario

Status = Literal["optimal", "feasible", "infeasible", "unknown"]

OPTIMAL_GAP = 1e-4


class Remedy(NamedTuple):
    """A change that was tried, and gave a plant a plan. `rules` names the limits that it eases."""

    rules: tuple[str, ...]
    change: str  # such as "adding 2 regular workers"

    @property
    def sentence(self) -> str:
        return f"{self.change[0].upper()}{self.change[1:]} gives a plan."


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """A checked plan with a proven bound on any plan's cost, or the reasons why there is none.

    `reasons` has the `causes`, and then the sentences of the `remedies`. `changes` is against the
    schedule that the search was to keep, if there was one.
    """

    scenario: Scenario
    plan: Plan | None = None
    costing: Costing | None = None
    lower_bound: float | None = None
    proven_infeasible: bool = False
    reasons: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    method: str = "auto"
    seed: int = 0
    seconds: float = 0.0
    remedies: tuple[Remedy, ...] = ()
    changes: ScheduleChanges | None = None

    def __post_init__(self) -> None:
        if (self.plan is None) != (self.costing is None) or (self.costing and self.costing.broken_rules):
            raise ValueError("A result holds only a plan that check_plan has accepted")

    @property
    def causes(self) -> tuple[str, ...]:
        return self.reasons[: max(len(self.reasons) - len(self.remedies), 0)]

    @property
    def outstays_legal_limit(self) -> bool:
        """Whether renewals keep someone past `max_contract_length`, with no `max_stay` to say otherwise."""
        limit = self.scenario.max_contract_length
        if self.costing is None or limit is None or self.scenario.max_stay:
            return False
        return self.costing.longest_stay > limit

    @property
    def total_cost(self) -> float | None:
        return self.costing.total_cost if self.costing else None

    @property
    def gap(self) -> float | None:
        """(total cost − lower bound) / total cost: the most that a better plan could save."""
        cost = self.total_cost
        if cost is None or self.lower_bound is None:
            return None
        return max(cost - self.lower_bound, 0.0) / cost if cost else 0.0

    @property
    def status(self) -> Status:
        if self.plan is None:
            return "infeasible" if self.proven_infeasible else "unknown"
        return "optimal" if self.gap is not None and self.gap <= OPTIMAL_GAP else "feasible"
