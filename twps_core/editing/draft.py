"""The shape of a draft: every table with every column, and every cell as text."""

from collections.abc import Iterable, Mapping
from datetime import date

from twps_core.editing.numbers import with_plain_numbers
from twps_core.scenario import SETTINGS, TABLES, Cell, Grid, InputError, Problem
from twps_core.scenario.cells import cell_text

Tables = dict[str, Grid]


def refusal(message: str) -> InputError:
    return InputError([Problem(message)])


def text_grid(columns: Iterable[str], rows: Iterable[Iterable[Cell]]) -> Grid:
    """A grid of text in which every row is as long as the header."""
    columns = tuple(columns)
    blanks = [""] * len(columns)
    return Grid(columns, tuple(tuple([*map(cell_text, row), *blanks][: len(columns)]) for row in rows))


def column_text(grid: Grid, column: str) -> list[str]:
    place = grid.columns.index(column)
    return [cell_text(row[place]).strip() for row in grid.rows]


def as_draft(grids: Mapping[str, Grid]) -> tuple[Tables, list[str]]:
    """The tables as a draft, and a notice for each thing that the editor has no place for."""
    left_out = [f'the table "{name}"' for name in grids if name not in TABLES]
    tables = {}
    for name, table in TABLES.items():
        known = tuple(column.name for column in table.columns)
        grid = grids.get(name, Grid(known, ()))
        if any(cell_text(cell).strip() for row in grid.rows for cell in row[len(grid.columns) :]):
            left_out.append(f"cells under no heading in {name}")
        grid = text_grid(grid.columns, grid.rows)
        if name == "demand":
            tables[name] = text_grid(("product", *grid.columns[1:]), grid.rows)
            continue
        left_out += [
            f'the column "{column}" of {name}'
            for place, column in enumerate(grid.columns)
            if column not in known or column in grid.columns[:place]
        ]
        places = [grid.columns.index(column) if column in grid.columns else None for column in known]
        tables[name] = text_grid(
            known, ([None if i is None else row[i] for i in places] for row in grid.rows)
        )
    settings = tables["settings"]
    left_out += [f'the setting "{name}"' for name, _ in settings.rows if name and name not in SETTINGS]
    tables["settings"] = text_grid(settings.columns, (row for row in settings.rows if row[0] in SETTINGS))
    tables = {name: with_plain_numbers(name, grid) for name, grid in tables.items()}
    return tables, [
        f"Left out {what}: a scenario has no such thing. Check its spelling." for what in left_out
    ]


def setting(tables: Tables, name: str) -> str:
    return next((cell_text(value) for key, value in tables["settings"].rows if key == name), "")


def has_shared_crews(tables: Tables) -> bool:
    return setting(tables, "shared_crews").casefold() == "yes"


def with_setting(tables: Tables, name: str, value: Cell) -> Tables:
    grid = tables["settings"]
    values = {cell_text(key): cell for key, cell in grid.rows} | {name: value}
    return tables | {"settings": text_grid(grid.columns, values.items())}


def blank_plant(today: date) -> Tables:
    """One product at one stage, for the next twelve months. Times and costs are blank, not free."""
    months = (divmod(12 * today.year + today.month + ahead, 12) for ahead in range(12))
    labels = tuple(f"{date(year, month + 1, 1):%b %Y}" for year, month in months)
    settings: dict[str, Cell] = {
        "name": "New plant",
        "contract_length": 3,
        "regular_workers": 0,
        "working_hours": 160,
        "shared_crews": True,
    }
    return as_draft(
        {
            "settings": Grid(("setting", "value"), tuple(settings.items())),
            "demand": Grid(("product", *labels), (("Product 1", *[0] * len(labels)),)),
            "products": Grid(("product",), (("Product 1",),)),
            "processing_times": Grid(("product", "stage"), (("Product 1", "Stage 1"),)),
            "wages": Grid(("product", "stage"), (("", "Stage 1"),)),
            "productivity": Grid(("stage", "temporary", "regular"), (("Stage 1", 1, 1),)),
        }
    )[0]
