import pytest

from pages.components.editor.table_columns import short_labels


def test_each_year_is_said_once():
    labels = ["Nov 2027", "Dec 2027", "Jan 2028", "Feb 2028"]
    assert short_labels(labels) == ["Nov 2027", "Dec", "Jan 2028", "Feb"]


@pytest.mark.parametrize(
    "labels",
    [["Jan 2027", "Jul 2027", "Jan 2028", "Jul 2028"], ["2027-W01", "2027-W02"], ["2027", "2028"], []],
)
def test_other_labels_stay_whole(labels):
    assert short_labels(labels) == labels
