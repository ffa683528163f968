"""The paper's two sweeps over its annealer's settings, on the open scenario."""

from functools import partial

import streamlit as st

from pages.components.methods.runs import Runs, started_runs
from pages.components.session.workspace import Workspace
from pages.components.widgets.chart import show_chart
from pages.components.widgets.live import follow, is_running, progress_with_stop
from pages.components.widgets.text import plain
from twps_core.analysis.methods import base_model, paper_refusal
from twps_core.analysis.sensitivity import (
    SWEPT_VALUES,
    run_setting,
    setting_finding,
    swept_settings,
)
from twps_core.charts.sensitivity import sensitivity_chart
from twps_core.scenario import Scenario

_POLL_SECONDS = 1.0
_ITERATIONS = "Few are quick, but leave this annealer far above the best cost. A run ends after a minute."
_ABOUT = {
    "initial_temperature": (
        "Cost against T0",
        "The higher T0, the more freely it tries worse plans at first.",
    ),
    "k_max": ("Cost against k_max", "The changes to production tried in each iteration. More take longer."),
}


def setting_sweeps(workspace: Workspace, scenario: Scenario) -> None:
    st.markdown(
        "The model comes from a paper (Al-Salamah, 2011) that asks how two settings of its annealer affect "
        "the cost. This asks the same of your scenario. It does not change your plan."
    )
    swept = base_model(scenario) if paper_refusal(scenario) else scenario
    if refusal := paper_refusal(swept):
        st.info(plain(refusal), icon=":material/info:")
        return
    if swept is not scenario:
        st.caption("That annealer knows none of the extra rules, so they are switched off for these runs.")
    sweep = started_runs("setting_sweep", swept)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        field = partial(st.number_input, width=170, persist_state="session")
        seeds = field("Seeds", 1, 20, 3, key="sweep_seeds", help="Each seed is one run at every setting.")
        iterations = field(
            "Iterations a run", 10, 100_000, 500, 100, key="sweep_iterations", help=_ITERATIONS
        )
        is_busy = sweep is not None and is_running(sweep.job)
        steps = [partial(run_setting, swept, *each, int(iterations)) for each in swept_settings(int(seeds))]
        start = partial(Runs(swept, steps).start, "setting_sweep")
        st.button("Run both sweeps", type="primary", disabled=is_busy, on_click=start)
    current = workspace.current_result if swept is scenario else None
    shown = sweep or Runs(swept, steps)
    follow(shown.job, partial(_draw, shown, current.total_cost if current else None), _POLL_SECONDS)


def _draw(sweep: Runs, current_cost: float | None) -> None:
    runs, currency, is_busy = sweep.latest, sweep.scenario.currency, is_running(sweep.job)
    if sweep.job and is_busy:
        total = len(sweep.steps)
        progress_with_stop(sweep.job, len(runs) / total, f"{len(runs)} of {total} runs done", "setting_sweep")
    for column, parameter in zip(st.columns(2, gap="large"), SWEPT_VALUES, strict=True):
        title, about = _ABOUT[parameter]
        own = [run for run in runs if run.parameter == parameter]
        with column, st.container(key=f"sweep_{parameter}", gap="xsmall"):
            st.subheader(plain(title), anchor=False)
            st.caption(plain(about))
            show_chart(sensitivity_chart(parameter, own, currency, current_cost), f"chart_{parameter}")
            if own and not is_busy:
                st.markdown(plain(setting_finding(own, currency)))
