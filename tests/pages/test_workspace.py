"""Which schedule a tab shows, through edits, Undo, reloads and closing a period."""

import shutil
from concurrent.futures import wait
from dataclasses import replace
from pathlib import Path

import pytest

from pages.components.session.drafts import TabDraft
from pages.components.session.solve_pool import TabSolves
from pages.components.session.workspace import Workspace
from tests.analysis.results import optimum
from tests.tiny_plants import plant
from twps_core import close_period
from twps_core.analysis.overrides import pin_hire
from twps_core.analysis.searches import was_searched
from twps_core.analysis.steady import Schedule, next_plan
from twps_core.editing import rename, with_setting
from twps_core.jobs import FairPool
from twps_core.scenario import Period
from twps_core.store import Database, Drafts, Library


def wages_in_january(factor, **changes):
    """One hire makes February's demand: in February for 150, or in January for 100 × factor + 55."""
    return plant([0, 5], periods=(Period("Jan", wage_factor=factor),), **changes)


# January is dearer, then cheaper by less than moving a contract is charged, then much cheaper.
USUAL, A_LITTLE_CHEAPER, MUCH_CHEAPER = map(wages_in_january, (1, 0.93, 0.5))


@pytest.fixture
def new_tab(tmp_path):
    def open_tab():
        draft = TabDraft(Drafts(Database(tmp_path), "visitor"))
        workspace = Workspace(draft, TabSolves(FairPool(1, lambda tab: True), "visitor", "tab"))
        workspace.settings.method = "scip"
        return workspace

    return open_tab


@pytest.fixture
def tab(new_tab):
    workspace = new_tab()
    workspace.open(USUAL)
    assert starts(workspace) == ["Feb"]
    return workspace


def starts(workspace):
    """When the hires start, once any search has ended."""
    workspace.planner.hurry()
    if job := workspace.planner.job:
        wait([job.future])
        workspace.poll()
    return [hire.start for hire in workspace.current_result.costing.hires]


def ended(job):
    wait([job.future])
    return job.result


def test_an_edit_moves_a_contract_only_where_that_pays(tab):
    tab.edit(A_LITTLE_CHEAPER)
    assert starts(tab) == ["Feb"]
    tab.edit(MUCH_CHEAPER)
    assert starts(tab) == ["Jan"]
    assert tab.kept_schedule.extra_cost(tab.current_result) == -45


def test_the_cheapest_plan_in_memory_neither_replaces_the_steady_one_nor_is_replaced(tab, new_tab):
    tab.edit(A_LITTLE_CHEAPER)
    starts(tab)
    assert not was_searched(tab.memory.known(A_LITTLE_CHEAPER), 1)
    tab.memory.remember(optimum(A_LITTLE_CHEAPER))
    tab.edit(with_setting(tab.tables, "name", "Renamed"))
    assert not tab.is_solving
    tab.search_on()

    assert starts(tab) == starts(new_tab()) == ["Feb"]
    assert tab.memory.known(A_LITTLE_CHEAPER).total_cost == pytest.approx(148)


def test_applying_a_what_if_keeps_the_schedule(tab):
    tab.edit(A_LITTLE_CHEAPER, "Apply", optimum(A_LITTLE_CHEAPER))
    assert starts(tab) == ["Feb"]


def test_a_fresh_plan_is_shown_only_once_it_is_taken_and_undo_takes_it_back(tab):
    tab.edit(A_LITTLE_CHEAPER)
    starts(tab)
    fresh = ended(tab.alternatives.plan_afresh(tab.current_result))
    tab.poll()
    assert (fresh.total_cost, starts(tab)) == (pytest.approx(148), ["Feb"])

    tab.adopt(fresh, "Plan afresh")
    assert starts(tab) == ["Jan"]
    tab.undo()
    assert (tab.is_solving, starts(tab), tab.messages) == (False, ["Feb"], ["Undone: Plan afresh."])
    tab.redo()
    assert (starts(tab), tab.messages[-1]) == (["Jan"], "Redone: Plan afresh.")


def test_the_agreed_schedule_is_kept_rather_than_the_one_before(tab, new_tab, tmp_path):
    tab.agree()
    tab.edit(MUCH_CHEAPER)
    assert starts(tab) == ["Jan"]
    library = Library(Database(tmp_path))
    saved = library.load(library.save("Plant", tab.work).latest.id)
    reloaded = new_tab()
    assert not reloaded.is_solving
    assert saved.agreed == reloaded.agreed == tab.agreed

    reloaded.edit(A_LITTLE_CHEAPER)
    assert starts(reloaded) == ["Feb"]


