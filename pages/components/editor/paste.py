"""A block that was pasted into a grid. One that is a forecast of its own goes to the forecast reader."""

import streamlit as st

from pages.components.session.workspace import Workspace
from twps_core.editing import is_a_forecast, paste_block, paste_headed_block, sheet_label
from twps_core.wording import counted

GRID_TAB, FORECAST_TAB = "Edit", "Upload or paste a forecast"


def paste(workspace: Workspace, name: str, row: int, column: int, text: str) -> None:
    """Raises InputError for a block that does not fit."""
    if update := paste_headed_block(workspace.tables, name, row, text):
        columns = counted(update.columns, workspace.period_word if name == "demand" else "stage")
        extent = f"{counted(update.products, 'product')} × {columns}"
        last_update = st.session_state.setdefault("last_update", {})
        workspace.edit(update.tables, f"Paste {extent} into {sheet_label(name)}")
        workspace.messages += update.notices
        last_update[name] = (workspace.tables, extent, text)
    elif name == "demand" and is_a_forecast(text, column):
        _read_as_a_forecast(text)
    else:
        tables, notices = paste_block(workspace.tables, name, row, column, text)
        workspace.edit(tables, f"Paste into {sheet_label(name)}")
        workspace.messages += notices


def say_what_was_updated(workspace: Workspace, name: str) -> None:
    """After a block with headings, until the next change."""
    tables, extent, text = st.session_state.get("last_update", {}).get(name, (None, "", ""))
    if tables is not workspace.tables:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f":green[:material/check_circle:] Updated {extent}. The rest is as it was.")
        if name == "demand":
            st.button("Replace the whole forecast instead…", on_click=_read_as_a_forecast, args=(text,))


def show_demand_grid() -> None:
    """Turn the Demand page back to its grid when it is next drawn."""
    st.session_state.next_demand_tab = GRID_TAB


def _read_as_a_forecast(text: str) -> None:
    st.session_state.pasted_forecast, st.session_state.next_demand_tab = text, FORECAST_TAB
