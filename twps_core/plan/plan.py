"""The decisions that make up a plan."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints


class Hire(NamedTuple):
    """A group of equal contracts. `start` is a period's label. `product` is "" for a shared crew."""

    product: str
    stage: str
    start: str
    length: int
    workers: int


@dataclass(frozen=True, eq=False)
class Plan:
    """Whom to hire, where the regulars go and what to make. Everything else follows from these.

    It carries its own names, so that it can be the starting point for a changed scenario. With
    `shared_crews`, `regular` and `overtime_hours` have one row for all products. `outsourced` may be
    left out where nothing is bought.
    """

    products: tuple[str, ...]
    stages: tuple[str, ...]
    periods: tuple[str, ...]
    hires: tuple[Hire, ...]
    regular: Ints  # product, stage, period
    overtime_hours: Floats  # product, stage, period
    production: Ints  # product, period
    outsourced: Ints = None  # type: ignore[assignment]  # product, period
    shared_crews: bool = False

    def __post_init__(self) -> None:
        crews = (len(self.crew_products), len(self.stages), len(self.periods))
        units = (len(self.products), len(self.periods))
        if self.outsourced is None:
            object.__setattr__(self, "outsourced", np.zeros(units, dtype=np.int64))
        shapes = {"regular": crews, "overtime_hours": crews, "production": units, "outsourced": units}
        for name, shape in shapes.items():
            values = np.array(getattr(self, name))
            if values.shape != shape:
                raise ValueError(f"{name} has the shape {values.shape}, not {shape}")
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Plan)
            and (self.products, self.stages, self.periods) == (other.products, other.stages, other.periods)
            and sorted(self.hires) == sorted(other.hires)
            and np.array_equal(self.regular, other.regular)
            and np.array_equal(self.overtime_hours, other.overtime_hours)
            and np.array_equal(self.production, other.production)
            and np.array_equal(self.outsourced, other.outsourced)
            and self.shared_crews == other.shared_crews
        )

    @property
    def crew_products(self) -> tuple[str, ...]:
        return ("",) if self.shared_crews else self.products

    def fits(self, scenario: Scenario) -> bool:
        """Whether it has the scenario's crews and names, in the same order, and hires for no others."""
        names = (scenario.product_names, scenario.stage_names, scenario.period_labels)
        if (self.products, self.stages, self.periods) != names or self.shared_crews != scenario.shared_crews:
            return False
        crews, stages, periods = set(self.crew_products), set(self.stages), set(self.periods)
        return all(
            hire.product in crews and hire.stage in stages and hire.start in periods for hire in self.hires
        )
