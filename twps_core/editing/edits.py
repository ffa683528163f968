"""Change the cells of a draft."""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from itertools import product as pairs

from twps_core.editing.crews import default_wages
from twps_core.editing.draft import Tables, column_text, refusal, text_grid
from twps_core.editing.names import HOMES, add_rows_for_new_names, names, rename
from twps_core.editing.numbers import unclear_numbers, with_plain_numbers
from twps_core.editing.sheets import (
    Place,
    as_table,
    name_columns,
    sheet,
    sheet_columns,
    sheet_label,
    table_of,
)
from twps_core.files.numbers import written_number
from twps_core.scenario import Cell, Grid
from twps_core.scenario.cells import CellError, cell_text, cell_value
from twps_core.scenario.tables import DEMAND_CELL
from twps_core.wording import counted


def with_cells(tables: Tables, name: str, edited: Grid) -> Tables:
    """The draft with this sheet as edited. A name typed over in its home table is renamed everywhere."""
    table = table_of(name)
    changed = {table: with_plain_numbers(table, as_table(tables, name, edited))}
    if table not in HOMES:
        return tables | changed
    kind = HOMES[table]
    if not name_columns(tables, table):
        return add_rows_for_new_names(tables, tables | changed, kind)
    for old, new in zip(names(tables, kind), column_text(edited, kind), strict=True):
        tables = rename(tables, kind, old, new)
    return tables | changed


def with_typed(tables: Tables, name: str, rows: Sequence[int], columns: Sequence[int], text: str) -> Tables:
    """The draft with this text in these cells of a sheet. A list grows to take a row past its end."""
    return with_texts(tables, name, dict.fromkeys(pairs(rows, columns), text))


def with_texts(tables: Tables, name: str, texts: Mapping[Place, str]) -> Tables:
    """As `with_typed`, with a text for each cell. A wage row that is begun keeps its other default."""
    grid = sheet(tables, name)
    begun = {row for (row, _), text in texts.items() if text}
    kept = {place: text for place, text in default_wages(tables, name).items() if place[0] in begun}
    rows = [list(row) for row in grid.rows]
    for (row, column), text in (kept | dict(texts)).items():
        rows += ([""] * len(grid.columns) for _ in range(row + 1 - len(rows)))
        rows[row][column] = text
    return with_cells(tables, name, text_grid(grid.columns, rows))


def typing_label(tables: Tables, name: str, rows: Sequence[int], columns: Sequence[int], text: str) -> str:
    """What `with_typed` changes, in words for Undo."""
    grid, named, label = sheet(tables, name), name_columns(tables, name), sheet_label(name)
    if not named and not text and len(columns) == len(grid.columns):
        return f"{label}: remove {counted(len(rows), 'row')}"
    if (count := len(rows) * len(columns)) > 1:
        return f"{label}: {counted(count, 'cell')} to {text or 'blank'}"
    (row,), (column,) = rows, columns
    cells = grid.rows[row] if row < len(grid.rows) else [""] * len(grid.columns)
    if column < named:
        return f"Rename {cells[column]} to {text}"
    row_name = " / ".join(map(cell_text, cells[:named])) or f"row {row + 1}"
    heading = sheet_columns(tables, name)[column].label
    return f"{label}, {row_name}, {heading}: {cells[column] or 'blank'} to {text or 'blank'}"


def scale_demand(tables: Tables, percent: str, products: Collection[str], first: str, last: str) -> Tables:
    """Change the demand of these products (none: all), from `first` to `last`. Wrong cells are left."""
    factor, labels, demand = _factor(percent), names(tables, "period"), tables["demand"]
    if first not in labels or last not in labels:
        raise refusal("Choose the first and the last period to scale.")
    start, end = sorted((labels.index(first) + 1, labels.index(last) + 1))
    unclear = {problem.value for problem in unclear_numbers("demand", demand)}
    rows = (
        [
            _scaled(cell, factor) if start <= place <= end and cell not in unclear else cell
            for place, cell in enumerate(row)
        ]
        if not products or name in products
        else row
        for name, row in zip(column_text(demand, "product"), demand.rows, strict=True)
    )
    return tables | {"demand": text_grid(demand.columns, rows)}


def _factor(percent: str) -> Decimal:
    number = written_number(percent.strip().removesuffix("%").strip())
    values = {value for value in number[:2] if value is not None} if number else set()
    if len(values) != 1 or not -100 <= min(values) <= 100_000:
        raise refusal(f'"{percent}" is not a change in %. Enter a number from -100 up, such as 10 or -7.5.')
    return 1 + Decimal(repr(values.pop())) / 100


def _scaled(cell: Cell, factor: Decimal) -> Cell:
    try:
        units = Decimal(cell_text(cell_value(cell, DEMAND_CELL)))
    except CellError:
        return cell
    return int(units * factor + Decimal("0.5"))
