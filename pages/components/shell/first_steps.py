"""The way to the set-up, for as long as the plant is the untouched sample or has only its forecast."""

import streamlit as st

from pages.components.editor.set_up import PLANT_STEP, start_set_up
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from twps_core.editing import names, unfilled_products


def first_steps(workspace: Workspace) -> None:
    tables = workspace.tables
    is_unfilled = bool(workspace.problems) and unfilled_products(tables) == names(tables, "product")
    if not (workspace.is_first_sample or is_unfilled):
        return
    with st.container(key="first_steps", horizontal=True, vertical_alignment="center", gap="small"):
        if workspace.is_first_sample:
            st.markdown("**This plant is an invented sample.**")
            st.page_link(page("set_up"), label="Set up your own, from your forecast", icon=":material/start:")
            return
        st.markdown("**These products have no times or costs yet.**")
        st.page_link(
            page("set_up"), label="Fill in all at once", icon=":material/start:", query_params=PLANT_STEP
        )
        help = "Keeps only the forecast: no name, stage, wage or rule of this plant. Undo brings them back."
        if st.button("Set up a new plant for them", type="tertiary", icon=":material/add:", help=help):
            start_set_up(workspace, tables["demand"])
