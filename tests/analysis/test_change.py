import pytest

from tests.analysis.results import bounded, by_hand
from tests.tiny_plants import plant
from twps_core import Result
from twps_core.analysis.change import change_between
from twps_core.analysis.headlines import HEADLINES
from twps_core.plan import COST_KINDS
from twps_core.wording import money, percent_on_time, signed_money

SHORT = by_hand(plant([5, 5], currency="SAR"), ("Jan", 1, 1), ("Feb", 1, 1))  # 200 + 100
LONG = by_hand(plant([5, 5], currency="SAR", contract_length=2, wage=110), ("Jan", 2, 1))  # 220 + 50


def test_the_change_in_total_and_by_kind():
    change = change_between(SHORT, LONG)

    assert (change.total, change.share) == (-30, -0.1)
    assert change.by_kind == dict.fromkeys(COST_KINDS, 0) | {"wages": 20, "training": -50}
    assert change.cause == "mainly through 50 SAR less for training, despite 20 SAR more for wages"


@pytest.mark.parametrize(
    ("slack", "direction", "words"),
    [
        (0, 0, "this is the true effect"),
        (10, 0, "The saving is certain: the true effect lies between −40 SAR and −20 SAR."),
        (30, 0, "Not certain"),
        (50, -1, "can never cost money: the true effect lies between −80 SAR and 0 SAR."),
    ],
)
def test_no_more_is_claimed_than_the_bounds_prove(slack, direction, words):
    assert words in change_between(bounded(SHORT, slack), bounded(LONG, slack)).certainty(direction)


def test_without_both_bounds_nothing_is_proven():
    change = change_between(bounded(SHORT, 0), LONG)
    assert not change.is_direction_proven
    assert change.certainty().startswith("Nothing is proven")


def test_there_is_no_change_without_two_plans_and_no_share_of_nothing():
    assert change_between(Result(scenario=SHORT.scenario), LONG) is None
    assert change_between(by_hand(plant([0, 0])), LONG).share is None


def test_headlines():
    cost, hired, peak, on_time = HEADLINES
    assert (cost.label, cost.shown(LONG), cost.better) == ("Total cost", "270 SAR", -1)
    assert [each.difference(SHORT, LONG) for each in (cost, hired, peak)] == [-30, -1, 0]
    assert (hired.shown(LONG), on_time.shown(LONG)) == ("1", "100%")
    assert (cost.shown(None), cost.difference(Result(scenario=SHORT.scenario), LONG)) == ("…", 0)


def test_amounts_in_words():
    assert [money(x, "€") for x in (1234.56, 12.5, 12, -0.001)] == ["1,235 €", "12.50 €", "12 €", "0 €"]
    assert [signed_money(x, "") for x in (5, -5, -0.001)] == ["+5", "−5", "0"]
    assert [percent_on_time(share) for share in (0.99999, 1, 0.57)] == [99.9, 100, 57]
