"""The Wages and costs page."""

import streamlit as st

from pages.components.editor.name_tools import fill_in_button
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.shell.layout import open_page

workspace = open_page("Wages and costs", "What temporary workers, stock and late delivery cost.")
period = workspace.period_word

wages, aside = st.columns([5, 2], gap="large")
with wages:
    st.subheader("Temporary workers", anchor=False)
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
