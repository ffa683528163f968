"""Switch a draft between shared crews and crews for each product, and say which wages then hold."""

from collections import Counter
from contextlib import suppress

from twps_core.editing.draft import Tables, has_shared_crews, text_grid, with_setting
from twps_core.editing.sheets import STAGE_WAGES, Place, as_table, name_columns, sheet, table_of
from twps_core.scenario import Cell
from twps_core.scenario.cells import cell_text


def with_shared_crews(tables: Tables, on: bool) -> Tables:
    """Wages of either kind serve both, and so nothing typed is lost."""
    tables = with_setting(tables, "shared_crews", on)
    # This gives an empty row to each crew that has no wage yet.
    return tables | {"wages": as_table(tables, "wages", sheet(tables, "wages"))}


def default_wages(tables: Tables, name: str) -> dict[Place, str]:
    """What counts in the empty rows of a wages sheet.

    A product has its stage's row. A shared crew has the highest of the products that pass its stage.
    """
    is_of_stages = name == STAGE_WAGES
    if table_of(name) != "wages" or is_of_stages != has_shared_crews(tables):
        return {}
    if not (named := name_columns(tables, name)):
        return {}
    worked = {row[:2] for row in tables["processing_times"].rows if _amount(row[2]) != 0}
    offered: dict[tuple[Cell, int], list[float]] = {}
    for product, stage, *cells in tables["wages"].rows:
        if (product, stage) in worked if is_of_stages else not product:
            for column, cell in enumerate(cells, named):
                if (amount := _amount(cell)) is not None:
                    offered.setdefault((stage, column), []).append(amount)
    return {
        (r, column): cell_text(max(offered[row[named - 1], column]))
        for r, row in enumerate(sheet(tables, name).rows)
        for column in range(named, len(row))
        if not any(row[named:]) and (row[named - 1], column) in offered
    }


def has_pins_by_product(tables: Tables) -> bool:
    return has_shared_crews(tables) and any(row[0] for row in tables["pinned_hires"].rows)


def with_pins_by_stage(tables: Tables) -> Tables:
    """Add up the products' pins. One of 0 goes, or it would forbid the whole stage to hire."""
    pins = tables["pinned_hires"]
    sums: Counter[tuple[Cell, ...]] = Counter()
    unread = []
    for product, stage, start, workers, length in pins.rows:
        if not cell_text(workers).isdecimal():
            unread.append(("", stage, start, workers, length))
        elif (count := int(cell_text(workers))) or not product:
            sums[stage, start, length] += count
    rows = (("", stage, start, count, length) for (stage, start, length), count in sums.items())
    return tables | {"pinned_hires": text_grid(pins.columns, (*rows, *unread))}


def _amount(cell: Cell) -> float | None:
    with suppress(ValueError):
        return float(cell_text(cell))
    return None
