"""The open scenario's name, the ways to start another, and where its plan stands."""

from datetime import date

import streamlit as st

from pages.components.editor.scenario_upload import scenario_upload
from pages.components.editor.settings import setting_field
from pages.components.session.workspace import Workspace, current_workspace
from pages.components.shell.navigation import page
from pages.components.shell.plan_status import plan_status
from pages.components.widgets.dialogs import close_dialog, dialog_button, forget_dialog
from pages.components.widgets.downloads import scenario_downloads, template_download
from pages.components.widgets.text import plain
from twps_core.editing import blank_plant
from twps_core.files import load_scenario, sample_folder, sample_names
from twps_core.wording import counted, period_count


def draw_sidebar(workspace: Workspace, with_status: bool) -> None:
    with st.sidebar:
        setting_field(workspace, "name")
        with st.container(horizontal=True, gap="xsmall"):
            dialog_button(
                "New…", _start_from, icon="add", help="Start from your forecast, a sample or a file"
            )
            dialog_button(
                "Export…",
                _export,
                icon="download",
                help="Download all of this scenario's tables",
                disabled=workspace.scenario is None,
            )
        if with_status:
            plan_status(workspace)


def _start_from() -> None:
    workspace = current_workspace()
    st.caption("Your present work is not lost: Undo brings it back, and so does the Scenarios page.")
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(
            "**Your own plant**  \nYour forecast and a few figures give a first plan.", width="stretch"
        )
        if st.button("Set up", type="primary"):
            forget_dialog()
            st.switch_page(page("set_up"))
    samples, blank, upload = st.tabs(["A sample", "A blank plant", "A file"])
    with samples:
        st.write("Invented plants, to try things on.")
        for name in sample_names():
            _offer_sample(workspace, name)
    with blank:
        st.write("One product, one stage and twelve months, for you to rename, extend and fill in.")
        if st.button("Start a blank plant", type="primary"):
            workspace.open(blank_plant(date.today()))
            close_dialog()
    with upload:
        scenario_upload()
        template_download()


def _offer_sample(workspace: Workspace, name: str) -> None:
    sample = load_scenario(sample_folder(name))
    products, stages = (
        counted(len(sample.product_names), "product"),
        counted(len(sample.stage_names), "stage"),
    )
    size = f"{products}, {stages}, {period_count(len(sample.period_labels), sample)}"
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{plain(sample.name)}**  \n{size}.", width="stretch")
        if st.button("Open", key=f"open_{name}"):
            workspace.open(sample)
            close_dialog()


def _export() -> None:
    st.write("All the tables of this scenario in one file, to keep, edit in Excel or open here again.")
    if scenario := current_workspace().scenario:
        scenario_downloads(scenario)
