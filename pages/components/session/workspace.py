"""The scenario that one browser tab has open: its draft, its history and its plan."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import streamlit as st

from pages.components.session.drafts import TabDraft, tab_draft
from pages.components.session.planner import Planner, RecentResults, SolverSettings
from pages.components.session.solve_pool import TabSolves, tab_solves
from twps_core.dates.labels import period_word
from twps_core.editing import Tables, as_draft, names, read_draft, setting
from twps_core.files import load_scenario, sample_folder
from twps_core.plan import Result
from twps_core.scenario import Grid, InputError, Problem, Scenario

_FIRST_SAMPLE = "pc-assembly"
_MOST_UNDO_STEPS = 50


class Step(NamedTuple):
    """One entry of Undo or Redo: the name of an edit, and the tables to go back or forward to."""

    label: str
    tables: Tables


class Workspace:
    def __init__(self, draft: TabDraft, solves: TabSolves) -> None:
        self.tables: Tables = {}
        self.scenario: Scenario | None = None
        self.problems: tuple[Problem, ...] = ()
        self.settings = SolverSettings()
        recent = RecentResults()
        self.planner = Planner(solves, self.settings, recent)
        # Plans the scenario without its pins, to say what they cost.
        self.free_planner = Planner(solves, self.settings, recent)
        self.undo_steps: deque[Step] = deque(maxlen=_MOST_UNDO_STEPS)
        self.redo_steps: deque[Step] = deque()
        self.messages: list[str] = []
        # Why a sheet's last edit or paste was turned down, until the next change.
        self.refusals: dict[str, list[str]] = {}
        self.period_word = "period"
        self._draft = draft
        if work := draft.load():
            self._open(as_draft(work.tables)[0], work.result)
        else:
            self._open(_first_sample(), None)

    @property
    def name(self) -> str:
        return setting(self.tables, "name")

    @property
    def currency(self) -> str:
        return setting(self.tables, "currency")

    @property
    def is_first_sample(self) -> bool:
        """Whether it is still the plant that a first visit opens on, whatever its contract length."""
        return self.tables | {"settings": _first_sample()["settings"]} == _first_sample()

    @property
    def result(self) -> Result | None:
        """The latest result, which may be out of date or hold no plan."""
        return self.planner.result

    @property
    def current_result(self) -> Result | None:
        return self.planner.current

    @property
    def is_out_of_date(self) -> bool:
        return self.result is not None and self.current_result is None

    @property
    def is_solving(self) -> bool:
        return self.planner.is_busy

    def edit(
        self, changed: Mapping[str, Grid] | Scenario, label: str = "Edit", result: Result | None = None
    ) -> None:
        """Replace some tables or all. `result` spares a solve, if it is for the changed scenario."""
        tables, notices = as_draft(self.tables | _tables_of(changed))
        self.messages += notices
        if tables != self.tables:
            self._remember(label)
        word = self.period_word
        self._use(tables, result)
        if word != self.period_word and "period" not in (word, self.period_word):
            self.notify(
                f"The periods are now {self.period_word}s, not {word}s. Check the working hours, wages, "
                "stock costs and contract length: they are all per period."
            )

    def attempt(self, change: Callable[[Tables], Tables], label: str) -> list[str]:
        """Make an edit that may be refused, and return the reasons if it is."""
        try:
            self.edit(change(self.tables), label)
        except InputError as error:
            return [problem.message for problem in error.problems]
        return []

    def open(
        self, plant: Mapping[str, Grid] | Scenario, result: Result | None = None, notices: Sequence[str] = ()
    ) -> None:
        """Turn to another plant. Unsaved edits of this one stay on the Scenarios page."""
        tables, left_out = as_draft(_tables_of(plant))
        self.messages += [*notices, *left_out]
        self._remember("Open another scenario")
        self._draft.set_aside()
        self._open(tables, result)

    def adopt(self, result: Result) -> None:
        """Take a plan that was found elsewhere, if it is the cheapest so far for its scenario."""
        self.planner.take(result)
        self._keep()

    def undo(self) -> None:
        self._step(self.undo_steps, self.redo_steps)

    def redo(self) -> None:
        self._step(self.redo_steps, self.undo_steps)

    def notify(self, message: str) -> None:
        """Show plain text briefly, when the page is next drawn."""
        self.messages.append(message)

    def poll(self) -> bool:
        """Collect what the solves have found. Says whether the page should be redrawn."""
        changed = [self.planner.poll(), self.free_planner.poll()]
        if changed[0]:
            self._keep()
        return any(changed)

    def _remember(self, label: str) -> None:
        self.undo_steps.append(Step(label, self.tables))
        self.redo_steps.clear()

    def _step(self, source: deque[Step], other: deque[Step]) -> None:
        if source:
            step = source.pop()
            other.append(Step(step.label, self.tables))
            self._use(step.tables)

    def _open(self, tables: Tables, result: Result | None) -> None:
        self.planner.follow(None)
        self.planner.last_plan = None
        self.planner.show(result)
        self._use(tables, result)

    def _use(self, tables: Tables, result: Result | None = None) -> None:
        self.scenario, self.problems = read_draft(tables)
        self.tables, self.refusals, self.period_word = tables, {}, period_word(names(tables, "period"))
        self.planner.follow(self.scenario)
        self.free_planner.follow(None)
        if result:
            self.planner.take(result)
        self._keep()

    def _keep(self) -> None:
        self._draft.keep(self.tables, self.planner.finished)


@cache
def _first_sample() -> Tables:
    return as_draft(load_scenario(sample_folder(_FIRST_SAMPLE)).to_tables())[0]


def _tables_of(plant: Mapping[str, Grid] | Scenario) -> Tables:
    return plant.to_tables() if isinstance(plant, Scenario) else dict(plant)


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state.workspace = Workspace(tab_draft(), tab_solves())
    return st.session_state.workspace
