"""How the cost changes from one plan to another, and how much of that is proven."""

from dataclasses import dataclass

from twps_core.plan import Result
from twps_core.wording import COST_LABELS, money, signed_money


@dataclass(frozen=True)
class Change:
    """A rise is positive. `proven` is the range in which the change between the best possible plans lies."""

    currency: str
    total: float
    share: float | None  # of the cost before, unless that was 0
    by_kind: dict[str, float]
    proven: tuple[float, float] | None
    is_exact: bool

    @property
    def is_nothing(self) -> bool:
        return abs(self.total) < 0.005

    @property
    def is_direction_proven(self) -> bool:
        return self.proven is not None and (self.proven[0] > 0 or self.proven[1] < 0)

    @property
    def cause(self) -> str:
        """A clause with the cost that moves most with the total, and any that offsets much of it."""
        sign = 1 if self.total > 0 else -1
        against, *_, along = sorted(self.by_kind, key=lambda kind: sign * self.by_kind[kind])
        clause = f"mainly through {self._movement(along)}"
        if sign * self.by_kind[against] > -max(0.05 * abs(self.total), 0.005):
            return clause
        return f"{clause}, despite {self._movement(against)}"

    def certainty(self, direction: int = 0) -> str:
        """How much of it may be the luck of the search. `direction` is that of a WhatIf."""
        if self.is_exact:
            return "Both plans are proven to be the best possible, so this is the true effect."
        if self.proven is None:
            return "Nothing is proven yet about how near these plans are to the best possible."
        least, most = self.proven
        least, most = (max(least, 0) if direction > 0 else least), (min(most, 0) if direction < 0 else most)
        span = f"{signed_money(least, self.currency)} and {signed_money(most, self.currency)}"
        if self.is_direction_proven:
            lead = f"The {'rise' if least > 0 else 'saving'} is certain"
        elif direction:
            lead = f"This change can never {'save' if direction > 0 else 'cost'} money"
        else:
            lead = "Not certain, since a longer search could reverse it"
        return f"{lead}: the true effect lies between {span}."

    def _movement(self, kind: str) -> str:
        size, direction = abs(self.by_kind[kind]), "more" if self.by_kind[kind] > 0 else "less"
        return f"{money(size, self.currency)} {direction} for {COST_LABELS[kind].lower()}"


def change_between(before: Result, after: Result) -> Change | None:
    """None unless both have a plan."""
    if before.costing is None or after.costing is None:
        return None
    old, new, proven = before.costing.total_cost, after.costing.total_cost, None
    if before.lower_bound is not None and after.lower_bound is not None:
        proven = (after.lower_bound - old, new - before.lower_bound)
    by_kind = {kind: cost - before.costing.costs[kind] for kind, cost in after.costing.costs.items()}
    share, is_exact = (new - old) / old if old else None, before.status == after.status == "optimal"
    return Change(after.scenario.currency, new - old, share, by_kind, proven, is_exact)
