"""An easing of the table of rules as it applies to one scenario, and a change that it can make."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from twps_core.plan import Plan
from twps_core.scenario import Scenario
from twps_core.scenario.rules import Easing
from twps_core.solvers.no_plan import phrases
from twps_core.wording import counted

Cell = tuple[int, ...]  # Indices into the plant's arrays.
Cells = Mapping[Cell, Any]


class Scope(NamedTuple):
    """The products and periods that a cause is about, or to which a change is kept."""

    products: Sequence[int]
    periods: Sequence[int]


class Change(NamedTuple):
    """New values for some cells of a limit. `step` is None once each cell is moved on its own."""

    limit: "Limit"
    values: Cells
    step: int | None = None

    def with_cell(self, cell: Cell, distance: int) -> "Change":
        """With this cell only so far from its old value."""
        old = self.limit.cells[cell]
        new = math.floor(old) + (distance if self.values[cell] > old else -distance)
        values = {**self.values, cell: new}
        return Change(self.limit, {at: value for at, value in values.items() if distance or at != cell})

    @property
    def words(self) -> str:
        limit, easing = self.limit, self.limit.easing
        if easing.no_limit and self.step == limit.most:
            return easing.no_limit.format(limit.where(self.values))
        return easing.words.format(limit.amounts(self.values, self.step))


class Limit:
    """A setting that is switched on or lowered. `limits.py` has the other kinds.

    `cells` has its present values within the scope. One whole number, the step, eases them all:
    `least` changes nothing, and `most` goes as far as is of use.
    """

    most_cells = phrases.MOST_LISTED  # that a sentence can give one by one

    def __init__(self, rule: str, easing: Easing, scenario: Scenario, scope: Scope) -> None:
        self.rule, self.easing, self.scenario, self.scope = rule, easing, scenario, scope
        self.table, _, self.column = easing.column.rpartition(".")
        self.plant = scenario.arrays
        self.cells = self.find_cells()
        self.least, self.most = self.steps() if self.cells else (0, 0)

    def find_cells(self) -> Cells:
        return {(): getattr(self.scenario, self.column)}

    def steps(self) -> tuple[int, int]:
        return 0, int(self.cells[()] if self.easing.how == "lower" else not self.cells[()])

    def moved(self, old: Any, step: int) -> Any:
        return {"raise": old + step, "lower": old - step, "switch on": True}[self.easing.how]

    def at(self, step: int) -> Change:
        moved = {cell: new for cell, old in self.cells.items() if (new := self.moved(old, step)) != old}
        return Change(self, moved, step)

    def reached(self, values: Cells, plan: Plan) -> Cells:
        """These values as numbers that the plan keeps."""
        return values

    def applied(self, scenario: Scenario, values: Cells) -> dict[str, Any]:
        """The fields to replace in the scenario, which may have other changes already."""
        return {self.column: values[()]}

    def where(self, values: Cells) -> str:
        return phrases.products(self.scenario, (cell[0] for cell in values if cell))

    def amounts(self, values: Cells, step: int | None) -> str:
        return counted(values[()], self.easing.unit)
