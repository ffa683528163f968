"""The Productivity page."""

import streamlit as st

from pages.components.editor.crews import crews_question
from pages.components.editor.name_tools import fill_in_button, names_button
from pages.components.editor.settings import setting_field
from pages.components.editor.table_editor import table_editor
from pages.components.editor.times_upload import times_upload_button
from pages.components.shell.layout import open_page
from twps_core.editing import has_shared_crews

workspace = open_page("Productivity", "Your own workforce, how fast people work, and the work in one unit.")

people, paces = st.columns(2, gap="large")
with people:
    st.subheader("Workforce", anchor=False)
    for column, name in zip(st.columns(2), ("regular_workers", "working_hours"), strict=True):
        with column:
            setting_field(workspace, name)
    crews_question(workspace)
with paces:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Pace at each stage", anchor=False)
        names_button("stage")
    table_editor(workspace, "productivity", most_rows=5)
    places = " **Places** is the most workers who fit there." if has_shared_crews(workspace.tables) else ""
    st.caption(f"A pace of 1 is standard speed; 0.85, or 85%, is slower.{places}")

with st.container(horizontal=True, vertical_alignment="center"):
    st.subheader("Processing times", anchor=False)
    fill_in_button(workspace)
    times_upload_button()
table_editor(workspace, "processing_times", most_rows=9)
st.caption("**Minutes** for one unit, at standard speed. 0 means that the product skips the stage.")
