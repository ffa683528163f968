"""Numbers as they are typed or pasted: 23,4 and 85% become plain, and 1,200 is asked about.

Each typed cell is read on its own, so that editing one cell never changes what another means.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from twps_core.files.cleaning import clean_cells
from twps_core.files.numbers import AmbiguousNumberError, NumberStyle, written_number
from twps_core.scenario import TABLES, Grid, Problem
from twps_core.scenario.cells import cell_text
from twps_core.scenario.tables import DEMAND_CELL

# Blank, or a number that is written as we would write it and has one reading. Most cells are.
_PLAIN = re.compile(r"\d*|(0|[1-9]\d*)\.(\d?|\d{3,9})[1-9]", re.ASCII)


def is_number(text: str) -> bool:
    return written_number(text.strip()) is not None


def with_plain_numbers(table: str, grid: Grid) -> Grid:
    """What is no number, or could be two, stays as it was typed."""

    def plain(row: int, column: int, text: str) -> str:
        cleaned, problems = _read_alone(table, grid, row, column)
        return text if problems or cleaned == text else _beyond_doubt(cleaned)

    return _mapped(table, grid, plain)


def unclear_numbers(table: str, grid: Grid) -> list[Problem]:
    """A problem for each cell such as 1,200, whose mark may be decimal or part thousands."""
    return [
        replace(problem, row=r + 2, row_name=_row_name(table, grid, r) or problem.row_name)
        for r, c in _cells_to_read(table, grid)
        for problem in _read_alone(table, grid, r, c)[1]
    ]


def both_readings(text: str) -> tuple[str, str]:
    """An unclear number with its mark parting thousands, and with it as the decimal mark."""
    number = written_number(text.strip())
    small, large = sorted((number.point or 0.0, number.comma or 0.0), key=abs) if number else (0.0, 0.0)
    return cell_text(large), cell_text(small)


def with_marks_settled(table: str, grid: Grid, *, as_thousands: bool) -> Grid:
    def settled(row: int, column: int, text: str) -> str:
        if not _read_alone(table, grid, row, column)[1]:
            return text
        return _beyond_doubt(both_readings(text)[0 if as_thousands else 1])

    return _mapped(table, grid, settled)


def settled_by_each_other(name: str, amounts: Sequence[str]) -> dict[str, str]:
    """The unclear numbers that the rest of a pasted block explains: beside 1,5, 1,250 is a decimal.

    `name` is the sheet's. Minutes often have three decimals, so there a point alone parts no thousands.
    """
    if name == "processing_times" and not any("," in text for text in amounts):
        return {}
    style, settled = NumberStyle(), {}
    style.learn(amounts, DEMAND_CELL)
    for text in amounts:
        if (number := written_number(text)) and number.is_ambiguous:
            with suppress(AmbiguousNumberError):
                settled[text] = _beyond_doubt(cell_text(style.value(text, DEMAND_CELL))) or text
    return settled


def _row_name(table: str, grid: Grid, row: int) -> str:
    cells = dict(zip(grid.columns, grid.rows[row], strict=False))
    return " / ".join(filter(None, (cell_text(cells.get(column)) for column in TABLES[table].key)))


def _cells_to_read(table: str, grid: Grid) -> Iterator[tuple[int, int]]:
    """Those that are neither plain nor a name. In a draft, the columns of names come first."""
    named = sum(column.kind == "text" and column.name != "value" for column in TABLES[table].columns)
    for r, row in enumerate(grid.rows):
        yield from ((r, c) for c in range(named, len(row)) if not _PLAIN.fullmatch(cell_text(row[c])))


def _read_alone(table: str, grid: Grid, row: int, column: int) -> tuple[str, list[Problem]]:
    places = sorted({0, column})  # The first cell names the row, and says which setting it is.
    alone = Grid(tuple(grid.columns[c] for c in places), (tuple(grid.rows[row][c] for c in places),))
    cleaned, problems = clean_cells(table, alone, None)
    return cell_text(cleaned.rows[0][-1]), [each for each in problems if each.column == alone.columns[-1]]


def _beyond_doubt(plain: str) -> str:
    """1.234 could be taken for 1234 when it is next read; 1.2340 cannot."""
    number = written_number(plain)
    return f"{plain}0" if number and number.is_ambiguous else plain


def _mapped(table: str, grid: Grid, change: Callable[[int, int, str], str]) -> Grid:
    rows = [list(map(cell_text, row)) for row in grid.rows]
    for r, c in _cells_to_read(table, grid):
        rows[r][c] = change(r, c, rows[r][c])
    return Grid(grid.columns, tuple(map(tuple, rows)))
