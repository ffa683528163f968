"""Where the plan stands: up to date, out of date or being searched for, with Stop."""

from functools import partial

import streamlit as st

from pages.components.editor.problems import homes_with_problems, link_to
from pages.components.session.planner import Planner
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page, present_page
from pages.components.widgets.live import poll
from pages.components.widgets.text import plain
from twps_core.wording import counted, money

_POLL_SECONDS = 0.4
_MOST_LINKS = 3


def plan_status(workspace: Workspace) -> None:
    """It redraws itself while a solve is under way, and the whole page when there is a new plan."""
    is_busy = workspace.planner.is_busy or workspace.alternatives.is_busy
    poll(partial(_draw, workspace), workspace.poll, _POLL_SECONDS if is_busy else None)


def _draw(workspace: Workspace) -> None:
    planner = workspace.planner
    with st.container(
        key="plan_status", border=True, horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        words = st.container(key="plan_status_words", gap="xxsmall")
        with words:
            if workspace.problems:
                _to_correct(workspace)
            elif planner.is_compiling:
                _say("blue", "hourglass_top", "Compiling the solver, once")
                st.caption("On this first start only. The plan follows in a minute or so.")
            elif planner.is_busy:
                _searching(planner, workspace.currency)
            else:
                _at_rest(workspace)
        _button(workspace)


def _to_correct(workspace: Workspace) -> None:
    verb = "fill in" if all(problem.is_blank for problem in workspace.problems) else "correct"
    _say(
        "orange" if verb == "fill in" else "red",
        "edit",
        f"{counted(len(workspace.problems), 'cell')} to {verb}",
    )
    if present_page() == "plan":
        st.caption("Planning goes on by itself once that is done.")
    else:
        for home in homes_with_problems(workspace)[:_MOST_LINKS]:
            link_to(workspace, home)


def _searching(planner: Planner, currency: str) -> None:
    job = planner.job
    progress = job.progress if job else None
    if planner.result and not planner.current:
        _say("orange", "update", "Out of date: planning")
    else:
        _say(
            "blue",
            "search",
            "Looking for a cheaper plan" if planner.current and planner.current.plan else "Planning",
        )
    if progress:
        cost = progress.best.total_cost
        words = progress.activity if cost is None else f"Best so far: {money(cost, currency)}"
        st.progress(min(progress.seconds / progress.time_limit, 1.0), plain(words))
    else:
        st.progress(0.0, "Waiting for a free processor" if job and job.is_waiting else "Starting")


def _at_rest(workspace: Workspace) -> None:
    result, failure, is_home = workspace.current_result, workspace.planner.failure, present_page() == "plan"
    if result is None:
        _say("orange", "update", "The plan is out of date" if workspace.result else "No plan yet")
    elif result.total_cost is None:
        _say("red", "block", "No plan is possible" if result.status == "infeasible" else "No plan was found")
        if not is_home:
            st.page_link(page("plan"), label="See why", icon=":material/arrow_forward:")
    else:
        _say("green", "check_circle", "The plan is up to date")
        if not is_home:
            st.caption(plain(f"It costs {money(result.total_cost, workspace.currency)}."))
    if failure:
        st.caption(plain(failure))


def _button(workspace: Workspace) -> None:
    planner, result = workspace.planner, workspace.current_result
    if planner.job and not planner.is_compiling:
        help = "End the search, and keep the best plan so far"
        st.button(
            "Stop",
            icon=":material/stop_circle:",
            help=help,
            on_click=planner.stop,
            disabled=planner.job.stop.is_set(),
        )
    elif planner.is_busy or workspace.scenario is None:
        return
    elif result is None or result.status == "unknown":
        _search_button(workspace, "Plan again", "Search once more, for the time set under Solver settings")
    elif result.status == "feasible" and present_page() == "plan":
        _search_button(
            workspace, "Keep searching", "Look for changes that are worth making, and a closer proof"
        )


def _search_button(workspace: Workspace, label: str, help: str) -> None:
    # The whole page is redrawn, since only that sets this part polling.
    if st.button(label, icon=":material/search:", help=help):
        workspace.search_on()
        st.rerun()


def _say(colour: str, icon: str, words: str) -> None:
    st.markdown(f":{colour}[:material/{icon}:] **{words}**")
