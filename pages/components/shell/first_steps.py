"""The way through a first visit, shown for as long as the sample is untouched."""

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page


def first_steps(workspace: Workspace) -> None:
    if not workspace.is_first_sample:
        return
    with st.container(key="first_steps", horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown("**This plant is an invented sample.** To plan your own:")
        st.page_link(page("demand"), label="Paste your forecast", icon=":material/counter_1:")
        st.page_link(page("wages"), label="Enter wages", icon=":material/counter_2:")
        st.page_link(
            page("productivity"), label="Enter your workforce and times", icon=":material/counter_3:"
        )
