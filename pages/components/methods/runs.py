"""Searches that the Methods page runs one after another, so that none slows another down."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import Any

import streamlit as st

from pages.components.session.solve_pool import Job, tab_solves
from twps_core.scenario import Scenario


class Runs:
    """Each step is called with `stop` and `on_update`. `latest` has the last update of each that gave one."""

    def __init__(self, scenario: Scenario, steps: Sequence[Callable[..., None]], seconds: float = 0) -> None:
        self.scenario, self.steps, self.seconds = scenario, steps, seconds
        self.latest: list[Any] = []
        self.job: Job[None] | None = None

    def start(self, key: str) -> None:
        self.job, st.session_state[key] = tab_solves().start_sweep(self._run), self

    def _run(self, job: Job[None], executor: Executor) -> None:
        for place, step in enumerate(self.steps):

            def note(update: Any, place: int = place) -> None:
                self.latest = [*self.latest[:place], update]

            if not job.stop.is_set():
                executor.submit(step, stop=job.stop, on_update=note).result()


def started_runs(key: str, scenario: Scenario) -> Runs | None:
    """Those last started under this key. They are dropped if they are for another scenario."""
    runs: Runs | None = st.session_state.get(key)
    if runs and runs.job and runs.scenario != scenario:
        runs.job.cancel()
        runs = st.session_state[key] = None
    return runs
