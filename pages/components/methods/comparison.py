"""Run the methods on the open scenario, and plot their costs and bounds against time."""

import math
from functools import partial

import streamlit as st

from pages.components.methods.runs import Runs, started_runs
from pages.components.session.workspace import Workspace
from pages.components.widgets.chart import show_chart, show_table
from pages.components.widgets.live import follow, is_running, progress_with_stop
from pages.components.widgets.text import plain
from twps_core.analysis.methods import MethodRun, paper_refusal, run_method, standings
from twps_core.charts.methods import methods_chart
from twps_core.scenario import Scenario
from twps_core.wording import METHOD_LABELS, money

_POLL_SECONDS = 0.7
_ABOUT = {
    "auto": "The annealer for the plan, with a proof of how good it is. The Plan page uses this.",
    "anneal": "A fast search by many small changes. It proves nothing.",
    "scip": "A general solver, given the exact model. It can prove the best plan of a tiny plant.",
    "cpsat": "Another general solver, given the same model.",
    "paper": "The slower search from the research paper that this planner’s model comes from.",
}


def method_race(workspace: Workspace, scenario: Scenario) -> None:
    race = started_runs("race", scenario)
    refusal, is_busy = paper_refusal(scenario), race is not None and is_running(race.job)
    offered = [method for method in METHOD_LABELS if method != "paper" or not refusal]
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        methods = st.pills(
            "Methods",
            offered,
            selection_mode="multi",
            default=offered,
            format_func=METHOD_LABELS.__getitem__,
            key=f"raced_{len(offered)}",
            persist_state="session",
        )
        seconds = st.number_input(
            "Seconds for each", 1, 600, 5, key="race_seconds", width=150, persist_state="session"
        )
        steps = [
            partial(run_method, scenario, each, time_limit=seconds) for each in offered if each in methods
        ]
        start = partial(Runs(scenario, steps, seconds).start, "race")
        st.button("Run the methods", type="primary", disabled=is_busy or not methods, on_click=start)
    if refusal:
        st.caption(plain(refusal))
    if race is None:
        st.markdown(
            "Each starts from nothing, on one processor. The lower its line ends, the cheaper its plan."
        )
        st.markdown("\n".join(f"- **{METHOD_LABELS[key]}**: {_ABOUT[key]}" for key in offered))
    else:
        follow(race.job, partial(_draw, workspace, race), _POLL_SECONDS)


def _draw(workspace: Workspace, race: Runs) -> None:
    runs = race.latest
    if race.job and is_running(race.job):
        latest = runs[-1] if runs else None
        done = len(runs) - 1 + min(latest.result.seconds / race.seconds, 1) if latest else 0
        words = f"Running: {METHOD_LABELS[latest.method]}" if latest else "Starting"
        progress_with_stop(race.job, done / len(race.steps), words, "race")
    show_chart(methods_chart(runs, race.seconds), "methods")
    st.caption("Solid: the cheapest plan so far. Dotted: the bound, a cost that no plan can get under.")
    if runs:
        _table(runs, race.scenario.currency)
    if runs and not is_running(race.job):
        _offer_best(workspace, runs)


def _table(runs: list[MethodRun], currency: str) -> None:
    rows = []
    for run, above in standings(runs):
        result, first = run.result, run.seconds_to_first_plan
        no_plan = "none is possible" if result.proven_infeasible else "none found"
        rows.append(
            {
                "Method": METHOD_LABELS[run.method],
                "Cost of its plan": no_plan
                if result.total_cost is None
                else money(result.total_cost, currency),
                "Above the cheapest": "—" if above is None else f"{above:.1%}",
                "No plan costs under": money(result.lower_bound, currency) if result.lower_bound else "—",
                "First plan after": "—" if first is None else f"{first:.2f} s",
                "Ran for": f"{result.seconds:.1f} s" + ", to a proof" * (result.status == "optimal"),
            }
        )
    show_table(rows, "method_table")


def _offer_best(workspace: Workspace, runs: list[MethodRun]) -> None:
    best, current = standings(runs)[0][0], workspace.current_result
    cost = best.result.total_cost
    shown = math.inf if current is None or current.total_cost is None else current.total_cost
    if cost is None or current is None or shown < cost + 0.01:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"{METHOD_LABELS[best.method]} found a cheaper plan than the current one.", width="content"
        )
        if st.button("Use this plan", help="It replaces the schedule. Undo takes it back."):
            workspace.adopt(best.result)
            st.rerun()