def test_opening_another_plant_keeps_no_schedule(tab):
    tab.agree()
    tab.open(A_LITTLE_CHEAPER)
    assert (tab.kept_schedule, starts(tab)) == (None, ["Jan"])
    tab.undo()
    assert tab.agreed.plan == tab.current_result.plan


def test_the_agreed_schedule_follows_a_new_name(tab):
    tab.agree()
    tab.edit(rename(tab.tables, "stage", "Cut", "Saw"))
    tab.edit(rename(tab.tables, "period", "Feb", "February"))
    assert tab.agreed.plan.hires == (("Desk", "Saw", "February", 1, 1),)


def test_another_contract_length_is_planned_with_no_charge_and_the_way_back_needs_no_search(tab):
    tab.edit(USUAL.replace(contract_length=2))
    assert (tab.planner.keep, starts(tab)) == (None, ["Jan"])
    tab.edit(USUAL)
    assert (tab.is_solving, starts(tab)) == (False, ["Feb"])


def test_closing_a_period_keeps_the_agreement_and_marks_the_guess_until_it_is_confirmed(new_tab):
    tab = new_tab()
    tab.open(plant([5, 5]))
    starts(tab)
    tab.agree()
    tab.close_period(close_period(tab.scenario, tab.current_result.plan))

    assert starts(tab) == ["Feb", "Mar"]
    assert [hire.start for hire in tab.agreed.plan.hires] == ["Feb"]
    assert tab.agreed.extra_cost(tab.current_result) is None
    assert tab.guessed_periods == new_tab().guessed_periods == ("Mar",)
    tab.confirm_demand("Mar")
    assert tab.guessed_periods == new_tab().guessed_periods == ()
    tab.undo()
    assert tab.guessed_periods == ("Mar",)
    tab.undo()
    assert (tab.guessed_periods, len(tab.agreed.plan.hires)) == ((), 2)


def test_overrides_are_priced_between_cheapest_plans_and_only_when_asked(tab):
    tab.edit(pin_hire(A_LITTLE_CHEAPER, "Desk", "Cut", "Jan", 0))
    starts(tab)
    assert not tab.alternatives.is_busy
    tab.alternatives.price(tab.current_result)
    assert ended(tab.alternatives.overrides).extra == pytest.approx(2)


def test_a_second_search_never_makes_the_plan_dearer(tab, monkeypatch):
    shown = tab.current_result
    dearer = replace(optimum(pin_hire(USUAL, "Desk", "Cut", "Feb", 0)), scenario=USUAL, lower_bound=None)
    monkeypatch.setattr("twps_core.analysis.steady.solve", lambda *_, **__: dearer)
    for keep in (None, Schedule.of(shown).plan):
        assert next_plan(tab.memory, USUAL, keep, shown, method="auto", time_limit=1).plan == shown.plan


def test_a_period_added_since_the_agreement_keeps_the_plan_before(new_tab):
    tab = new_tab()
    tab.open(plant([5, 5]))
    starts(tab)
    tab.agree()
    kept = []
    for _ in range(2):
        tab.close_period(close_period(tab.scenario, tab.current_result.plan))
        starts(tab)
        tab.edit(tab.scenario.replace(working_hours=tab.scenario.working_hours + 1))
        kept.append(([hire.start for hire in tab.planner.keep.hires], tab.agreed is not None))
        starts(tab)
    assert kept == [(["Feb", "Mar"], True), (["Mar", "Apr"], False)]


def test_a_version_of_the_first_release_opens_with_its_plan(new_tab, tmp_path):
    shutil.copyfile(Path(__file__).parents[1] / "store/frozen/version-1.sqlite", tmp_path / "twps.sqlite")
    tab, library = new_tab(), Library(Database(tmp_path))
    tab.open(library.load(library.scenarios()[0].latest.id))
    assert (tab.is_solving, tab.current_result.total_cost) == (False, 450)


def test_the_same_contracts_can_need_more_people(new_tab):
    tab = new_tab()
    tab.open(plant([5, 5], renewals=True))
    starts(tab)
    tab.edit(tab.scenario.replace(max_stay=1))
    assert (starts(tab), tab.previous.extra_people(tab.current_result)) == (["Jan", "Feb"], 1)
