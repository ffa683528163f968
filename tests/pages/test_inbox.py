import pytest

from pages.components.editor.inbox import cells_meant
from twps_core.scenario import Grid, InputError

SHEET = Grid(("product", "Feb", "Mar"), (("Table", "1", "2"), ("Chair", "3", "4")))


def edit(place, names, column=(1, "Feb")):
    columns = [{"place": column[0], "name": column[1]}]
    return {"kind": "type", "text": "9", "rows": [{"place": place, "names": names}], "columns": columns}


def test_an_edit_follows_its_row_and_column_when_they_have_moved():
    assert cells_meant(SHEET, edit(0, [["Chair"], ["Chair"]], (3, "Mar"))) == ([1], [2])


def test_an_edit_after_a_rename_finds_its_row_whether_the_rename_was_taken_or_refused():
    assert cells_meant(SHEET, edit(1, [["Stool"], ["Chair"]])) == ([1], [1])
    assert cells_meant(SHEET, edit(1, [["Chair"], ["Table"]])) == ([1], [1])


def test_a_new_row_of_a_list_goes_at_its_end():
    assert cells_meant(SHEET, edit(5, [[]])) == ([2], [1])


@pytest.mark.parametrize("gone", [edit(0, [["Sofa"]]), edit(0, [["Table"]], (1, "Jan"))])
def test_an_edit_of_a_cell_that_is_gone_is_refused_and_goes_nowhere_else(gone):
    with pytest.raises(InputError, match='"9" was not entered'):
        cells_meant(SHEET, gone)
