"""The Plan page: what it costs, whom to hire next, and the whole plan."""

import streamlit as st

from pages.components.editor.problems import show_all_problems
from pages.components.plan.charts import plan_in_detail
from pages.components.plan.close_period import close_period_button
from pages.components.plan.controls import contract_length_slider, solver_settings
from pages.components.plan.overrides import cost_of_pins, override_button
from pages.components.plan.summary import headline_figures, why_there_is_no_plan
from pages.components.plan.tables import next_hires
from pages.components.shell.first_steps import first_steps
from pages.components.shell.layout import open_page
from pages.components.shell.plan_status import plan_status
from pages.components.widgets.downloads import plan_downloads
from pages.components.widgets.text import plain

workspace = open_page("Plan", "Whom to hire and when, to meet demand at the lowest cost.", shows_status=True)
workspace.planner.hurry()
result = workspace.result

with st.container():
    first_steps(workspace)
controls, status = st.columns(2, gap="large", vertical_alignment="center")
with controls:
    contract_length_slider(workspace)

with st.container():
    show_all_problems(workspace)
    if result and not workspace.is_out_of_date:
        for notice in result.notices:
            st.warning(plain(notice), icon=":material/gavel:")
        if result.plan is None:
            why_there_is_no_plan(workspace, result)

with st.container(key="plan"):
    with st.container(gap="xsmall"):
        if result and result.costing:
            headline_figures(workspace, result, result.costing)
    with st.container():
        cost_of_pins(workspace)
    if result and result.costing:
        hires, actions = st.columns([3, 2], gap="large")
        with hires:
            next_hires(result)
        with actions:
            st.subheader("Send to HR, or adjust", anchor=False)
            plan_downloads(result, workspace.is_out_of_date)
            with st.container(horizontal=True):
                override_button("Override a hire…")
                close_period_button(workspace)
        plan_in_detail(result)

solver_settings(workspace)
with status:  # Last, so that it knows of every solve that the page has started.
    plan_status(workspace)
