"""Paste a block of cells from a spreadsheet. Nothing is ever cut off: it fits, grows or is refused."""

import csv
import io
from collections.abc import Sequence
from itertools import count, islice

from twps_core.editing.draft import Tables, refusal
from twps_core.editing.edits import with_texts
from twps_core.editing.names import HOMES, add_names, add_periods, names
from twps_core.editing.numbers import is_number, settled_by_each_other
from twps_core.editing.sheets import is_across, name_columns, sheet, sheet_columns
from twps_core.scenario import Cell, Column, Grid, InputError
from twps_core.scenario.cells import cell_text

Block = list[list[str]]


def is_a_forecast(text: str, column: int) -> bool:
    """Whether a block pasted at this column of the demand has headings or names that do not line up."""
    block = cells_of(text)
    corner, headings = block[0][0], block[0][1:]
    if len(block) == 1:
        return bool(headings) and column > 0 and _is_label(corner)
    if not headings:
        return column > 0 and _is_label(corner)
    has_corner = not corner or corner.casefold() == "product" or _count_up(headings)
    names_first = all(_is_label(row[0]) for row in block[1:])
    is_long = len(headings) == 1 and len(block) > 3  # One row for each period.
    has_headings = not is_number(corner) and all(map(_is_label, headings))
    return has_headings or (names_first and (has_corner or is_long or column > 0))


def paste_block(tables: Tables, name: str, row: int, column: int, text: str) -> tuple[Tables, list[str]]:
    """The tables with the block's first cell at this place in the sheet, and what had to be added.

    Rows that bring their own names go to the rows of those names, in whatever order they come.
    """
    columns, named = sheet_columns(tables, name), name_columns(tables, name)
    block, is_one_amount = cells_of(text), is_across(tables, name)
    declared = columns[column : 1 if is_one_amount else None]
    block = _with_clear_numbers(name, _without_headings(block, declared), declared)
    width = max(map(len, block))
    places = _places(sheet(tables, name), block, row, named if column == 0 else 0)
    notices: list[str] = []
    if name == "demand":
        tables, notices = _with_room(tables, max(places) + 1 if named else 0, column + width)
    grid = sheet(tables, name)
    if column + width > len(grid.columns):
        raise _too_large(width, "columns", len(grid.columns) - column)
    if named and max(places) >= len(grid.rows):
        stray = next(cells for place, cells in zip(places, block, strict=True) if place >= len(grid.rows))
        is_by_name = places != list(range(row, row + len(block)))
        raise (
            _unknown_name(stray[:named])
            if is_by_name
            else _too_large(len(block), "rows", len(grid.rows) - row)
        )
    texts = {
        (place, c): cell
        for place, cells in zip(places, block, strict=True)
        for c, cell in enumerate(cells, column)
    }
    for place, before in enumerate(grid.rows):
        after = tuple(texts.get((place, c), cell) for c, cell in enumerate(before[:named]))
        if after == before[:named]:
            continue
        if name not in HOMES:
            raise _unknown_name(after)
        if is_number(cell_text(after[0])) and not is_number(cell_text(before[0])):
            raise refusal(
                f'Nothing was pasted. "{before[0]}" would be renamed "{after[0]}". '
                "Click the first number that the block should replace, and paste again."
            )
    return with_texts(tables, name, texts), notices


def _too_large(size: int, what: str, room: int) -> InputError:
    return refusal(
        f"Nothing was pasted. The block has {size:,} {what}, but from that cell there is room for {room:,}. "
        "Start higher or further left, or copy a smaller block."
    )


def _unknown_name(cells: Sequence[Cell]) -> InputError:
    return refusal(
        f'Nothing was pasted. This table has no row "{" / ".join(map(cell_text, cells))}". '
        "Check its spelling, or paste the numbers alone under their heading."
    )


def cells_of(text: str) -> Block:
    lines = io.StringIO(text.rstrip("\r\n"), newline="")
    try:
        return [[cell.strip() for cell in row] or [""] for row in csv.reader(lines, delimiter="\t")] or [[""]]
    except csv.Error:
        raise refusal("Nothing was pasted: this is not a block of cells. Copy the cells again.") from None


def _is_label(cell: str) -> bool:
    return bool(cell) and not is_number(cell)


def _count_up(cells: Sequence[str]) -> bool:
    """Such as 1, 2, 3 or 2027, 2028: far likelier to be periods than demand."""
    numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) <= 8]
    is_likely = len(numbers) > 2 or (len(numbers) == 2 and numbers[0] > 1900)
    return is_likely and numbers == list(range(numbers[0], numbers[0] + len(cells)))


def _without_headings(block: Block, columns: Sequence[Column]) -> Block:
    """Leave out a first row that repeats the grid's own headings. Others might put numbers astray."""
    over_numbers = [
        (cell, each) for cell, each in zip(block[0], columns, strict=False) if each.kind != "text"
    ]
    if len(block) == 1 or not over_numbers or not all(_is_label(cell) for cell, _ in over_numbers):
        return block
    for cell, each in over_numbers:
        if not cell.casefold().startswith((each.name, each.label.casefold().split()[0])):
            raise refusal(
                f'Nothing was pasted. The block has "{cell}" at the top of "{each.label}". '
                "Copy the numbers without their headings, with the columns in the grid's order."
            )
    return block[1:]


def _with_clear_numbers(name: str, block: Block, columns: Sequence[Column]) -> Block:
    """Only like amounts say how each other is written: one declared column, or all those after them."""
    groups = [range(c, c + 1) for c, each in enumerate(columns) if each.kind != "text"]
    for group in [*groups, range(len(columns), max(map(len, block)))]:
        settled = settled_by_each_other(name, [row[c] for row in block for c in group if c < len(row)])
        block = [[settled.get(x, x) if c in group else x for c, x in enumerate(row)] for row in block]
    return block


def _places(grid: Grid, block: Block, row: int, named: int) -> list[int]:
    """The row of the sheet for each row of the block."""
    known = {tuple(map(cell_text, cells[:named])): place for place, cells in enumerate(grid.rows)}
    found = [known.get(tuple(cells[:named])) if named else None for cells in block]
    taken = [place for place in found if place is not None]
    if len(set(taken)) < len(taken):
        twice = grid.rows[next(place for place in taken if taken.count(place) > 1)][:named]
        raise refusal(f'Nothing was pasted. The block has "{" / ".join(map(str, twice))}" twice. Keep one.')
    # Beside known names, an unknown one is new. It must not take over another's row.
    free = count(len(grid.rows) if taken else row)
    return [next(free) if place is None else place for place in found]


def _with_room(tables: Tables, rows: int, columns: int) -> tuple[Tables, list[str]]:
    demand, notices = tables["demand"], []
    if (more := columns - len(demand.columns)) > 0:
        tables = add_periods(tables, more)
        notices.append(f"Periods were added up to {names(tables, 'period')[-1]}, to fit the pasted block.")
    if (more := rows - len(demand.rows)) > 0:
        taken = set(names(tables, "product"))
        numbered = (f"Product {number}" for number in count(len(demand.rows) + 1))
        tables = add_names(tables, "product", list(islice((x for x in numbered if x not in taken), more)))
        notices.append("Products were added to fit the pasted block. Fill in their times and costs.")
    return tables, notices
