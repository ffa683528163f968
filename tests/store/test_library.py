from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.analysis.results import optimum
from tests.store.works import planned, typed
from tests.tiny_plants import plant
from twps_core.analysis.steady import Schedule
from twps_core.plan import Result
from twps_core.scenario import InputError
from twps_core.store import Database, Library, NameInUseError, StoreError, Work


def names(library, deleted=False):
    return [saved.name for saved in library.scenarios(deleted)]


def test_a_scenario_comes_back_with_its_plan_and_who_saved_it(library):
    work = planned()
    saved = library.save("Bench", work, saved_by="planner@example.com", note="First")

    loaded = library.load(saved.latest.id)
    assert loaded.scenario == loaded.result.scenario == work.scenario
    assert loaded.result.plan == work.result.plan
    assert (loaded.result.total_cost, loaded.result.lower_bound, loaded.result.seed) == (250, 40, 3)
    version = library.scenarios()[0].latest
    assert (version.total_cost, version.saved_by, version.note) == (250, "planner@example.com", "First")


def test_the_reasons_for_having_no_plan_are_kept(library):
    scenario = planned().scenario
    result = Result(scenario=scenario, proven_infeasible=True, reasons=("Hiring is frozen.",))
    loaded = library.load(library.save("Bench", Work(scenario.to_tables(), result)).latest.id).result
    assert (loaded.status, loaded.reasons) == ("infeasible", ("Hiring is frozen.",))


@pytest.mark.parametrize("cell", ["16", "many"])
def test_a_plan_from_before_an_edit_is_not_saved_as_the_edit_s(library, cell):
    saved = library.save("Bench", typed(cell))
    loaded = library.load(saved.latest.id)
    assert loaded.tables["demand"].rows[0][1] == cell
    assert (loaded.result, saved.latest.total_cost) == (None, None)


def test_no_one_saves_over_a_version_that_they_have_not_seen(library):
    first = library.save("Budget", planned(100)).latest
    library.save("Budget", planned(200), based_on=first.id)

    for based_on in (first.id, None):
        with pytest.raises(NameInUseError) as refusal:
            library.save(" BUDGET ", planned(300), based_on=based_on)
        assert refusal.value.holder.latest.number == 2
    assert [version.total_cost for version in library.versions(first.scenario_id)] == [450, 250]


def test_of_saves_made_at_once_from_one_version_exactly_one_is_accepted(library):
    first = library.save("Budget", planned()).latest
    with ThreadPoolExecutor(8) as threads:
        saves = [threads.submit(library.save, "Budget", planned(n), based_on=first.id) for n in range(8)]
    assert sorted(type(save.exception()).__name__ for save in saves) == ["NameInUseError"] * 7 + ["NoneType"]


def test_restoring_adds_a_version_and_loses_none(library):
    first = library.save("Budget", planned(100)).latest
    library.save("Budget", planned(200), based_on=first.id)
    library.restore(first)
    versions = library.versions(first.scenario_id)
    assert [(version.number, version.total_cost) for version in versions] == [(3, 250), (2, 450), (1, 250)]


def test_copies_get_names_of_their_own_even_at_the_longest(library):
    saved = library.save("x" * 120, planned())
    copies = [library.duplicate(saved) for _ in range(3)]
    assert len(set(names(library))) == 4
    assert max(map(len, names(library))) == 120
    assert library.load(copies[2].latest.id).result.total_cost == 250


def test_renaming_keeps_the_plan_up_to_date_and_refuses_a_name_in_use(library):
    saved = library.save("Budget", planned())
    library.save("Other", planned())
    with pytest.raises(NameInUseError):
        library.rename(saved.id, "other")
    library.rename(saved.id, "BUDGET")

    loaded = library.load(saved.latest.id)
    assert loaded.name == "BUDGET"
    assert loaded.result.scenario == loaded.scenario


def test_a_delete_can_be_undone_after_the_name_has_been_taken(library):
    saved = library.save("Budget", planned(100))
    library.delete(saved.id)
    assert (names(library), names(library, deleted=True)) == ([], ["Budget"])
    library.save("Budget", planned(200))
    library.undelete(saved.id)
    assert names(library) == ["Budget", "Budget (2)"]


def test_only_a_deleted_scenario_can_be_erased(library):
    saved = library.save("Budget", planned())
    library.erase(saved.id)
    assert names(library) == ["Budget"]
    library.delete(saved.id)
    library.erase(saved.id)
    with pytest.raises(StoreError, match="deleted for good"):
        library.load(saved.latest.id)


def test_the_end_of_a_search_gives_a_version_its_plan_but_never_a_dearer_one(library):
    version = library.save("Bench", Work(planned().tables)).latest
    costs = []
    for workers in (2, 1, 3):
        library.finish_plan(version.id, planned(workers=workers).result)
        costs.append(library.load(version.id).result.total_cost)
    assert costs == [500, 250, 250]


@pytest.mark.parametrize("name", ["", "   ", "x" * 121])
def test_an_unusable_name_is_refused(library, name):
    with pytest.raises(InputError, match="name"):
        library.save(name, planned())
    assert names(library) == []


def test_any_name_and_any_wrong_cell_read_back_as_typed(tmp_path):
    library = Library(Database(tmp_path))

    @settings(max_examples=25)
    @given(name=st.text(min_size=1, max_size=30).map(str.strip).filter(bool), cell=st.text())
    def check(name, cell):
        saved = library.save_new(name, typed(cell))
        loaded = library.load(saved.latest.id)
        assert loaded.name == saved.name
        assert saved.name.startswith(name)
        assert loaded.tables["demand"].rows[0][1] == cell

    check()
    assert [path.name for path in tmp_path.iterdir()] == ["twps.sqlite"]


def test_shared_crews_bought_units_and_remedies_read_back(library):
    shared = optimum(plant([6, 2], [1, 3], shared_crews=True, outsourcing_cost=40))
    frozen = optimum(plant([5], max_hires=0))
    loaded = [
        library.load(
            library.save_new("Plant", Work(each.scenario.to_tables(), each, Schedule.of(shared))).latest.id
        )
        for each in (shared, frozen)
    ]

    assert shared.plan.outsourced.any() and shared.plan.hires and frozen.remedies
    assert loaded[0].result.plan == loaded[1].agreed.plan == shared.plan
    assert (loaded[1].result.causes, loaded[1].result.remedies) == (frozen.causes, frozen.remedies)
