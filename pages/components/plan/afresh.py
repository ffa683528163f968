"""Plan with no schedule to keep, and show what that would save and change before it is taken."""

from functools import partial

import streamlit as st

from pages.components.plan.changes import changes_in_words, changes_since, changes_table
from pages.components.session.solve_pool import Job
from pages.components.session.workspace import Workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.live import follow, is_running, progress_with_stop
from pages.components.widgets.text import plain
from twps_core.analysis.steady import Schedule
from twps_core.plan import Result
from twps_core.wording import money

_POLL_SECONDS = 0.5


def afresh_button(workspace: Workspace, result: Result) -> None:
    help = "See what a plan would save that need not keep this schedule"
    dialog_button("Plan afresh…", partial(_afresh, workspace, result), icon="restart_alt", help=help)


def _afresh(workspace: Workspace, shown: Result) -> None:
    job = workspace.alternatives.plan_afresh(shown)
    follow(job, partial(_draw, workspace, shown, job), _POLL_SECONDS)


def _draw(workspace: Workspace, shown: Result, job: Job[Result]) -> None:
    found = job.result or (job.progress.best if job.progress else shown)
    currency, cost = shown.scenario.currency, shown.total_cost or 0
    saving = 0 if found.total_cost is None else round(cost - found.total_cost, 2)
    changes = changes_since(Schedule.of(shown), found)
    if is_running(job):
        st.write("Searching with a free hand. Your plan stays as it is meanwhile.")
        progress = job.progress
        words = f"Saving so far: {money(max(saving, 0), currency)}"
        progress_with_stop(job, progress.seconds / progress.time_limit if progress else 0.0, words, "afresh")
        return
    if saving > 0 and changes:
        amount = f"**{plain(money(saving, currency))}** ({saving / cost:.1%})"
        st.markdown(f"A free hand would save {amount}, with **{changes_in_words(changes)}**.")
        if changes.lines:
            changes_table(found, changes)
        if workspace.agreed and changes.lines:
            st.caption(
                "If you take it, mark it as agreed too, or the next plan will lean back to the agreed one."
            )
    else:
        st.markdown("A free hand found **no cheaper plan** than yours.")
    with st.container(horizontal=True):
        if saving > 0 and st.button("Take the fresh plan", type="primary"):
            workspace.adopt(found, "Plan afresh")
            close_dialog()
        if st.button("Keep my schedule"):
            close_dialog()
