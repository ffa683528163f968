from pages.components.scenarios.compare import without_luck
from tests.store.works import planned
from twps_core.plan import Result


def test_a_lower_wage_does_not_look_dearer_because_its_search_was_unlucky():
    unlucky, lucky = planned(wage=90, workers=2).result, planned(wage=100).result
    unplanned = Result(scenario=planned(wage=80).scenario)
    shown = without_luck(["Lower wage", "Today", "Not planned"], [unlucky, lucky, unplanned])
    assert (unlucky.total_cost, lucky.total_cost) == (460, 250)
    assert [result.total_cost for result in shown] == [230, 250, None]
