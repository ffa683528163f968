"""Read what was typed: a draft as a scenario, and a count from outside the tables."""

from twps_core.editing.draft import Tables, refusal, text_grid
from twps_core.editing.names import names
from twps_core.editing.numbers import unclear_numbers
from twps_core.files.cleaning import validated
from twps_core.files.numbers import written_number
from twps_core.scenario import Cell, InputError, Problem, Scenario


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


def whole_number(text: str, what: str) -> int:
    """A count typed outside the scenario's tables. `what` names it in the refusal."""
    number = written_number(text.strip())
    values = (number.point, number.comma) if number and not number.is_percentage else ()
    wholes = {int(value) for value in values if value is not None and value >= 0 and value.is_integer()}
    if len(wholes) != 1:
        found = f'"{text}" is not a plain whole number' if text.strip() else "This is still to be filled in"
        raise refusal(f"{what}: {found}. Enter a whole number, 0 or more.")
    return wholes.pop()
