"""The fields of a scenario, and what plainly follows from them."""

from dataclasses import dataclass

from twps_core.scenario import rows
from twps_core.scenario.validation import longest_allowed, offered_lengths


@dataclass(frozen=True, kw_only=True)
class PlantData:
    """`Scenario` adds validation to this, and `PlantArrays` is made from it."""

    contract_length: int
    regular_workers: int
    working_hours: float
    name: str = ""
    currency: str = ""
    hire_past_horizon: bool = False
    renewals: bool = False
    renewal_factor: float = 0.0
    max_hires: int | None = None
    max_overtime_hours: float | None = None
    overtime_cost: float | None = None
    max_temporary_share: float | None = None
    max_contract_length: int | None = None
    single_length: bool = False
    shared_crews: bool = False
    max_stay: int | None = None
    lead_time: int = 0

    period_labels: tuple[str, ...]
    demand: tuple[rows.Demand, ...]
    products: tuple[rows.Product, ...]
    processing_times: tuple[rows.ProcessingTime, ...]
    wages: tuple[rows.Wage, ...]
    productivity: tuple[rows.Productivity, ...]
    periods: tuple[rows.Period, ...] = ()
    contracts: tuple[rows.Contract, ...] = ()
    running_contracts: tuple[rows.RunningContract, ...] = ()
    pinned_hires: tuple[rows.PinnedHire, ...] = ()

    @property
    def product_names(self) -> tuple[str, ...]:
        return tuple(row.product for row in self.demand)

    @property
    def stage_names(self) -> tuple[str, ...]:
        return tuple(row.stage for row in self.productivity)

    @property
    def has_contract_mix(self) -> bool:
        return bool(self.contracts) and not self.single_length

    @property
    def offered_lengths(self) -> dict[int, float]:
        """The wage factor of each contract length that may be hired, shortest first."""
        mix = {row.length: row.wage_factor for row in self.contracts}
        return offered_lengths(vars(self), mix)

    @property
    def crew_products(self) -> tuple[str, ...]:
        """A crew is one of these at one stage: a product, or "" where crews are shared."""
        return ("",) if self.shared_crews else self.product_names

    @property
    def longest_allowed(self) -> float:
        """The longest contract that keeps both the legal limit and the longest stay; may be infinite."""
        return longest_allowed(vars(self))

    def served(self, contract: rows.RunningContract) -> int:
        """The periods that the contract's workers have been on site before the first period."""
        if contract.served is not None:
            return contract.served
        return max(self.contract_length - contract.periods_left, 0)
