"""The Plan page: what it costs, whom to hire next and why, and the whole plan."""

from pathlib import Path

import streamlit as st

from pages.components.editor.problems import show_all_problems
from pages.components.plan.changes import agree_button, changes_since
from pages.components.plan.charts import main_chart, plan_in_detail
from pages.components.plan.close_period import close_period_button
from pages.components.plan.controls import contract_length_slider, solver_settings
from pages.components.plan.notes import plan_notes
from pages.components.plan.overrides import cost_of_overrides
from pages.components.plan.schedule_tables import next_hires
from pages.components.plan.summary import committed_wages, headline_figures, why_there_is_no_plan
from pages.components.shell.first_steps import first_steps
from pages.components.shell.layout import open_page
from pages.components.shell.plan_status import plan_status
from pages.components.widgets.dialogs import is_dialog_open
from pages.components.widgets.downloads import plan_downloads

workspace = open_page("Plan", "Whom to hire and when, to meet demand at the lowest cost.", shows_status=True)
st.html(Path(__file__).parent / "components/plan/style.css")
workspace.planner.hurry()
if not workspace.is_solving:
    workspace.alternatives.price(workspace.current_result)
if not is_dialog_open():
    workspace.alternatives.drop_afresh()
result = workspace.result

with st.container(key="plan", gap="small"):
    with st.container():
        first_steps(workspace)
    controls, status = st.columns(2, gap="medium", vertical_alignment="center")
    with controls:
        contract_length_slider(workspace)
    with st.container():
        show_all_problems(workspace)
        if result and result.plan is None and not workspace.is_out_of_date:
            why_there_is_no_plan(workspace, result)
    with st.container():
        if result and result.costing:
            headline_figures(result, result.costing)
            with st.container(gap="xxsmall"):
                plan_notes(workspace, result)
            action, why = st.container(key="first_screen").columns([4, 7], gap="medium")
            with action, st.container(gap="xsmall"):
                next_hires(result, result.costing)
                plan_downloads(result, workspace.is_out_of_date, changes_since(workspace.agreed, result))
                with st.container(horizontal=True, gap="xsmall"):
                    agree_button(workspace, result)
                    close_period_button(workspace)
            with why, st.container(gap=None):
                main_chart(result)
            committed_wages(result, result.costing)
    with st.container():
        cost_of_overrides(workspace)
    with st.container():
        if result and result.costing:
            plan_in_detail(result)

solver_settings(workspace)
with status:  # Last, so that it knows of every solve that the page has started.
    plan_status(workspace)
