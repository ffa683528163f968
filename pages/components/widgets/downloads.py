"""Buttons that hand out a plan or a scenario. A file is made only when asked for, and reruns nothing."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from pages.components.widgets.keys import key_showing, was_edited
from twps_core.files import csv_bytes, result_tables, scenario_bytes, template_bytes
from twps_core.files.plan_workbook import result_workbook
from twps_core.plan import Result, ScheduleChanges
from twps_core.scenario import Scenario

_TYPES = {
    "csv": "text/csv",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_OUT_OF_DATE = "OUT OF DATE: this plan was made before the last change to its scenario."


def plan_downloads(result: Result, is_out_of_date: bool, changes: ScheduleChanges | None) -> None:
    """`changes` are those since the agreed schedule."""
    mark, warning = (" (out of date)", _OUT_OF_DATE) if is_out_of_date else ("", "")
    stem = ("OUT-OF-DATE-" if is_out_of_date else "") + _stem(result.scenario)

    def table_button(label: str, table: str) -> None:
        def make() -> bytes:
            return csv_bytes(result_tables(result)[table], semicolons)

        _button(f"{label} (CSV){mark}", f"{stem}-{table}.csv", make, key=f"download_{table}", width="stretch")

    with st.container(horizontal=True, gap="xsmall"):
        _button(
            f"Schedule for HR{mark}",
            f"{stem}-plan.xlsx",
            partial(result_workbook, replace(result, changes=None), warning, changes),
            key="download_plan",
            type="primary",
            width="stretch",
            help="An Excel workbook to forward as it is, with what has changed since the agreed schedule",
        )
        with st.popover("More files"):
            others = st.container(gap="xsmall")
            semicolons = _semicolons("plan")
    with others:
        table_button("Hiring schedule", "hires")
        table_button("Regulars’ assignment", "staffing")
        table_button("Production plan", "production")


def scenario_downloads(scenario: Scenario) -> None:
    buttons, stem = st.container(horizontal=True), _stem(scenario)
    semicolons = _semicolons("scenario")
    with buttons:
        _button("Excel workbook", f"{stem}.xlsx", partial(scenario_bytes, scenario, "xlsx"), type="primary")
        _button("Zip of CSV files", f"{stem}.zip", partial(scenario_bytes, scenario, "zip", semicolons))


def template_download() -> None:
    help = "An Excel workbook with every table, its units and help, for you to fill in."
    _button("Blank template", "template.xlsx", template_bytes, help=help)


def _semicolons(place: str) -> bool:
    """Kept apart from the widget, which forgets its value on a change of page."""
    is_ticked = st.session_state.get("semicolons", False)
    key = key_showing(f"semicolons_{place}", is_ticked)

    def remember() -> None:
        if was_edited(key):
            st.session_state.semicolons = st.session_state[key]

    return st.checkbox(
        "CSV with semicolons and decimal commas",
        is_ticked,
        key=key,
        on_change=remember,
        help="Tick this if your Excel writes one and a half as 1,5.",
    )


def _button(label: str, file_name: str, make: Callable[[], bytes], **options: Any) -> None:
    mime = _TYPES[file_name.rpartition(".")[2]]
    st.download_button(label, make, file_name, mime, on_click="ignore", icon=":material/download:", **options)


def _stem(scenario: Scenario) -> str:
    """Only letters and digits of the name, so that it cannot steer a path."""
    return "-".join(re.findall(r"[^\W_]+", scenario.name))[:60].rstrip("-") or "scenario"
