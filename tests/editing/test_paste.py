from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.editing.drafts import demand_of, places_of_problems, scenario_of
from twps_core.editing import is_a_forecast, names, paste_block, read_draft, sheet
from twps_core.scenario import InputError


def test_a_block_lands_at_its_cell(tables):
    pasted, notices = paste_block(tables, "demand", 0, 2, "1\t2\r\n3\t4\r\n")
    assert demand_of(pasted) == {"Chair": ["10", "1", "2"], "Table": ["5", "3", "4"]}
    assert notices == []


def test_demand_grows_to_hold_a_larger_block(tables):
    pasted, notices = paste_block(tables, "demand", 1, 3, "1\t2\n3\t4")
    assert demand_of(pasted) == {
        "Chair": ["10", "20", "30", "0"],
        "Table": ["5", "15", "1", "2"],
        "Product 3": ["0", "0", "3", "4"],
    }
    assert "up to Apr 2027" in notices[0]
    assert "Products were added" in notices[1]


def test_rows_with_names_go_to_their_own_rows(tables):
    pasted, _ = paste_block(tables, "demand", 0, 0, "Table\t1\t2\t3\nShelf\t4\t5\t6")
    assert demand_of(pasted) == {
        "Chair": ["10", "20", "30"],
        "Table": ["1", "2", "3"],
        "Shelf": ["4", "5", "6"],
    }
    pasted, _ = paste_block(tables, "wages", 0, 0, "Product\tStage\tWage\nTable\tCut\t7\nChair\tCut\t8")
    assert [row.wage for row in scenario_of(pasted).wages[:3]] == [8, 110, 7]


def test_numbers_pasted_over_the_names_rename_nothing(tables):
    with pytest.raises(InputError, match="Nothing was pasted"):
        paste_block(tables, "demand", 0, 0, "1\t2\t3\n4\t5\t6")


def test_a_block_explains_its_own_unclear_numbers(tables):
    pasted, _ = paste_block(tables, "wages", 0, 2, "1,250\n23,4")
    assert [row.wage for row in scenario_of(pasted).wages[:2]] == [1.25, 23.4]
    pasted, _ = paste_block(tables, "demand", 0, 1, "1,250\t980\t1,100")
    assert scenario_of(pasted).demand[0].units == (1250, 980, 1100)


def test_a_wrong_cell_in_a_block_stays_to_be_corrected(tables):
    pasted, _ = paste_block(tables, "demand", 0, 1, "1\t#N/A\t3")
    assert demand_of(pasted)["Chair"] == ["1", "#N/A", "3"]
    assert places_of_problems(pasted) == {("demand", "Chair", "Feb 2027")}


def test_a_list_grows(tables):
    pasted, _ = paste_block(tables, "contracts", 0, 0, "1\t125%\n3\t1")
    assert [(row.length, row.wage_factor) for row in scenario_of(pasted).contracts] == [(1, 1.25), (3, 1)]


@pytest.mark.parametrize(
    ("row", "column", "text", "words"),
    [
        (0, 3, "1\t2", "2 columns"),
        (3, 2, "1\n2", "2 rows"),
        (0, 0, "Chair\tCut\t1\nSofa\tCut\t2", 'no row "Sofa / Cut"'),
        (0, 0, "Sofa\tCut\t2", 'no row "Sofa / Cut"'),
        (0, 0, "Chair\tCut\t1\nChair\tCut\t2", "twice"),
        (0, 2, "Training\tWage\n1\t2", '"Training" at the top of "Wage"'),
    ],
)
def test_a_block_that_does_not_fit_is_refused_whole(tables, row, column, text, words):
    with pytest.raises(InputError, match=words):
        paste_block(tables, "wages", row, column, text)


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ("Product\tJan\tFeb\nChair\t1\t2", 0, True),
        ("\t2027\t2028\nChair\t1\t2", 0, True),
        ("Item\t1\t2\t3\nChair\t10\t20\t30", 0, True),
        ("Item\t2027\t2028\nChair\t10\t20", 0, True),
        ("Jan\tFeb\n1\t2", 1, True),
        ("Jan\t1\nFeb\t2\nMar\t3\nApr\t4", 0, True),
        ("Chair\t1\t2\nTable\t3\t4", 1, True),
        ("Chair\t1\t2\nTable\t3\t4", 0, False),
        ("1\t2\n3\t4", 1, False),
        ("1\t#N/A\n3\t4", 1, False),
        ("23,4", 1, False),
    ],
)
def test_a_block_with_headings_goes_to_the_forecast_reader(text, column, expected):
    assert is_a_forecast(text, column) == expected


CELLS = st.sampled_from(["", "1", "1,200", "2.5", "-3", "Chair", "Cut", "Feb 2027", '"', "wage"])


@settings(max_examples=150)
@given(
    name=st.sampled_from(["demand", "wages", "productivity", "stock", "periods", "pinned_hires"]),
    row=st.integers(0, 1),
    column=st.integers(0, 2),
    block=st.lists(st.lists(CELLS, max_size=4), max_size=4),
)
def test_any_block_gives_a_draft_or_a_refusal(tables, name, row, column, block):
    with suppress(InputError):
        pasted, _ = paste_block(tables, name, row, column, "\n".join(map("\t".join, block)))
        scenario, problems = read_draft(pasted)
        assert (scenario is None) == bool(problems)
        assert len(sheet(pasted, "wages").rows) == len(names(pasted, "product")) * len(names(pasted, "stage"))
        assert len(names(pasted, "product")) >= 2
