"""When each line of a hiring schedule must be ordered, given the hiring lead time."""

from typing import NamedTuple

from twps_core.plan.costing import CostedHire, Costing
from twps_core.scenario import Scenario


class Order(NamedTuple):
    """`due` is the period at whose start the order must be placed, or None if it has been placed."""

    hire: CostedHire
    due: str | None


def orders(scenario: Scenario, costing: Costing) -> list[Order]:
    """One for each line of the schedule. Those due in the first period are to be ordered now."""
    labels, index, lead_time = scenario.period_labels, scenario.arrays.period_index, scenario.lead_time
    return [
        Order(hire, labels[index[hire.start] - lead_time] if index[hire.start] >= lead_time else None)
        for hire in costing.hires
    ]
