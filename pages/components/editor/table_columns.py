"""How a sheet's columns look in the editor. All are text: a number column would read 23,4 as 234."""

import re
from typing import Any

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.widgets.text import plain, unit
from twps_core.editing import HOMES, Kind, name_columns, names, sheet_columns
from twps_core.scenario import Column

_ENDS_IN_A_YEAR = re.compile(r"(\D+)[ -](20\d\d)")
_MOST_SHORTENED = 13
_NAMES_IN: dict[str, Kind] = {"product": "product", "stage": "stage", "period": "period", "start": "period"}
# Where the declared label and unit would not leave room for every column, or would say a thing twice.
_HEADINGS = {
    "wage": "Wage ({currency} per period)",
    "training_cost": "Training ({currency} per hire)",
    "minutes_per_unit": "Minutes per unit",
    "max_workers": "Places",
    "working_hours": "Working hours",
    "regular_workers": "Regulars",
    "max_hires": "Most hires",
    "max_overtime_hours": "Overtime hours",
    "overtime_cost": "Overtime ({currency}/h)",
    "max_temporary_share": "Temporary share",
}


def headings(workspace: Workspace, name: str) -> list[str]:
    declared = [_heading(workspace, column) for column in sheet_columns(workspace.tables, name)]
    return declared + (short_labels(names(workspace.tables, "period")) if name == "demand" else [])


def short_labels(labels: list[str]) -> list[str]:
    """Say each year once, so that twelve months fit on a laptop. Not where two headings would be alike."""
    short, year = [], None
    for label in labels:
        parts = _ENDS_IN_A_YEAR.fullmatch(label)
        short.append(parts[1] if parts and parts[2] == year else label)
        year = parts[2] if parts else None
    return short if len(set(short)) == len(short) <= _MOST_SHORTENED else labels


def column_settings(workspace: Workspace, name: str) -> dict[str, Any]:
    """By position, since period labels can be anything."""
    rows_are_fixed = bool(name_columns(workspace.tables, name))
    settings = [
        _column(workspace, name, each, rows_are_fixed) for each in sheet_columns(workspace.tables, name)
    ]
    periods = headings(workspace, name)[len(settings) :]
    settings += [st.column_config.TextColumn(label, alignment="right") for label in periods]
    return {f"column_{place}": column for place, column in enumerate(settings)}


def _column(workspace: Workspace, name: str, column: Column, rows_are_fixed: bool) -> Any:
    heading = _heading(workspace, column)
    if column.kind != "text":
        units = unit(column.unit, workspace.currency, workspace.period_word)
        help = [column.help, units and f"Unit: {units}.", column.blank and f"Blank: {column.blank}."]
        return st.column_config.TextColumn(
            heading, help=plain(" ".join(filter(None, help))), alignment="right"
        )
    if name in HOMES:
        return st.column_config.TextColumn(
            heading, help="Type over a name to change it.", pinned=name == "demand"
        )
    if rows_are_fixed:
        return st.column_config.TextColumn(heading, disabled=True)
    return st.column_config.SelectboxColumn(heading, options=names(workspace.tables, _NAMES_IN[column.name]))


def _heading(workspace: Workspace, column: Column) -> str:
    short = column.unit.split(" per ")[0]
    is_said = not short or " " in short or short in column.label.casefold()
    heading = _HEADINGS.get(column.name) or (column.label if is_said else f"{column.label} ({short})")
    return unit(heading, workspace.currency, workspace.period_word)
