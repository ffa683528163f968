"""The Demand page: the forecast, as a grid with its chart, or from a file."""

import streamlit as st

from pages.components.editor.name_tools import fill_in_button, names_button, scale_button
from pages.components.editor.paste import FORECAST_TAB, GRID_TAB
from pages.components.editor.table_editor import table_editor
from pages.components.forecast.upload import forecast_upload
from pages.components.shell.first_steps import first_steps
from pages.components.shell.layout import open_page
from pages.components.widgets.chart import show_chart
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.name_filter import name_filter
from pages.components.widgets.text import plain
from twps_core.charts import demand_chart
from twps_core.editing import charted_demand, names
from twps_core.wording import counted

_MOST_CHARTED_UNASKED = 5

workspace = open_page("Demand", "Units to deliver. Type in the grid, or click a cell and paste from Excel.")
if tab := st.session_state.pop("next_demand_tab", None):
    st.session_state.demand_tab = tab
edit, upload = st.tabs([GRID_TAB, FORECAST_TAB], key="demand_tab", on_change="rerun")

if edit.open:
    products, periods = names(workspace.tables, "product"), names(workspace.tables, "period")
    extent = f"{counted(len(products), 'product')}, {counted(len(periods), workspace.period_word)}"
    extent += f" from {periods[0]} to {periods[-1]}" if periods[1:] else ""
    with edit:
        with st.container(horizontal=True, vertical_alignment="center"):
            names_button("product")
            names_button("period")
            scale_button()
            fill_in_button(workspace)
            st.caption(plain(extent), width="stretch", text_alignment="right")
        table_editor(workspace, "demand", most_rows=10)
        first_steps(workspace)
        for period in workspace.guessed_periods:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.info(
                    f"The demand of **{plain(period)}** is a guess from earlier periods. "
                    "Correct it in the grid, and then confirm it.",
                    icon=":material/help:",
                )
                confirm = errors_shown_plainly()(workspace.confirm_demand)
                st.button(f"Confirm {plain(period)}", on_click=confirm, args=(period,))
        for notice in workspace.scenario.notices if workspace.scenario else ():
            st.info(plain(notice), icon=":material/info:")
        if scenario := workspace.scenario or charted_demand(workspace.tables):
            charted = name_filter("products", products) if len(products) > _MOST_CHARTED_UNASKED else None
            show_chart(demand_chart(scenario, charted), "demand_chart")
        else:
            st.caption("The chart comes back when the demand has been corrected.")
else:
    with upload:
        with st.container():
            first_steps(workspace)
        forecast_upload()
