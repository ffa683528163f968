from dataclasses import replace

import pytest

from pages.components.plan.summary import proof_in_words
from tests.workshop import workshop
from twps_core import solve


@pytest.mark.parametrize(
    ("bound", "words"),
    [
        (7500, "is the best possible plan"),
        (6000, "at most 25.0% above"),
        (7499, "at most 0.1% above"),
        (0, "not proven"),
        (None, "not proven"),
    ],
)
def test_the_proof_never_claims_more_than_the_bound(bound, words):
    result = solve(workshop(), method="scip")
    assert result.total_cost == 7500
    assert words in proof_in_words(replace(result, lower_bound=bound))
