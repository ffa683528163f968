"""The scenario that one browser tab has open: its draft, its history and its plan."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from functools import cache
from typing import NamedTuple

import streamlit as st

from pages.components.session.alternatives import Alternatives
from pages.components.session.drafts import TabDraft, tab_draft
from pages.components.session.planner import Planner, SolverSettings
from pages.components.session.solve_pool import TabSolves, tab_solves
from twps_core.analysis.memory import PlanMemory, plant_key
from twps_core.analysis.steady import Schedule, plan_to_keep
from twps_core.dates.labels import period_word
from twps_core.editing import Tables, as_draft, names, read_draft, setting
from twps_core.files import load_scenario, sample_folder
from twps_core.plan import Result
from twps_core.scenario import Grid, InputError, Problem, Scenario
from twps_core.store import Work

_FIRST_SAMPLE = "pc-assembly"
_MOST_UNDO_STEPS = 50
# A large plant's result takes many megabytes, so older steps hold only its schedule, and plan again.
_STEPS_WITH_A_RESULT = 12

_Reading = tuple[Scenario | None, tuple[Problem, ...]]


class Step(NamedTuple):
    """One entry of Undo or Redo: the name of an edit, and the work to go back or forward to."""

    label: str
    work: Work


class Workspace:
    """`agreed`, `previous` and `guessed_periods` are those of a Work."""

    def __init__(self, draft: TabDraft, solves: TabSolves) -> None:
        self.tables: Tables = {}
        self.scenario: Scenario | None = None
        self.problems: tuple[Problem, ...] = ()
        self.agreed: Schedule | None = None
        self.previous: Schedule | None = None
        self.guessed_periods: tuple[str, ...] = ()
        self.settings = SolverSettings()
        self.memory = PlanMemory()
        self.planner = Planner(solves, self.settings, self.memory)
        self.alternatives = Alternatives(solves, self.settings, self.memory)
        self.undo_steps: deque[Step] = deque(maxlen=_MOST_UNDO_STEPS)
        self.redo_steps: deque[Step] = deque()
        self.messages: list[str] = []
        # Why a sheet's last edit or paste was turned down, until the next change.
        self.refusals: dict[str, list[str]] = {}
        self.period_word = "period"
        self._draft = draft
        self._open(draft.load() or Work(_first_sample()))

    @property
    def work(self) -> Work:
        return Work(self.tables, self.planner.finished, self.agreed, self.previous, self.guessed_periods)

    @property
    def kept_schedule(self) -> Schedule | None:
        """What the plan is kept near, and its changes are counted against."""
        return self.agreed or self.previous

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
        """Replace some tables or all. `result` is the cheapest plan known for the changed scenario."""
        tables, notices = as_draft(self.tables | _tables_of(changed))
        self.messages += notices
        word = self.period_word
        if tables != self.tables:
            if result:
                self.memory.remember(result)
            reading = read_draft(tables)
            work = self.work if _is_same_plant(reading[0], self.scenario) else self._with_plan_as_previous()
            earlier = [] if result else [*reversed(self.undo_steps), *self.redo_steps]
            self._remember(label)
            self._use(work.with_tables(tables), earlier, reading)
            if result:
                self.planner.hurry()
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

    def open(self, plant: Work | Mapping[str, Grid] | Scenario) -> None:
        """Turn to another plant. Unsaved edits of this one stay on the Scenarios page."""
        work = plant if isinstance(plant, Work) else Work(_tables_of(plant))
        tables, left_out = as_draft(work.tables)
        self.messages += left_out
        self._remember("Open another scenario")
        self._draft.set_aside()
        self._open(replace(work, tables=tables))

    def adopt(self, result: Result, label: str = "Use another plan") -> None:
        """Show this plan for the open scenario, as the planner has asked."""
        if result.scenario == self.scenario:
            self.memory.remember(result)
            self._change(label, replace(self._with_plan_as_previous(), result=result))

    def agree(self) -> None:
        """Mark the schedule on show as agreed. A search that could still change it ends."""
        result = self.current_result
        if agreed := Schedule.of(result, datetime.now(UTC)):
            self.planner.settle()
            self._change("Mark the schedule as agreed", replace(self.work, agreed=agreed))

    def withdraw_agreement(self) -> None:
        self._change("Withdraw the agreed schedule", replace(self.work, agreed=None))

    def close_period(self, rolled: Scenario) -> None:
        """Go on to the scenario that closing the first period gave."""
        closed, added = names(self.tables, "period")[0], rolled.period_labels[-1]
        self.planner.settle()
        work = self._with_plan_as_previous().after_closing(closed, added)
        tables = as_draft(rolled.to_tables())[0]
        self._change(f"Close {closed}", replace(work, tables=tables))

    def confirm_demand(self, period: str) -> None:
        if period in self.guessed_periods:
            others = tuple(label for label in self.guessed_periods if label != period)
            self._change(f"Confirm the demand of {period}", replace(self.work, guessed_periods=others))

    def search_on(self) -> None:
        """Look for a better plan that keeps the agreed schedule, or else the one on show."""
        shown = Schedule.of(self.planner.settled)
        self.previous = self.previous or shown
        if self.scenario:
            self.planner.plan_again(plan_to_keep(self.scenario, self.agreed, shown))

    def undo(self) -> None:
        self._step(self.undo_steps, self.redo_steps, "Undone")

    def redo(self) -> None:
        self._step(self.redo_steps, self.undo_steps, "Redone")

    def notify(self, message: str) -> None:
        """Show plain text briefly, when the page is next drawn."""
        self.messages.append(message)

    def poll(self) -> bool:
        """Collect what the solves have found. Says whether the page should be redrawn."""
        is_new = self.planner.poll()
        if is_new:
            self._draft.keep(self.work)
        return self.alternatives.poll() or is_new

    def _with_plan_as_previous(self) -> Work:
        """An early look is too rough to be kept, so then the schedule before it stays."""
        return replace(self.work, previous=Schedule.of(self.planner.settled) or self.previous)

    def _change(self, label: str, work: Work) -> None:
        self._remember(label)
        self._use(work)

    def _remember(self, label: str) -> None:
        self.undo_steps.append(Step(label, self.work))
        self.redo_steps.clear()
        if len(self.undo_steps) > _STEPS_WITH_A_RESULT:
            label, old = self.undo_steps[-_STEPS_WITH_A_RESULT - 1]
            previous = Schedule.of(old.result) or old.previous
            lighter = replace(old, result=None, previous=previous)
            self.undo_steps[-_STEPS_WITH_A_RESULT - 1] = Step(label, lighter)

    def _step(self, source: deque[Step], other: deque[Step], word: str) -> None:
        if source:
            step = source.pop()
            other.append(Step(step.label, self.work))
            self._use(step.work)
            self.notify(f"{word}: {step.label}.")

    def _open(self, work: Work) -> None:
        self.planner.clear()
        self.alternatives.offers_sharing = True
        if work.result:  # Nothing says whether its search was free, so it must not count as one.
            self.memory.remember(replace(work.result, seconds=0.0))
        self._use(work, reversed(self.undo_steps))

    def _use(self, work: Work, earlier: Iterable[Step] = (), reading: _Reading | None = None) -> None:
        """A scenario that was open in an `earlier` step gets the plan back that it had then."""
        tables = dict(work.tables)
        scenario, self.problems = reading or read_draft(tables)
        self.scenario, self.tables, self.refusals = scenario, tables, {}
        self.agreed, self.previous, self.guessed_periods = work.agreed, work.previous, work.guessed_periods
        self.period_word = period_word(names(tables, "period"))
        results = [work.result, *(step.work.result for step in earlier if step.work.agreed == work.agreed)]
        keep = plan_to_keep(scenario, self.agreed, self.previous) if scenario else None
        self.planner.follow(scenario, keep, _result_for(scenario, results) or work.result)
        self.alternatives.follow(scenario)
        self._draft.keep(self.work)


def _is_same_plant(one: Scenario | None, other: Scenario | None) -> bool:
    return one is not None and other is not None and plant_key(one) == plant_key(other)


def _result_for(scenario: Scenario | None, results: Iterable[Result | None]) -> Result | None:
    """The first that answers this scenario, under whatever name and currency."""
    for result in results:
        if scenario and result and result.status != "unknown" and _is_same_plant(result.scenario, scenario):
            return result if result.scenario == scenario else replace(result, scenario=scenario)
    return None


@cache
def _first_sample() -> Tables:
    return as_draft(load_scenario(sample_folder(_FIRST_SAMPLE)).to_tables())[0]


def _tables_of(plant: Mapping[str, Grid] | Scenario) -> Tables:
    return plant.to_tables() if isinstance(plant, Scenario) else dict(plant)


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state.workspace = Workspace(tab_draft(), tab_solves())
    return st.session_state.workspace
