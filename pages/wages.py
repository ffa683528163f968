"""The Wages and costs page."""

import streamlit as st

from pages.components.editor.name_tools import fill_in_button
from pages.components.editor.problems import problems_of
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.shell.layout import open_page
from twps_core.editing import STAGE_WAGES, default_wages, has_shared_crews, name_columns

workspace = open_page("Wages and costs", "What temporary workers, stock and late delivery cost.")
period, is_shared = workspace.period_word, has_shared_crews(workspace.tables)
# A table with a stray row is shown whole, as one list.
is_in_order = name_columns(workspace.tables, "wages") > 0

wages, aside = st.columns([5, 2], gap="large")
with wages:
    st.subheader("Temporary workers", anchor=False)
    if not (is_shared and is_in_order):
        table_editor(workspace, "wages", most_rows=9)
    if is_in_order:
        if not is_shared:
            st.caption("A product whose row is empty is paid as its stage:")
        table_editor(workspace, STAGE_WAGES, most_rows=6)
        if default_wages(workspace.tables, STAGE_WAGES):
            st.caption("A grey figure is the highest of the stage's products. Type over it to set your own.")
        if is_shared and problems_of(workspace, "wages"):
            table_editor(workspace, "wages", most_rows=9)
with aside:
    setting_field(workspace, "currency")
    st.caption(
        f"A **wage** is for one worker and one {period}. **Training** is paid once for each new hire. "
        "Regular workers are paid anyway, so they cost nothing here."
    )
    fill_in_button(workspace)

stock, aside = st.columns([5, 2], gap="large")
with stock:
    st.subheader("Stock and late delivery", anchor=False)
    table_editor(workspace, "products", most_rows=9)
with aside:
    st.space(28)
    st.caption(
        f"**Holding** is the cost of one unit in stock for one {period}, and **late cost** that of one unit "
        f"delivered one {period} late. A blank late cost forbids late delivery. A blank limit means no limit."
    )
