"""One tab's what-ifs: the sliders' change and the searches under way."""

import time
from itertools import count

import streamlit as st

from pages.components.session.solve_pool import Job, Lane, tab_solves
from pages.components.session.workspace import Workspace
from pages.components.widgets.live import is_running
from twps_core.analysis.live_sweep import LiveSweep
from twps_core.analysis.searches import is_worth_showing, search_what_if, was_searched
from twps_core.analysis.sweep import Varied
from twps_core.analysis.what_if import WhatIf
from twps_core.plan import Result
from twps_core.scenario import InputError, Problem, Scenario

_LONGEST_WAIT = 1.2


class WhatIfs:
    def __init__(self, workspace: Workspace, scenario: Scenario) -> None:
        self.workspace, self.scenario, self.changed = workspace, scenario, scenario
        self.memory = workspace.memory
        self.what_if = WhatIf()
        self.problems: tuple[Problem, ...] = ()
        self.job: Job[None] | None = None
        self.sweeps: dict[Varied, tuple[LiveSweep, Job[None]]] = {}
        self._answer_due = 0.0
        self._searches = count()

    def follow(self, scenario: Scenario) -> None:
        """The sliders start afresh on an edited scenario. The plans stay, since they may suit it."""
        if scenario != self.scenario:
            self.scenario = scenario
            self.ask(WhatIf())
            for varied, (sweep, _) in list(self.sweeps.items()):
                if not sweep.is_for(scenario):
                    self.drop_sweep(varied)

    def ask(self, what_if: WhatIf) -> None:
        """Turn to another what-if, and drop the search that this outdates."""
        if self.job:
            self.job.cancel()
        self.what_if, self.changed, self.problems, self.job = what_if, self.scenario, (), None
        self._answer_due = 0.0
        try:
            self.changed = what_if.applied_to(self.scenario)
        except InputError as error:
            self.problems = error.problems

    def search_if_needed(self) -> None:
        """With no change it looks for the cheapest plan, as the one on show may keep a schedule."""
        is_changed = self.changed != self.scenario
        if self.job or (self.workspace.is_solving and not is_changed):
            return
        before, after = self.results()
        has_answer = is_worth_showing(before) and is_worth_showing(after)
        if not has_answer or (is_changed and not was_searched(after, self.workspace.settings.time_limit)):
            self.search()
        if is_changed and not has_answer:
            self._answer_due = time.monotonic() + _LONGEST_WAIT

    def search(self) -> None:
        memory, current, changed = self.memory, self.scenario, self.changed
        time_limit, seed = self.workspace.settings.time_limit, self._new_seed()

        def work(job: Job[None]) -> None:
            search_what_if(
                memory,
                current,
                changed,
                time_limit=time_limit,
                seed=seed,
                threads=job.threads,
                stop=job.stop,
                on_progress=lambda progress: setattr(job, "progress", progress),
            )

        self.job = tab_solves().start(work, Lane.SLIDER)

    def wait_for_first_answer(self) -> None:
        """It comes so soon on a small plant that to draw "Working it out" first would only delay it."""
        while (
            time.monotonic() < self._answer_due and is_running(job := self.job) and not (job and job.progress)
        ):
            time.sleep(0.02)

    def results(self) -> list[Result]:
        """The best known plans without the change and with it, each having tried the other."""
        return self.memory.best(Result(scenario=self.scenario), Result(scenario=self.changed))

    def run_sweep(self, sweep: LiveSweep, time_limit: float) -> None:
        scenario, seed = self.scenario, self._new_seed()
        job: Job[None] = tab_solves().start_sweep(
            lambda job, executor: sweep.run(scenario, executor, job.stop, time_limit, seed)
        )
        self.sweeps[sweep.varied] = (sweep, job)

    def drop_sweep(self, varied: Varied) -> None:
        if varied in self.sweeps:
            self.sweeps.pop(varied)[1].cancel()

    def apply(self, changed: Scenario, label: str) -> None:
        """Make this the open scenario. The workspace decides how much of the schedule stays."""
        result = self.memory.known(changed)
        self.workspace.edit(changed, label, result if result.plan or result.reasons else None)
        self.workspace.notify(f"{label}. Undo takes it back.")

    @property
    def is_searching(self) -> bool:
        return is_running(self.job)

    def _new_seed(self) -> int:
        """To search on with the same seed would retrace the same steps."""
        return self.workspace.settings.seed + next(self._searches)


def what_ifs_of(workspace: Workspace, scenario: Scenario) -> WhatIfs:
    if "what_ifs" not in st.session_state:
        st.session_state.what_ifs = WhatIfs(workspace, scenario)
    st.session_state.what_ifs.follow(scenario)
    return st.session_state.what_ifs
