"""The changes that a planner can try on a scenario without editing it."""

from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any

from twps_core.scenario import Demand, Scenario
from twps_core.scenario.cells import exact
from twps_core.wording import counted, period_count, signed


@dataclass(frozen=True)
class WhatIf:
    """The defaults change nothing. A `contract_length` sets a contract mix aside."""

    contract_length: int | None = None
    demand_percent: int = 0
    wage_percent: int = 0
    extra_regulars: int = 0

    def direction(self, scenario: Scenario) -> int:
        """1 if this can never lower the best possible cost, -1 if it can never raise it, else 0."""
        # More demand can save money by using up stock that is already there.
        has_stock = any(row.opening_inventory for row in scenario.products)
        if self.contract_length is not None or (self.demand_percent and has_stock):
            return 0
        pushes = (self.demand_percent, self.wage_percent, -self.extra_regulars)
        signs = {1 if push > 0 else -1 for push in pushes if push}
        return signs.pop() if len(signs) == 1 else 0

    def in_words(self, scenario: Scenario) -> str:
        """Such as "contracts of 2 months, demand +10%"."""
        more = "more" if self.extra_regulars > 0 else "fewer"
        parts = (
            self.contract_length and f"contracts of {period_count(self.contract_length, scenario)}",
            self.demand_percent and f"demand {signed(self.demand_percent)}%",
            self.wage_percent and f"wages {signed(self.wage_percent)}%",
            self.extra_regulars and counted(abs(self.extra_regulars), f"{more} regular"),
        )
        return ", ".join(str(part) for part in parts if part)

    def applied_to(self, scenario: Scenario) -> Scenario:
        """Raises InputError if that is no valid scenario, as when a pin names another length."""
        changes: dict[str, Any] = {}
        if self.contract_length is not None:
            changes["contract_length"] = self.contract_length
        if self.demand_percent:
            changes["demand"] = tuple(self._demand(row) for row in scenario.demand)
        if self.wage_percent:
            changes["wages"] = tuple(replace(row, wage=self._wage(row.wage)) for row in scenario.wages)
        if self.extra_regulars:
            changes["regular_workers"] = self._regulars(scenario.regular_workers)
            changes["periods"] = tuple(
                replace(row, regular_workers=self._regulars(row.regular_workers)) for row in scenario.periods
            )
        return scenario.replace(**changes) if changes else scenario

    def _demand(self, row: Demand) -> Demand:
        """Rounded on the running total, so that a small demand also grows."""
        totals = ((total * (100 + self.demand_percent) + 50) // 100 for total in accumulate(row.units))
        return Demand(row.product, tuple(after - before for before, after in pairwise([0, *totals])))

    def _wage(self, wage: float | None) -> float | None:
        return None if wage is None else float(exact(wage) * (100 + self.wage_percent) / 100)

    def _regulars(self, workers: int | None) -> int | None:
        return None if workers is None else max(workers + self.extra_regulars, 0)
