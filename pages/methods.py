"""The Methods page: how each way of searching fares on the open scenario."""

import streamlit as st

from pages.components.editor.problems import require_scenario
from pages.components.methods.comparison import method_race
from pages.components.methods.sensitivity import setting_sweeps
from pages.components.shell.layout import open_page

workspace = open_page(
    "Methods", "How the ways of searching for a plan compare. You need none of this to plan."
)
scenario = require_scenario(workspace)

race, settings = st.tabs(["Cost against time", "The paper’s annealer"], key="methods_tab", on_change="rerun")
if race.open:
    with race:
        method_race(workspace, scenario)
if settings.open:
    with settings:
        setting_sweeps(workspace, scenario)
