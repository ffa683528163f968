"""Change the cells of a draft, and read it as a scenario."""

from collections.abc import Collection
from decimal import Decimal

from twps_core.editing.draft import Tables, column_text, refusal, text_grid
from twps_core.editing.names import HOMES, add_rows_for_new_names, names, rename
from twps_core.editing.numbers import unclear_numbers, with_plain_numbers
from twps_core.editing.sheets import as_table, name_columns, table_of
from twps_core.files.cleaning import validated
from twps_core.files.numbers import written_number
from twps_core.scenario import Cell, Grid, InputError, Problem, Scenario
from twps_core.scenario.cells import CellError, cell_text, cell_value
from twps_core.scenario.tables import DEMAND_CELL


def read_draft(tables: Tables) -> tuple[Scenario | None, tuple[Problem, ...]]:
    """The scenario, or else every problem that stands in its way."""
    unclear = [problem for table, grid in tables.items() for problem in unclear_numbers(table, grid)]
    try:
        return validated(tables, (), unclear), ()
    except InputError as error:
        return None, error.problems


def charted_demand(tables: Tables) -> Scenario | None:
    """A stand-in with this demand, to chart while other tables are wrong. None if the demand itself is."""
    products = names(tables, "product")
    stand_in: dict[str, list[tuple[Cell, ...]]] = {
        "settings": [("contract_length", 1), ("regular_workers", 0), ("working_hours", 1)],
        "productivity": [("any", 1, 1)],
        "products": [(name, 0) for name in products],
        "processing_times": [(name, "any", 1) for name in products],
        "wages": [(name, "any", 0, 0) for name in products],
    }
    grids = {table: text_grid(tables[table].columns, rows) for table, rows in stand_in.items()}
    return read_draft(grids | {"demand": tables["demand"]})[0]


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


def whole_number(text: str, what: str) -> int:
    """A count typed outside the scenario's tables. `what` names it in the refusal."""
    number = written_number(text.strip())
    values = (number.point, number.comma) if number and not number.is_percentage else ()
    wholes = {int(value) for value in values if value is not None and value >= 0 and value.is_integer()}
    if len(wholes) != 1:
        found = f'"{text}" is not a plain whole number' if text.strip() else "This is still to be filled in"
        raise refusal(f"{what}: {found}. Enter a whole number, 0 or more.")
    return wholes.pop()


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
