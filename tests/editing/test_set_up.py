import pytest

from tests.editing.drafts import scenario_of, typed
from twps_core.editing import STAGES, answer, minutes_at, names, plant_for, read_draft, with_answer
from twps_core.scenario import Grid, InputError

ANSWERS = {
    "regular_workers": "4",
    "working_hours": "150",
    "wage": "2000",
    "training_cost": "500",
    "holding_cost": "0,5",
    STAGES: "Cut, Sew; Pack,",
    minutes_at(0): "3",
    minutes_at(1): "12.5",
    minutes_at(2): "1",
}


def plant(products=2):
    return plant_for(
        Grid(("product", "Jan 2027", "Feb 2027"), tuple((f"P{n}", n, 5) for n in range(products)))
    )


def answered(tables):
    for name, text in ANSWERS.items():
        tables = with_answer(tables, name, text)
    return tables


def test_a_new_plant_has_only_blanks_to_fill_in():
    problems = read_draft(plant())[1]
    assert problems
    assert all(problem.is_blank for problem in problems)


@pytest.mark.parametrize("products", [1, 120])
def test_the_same_few_answers_give_a_scenario_for_any_number_of_products(products):
    scenario = scenario_of(answered(plant(products)))
    assert (scenario.shared_crews, scenario.stage_names) == (True, ("Cut", "Sew", "Pack"))
    assert (scenario.contract_length, scenario.name, scenario.currency) == (2, "", "")
    assert scenario.arrays.wage.tolist() == [[2000] * 3]
    assert {(row.holding_cost, row.backorder_cost) for row in scenario.products} == {(0.5, None)}
    minutes = {(row.stage, row.minutes_per_unit) for row in scenario.processing_times}
    assert minutes == {("Cut", 3), ("Sew", 12.5), ("Pack", 1)}


def test_stages_keep_their_minutes_when_they_are_renamed_moved_or_removed():
    tables = with_answer(answered(plant()), STAGES, "Stitch, Cut")
    assert names(tables, "stage") == ["Stitch", "Cut"]
    assert [answer(tables, minutes_at(place)) for place in (0, 1)] == ["12.5", "3"]
    with pytest.raises(InputError, match="at least one stage"):
        with_answer(tables, STAGES, " , ")


def test_a_column_that_was_refined_has_no_one_answer():
    tables = typed(answered(plant()), "products", 0, 1, "9")
    assert (answer(tables, "holding_cost"), answer(tables, "wage")) == (None, "2000")
