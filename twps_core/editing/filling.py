"""Give new products the times and costs of one that is filled in, as a starting point."""

from collections.abc import Collection

from twps_core.editing.draft import Tables, refusal
from twps_core.editing.edits import with_texts
from twps_core.editing.names import names
from twps_core.editing.sheets import name_columns, sheet
from twps_core.scenario import TABLES
from twps_core.scenario.cells import cell_text, is_blank

# Stock on hand and places are facts about one product, so their sheets are never copied.
_COPIED = ("processing_times", "wages", "products")


def unfilled_products(tables: Tables) -> list[str]:
    """Those with no minutes or no holding cost yet."""
    blank = {row[0] for row in tables["processing_times"].rows if is_blank(row[2])}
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
        texts = {
            (r, c): cell_text(copied)
            for r, row in enumerate(grid.rows)
            if row[0] in targets
            for c, copied in enumerate(models[row[1:width]])
            if is_blank(row[c])
        }
        tables = with_texts(tables, table, texts)
    return tables
