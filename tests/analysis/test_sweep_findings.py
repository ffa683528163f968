import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.analysis.results import bounded, by_hand, optimum
from tests.tiny_plants import RULES, plant, tiny_plants
from twps_core import Result
from twps_core.analysis.sweep_findings import length_findings, regular_findings, regular_savings
from twps_core.scenario import Contract, Period

MONTHS = ("Jan", "Feb", "Mar", "Apr")


def lengths(slack=0, **changes):
    """One worker throughout. With nothing changed that costs 600, 500 and 450 at lengths 1, 2 and 4."""
    scenario = plant([5] * 4, currency="SAR", **changes)
    return {
        n: bounded(by_hand(scenario.replace(contract_length=n), *((m, n, 1) for m in MONTHS[::n])), slack)
        for n in (1, 2, 4)
    }


def test_a_winner_is_certain_where_the_ranges_are_apart():
    results = lengths(slack=49)
    assert length_findings(results, current=results[1]) == (
        4,
        True,
        (
            "The cheapest contract length is 4 months, at 450 SAR.",
            "It costs 50 SAR less than 2 months, the next best, mainly through 50 SAR less for training.",
            "It costs 150 SAR less than today’s 1 month, mainly through 150 SAR less for training.",
            "This is certain: every other length tried is proven to cost more, or to have no plan.",
        ),
    )


def test_overlapping_ranges_name_the_rivals():
    cheapest, is_certain, sentences = length_findings(lengths(slack=51))
    assert (cheapest, is_certain) == (4, False)
    assert "found is 4 months" in sentences[0]
    assert sentences[-1].endswith("could still find a cheaper plan with 2 months.")


@pytest.mark.parametrize("is_proven", [True, False])
def test_a_length_without_a_plan_is_ruled_out_only_by_a_proof(is_proven):
    no_plan = Result(scenario=plant([5] * 4, contract_length=3), proven_infeasible=is_proven)
    assert length_findings(lengths() | {3: no_plan}).is_certain is is_proven
    assert length_findings({3: no_plan}).cheapest is None


@pytest.mark.parametrize(
    ("limits", "name"),
    [
        ({"max_contract_length": 3}, "legal limit"),
        ({"max_stay": 3}, "longest stay"),
        ({"max_stay": 3, "max_contract_length": 4}, "longest stay"),
    ],
)
def test_a_length_over_a_limit_is_never_recommended(limits, name):
    cheapest, is_certain, sentences = length_findings(lengths(**limits))
    assert (cheapest, is_certain) == (2, True)
    assert sentences[-1] == f"A cheaper plan was found with 4 months, but the {name} is 3 months."


def test_a_tie_goes_to_the_shorter_contract():
    cheapest, is_certain, sentences = length_findings(lengths(training_cost=0))
    assert (cheapest, is_certain) == (1, False)
    assert sentences[1:] == (
        "It costs the same as 2 months, the next best.",
        "It is proven that no other length tried costs less.",
    )


@pytest.mark.parametrize(
    ("changes", "is_said"),
    [
        ({}, True),
        ({"renewal_factor": 0.1}, False),
        ({"max_hires": 1}, False),
        ({"periods": (Period("Feb", max_hires=1),)}, False),
        ({"contracts": (Contract(1, 1.1),)}, False),
    ],
)
def test_free_renewals_are_said_to_settle_it_only_where_they_do(changes, is_said):
    sentences = length_findings(lengths(slack=100, renewals=True, **changes)).sentences
    assert any("1 month cannot be beaten" in sentence for sentence in sentences) is is_said


@settings(max_examples=25)
@pytest.mark.parametrize("always", [(), ("max_stay",)])
@given(data=st.data(), length=st.integers(2, 3))
def test_where_free_renewals_are_said_to_settle_it_no_allowed_length_is_cheaper(always, data, length):
    scenario = data.draw(tiny_plants([rule for rule in RULES if rule not in ("pins", "max_hires")], always))
    free = scenario.replace(renewals=True, renewal_factor=0, contracts=())
    assume(length <= free.longest_allowed)
    results = {n: optimum(free.replace(contract_length=n)) for n in (1, length)}
    assume(any("cannot be beaten" in sentence for sentence in length_findings(results).sentences))
    assume(results[length].plan)
    assert results[1].total_cost <= results[length].total_cost + 1e-6


def regulars(*numbers):
    """Each regular, up to four, spares a temporary in January of two months."""
    return {
        n: bounded(by_hand(plant([20, 0], regular_workers=n), ("Jan", 1, max(4 - n, 0))), 10 * (n < 4))
        for n in numbers
    }


def test_each_extra_regular_is_worth_its_saving_spread_over_the_periods():
    assert regular_savings(regulars(0, 2, 4, 5)) == [
        (0, 2, 150, 75, (72.5, 77.5)),
        (2, 4, 150, 75, (72.5, 75)),
        (4, 5, 0, 0, (0, 0)),
    ]


def test_the_steps_either_side_of_today_are_put_in_words():
    assert regular_findings(regulars(1, 2, 3), now=2) == [
        "One more regular saves about 150, and so pays for themselves at a wage of up to 75 a month.",
        "One regular fewer adds about 150 to the cost, or 75 a month.",
    ]
    assert regular_findings(regulars(4, 5), now=4) == ["One more regular saves nothing in the plans found."]


def test_a_saving_with_a_wide_range_is_called_rough():
    loose = {workers: bounded(result, 100) for workers, result in regulars(2, 3).items()}
    assert "rough estimate" in regular_findings(loose, now=2)[-1]


def test_a_mix_that_beats_every_single_length_is_said_to():
    contracts = (Contract(1), Contract(4))
    mixed = by_hand(plant([5] * 4, currency="SAR", contracts=contracts), ("Jan", 4, 1))
    results = lengths(contracts=contracts)
    first, _, against_today, _ = length_findings({n: results[n] for n in (1, 2)}, mixed).sentences

    assert "cheapest single contract length is 2 months" in first
    assert against_today.startswith("It costs 50 SAR more than today’s contract mix")
