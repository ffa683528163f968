"""The paper's two sensitivity studies of its annealer, on the open scenario."""

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import streamlit as st

from pages.components.session.solve_pool import Job, tab_solves
from pages.components.session.workspace import Workspace
from pages.components.widgets.chart import show_chart
from pages.components.widgets.live import follow, is_running, progress_with_stop
from pages.components.widgets.text import plain
from twps_core.analysis.methods import base_model, paper_refusal
from twps_core.analysis.sensitivity import STUDIED_VALUES, StudyRun, study_finding, study_run, study_settings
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


@dataclass
class _Study:
    scenario: Scenario
    seeds: int
    iterations: int
    runs: tuple[StudyRun, ...] = ()
    job: Job[None] | None = None

    def run(self, job: Job[None], executor: Executor) -> None:
        """One run at a time: this annealer is plain Python, so two would only wait for each other."""
        for setting in study_settings(self.seeds):
            run = executor.submit(study_run, self.scenario, *setting, self.iterations, job.stop).result()
            if job.stop.is_set():
                return
            self.runs += (run,)


def sensitivity_study(workspace: Workspace, scenario: Scenario) -> None:
    st.markdown(
        "The model comes from a paper (Al-Salamah, 2011) that asks how two settings of its annealer affect "
        "the cost. This asks the same of your scenario. It does not change your plan."
    )
    studied = base_model(scenario) if paper_refusal(scenario) else scenario
    if refusal := paper_refusal(studied):
        st.info(plain(refusal), icon=":material/info:")
        return
    if studied is not scenario:
        st.caption("That annealer knows none of the extra rules, so they are switched off for these runs.")
    study: _Study | None = st.session_state.get("study")
    if study and study.scenario != studied:
        if study.job:
            study.job.cancel()
        study = st.session_state.study = None
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        field = partial(st.number_input, width=170, persist_state="session")
        seeds = field("Seeds", 1, 20, 3, key="study_seeds", help="Each seed is one run at every setting.")
        iterations = field(
            "Iterations a run", 10, 100_000, 500, 100, key="study_iterations", help=_ITERATIONS
        )
        is_busy = study is not None and is_running(study.job)
        start = partial(_start, _Study(studied, int(seeds), int(iterations)))
        st.button("Run both studies", type="primary", disabled=is_busy, on_click=start)
    current = workspace.current_result if studied is scenario else None
    shown = study or _Study(studied, int(seeds), int(iterations))
    follow(shown.job, partial(_draw, shown, current.total_cost if current else None), _POLL_SECONDS)


def _start(study: _Study) -> None:
    study.job = tab_solves().start_study(study.run)
    st.session_state.study = study


def _draw(study: _Study, current_cost: float | None) -> None:
    runs, currency, is_busy = study.runs, study.scenario.currency, is_running(study.job)
    if study.job and is_busy:
        total = len(study_settings(study.seeds))
        progress_with_stop(study.job, len(runs) / total, f"{len(runs)} of {total} runs done", "study")
    for column, parameter in zip(st.columns(2, gap="large"), STUDIED_VALUES, strict=True):
        title, about = _ABOUT[parameter]
        own = [run for run in runs if run.parameter == parameter]
        with column, st.container(key=f"study_{parameter}", gap="xsmall"):
            st.subheader(plain(title), anchor=False)
            st.caption(plain(about))
            show_chart(sensitivity_chart(parameter, own, currency, current_cost), f"chart_{parameter}")
            if own and not is_busy:
                st.markdown(plain(study_finding(own, currency)))
