"""What one cell may hold, given its column."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from numbers import Real

from twps_core.scenario.tables import Cell, Column

_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SMALLEST = 1e-9


class CellError(ValueError):
    """Says what was found and what to enter instead."""


@lru_cache(maxsize=4096)
def exact(number: float) -> Fraction:
    """The decimal that the planner typed, not the nearest binary number."""
    return Fraction(repr(float(number)))


def cell_text(cell: Cell) -> str:
    """A cell as plain text that reads back to the same value."""
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(float(cell))
    return str(cell)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def to_fill_in(wanted: str) -> str:
    return f"This is still to be filled in. Enter {wanted}."


def cell_value(cell: Cell, column: Column) -> Cell:
    """The cell in its column's type, or None for a blank that is allowed."""
    if is_blank(cell):
        if column.blank is None:
            raise CellError(to_fill_in(_wanted(column)))
        return None
    if column.kind == "text":
        return cell_text(cell).strip()
    if column.kind == "yes_no":
        answer = cell_text(cell).strip().casefold()
        if answer not in ("yes", "no"):
            raise _refusal(cell, "is neither yes nor no", column)
        return answer == "yes"
    return _number(cell, column)


def _number(cell: Cell, column: Column) -> float | int:
    written = isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell.strip())
    if isinstance(cell, bool) or not (written or isinstance(cell, Real)):
        raise _refusal(cell, "is not a number", column)
    number = float(cell)  # type: ignore[arg-type]
    if math.isnan(number):
        raise _refusal(cell, "is not a number", column)
    if number < 0:
        raise _refusal(cell, "is negative", column)
    if number > column.most:
        raise _refusal(cell, f"is above the limit of {column.most:,.0f}", column)
    if number == 0 and column.positive:
        raise _refusal(cell, "is not allowed here", column)
    if column.kind == "whole":
        if not number.is_integer():
            raise _refusal(cell, "is not a whole number", column)
        return int(number)
    if 0 < number < _SMALLEST and column.name != "demand":
        raise CellError(f'"{cell_text(cell)}" is too small to plan with. Enter at least {_SMALLEST:.9f}.')
    return abs(number)


def _refusal(cell: Cell, fault: str, column: Column) -> CellError:
    return CellError(f'"{cell_text(cell)[:80]}" {fault}. Enter {_wanted(column)}.')


def _wanted(column: Column) -> str:
    if column.kind == "text":
        return "a name"
    if column.kind == "yes_no":
        return "yes or no"
    if column.kind == "whole":
        return f"a whole number, {1 if column.positive else 0} or more"
    if column.most <= 10:
        start = "above 0 and up" if column.positive else "from 0"
        return f"a number {start} to {column.most:g}, such as 0.85 for 85%"
    return "a number above 0" if column.positive else "a number, 0 or more"
