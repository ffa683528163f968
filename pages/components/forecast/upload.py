"""Take a forecast from a file or the clipboard: show what was understood, and change nothing until asked."""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import groupby
from typing import Any, Literal

import pandas as pd
import streamlit as st

from pages.components.editor.paste import show_demand_grid
from pages.components.editor.scenario_upload import FILE_TYPES
from pages.components.forecast.choices import answer_controls, other_controls
from pages.components.forecast.file_view import ROW_HEIGHT, TABLE_HEIGHT, file_view
from pages.components.session.workspace import current_workspace
from pages.components.widgets.text import bullets, plain
from twps_core.dates.labels import period_word
from twps_core.editing import Tables, names, with_demand, with_demand_updated
from twps_core.files.choices import Question
from twps_core.files.forecast import Forecast, ForecastChoices, read_forecast, spelt_as
from twps_core.scenario import TABLES, Grid, InputError
from twps_core.wording import counted, listed, quoted

_PASTED = "pasted_forecast"
_USE = "Use this forecast"

Actions = dict[str, Callable[[], None]]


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
    # The parts keep their places, so that a control stays open while the result around it changes.
    verdict, tables, remarks, controls = (st.container() for _ in range(4))
    with tables:
        result = file_view(forecast, chosen, key) if forecast.tables else tables
    with controls:
        other_controls(forecast, chosen, key)
    if forecast.demand is None:
        with verdict:
            _show_problems(forecast)
            answer_controls(forecast, chosen, key)
        return
    try:
        demand, actions, changes = _ways_to_use(forecast.demand, on_taken)
    except InputError as error:
        verdict.error(bullets([problem.message for problem in error.problems]), icon=":material/error:")
        return
    with result:
        _preview(demand)
    if forecast.notices:
        remarks.info(bullets(forecast.notices), icon=":material/info:")
    with verdict, st.container(horizontal=True, vertical_alignment="bottom"):
        warning = f"  \n:orange[{plain(' '.join(changes))}]" if changes else ""
        st.markdown(f"**{plain(forecast.summary)}** Nothing has changed yet.{warning}", width="stretch")
        answer_controls(forecast, chosen, key)
        _show_actions(actions)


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


def _show_actions(actions: Actions) -> None:
    """Once a button is pressed, the file is forgotten."""
    with st.container(width="content", gap="xsmall"):
        kinds: tuple[Literal["primary", "secondary"], ...] = ("primary", "secondary")
        pressed = [
            x for x, kind in zip(actions, kinds, strict=False) if st.button(x, type=kind, width="stretch")
        ]
    if pressed:
        actions[pressed[0]]()
        for name in (_PASTED, "forecast_key", "forecast_read", "forecast_cell"):
            st.session_state.pop(name, None)
        st.session_state.forecasts_taken = st.session_state.get("forecasts_taken", 0) + 1
        st.rerun()


def _ways_to_use(demand: Grid, on_taken: Callable[[Grid], None] | None) -> tuple[Grid, Actions, list[str]]:
    """The demand as it would be used, the buttons, and what they would change."""
    if on_taken:
        return demand, {_USE: partial(on_taken, demand)}, []
    before = current_workspace().tables
    demand = spelt_as(demand, names(before, "product"), names(before, "period"))
    after = with_demand(before, demand)
    old, new = names(before, "product"), names(after, "product")
    changes, losses = [], _losses(before, after)
    if added := [name for name in new if name not in old]:
        changes.append(f"New: {quoted(added)}. You will fill in their times and costs.")
    replace = partial(_change, after, "New forecast")
    if losses and len(added) < len(new):  # It may be meant for just a part of the plan.
        with suppress(InputError):
            update = partial(_change, with_demand_updated(before, demand), "Updated forecast")
            label = f"Update these products and {period_word(names(before, 'period'))}s"
            changes.append(f"Updating keeps all the rest. Replacing removes {listed(losses)}.")
            return demand, {label: update, "Replace the whole forecast": replace}, changes
    if losses:
        changes.append(f"This removes {listed(losses)}. Undo brings them back.")
    return demand, {_USE: replace}, changes


def _change(tables: Tables, label: str) -> None:
    current_workspace().edit(tables, label)
    show_demand_grid()


def _losses(before: Tables, after: Tables) -> list[str]:
    losses = []
    periods, kept = names(before, "period"), set(names(after, "period"))
    if gone := [period for period in periods if period not in kept]:
        runs = [list(run) for is_kept, run in groupby(periods, kept.__contains__) if not is_kept]
        spans = [f"{run[0]} to {run[-1]}" if run[1:] else run[0] for run in runs]
        losses.append(f"{counted(len(gone), period_word(periods))} ({listed(spans, most=4)})")
    if gone := [name for name in names(before, "product") if name not in names(after, "product")]:
        losses.append(f"{counted(len(gone), 'product')} ({quoted(gone)}) with their times and costs")
    for table in ("periods", "pinned_hires", "running_contracts"):
        if lost := len(before[table].rows) - len(after[table].rows):
            losses.append(f"{counted(lost, 'row')} of “{TABLES[table].label}”")
    return losses


def _preview(demand: Grid) -> None:
    # A period may be called anything, so columns are numbered and only labelled with its name.
    labels: Sequence[str] = ("Product", "Total", *demand.columns[1:])
    columns = {
        str(place): st.column_config.NumberColumn(label, format="localized")
        if place
        else st.column_config.TextColumn(label, pinned=True)
        for place, label in enumerate(labels)
    }
    rows = [(name, sum(x for x in units if isinstance(x, int)), *units) for name, *units in demand.rows]
    st.markdown("**The demand that it gives**")
    with st.container(key="grid_forecast"):
        st.dataframe(
            pd.DataFrame(rows, columns=list(columns)),
            hide_index=True,
            column_config=columns,
            height=min(TABLE_HEIGHT, len(rows) * ROW_HEIGHT + 48),
            row_height=ROW_HEIGHT,
        )
