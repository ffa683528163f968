import pytest

from tests.store.works import planned, typed
from twps_core.store import DRAFTS_KEPT, Drafts


@pytest.fixture
def drafts(database):
    return Drafts(database, "browser:a")


def keep(drafts, cell, over=None):
    return drafts.keep(typed(cell), over, has_edits=True, based_on=None)


def cells(drafts):
    return sorted(drafts.open(draft.id)[1].tables["demand"].rows[0][1] for draft in drafts.all())


def test_a_draft_keeps_a_wrong_cell_and_the_plan_from_before_it(drafts):
    _, work = drafts.open(keep(drafts, "many").id)
    assert work.scenario is None
    assert work.tables["demand"].rows[0][1] == "many"
    assert work.result.plan == planned().result.plan


def test_edits_in_one_tab_replace_each_other(drafts):
    keep(drafts, "2", over=keep(drafts, "1"))
    assert cells(drafts) == ["2"]


def test_two_tabs_that_edit_one_draft_get_one_each(drafts):
    seen_by_both = keep(drafts, "1")
    first, second = keep(drafts, "2", over=seen_by_both), keep(drafts, "3", over=seen_by_both)
    assert second.split_from == first.id
    assert cells(drafts) == ["2", "3"]


def test_a_tab_that_is_behind_can_neither_discard_the_draft_nor_replace_its_plan(drafts):
    behind = keep(drafts, "1")
    latest = keep(drafts, "2", over=behind)
    drafts.keep_result(behind, planned(wage=999))
    drafts.discard(behind)
    assert drafts.open(latest.id)[1].result.total_cost == 250


def test_an_edit_to_a_discarded_draft_is_still_kept(drafts):
    gone = keep(drafts, "1")
    drafts.discard(gone)
    keep(drafts, "2", over=gone)
    assert cells(drafts) == ["2"]


def test_a_visitor_cannot_reach_another_s_draft(database, drafts):
    mine, others = keep(drafts, "1"), Drafts(database, "browser:b")
    assert (others.all(), others.open(mine.id)) == ([], None)
    others.discard(mine)
    keep(others, "2", over=mine)
    assert cells(drafts) == ["1"]


def test_only_the_newest_drafts_are_kept(drafts):
    made = [keep(drafts, str(n)).id for n in range(DRAFTS_KEPT + 2)]
    assert [draft.id for draft in drafts.all()] == made[:1:-1]


def test_drafts_go_when_their_cookie_has_run_out_but_a_user_s_stay(database, drafts):
    user = Drafts(database, "user:planner@example.com")
    keep(drafts, "1")
    keep(user, "2")
    with database.writing() as connection:
        connection.execute("UPDATE drafts SET changed_at = '2020-01-01T00:00:00+00:00'")
    keep(Drafts(database, "browser:b"), "3")
    assert (cells(drafts), cells(user)) == ([], ["2"])


def test_a_number_that_could_be_read_two_ways_is_no_scenario():
    assert typed("1.200").scenario is None
    assert typed("1200").scenario.demand[0].units == (1200, 25)
