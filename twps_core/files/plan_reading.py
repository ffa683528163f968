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
_FIGURE = Column("figure", "number", "Figure", "Any number in a plan.", most=math.inf)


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


def read_plan(scenario: Scenario, folder: Path) -> WrittenPlan:
    if not folder.is_dir():
        raise refusal("There is no such folder. Name the folder that a plan was written to.", str(folder))
    plant = scenario.arrays
    indices = (plant.product_index, plant.stage_index, plant.period_index, plant.period_index)
    known = dict(zip(NAME_COLUMNS, indices, strict=True))
    tables = {}
    problems: list[Problem] = []
    for name in PLAN_COLUMNS:
        path = folder / f"{name}.csv"
        if path.exists():
            sheet = Book(path.name, read_file(path)).sheet(path.name)
            tables[name] = _rows(sheet, PLAN_COLUMNS[name], known, problems)
        else:
            problems.append(Problem("This file is missing, so the folder holds no whole plan.", str(path)))
    if problems:
        raise InputError(problems)
    return WrittenPlan(_plan(scenario, tables), tables)


def _rows(
    sheet: Sheet, columns: tuple[str, ...], known: Mapping[str, Mapping[str, int]], problems: list[Problem]
) -> list[PlanRow]:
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
        hint = did_you_mean(text, list(known)[:50]) or " Check that the plan belongs to this scenario."
        raise ValueError(f'"{text}" is not in the scenario.{hint}')
    return text


def _figure(text: str, column: str, style: NumberStyle) -> float:
    try:
        number = style.value(text or "0", _FIGURE)
    except AmbiguousNumberError as error:
        raise ValueError(f"{error} Write it without a thousands separator.") from None
    if number is None or (column in _DECISIONS and abs(number) > UNLIMITED):
        raise ValueError(f'"{text}" is not a number that a plan can hold. Correct it.')
    if column == "length" and not (number.is_integer() and 1 <= number <= SETTINGS["contract_length"].most):
        raise ValueError(f'"{text}" is not a contract length. Enter a whole number of periods.')
    return int(number) if number.is_integer() else number


def _plan(scenario: Scenario, tables: Mapping[str, list[PlanRow]]) -> Plan:
    plant = scenario.arrays
    regular, overtime, production = np.zeros(plant.shape), np.zeros(plant.shape), np.zeros(plant.demand.shape)
    for _, row in tables["staffing"]:
        cell = (*plant.station(row["product"], row["stage"]), plant.period_index[row["period"]])
        regular[cell], overtime[cell] = row["regular"], row.get("overtime_hours", 0)
    for _, row in tables["production"]:
        production[plant.product_index[row["product"]], plant.period_index[row["period"]]] = row["production"]
    hires = tuple(Hire(*(row[name] for name in Hire._fields)) for _, row in tables["hires"])
    names = (scenario.product_names, scenario.stage_names, scenario.period_labels)
    return Plan(*names, hires, _whole_if_it_is(regular), overtime, _whole_if_it_is(production))


def _whole_if_it_is(counts: Any) -> Any:
    """Fractions stay, so that the checker names them."""
    return counts if (counts % 1).any() else counts.astype(np.int64)
