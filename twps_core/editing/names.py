"""Add, rename and remove products, stages and periods, so that every table follows."""

from collections.abc import Collection, Iterable, Sequence
from itertools import product as pairs
from typing import Literal

from twps_core.dates.labels import next_label
from twps_core.editing.draft import Tables, column_text, has_shared_crews, refusal, text_grid
from twps_core.scenario import Cell, Grid, InputError
from twps_core.scenario.cells import cell_text
from twps_core.scenario.validation import size_problems
from twps_core.wording import quoted

Kind = Literal["product", "stage", "period"]

# The tables that give products and stages their names.
HOMES: dict[str, Kind] = {"demand": "product", "productivity": "stage"}
_COLUMNS: dict[Kind, tuple[str, ...]] = {
    "product": ("product",),
    "stage": ("stage",),
    "period": ("period", "start"),
}


def names(tables: Tables, kind: Kind) -> list[str]:
    if kind == "period":
        return list(tables["demand"].columns[1:])
    home = tables["demand" if kind == "product" else "productivity"]
    return [name for name in dict.fromkeys(column_text(home, kind)) if name]


def add_names(tables: Tables, kind: Kind, new: Sequence[str]) -> Tables:
    """New times and costs are blank, so that nothing is planned as free. New demand is 0."""
    new = _unused(tables, kind, new)
    _check_size(tables, kind, len(new))
    demand = tables["demand"]
    if kind == "period":
        rows = ((*row, *[0] * len(new)) for row in demand.rows)
        return tables | {"demand": text_grid((*demand.columns, *new), rows)}
    if kind == "product":
        named = _appended(tables, "demand", ((name, *[0] * (len(demand.columns) - 1)) for name in new))
    else:
        named = _appended(tables, "productivity", pairs(new))
    return add_rows_for_new_names(tables, named, kind)


def add_rows_for_new_names(before: Tables, tables: Tables, kind: Kind) -> Tables:
    """Give each product or stage that `before` lacked its blank rows in the other tables."""
    known = set(names(before, kind))
    new = [name for name in names(tables, kind) if name not in known]
    if kind == "product":
        tables = _appended(tables, "products", _not_listed(tables["products"], pairs(new)))
        stations = list(pairs(new, names(tables, "stage")))
    else:
        stations = list(pairs(names(tables, "product"), new))
    tables = _appended(tables, "processing_times", _not_listed(tables["processing_times"], stations))
    if has_shared_crews(tables):
        stations = list(pairs([""], new if kind == "stage" else []))
    return _appended(tables, "wages", _not_listed(tables["wages"], stations))


def add_periods(tables: Tables, count: int) -> Tables:
    """Carry on the labels: April after March, P7 after P6."""
    _check_size(tables, "period", count)
    labels = names(tables, "period")
    for _ in range(count):
        labels.append(next_label(labels) if labels else "P1")
    return add_names(tables, "period", labels[len(labels) - count :])


def rename(tables: Tables, kind: Kind, old: str, new: str) -> Tables:
    if new.strip() == old:
        return tables
    (new,) = _unused(tables, kind, [new])
    renamed = dict(tables)
    for table, grid in tables.items():
        if (place := _place(table, grid, kind)) is not None:
            rows = (
                (*row[:place], new, *row[place + 1 :]) if _name(row, place) == old else row
                for row in grid.rows
            )
            renamed[table] = text_grid(grid.columns, rows)
    if kind == "period":
        labels = (new if label == old else label for label in names(tables, kind))
        renamed["demand"] = Grid(("product", *labels), tables["demand"].rows)
    return renamed


def remove_names(tables: Tables, kind: Kind, gone: Collection[str]) -> Tables:
    if not gone:
        raise refusal(f"Choose the {kind}s to remove.")
    if all(name in gone for name in names(tables, kind)):
        raise refusal(f"A plant needs at least one {kind}. Add another before removing these.")
    tables = _without_rows(tables, kind, gone)
    if kind == "period":
        demand = tables["demand"]
        kept = [i for i, label in enumerate(demand.columns) if i == 0 or label not in gone]
        rows = ([row[i] for i in kept] for row in demand.rows)
        tables["demand"] = text_grid((demand.columns[i] for i in kept), rows)
    return tables


def with_demand(tables: Tables, demand: Grid) -> Tables:
    """Replace the forecast. New products get blank rows; rows about what is gone are dropped."""
    changed = tables | {"demand": text_grid(("product", *demand.columns[1:]), demand.rows)}
    _check_size(changed, "product", 0)
    kinds: tuple[Kind, ...] = ("product", "period")
    for kind in kinds:
        changed = _without_rows(changed, kind, set(names(tables, kind)) - set(names(changed, kind)))
    return add_rows_for_new_names(tables, changed, "product")


def with_demand_updated(tables: Tables, demand: Grid) -> Tables:
    """Change only the products and periods that `demand` names. New products are added; periods are not."""
    labels, products = demand.columns[1:], names(tables, "product")
    if unknown := [label for label in labels if label not in names(tables, "period")]:
        raise refusal(f"The plan has no period {quoted(unknown)}. Add it first, or replace the forecast.")
    given = {_name(row, 0): dict(zip(labels, row[1:], strict=True)) for row in demand.rows}
    tables = add_names(tables, "product", [name for name in given if name not in products])
    old = tables["demand"]
    rows = ((row[0], *map(given.get(_name(row, 0), {}).get, old.columns[1:], row[1:])) for row in old.rows)
    return tables | {"demand": text_grid(old.columns, rows)}


def _unused(tables: Tables, kind: Kind, wanted: Iterable[str]) -> list[str]:
    taken, new = set(names(tables, kind)), [name.strip() for name in wanted]
    for name in new:
        if not name:
            raise refusal(f"A {kind} needs a name. Enter one.")
        if name in taken:
            raise refusal(f'There is a {kind} called "{name}" already. Choose another name.')
        taken.add(name)
    return new


def _check_size(tables: Tables, kind: Kind, more: int) -> None:
    counts = (len(names(tables, each)) + (more if each == kind else 0) for each in _COLUMNS)
    if problems := size_problems(*counts):
        raise InputError(problems)


def _place(table: str, grid: Grid, kind: Kind) -> int | None:
    """The column that holds names of this kind. A period may itself be labelled "stage"."""
    columns = grid.columns[:1] if table == "demand" else grid.columns
    return next((columns.index(column) for column in _COLUMNS[kind] if column in columns), None)


def _name(row: Sequence[Cell], place: int) -> str:
    return cell_text(row[place]).strip()


def _without_rows(tables: Tables, kind: Kind, gone: Collection[str]) -> Tables:
    kept = dict(tables)
    for table, grid in tables.items():
        if (place := _place(table, grid, kind)) is not None:
            kept[table] = Grid(grid.columns, tuple(row for row in grid.rows if _name(row, place) not in gone))
    return kept


def _not_listed(grid: Grid, keys: Iterable[tuple[str, ...]]) -> list[tuple[str, ...]]:
    listed = {row[:width] for row in grid.rows for width in (1, 2)}
    return [key for key in keys if key not in listed]


def _appended(tables: Tables, table: str, rows: Iterable[Sequence[Cell]]) -> Tables:
    grid = tables[table]
    return tables | {table: text_grid(grid.columns, (*grid.rows, *rows))}
