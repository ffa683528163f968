"""What a plant would save if its crews were shared, where whole workers for each product drive its cost."""

from typing import Any, NamedTuple

from twps_core.editing import with_pins_by_stage, with_shared_crews
from twps_core.plan import Result
from twps_core.scenario import InputError, Scenario
from twps_core.solvers import solve
from twps_core.solvers.scales import crew_size
from twps_core.wording import money

# With larger crews than this, in workers, little time is lost to whole workers.
_SMALL_CREW = 3
# A smaller share of the cost is a saving, but not what drives the cost.
_PLAIN_SAVING = 0.3


class Sharing(NamedTuple):
    """`result` is a checked plan for the same plant with shared crews, and `saving` what it saves."""

    result: Result
    saving: float

    @property
    def sentence(self) -> str:
        cost, currency = self.result.total_cost or 0.0, self.result.scenario.currency
        return (
            "Each product has whole workers of its own at every stage, and that drives the cost. If workers "
            f"can switch between products, a plan costs {money(cost, currency)}, which saves "
            f"{money(self.saving, currency)} ({self.saving / (cost + self.saving):.0%})."
        )


def has_small_crews(scenario: Scenario) -> bool:
    """Whether several products each need only a worker or two of their own at a stage."""
    plant = scenario.arrays
    return not plant.shared_crews and plant.worked.sum(axis=0).max() > 1 and crew_size(plant) < _SMALL_CREW


def is_worth_measuring(result: Result) -> bool:
    return bool(result.total_cost) and has_small_crews(result.scenario)


def plan_shared(scenario: Scenario, method: str = "anneal", **options: Any) -> Result | None:
    """The plant planned with shared crews and with its pins by stage. `options` are those of `solve`."""
    try:
        shared = Scenario.from_tables(with_pins_by_stage(with_shared_crews(scenario.to_tables(), True)))
    except InputError:
        return None
    return solve(shared, method=method, **options)


def plain_saving(result: Result, shared: Result | None) -> Sharing | None:
    """None unless the saving is large."""
    if shared is None or shared.total_cost is None or not result.total_cost:
        return None
    is_large = shared.total_cost <= (1 - _PLAIN_SAVING) * result.total_cost
    return Sharing(shared, result.total_cost - shared.total_cost) if is_large else None


def measure_sharing(result: Result, **options: Any) -> Sharing | None:
    return plain_saving(result, plan_shared(result.scenario, **options))
