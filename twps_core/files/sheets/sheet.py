"""The cells of one sheet or text file, before anything is made of them."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from twps_core.files.limits import check_cell_count
from twps_core.scenario.cells import cell_text

SheetCell = str | float | int | bool | dt.date


class ErrorCell(str):
    """A workbook cell that shows an error, such as #REF!, in place of a value."""

    __slots__ = ()

    def message(self, place: str) -> str:
        if self is UNCALCULATED:
            return f"Cell {place} holds {self}. Open the file in a spreadsheet, recalculate it and save it."
        return f"Cell {place} holds {self}. Correct it in the workbook."


UNCALCULATED = ErrorCell("a formula that was never calculated")


class Row(NamedTuple):
    """`number` is the row's place in the file, from 1. Blank cells are empty text."""

    number: int
    cells: Sequence[SheetCell]

    def at(self, column: int) -> SheetCell:
        return self.cells[column] if column < len(self.cells) else ""

    def text(self, column: int) -> str:
        cell = self.cells[column] if column < len(self.cells) else ""
        return cell if type(cell) is str else text_of(cell)

    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell != ""]

    def words(self) -> str:
        """The start of the row, to name it in a message."""
        return " ".join(self.text(column) for column in self.filled()[:3])


@dataclass
class Sheet:
    """Only the rows that hold something. `separator` is empty for a workbook's sheet."""

    name: str
    rows: list[Row]
    separator: str = ""
    notices: list[str] = field(default_factory=list)


def filled_rows(name: str, rows: Iterable[tuple[int, list[SheetCell]]]) -> list[Row]:
    """The rows that hold something, less their trailing blanks."""
    kept: list[Row] = []
    count = 0
    for number, cells in rows:
        if cells.count("") == len(cells):
            continue
        while cells[-1] == "":
            cells.pop()
        count += len(cells)
        check_cell_count(name, count, len(kept), len(cells))
        kept.append(Row(number, cells))
    return kept


def text_of(cell: SheetCell) -> str:
    return cell.isoformat()[:10] if isinstance(cell, dt.date) else cell_text(cell)


def column_letters(column: int) -> str:
    """A for 0 and AA for 26, as a spreadsheet shows them."""
    more, last = divmod(column, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)


def workbook_cell(value: object) -> SheetCell:
    """A workbook's value as a cell. A time of day or a duration becomes text, so it is never a number."""
    if isinstance(value, dt.datetime):
        return value.date()
    return value if isinstance(value, float | int | dt.date) else str(value).strip()
