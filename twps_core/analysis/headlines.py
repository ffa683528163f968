"""The figures that stand at the top of a plan, wherever it is shown."""

from collections.abc import Callable
from typing import NamedTuple

from twps_core.plan import Costing, Result
from twps_core.wording import money, percent_on_time


class Headline(NamedTuple):
    """`better` is the direction that a planner welcomes: -1 for less, 1 for more, 0 for neither.

    `text` puts a value, or a difference between two, into words, given the currency.
    """

    label: str
    help: str
    value: Callable[[Costing], float]
    text: Callable[[float, str], str] = lambda count, _: f"{count:,.0f}"
    better: int = 0

    def shown(self, result: Result | None) -> str:
        """Its value in words, or "…" while there is no plan."""
        if result is None or result.costing is None:
            return "…"
        return self.text(self.value(result.costing), result.scenario.currency)

    def difference(self, before: Result | None, after: Result | None) -> float:
        """A rise is positive. It is 0 unless both have a plan."""
        if not (before and before.costing and after and after.costing):
            return 0
        return round(self.value(after.costing) - self.value(before.costing), 2)


TOTAL_COST = Headline(
    "Total cost",
    "Regular workers are paid anyway, so their wages are not counted.",
    lambda costing: costing.total_cost,
    money,
    better=-1,
)
HEADLINES = (
    TOTAL_COST,
    Headline("People hired", "New contracts. A renewal is not a new person.", lambda each: each.people_hired),
    Headline("Peak temporaries", "The most on site in any one period.", lambda each: each.peak_temporaries),
    Headline(
        "Delivered on time",
        "The share of all demand that is delivered in its own period.",
        lambda costing: percent_on_time(costing.share_on_time),
        lambda percent, _: f"{percent:g}%",
        better=1,
    ),
)
