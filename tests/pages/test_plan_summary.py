from dataclasses import replace

import pytest

from pages.components.plan.notes import proof_in_words
from pages.components.plan.schedule_tables import next_hires_in_words
from tests.workshop import workshop
from twps_core import solve
from twps_core.scenario import Demand, PinnedHire


@pytest.mark.parametrize(
    ("bound", "words"),
    [
        (7500, "is the cheapest possible plan"),
        (6000, "save at most 20%"),
        (7499, "save at most 0.1%"),
        (0, "not known"),
        (None, "not known"),
    ],
)
def test_the_proof_never_claims_more_than_the_bound(bound, words):
    result = solve(workshop(), method="scip")
    assert result.total_cost == 7500
    assert words in proof_in_words(replace(result, lower_bound=bound))


@pytest.mark.parametrize(
    ("demand", "changes", "words"),
    [
        ((200, 200, 100, 100), {}, ("Next hires: 2 workers for Jan 2027", "On contracts of 2 months.", [0])),
        (
            (0, 100, 100, 0),
            {"lead_time": 1},
            ("Order now: 1 worker", "To start in Feb 2027, for 2 months.", [0]),
        ),
        (
            (200, 200, 100, 100),
            {
                "lead_time": 1,
                "renewals": True,
                "pinned_hires": (PinnedHire("Chair", "Assembly", "Jan 2027", 2),),
            },
            (
                "Nothing to order now",
                "Next, in Feb 2027: 1 worker to start in Mar 2027. 1 of them stays on.",
                [1],
            ),
        ),
    ],
)
def test_the_page_leads_with_the_first_order_that_is_still_to_be_placed(demand, changes, words):
    result = solve(workshop(demand=(Demand("Chair", demand),), **changes), method="scip")
    assert next_hires_in_words(result, result.costing) == words
