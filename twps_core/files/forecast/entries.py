"""One cell that may hold demand, with the product and period that it is for."""

import datetime as dt
import math
from typing import NamedTuple

from twps_core.files.sheets.sheet import SheetCell, column_letters

Key = tuple[str, ...]


class Entry(NamedTuple):
    """`measure` is the kind of figure that its column holds, or None if the column is for no period.

    `line` is shared by the cells of one period's row, or of its column. `table` counts the tables read.
    `detail` has the labels that tell its row from others of the product, which the planner adds up.
    """

    product: Key
    measure: str | None
    period: str
    cell: SheetCell
    row: int
    column: int
    line: int
    table: int
    detail: Key

    @property
    def name(self) -> str:
        return name_of(self.product)

    @property
    def place(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    @property
    def amount(self) -> float:
        """NaN for a cell that holds no number."""
        cell = self.cell
        if type(cell) is float:
            return cell if -1e100 < cell < 1e100 else math.nan
        return math.nan if isinstance(cell, str | bool | dt.date) or abs(cell) > 1e100 else cell


def name_of(key: Key) -> str:
    return " / ".join(filter(None, key))
