"""The Productivity page."""

import streamlit as st

from pages.components.editor.name_tools import fill_in_button, names_button
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.shell.layout import open_page

workspace = open_page("Productivity", "Your own workforce, how fast people work, and the work in one unit.")

people, work = st.columns([5, 6], gap="large")
with people:
    st.subheader("Workforce", anchor=False)
    for column, name in zip(st.columns(2), ("regular_workers", "working_hours"), strict=True):
        with column:
            setting_field(workspace, name)
    st.subheader("Pace at each stage", anchor=False)
    table_editor(workspace, "productivity", most_rows=7)
    st.caption("A pace of 1 is standard speed. 0.85, or 85%, is a little slower.")
    with st.container(horizontal=True):
        names_button("stage")
        fill_in_button(workspace)
with work:
    st.subheader("Processing times", anchor=False)
    table_editor(workspace, "processing_times", most_rows=12)
    st.caption(
        "**Minutes** are at standard speed; 0 means that the product skips the stage. "
        "**Places** is the most workers who fit there; blank means no limit."
    )
