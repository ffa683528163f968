"""A table as the planner sees it: with a row for everything that can be filled in.

A sheet is named as its table. Only `products` is shown as two, since stock on hand is an optional rule.
"""

from itertools import product as pairs

from twps_core.editing.draft import Tables, text_grid
from twps_core.editing.names import Kind, names
from twps_core.scenario import TABLES, Column, Grid, Problem
from twps_core.scenario.cells import cell_text, is_blank

STOCK = "stock"
_STOCK_COLUMNS = tuple(column.name for column in TABLES["products"].columns if column.optional)

# The tables whose rows follow from the plant's names. In the others the planner adds the rows.
_ROW_FOR_EACH: dict[str, tuple[Kind, ...]] = {
    "demand": ("product",),
    "productivity": ("stage",),
    "products": ("product",),
    "processing_times": ("product", "stage"),
    "wages": ("product", "stage"),
    "periods": ("period",),
}


def table_of(name: str) -> str:
    return "products" if name == STOCK else name


def sheet_label(name: str) -> str:
    return "Stock on hand" if name == STOCK else TABLES[name].label


def sheet_of(problem: Problem) -> str:
    is_stock = problem.table == "products" and problem.column in _STOCK_COLUMNS
    return STOCK if is_stock else problem.table or "settings"


def name_columns(tables: Tables, name: str) -> int:
    """How many leading columns just name the row.

    0 where rows are the planner's to add and remove: in a list such as the pins, and in a table
    that came from a file with a stray, nameless or repeated row.
    """
    table = table_of(name)
    if table not in _ROW_FOR_EACH:
        return 0
    keys, width = _keys(tables, table), len(_ROW_FOR_EACH[table])
    listed = [tuple(cell_text(cell).strip() for cell in row[:width]) for row in tables[table].rows]
    return width if keys and len(set(listed)) == len(listed) and set(listed) <= set(keys) else 0


def sheet_columns(tables: Tables, name: str) -> tuple[Column, ...]:
    """The declared columns that the sheet shows. In `demand`, the periods follow them."""
    columns = TABLES[table_of(name)].columns
    if table_of(name) != "products" or not name_columns(tables, name):
        return columns
    return (columns[0], *(each for each in columns[1:] if (each.name in _STOCK_COLUMNS) == (name == STOCK)))


def sheet(tables: Tables, name: str) -> Grid:
    grid = _with_every_row(tables, table_of(name))
    if table_of(name) != "products":
        return grid
    places = [grid.columns.index(column.name) for column in sheet_columns(tables, name)]
    return text_grid((grid.columns[i] for i in places), ([row[i] for i in places] for row in grid.rows))


def as_table(tables: Tables, name: str, edited: Grid) -> Grid:
    """An edited sheet with the columns that it did not show, and without the rows that were left empty."""
    table = table_of(name)
    if edited.columns != tables[table].columns:
        whole = _with_every_row(tables, table)
        rows = (
            (
                dict(zip(whole.columns, old, strict=True)) | dict(zip(edited.columns, new, strict=True))
            ).values()
            for old, new in zip(whole.rows, edited.rows, strict=True)
        )
        edited = text_grid(whole.columns, rows)
    first = 1 if table == "periods" else 0
    return Grid(edited.columns, tuple(row for row in edited.rows if not all(map(is_blank, row[first:]))))


def _with_every_row(tables: Tables, table: str) -> Grid:
    grid, width = tables[table], name_columns(tables, table)
    if not width:
        return grid
    listed = {tuple(cell_text(cell).strip() for cell in row[:width]): row for row in grid.rows}
    skipped = ("0",) if table == "processing_times" else ()  # No row means that the stage is skipped.
    rows = ((*key, *listed[key][width:]) if key in listed else key + skipped for key in _keys(tables, table))
    return text_grid(grid.columns, rows)


def _keys(tables: Tables, table: str) -> list[tuple[str, ...]]:
    return list(pairs(*(names(tables, kind) for kind in _ROW_FOR_EACH[table])))
