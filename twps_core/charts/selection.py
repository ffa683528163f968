"""The part of a plan that a chart is asked to show."""

from collections.abc import Collection

import numpy as np

from twps_core.charts.style import MOST_NAMED, nth_colour
from twps_core.plan import Result
from twps_core.scenario.arrays import Floats, Ints

# None, or an empty filter, stands for all.
Names = Collection[str] | None


def places(names: tuple[str, ...], chosen: Names) -> list[int]:
    """Where the chosen names stand. A filter left over from another scenario selects everything."""
    found = [place for place, name in enumerate(names) if name in (chosen or ())]
    return found or list(range(len(names)))


class Selection:
    """A result that has a plan, with the indices of the chosen products and stages.

    `crew_rows` are the chosen rows of an array by crew. Shared crews have one, whatever the products.
    """

    def __init__(self, result: Result, products: Names, stages: Names) -> None:
        if result.plan is None or result.costing is None:
            raise ValueError("A result with no plan has nothing to chart")
        self.scenario, self.plan, self.costing = result.scenario, result.plan, result.costing
        self.products = places(self.plan.products, products)
        self.stages = places(self.plan.stages, stages)
        self.has_all_stages = len(self.stages) == len(self.plan.stages)
        is_shared, has_all_products = (
            self.scenario.shared_crews,
            len(self.products) == len(self.plan.products),
        )
        self.crew_rows = [0] if is_shared else self.products
        self.has_all_crews = self.has_all_stages and (is_shared or has_all_products)
        self.is_coloured_by_stage = is_shared or len(self.products) > MOST_NAMED
        is_too_wide = is_shared and not has_all_products
        self.note_on_crews = "Crews are shared, so this is for all products." if is_too_wide else ""

    def by_period(self, values: Floats | Ints) -> Floats:
        """Values by crew and period, summed over the chosen crews."""
        return values[np.ix_(self.crew_rows, self.stages)].sum(axis=(0, 1))

    def colour(self, crew: tuple[int, int]) -> str:
        return nth_colour(crew[1] if self.is_coloured_by_stage else crew[0])
