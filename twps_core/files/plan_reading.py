"""A plan from its folder: the decisions in it, and the figures that it states about itself."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from twps_core.dates.month_names import fold
from twps_core.files.choices import refusal
from twps_core.files.numbers import AmbiguousNumberError, NumberStyle
from twps_core.files.plan_writing import PLAN_COLUMNS
from twps_core.files.sheets.book import Book, read_file
from twps_core.files.sheets.sheet import Sheet
from twps_core.plan import Hire, Plan
from twps_core.scenario import SETTINGS, Column, InputError, Problem, Scenario
from twps_core.scenario.arrays import UNLIMITED
from twps_core.scenario.problems import did_you_mean

NAME_COLUMNS = ("product", "stage", "period", "start")
_DECISIONS = ("length", "workers", "regular", "production")
_ALL_COLUMNS = PLAN_COLUMNS | {"production": (*PLAN_COLUMNS["production"], "outsourced")}
_FIGURE = Column("figure", "number", "Figure", "Any number in a plan.", most=math.inf)

# By column: the names that it may hold. Any name may be in a column that is not listed.
_Known = Mapping[str, Mapping[str, int]]


class PlanRow(NamedTuple):
    """`values` lacks the columns that the file does not have. A blank figure is 0."""

    number: int
    values: dict[str, Any]


@dataclass(frozen=True)
class WrittenPlan:
    plan: Plan
    tables: dict[str, list[PlanRow]]


def load_plan(scenario: Scenario, folder: str | os.PathLike[str]) -> Plan:
    """The plan in a folder that `save_result` wrote. It is not checked: `check_plan` does that."""
    return read_plan(scenario, Path(folder)).plan


def load_schedule(scenario: Scenario, path: Path) -> Plan:
    """A plan to keep, from its folder or its hires.csv. It may be for an earlier version of the scenario."""
    folder = path if path.is_dir() else path.parent
    if not path.exists():
        raise refusal("There is no such folder. Name the folder that a plan was written to.", str(path))
    files = {name: folder / f"{name}.csv" for name in PLAN_COLUMNS}
    if not path.is_dir() or not all(file.exists() for file in files.values()):
        files = {"hires": files["hires"] if path.is_dir() else path}
    tables = {"staffing": [], "production": [], **_tables(files, {name: {} for name in files})}
    for number, row in tables["hires"]:
        if row["workers"] < 0 or row["workers"] % 1:
            message = f'"{row["workers"]}" is not a number of workers. Enter a whole number, 0 or more.'
            raise InputError([Problem(message, files["hires"].name, number, "workers")])

    def names(column: str, table: str, own: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row[column] for _, row in tables[table])) or own

    products = names("product", "production", scenario.product_names)
    stages, periods = (
        names("stage", "staffing", scenario.stage_names),
        names("period", "production", scenario.period_labels),
    )
    crews = names("product", "staffing", names("product", "hires", scenario.crew_products))
    tables["staffing"] = [
        each
        for each in tables["staffing"]
        if each.values["period"] in periods and each.values["product"] in ("", *products)
    ]
    return _plan((products, stages, periods), crews == ("",), tables)


def read_plan(scenario: Scenario, folder: Path) -> WrittenPlan:
    if not folder.is_dir():
        raise refusal("There is no such folder. Name the folder that a plan was written to.", str(folder))
    plant = scenario.arrays
    indices = (plant.product_index, plant.stage_index, plant.period_index, plant.period_index)
    known = dict(zip(NAME_COLUMNS, indices, strict=True))
    by_crew = known | {"product": {name: g for g, name in enumerate(scenario.crew_products)}}
    files = {name: folder / f"{name}.csv" for name in PLAN_COLUMNS}
    tables = _tables(files, {"hires": by_crew, "staffing": by_crew, "production": known})
    names = (scenario.product_names, scenario.stage_names, scenario.period_labels)
    return WrittenPlan(_plan(names, scenario.shared_crews, tables), tables)


def _tables(files: Mapping[str, Path], known: Mapping[str, _Known]) -> dict[str, list[PlanRow]]:
    tables = {}
    problems: list[Problem] = []
    for name, path in files.items():
        if path.exists():
            book = Book(path.name, read_file(path))
            tables[name] = _rows(book.sheet(path.name), _ALL_COLUMNS[name], known[name], problems)
        else:
            problems.append(Problem("This file is missing, so the folder holds no whole plan.", str(path)))
    if problems:
        raise InputError(problems)
    return tables


def _rows(sheet: Sheet, columns: tuple[str, ...], known: _Known, problems: list[Problem]) -> list[PlanRow]:
    headers = [{fold(row.text(c)): c for c in row.filled()} for row in sheet.rows[:20]] or [{}]
    header = max(headers, key=lambda each: sum(fold(name) in each for name in columns))
    body = sheet.rows[headers.index(header) + 1 :]
    places = {name: header[fold(name)] for name in columns if fold(name) in header}
    missing = [name for name in columns if name in (*NAME_COLUMNS, *_DECISIONS) and name not in places]
    if missing:
        problems += [Problem("This column is missing. Add it.", sheet.name, column=name) for name in missing]
        return []
    style = NumberStyle("point" if sheet.separator == "," else None)
    figures = [c for name, c in places.items() if name not in (*NAME_COLUMNS, "end")]
    style.learn((row.text(c) for row in body for c in figures), _FIGURE)
    rows: list[PlanRow] = []
    seen: dict[tuple[str, ...], int] = {}
    for row in body:
        values: dict[str, Any] = {}
        for name, c in places.items():
            text = row.text(c)
            try:
                values[name] = _figure(text, name, style) if c in figures else _name(text, known.get(name))
            except ValueError as error:
                problems.append(Problem(str(error), sheet.name, row.number, name, text))
        key = tuple(row.text(places[name]) for name in NAME_COLUMNS if name in places)
        if "period" in places and seen.setdefault(key, row.number) != row.number:
            problems.append(Problem(f"This repeats row {seen[key]}. Remove one.", sheet.name, row.number))
        rows.append(PlanRow(row.number, values))
    return rows


def _name(text: str, known: Mapping[str, int] | None) -> str:
    if known is not None and text not in known:
        if "" in known:
            raise ValueError(
                f'"{text}" is named, but the scenario has shared crews. Leave the product blank.'
            )
        hint = did_you_mean(text, list(known)[:50]) or " Check that the plan belongs to this scenario."
        raise ValueError(f'"{text}" is not in the scenario.{hint}')
    return text


def _figure(text: str, column: str, style: NumberStyle) -> float:
    try:
        number = style.value(text or "0", _FIGURE)
    except AmbiguousNumberError as error:
        raise ValueError(f"{error} Write it without a thousands separator.") from None
    if number is None or (column in (*_DECISIONS, "outsourced") and abs(number) > UNLIMITED):
        raise ValueError(f'"{text}" is not a number that a plan can hold. Correct it.')
    if column == "length" and not (number.is_integer() and 1 <= number <= SETTINGS["contract_length"].most):
        raise ValueError(f'"{text}" is not a contract length. Enter a whole number of periods.')
    return int(number) if number.is_integer() else number


def _plan(
    names: tuple[tuple[str, ...], ...], shared_crews: bool, tables: Mapping[str, list[PlanRow]]
) -> Plan:
    """`names` are the products, stages and periods."""
    products, stages, periods = ({name: place for place, name in enumerate(each)} for each in names)
    regular, overtime = np.zeros((2, 1 if shared_crews else len(products), len(stages), len(periods)))
    made, bought = np.zeros((2, len(products), len(periods)))
    for _, row in tables["staffing"]:
        cell = (products.get(row["product"], 0), stages[row["stage"]], periods[row["period"]])
        regular[cell], overtime[cell] = row["regular"], row.get("overtime_hours", 0)
    for _, row in tables["production"]:
        line = (products[row["product"]], periods[row["period"]])
        made[line], bought[line] = row["production"], row.get("outsourced", 0)
    hires = tuple(Hire(*(row[name] for name in Hire._fields)) for _, row in tables["hires"])
    regular, made, bought = map(_whole_if_it_is, (regular, made, bought))
    return Plan(names[0], names[1], names[2], hires, regular, overtime, made, bought, shared_crews)


def _whole_if_it_is(counts: Any) -> Any:
    """Fractions stay, so that the checker names them."""
    return counts if (counts % 1).any() else counts.astype(np.int64)
