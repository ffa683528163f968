"""Which crews a scenario has, what they are paid, and what is said when the tables disagree about them."""

import pytest

from tests.tiny_plants import plant
from twps_core import InputError
from twps_core.scenario import Contract, PinnedHire, ProcessingTime, Productivity, RunningContract, Wage

SHARED = {"shared_crews": True}
DESK, CHAIR, STAGE = Wage("Desk", "Cut", 100, 20), Wage("Chair", "Cut", 70, 50), Wage("", "Cut", 80, 30)
NOBODY_PAINTS = {
    "minutes": (120, 0),
    "wages": (STAGE,),
}
CHAIR_SKIPS_CUT = {
    "minutes": (120, 60),
    "processing_times": (ProcessingTime("Desk", "Cut", 120), ProcessingTime("Chair", "Paint", 60)),
}


def two_products(**changes):
    return plant([5, 5], [1, 1], **changes)


@pytest.mark.parametrize(
    ("changes", "pay"),
    [
        ({"wages": (STAGE,)}, [(80, 30), (80, 30)]),
        ({"wages": (DESK, STAGE)}, [(100, 20), (80, 30)]),
        ({"wages": (DESK, Wage("Chair", "Cut"), STAGE)}, [(100, 20), (80, 30)]),
        ({"wages": (DESK, CHAIR, Wage("", "Cut"))}, [(100, 20), (70, 50)]),
        ({"wages": (Wage("Desk", "Cut", 0, 0), STAGE)}, [(0, 0), (80, 30)]),
        ({"wages": (DESK, CHAIR, STAGE)} | SHARED, [(80, 30)]),
        ({"wages": (DESK, CHAIR)} | SHARED, [(100, 50)]),
        ({"wages": (DESK, CHAIR, Wage("", "Cut"))} | SHARED, [(100, 50)]),
        ({"wages": (DESK, CHAIR, Wage("", "Paint", 1, 1))} | CHAIR_SKIPS_CUT | SHARED, [(100, 20)]),
    ],
)
def test_the_wage_and_training_cost_of_each_crew_at_the_first_stage(changes, pay):
    arrays = two_products(**changes).arrays
    assert list(zip(arrays.wage[:, 0], arrays.training_cost[:, 0], strict=True)) == pay


@pytest.mark.parametrize(
    ("changes", "table", "column", "words"),
    [
        ({"wages": (DESK,)}, "wages", "product", '"Chair" passes "Cut" but has no wage there'),
        (
            {"wages": ()} | SHARED,
            "wages",
            "stage",
            '"Cut" has no wage. Add a row for it, with the product left',
        ),
        ({"wages": (Wage("", "Cut", 80),)}, "wages", "training_cost", "still to be filled in"),
        ({"wages": (DESK, Wage("Chair", "Cut", 70), STAGE)}, "wages", "training_cost", "still to be filled"),
        ({"wages": (STAGE, STAGE)}, "wages", "", "row 2"),
        (
            {"pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 1),)} | SHARED,
            "pinned_hires",
            "product",
            "Leave the product blank",
        ),
        ({"pinned_hires": (PinnedHire("", "Cut", "Jan", 1),)}, "pinned_hires", "product", "are not shared"),
        (
            {"running_contracts": (RunningContract("", "Cut", 1, 1),)},
            "running_contracts",
            "product",
            "are not shared",
        ),
        (
            {"running_contracts": (RunningContract("", "Paint", 1, 1),)} | NOBODY_PAINTS | SHARED,
            "running_contracts",
            "stage",
            'No product passes "Paint"',
        ),
        (
            {"running_contracts": (RunningContract("Desk", "Cut", 1, 1, -1),)},
            "running_contracts",
            "served",
            "is negative",
        ),
        (
            {
                "contracts": (Contract(1), Contract(2)),
                "max_stay": 1,
                "pinned_hires": (PinnedHire("Desk", "Cut", "Jan", 1, 2),),
            },
            "pinned_hires",
            "length",
            "A contract length of 2 is not on offer (1)",
        ),
        ({"max_stay": 0}, "settings", "value", "is not allowed here"),
        ({"lead_time": -1}, "settings", "value", "is negative"),
        ({"lead_time": 1.5}, "settings", "value", "is not a whole number"),
        ({"shared_crews": "perhaps"}, "settings", "value", "yes or no"),
    ],
)
def test_a_fault_gets_one_message_that_says_where_it_is(changes, table, column, words):
    with pytest.raises(InputError) as raised:
        two_products(**changes)
    [problem] = raised.value.problems
    assert problem.table == table and words in problem.message
    assert problem.column == column or not column


def test_a_running_contract_counts_for_its_stage_whatever_product_it_names():
    running = (RunningContract("Chair", "Cut", 1, 1), RunningContract("", "Cut", 2, 2))
    scenario = two_products(
        running_contracts=running, wages=(STAGE, Wage("", "Paint", 1, 1)), **CHAIR_SKIPS_CUT, **SHARED
    )
    assert scenario.arrays.running.tolist() == [[[3, 2], [0, 0]]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"productivity": (Productivity("Cut", 1, 1, 3),)}, "count only where crews are shared"),
        ({"max_outsourced": 4}, "With no outsourcing cost, none of Desk or Chair is bought in."),
    ],
)
def test_a_limit_that_does_nothing_gets_a_notice(changes, words):
    [notice] = two_products(**changes).notices
    assert words in notice
    assert not two_products(outsourcing_cost=9, **changes, **SHARED).notices


def test_a_new_contract_length_does_not_change_how_long_people_have_stayed():
    running = (RunningContract("Desk", "Cut", 1, 1),)
    scenario = two_products(contract_length=3, renewals=True, running_contracts=running)
    assert [each.stay for each in scenario.replace(contract_length=1).arrays.leavers] == [3]
