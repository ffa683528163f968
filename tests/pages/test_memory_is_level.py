import gc
import threading
from concurrent.futures import wait

from pages.components.session.drafts import TabDraft
from pages.components.session.solve_pool import TabSolves
from pages.components.session.workspace import Workspace
from twps_core.jobs import FairPool
from twps_core.plan import Plan, Result
from twps_core.scenario import Scenario
from twps_core.store import Database, Drafts


def still_held():
    gc.collect()
    return sum(type(each) in (Scenario, Plan, Result, threading.Thread) for each in gc.get_objects())


def test_a_tab_holds_no_more_after_120_solves_than_after_60(tmp_path, monkeypatch):
    monkeypatch.setattr("twps_core.analysis.memory.MOST_SCENARIOS", 5)
    # Steps of Undo share a plan or not, as the searches fall out, so a long history makes the count vary.
    monkeypatch.setattr("pages.components.session.workspace._MOST_UNDO_STEPS", 3)
    drafts = Drafts(Database(tmp_path), "visitor")
    workspace = Workspace(TabDraft(drafts), TabSolves(FairPool(1, lambda tab: True), "visitor", "tab"))
    workspace.settings.method, workspace.settings.time_limit = "anneal", 0.005
    held = {}
    for solves in range(1, 121):
        workspace.edit(workspace.scenario.replace(working_hours=140 + solves))
        workspace.planner.hurry()
        wait([workspace.planner.job.future])
        workspace.poll()
        assert workspace.current_result is not None
        if solves % 60 == 0:
            held[solves] = still_held()
    # The last solve's threads may not have ended yet. One object lost in each solve would add 60.
    assert held[120] <= held[60] + 20
    assert len(drafts.all()) == 1
