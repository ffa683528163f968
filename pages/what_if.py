"""The What-if page: try a change, or a whole range of them, without editing the scenario."""

from functools import partial

import streamlit as st

from pages.components.editor.problems import require_scenario
from pages.components.shell.layout import open_page
from pages.components.what_if.answer import answer
from pages.components.what_if.sliders import keep_buttons, sliders
from pages.components.what_if.state import what_ifs_of
from pages.components.what_if.sweeps import length_sweep, regulars_sweep
from pages.components.widgets.live import follow

_POLL_SECONDS = 0.5

workspace = open_page(
    "What-if", "See what a change would cost. The scenario stays as it is until you apply it."
)
workspace.planner.hurry()
what_ifs = what_ifs_of(workspace, require_scenario(workspace))

change, lengths, regulars = st.tabs(
    ["Try a change", "Cheapest contract length", "Number of regulars"], key="what_if_tab", on_change="rerun"
)
if change.open:
    left, right = change.columns([3, 7], gap="large")
    with left:
        sliders(what_ifs)
        keep_buttons(what_ifs)
    with right:
        what_ifs.search_if_needed()
        what_ifs.wait_for_first_answer()
        follow(what_ifs.job, partial(answer, what_ifs), _POLL_SECONDS)
if lengths.open:
    with lengths:
        length_sweep(what_ifs)
if regulars.open:
    with regulars:
        regulars_sweep(what_ifs)
