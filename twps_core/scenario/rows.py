"""One row of each table. Fields are named as the columns; a default is what a blank cell means.

A `product` of "" stands for the whole stage.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Demand:
    product: str
    units: tuple[int, ...]


@dataclass(frozen=True)
class Product:
    product: str
    holding_cost: float
    backorder_cost: float | None = None
    max_inventory: int | None = None
    opening_inventory: int = 0
    opening_backlog: int = 0
    safety_stock: int = 0
    closing_inventory: int = 0
    outsourcing_cost: float | None = None
    max_outsourced: int | None = None


@dataclass(frozen=True)
class ProcessingTime:
    product: str
    stage: str
    minutes_per_unit: float
    max_workers: int | None = None


@dataclass(frozen=True)
class Wage:
    """Amounts may be blank where the product skips the stage, or where another row gives them."""

    product: str
    stage: str
    wage: float | None = None
    training_cost: float | None = None


@dataclass(frozen=True)
class Productivity:
    stage: str
    temporary: float
    regular: float
    max_workers: int | None = None


@dataclass(frozen=True)
class Period:
    """What differs from the settings in one period."""

    period: str
    working_hours: float | None = None
    regular_workers: int | None = None
    wage_factor: float | None = None
    max_hires: int | None = None
    max_overtime_hours: float | None = None
    overtime_cost: float | None = None
    max_temporary_share: float | None = None


@dataclass(frozen=True)
class Contract:
    length: int
    wage_factor: float = 1.0


@dataclass(frozen=True)
class RunningContract:
    product: str
    stage: str
    workers: int
    periods_left: int
    served: int | None = None


@dataclass(frozen=True)
class PinnedHire:
    product: str
    stage: str
    start: str
    workers: int
    length: int | None = None
