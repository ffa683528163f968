"""Take a forecast from a file or the clipboard: show what was understood, and change nothing until asked."""

import hashlib
from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pages.components.editor.paste import show_demand_grid
from pages.components.editor.scenario_upload import FILE_TYPES
from pages.components.forecast.choices import forecast_choices
from pages.components.session.workspace import current_workspace
from pages.components.widgets.text import bullets, plain
from twps_core.editing import Tables, names, with_demand
from twps_core.files.choices import Question
from twps_core.files.forecast import Forecast, ForecastChoices, read_forecast, spelt_as
from twps_core.scenario import TABLES, Grid, InputError
from twps_core.wording import counted, listed, quoted

_PASTED = "pasted_forecast"


def forecast_upload(on_taken: Callable[[Grid], None] | None = None) -> None:
    """The forecast replaces the open scenario's demand, or else is handed to `on_taken`."""
    source = _source()
    if source is None:
        return
    key = f"forecast_{hashlib.sha256(source[1]).hexdigest()[:12]}"
    if st.session_state.get("forecast_key") != key:  # Choices are about one file only.
        st.session_state.update(forecast_key=key, forecast_choices={})
    chosen: dict[str, Any] = st.session_state.forecast_choices
    forecast = _read(*source, ForecastChoices(**chosen))
    verdict, controls = st.columns([5, 2], gap="medium")
    with controls, st.container(border=True):
        forecast_choices(forecast, chosen, key)
    with verdict:
        if forecast.demand is None:
            _show_problems(forecast)
        elif on_taken is None:
            _offer_to_replace(forecast, forecast.demand)
        elif _is_taken(forecast, forecast.demand):
            on_taken(forecast.demand)
            st.rerun()


def _source() -> tuple[str, bytes] | None:
    """The name and bytes of the file, or of the pasted text."""
    uploader = f"forecast_file_{st.session_state.get('forecasts_taken', 0)}"
    left, right = st.columns(2, gap="medium")
    file = left.file_uploader(
        "Your forecast file, as it is",
        FILE_TYPES,
        key=uploader,
        on_change=lambda: st.session_state.pop(_PASTED, None),
        help="Excel or CSV, with periods across or down, or with a row for each product and period.",
    )
    pasted = st.session_state.get(_PASTED, "")
    field = f"forecast_text_{hashlib.sha256(pasted.encode(errors='replace')).hexdigest()[:12]}"
    right.text_area(
        "Or paste it, with its headings",
        pasted,
        height=68,
        key=field,
        on_change=lambda: st.session_state.update({_PASTED: st.session_state[field]}),
        placeholder="Copy the cells in Excel, paste them here, then click outside this box.",
    )
    if pasted.strip():
        return "The pasted text", pasted.encode(errors="replace")
    return (file.name, file.getvalue()) if file else None


def _read(name: str, data: bytes, choices: ForecastChoices) -> Forecast:
    """The page is redrawn often, and a large file takes seconds to read."""
    asked = (st.session_state.forecast_key, choices)
    if st.session_state.get("forecast_read", (None,))[0] != asked:
        with st.spinner("Reading the forecast"):
            st.session_state.forecast_read = (asked, read_forecast(name, data, choices))
    return st.session_state.forecast_read[1]


def _show_problems(forecast: Forecast) -> None:
    text = bullets([str(problem) for problem in forecast.problems])
    if all(isinstance(problem, Question) for problem in forecast.problems):
        st.warning(text, icon=":material/help:")
    else:
        st.error(text, icon=":material/error:")


def _offer_to_replace(forecast: Forecast, demand: Grid) -> None:
    workspace = current_workspace()
    before = workspace.tables
    demand = spelt_as(demand, names(before, "product"), names(before, "period"))
    try:
        after = with_demand(before, demand)
    except InputError as error:
        st.error(bullets([problem.message for problem in error.problems]), icon=":material/error:")
        return
    if _is_taken(forecast, demand, _changes(before, after)):
        workspace.edit(after, "New forecast")
        show_demand_grid()
        st.rerun()


def _is_taken(forecast: Forecast, demand: Grid, changes: Sequence[str] = ()) -> bool:
    """Show the result with its button. Once that is pressed, the file is forgotten."""
    words, button = st.columns([3, 1], vertical_alignment="center")
    words.markdown(f"**{plain(forecast.summary)}**  \nNothing has changed yet.")
    is_taken = button.button("Use this forecast", type="primary", width="stretch")
    _preview(demand)
    if changes:
        st.warning(bullets(changes), icon=":material/difference:")
    if forecast.notices:
        st.info(bullets(forecast.notices), icon=":material/info:")
    if is_taken:
        for name in (_PASTED, "forecast_key", "forecast_read"):
            st.session_state.pop(name, None)
        st.session_state.forecasts_taken = st.session_state.get("forecasts_taken", 0) + 1
    return is_taken


def _changes(before: Tables, after: Tables) -> list[str]:
    old, new = names(before, "product"), names(after, "product")
    changes = []
    if added := [name for name in new if name not in old]:
        changes.append(f"New: {quoted(added)}. Their times and costs will be blank, for you to fill in.")
    if gone := [name for name in old if name not in new]:
        changes.append(f"Gone: {quoted(gone)}. Their times and costs will be removed. Undo brings them back.")
    if gone := [period for period in names(before, "period") if period not in after["demand"].columns[1:]]:
        changes.append(f"{counted(len(gone), 'period')} will go, with their demand: {listed(gone, most=6)}.")
    for table in ("periods", "pinned_hires", "running_contracts"):
        if lost := len(before[table].rows) - len(after[table].rows):
            rows = counted(lost, "row")
            changes.append(
                f"{TABLES[table].label}: {rows} will go, with the products or periods that are gone."
            )
    return changes


def _preview(demand: Grid) -> None:
    # A period may be called anything, so columns are numbered and only labelled with its name.
    labels: Sequence[str] = ("Product", *demand.columns[1:])
    columns = {
        str(place): st.column_config.NumberColumn(label, format="localized")
        if place
        else st.column_config.TextColumn(label, pinned=True)
        for place, label in enumerate(labels)
    }
    frame = pd.DataFrame(demand.rows, columns=list(columns))
    with st.container(key="grid_forecast"):
        st.dataframe(frame, hide_index=True, column_config=columns, height=min(len(frame), 4) * 35 + 48)
