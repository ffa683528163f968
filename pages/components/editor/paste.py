"""Pasting into a grid. Streamlit's own paste drops whatever does not fit, so a script hands it to us."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from pages.components.editor.table_columns import headings
from pages.components.session.workspace import Workspace
from pages.components.widgets.errors import errors_shown_plainly
from twps_core.editing import STOCK, is_a_forecast, paste_block
from twps_core.scenario import TABLES, InputError

GRID_TAB, FORECAST_TAB = "Edit", "Upload or paste a forecast"

_STATIC = Path(__file__).parents[1] / "static"
_GRIDS, _TYPING = ((_STATIC / name).read_text("utf-8") for name in ("grids.js", "typing.js"))


def watch_grids(workspace: Workspace) -> None:
    watcher = st.components.v2.component("grid_watcher", js=_GRIDS)
    with st.container(key="unseen"):
        st.components.v2.component("typing", js=_TYPING)()
        watcher(key="grid_watcher", data=[*TABLES, STOCK], on_paste_change=partial(_pasted, workspace))


def show_demand_grid() -> None:
    """Turn the Demand page back to its grid when it is next drawn."""
    st.session_state.next_demand_tab = GRID_TAB


@errors_shown_plainly()
def _pasted(workspace: Workspace) -> None:
    if paste := st.session_state["grid_watcher"].get("paste"):
        try:
            refusals = _paste(workspace, paste)
        except InputError as error:
            refusals = [problem.message for problem in error.problems]
        workspace.refusals[paste["sheet"]] = refusals


def _paste(workspace: Workspace, paste: Mapping[str, Any]) -> list[str]:
    name, text, own = paste["sheet"], paste["text"], headings(workspace, paste["sheet"])
    column = own.index(paste["heading"]) if paste["heading"] in own else None
    if name == "demand" and is_a_forecast(text, column or 0):
        st.session_state.pasted_forecast, st.session_state.next_demand_tab = text, FORECAST_TAB
    elif not _are_in_order(paste["headings"], own):
        return ["Nothing was pasted: the grid is sorted or rearranged. Reload the page, and paste again."]
    elif paste["row"] is None or column is None:
        return ["Nothing was pasted. Click the cell where the block should start, and paste again."]
    else:
        tables, notices = paste_block(workspace.tables, name, paste["row"], column, text)
        workspace.edit(tables, "Paste")
        workspace.messages += notices
    return []


def _are_in_order(in_view: list[str], own: list[str]) -> bool:
    """A sorted column has an arrow in its heading. Pinned columns stay in view, so they may stand apart."""
    if not set(in_view) <= {"", *own}:
        return False
    places = [own.index(heading) for heading in in_view if heading]
    scrolled = [place for place in places if place > 1]
    return places == sorted(places) and (not scrolled or scrolled[-1] - scrolled[0] < len(scrolled))
