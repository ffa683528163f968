"""Give new products the times and costs of one that is filled in, as a starting point."""

from collections.abc import Collection

from twps_core.editing.cells import with_cells
from twps_core.editing.draft import Tables, refusal, text_grid
from twps_core.editing.names import names
from twps_core.editing.sheets import name_columns, sheet
from twps_core.scenario import TABLES, Cell
from twps_core.scenario.cells import is_blank

# Stock on hand and places are facts about one product, so they are never copied.
_COPIED = ("processing_times", "wages", "products")


def unfilled_products(tables: Tables) -> list[str]:
    """Those with no minutes or no holding cost yet."""
    blank = {row[0] for row in sheet(tables, "processing_times").rows if is_blank(row[2])}
    blank |= {row[0] for row in sheet(tables, "products").rows if is_blank(row[1])}
    return [name for name in names(tables, "product") if name in blank]


def copy_figures(tables: Tables, source: str, targets: Collection[str]) -> Tables:
    """Only blank cells are filled, so nothing that the planner has typed is replaced."""
    if not targets:
        raise refusal("Choose the products to fill in.")
    for table in _COPIED:
        grid, width = sheet(tables, table), name_columns(tables, table)
        if not width:
            raise refusal(f'Correct the names in "{TABLES[table].label}" first.')
        models = {row[1:width]: row for row in grid.rows if row[0] == source}
        rows = (_filled(table, row, models[row[1:width]]) if row[0] in targets else row for row in grid.rows)
        tables = with_cells(tables, table, text_grid(grid.columns, rows))
    return tables


def _filled(table: str, row: tuple[Cell, ...], model: tuple[Cell, ...]) -> list[Cell]:
    cells = zip(row, model, TABLES[table].columns, strict=False)
    return [copied if is_blank(own) and not column.optional else own for own, copied, column in cells]
