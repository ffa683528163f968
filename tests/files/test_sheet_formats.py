"""Web pages and XML under the name .xls, hidden sheets, and cells that hold no value."""

import quopri

import pytest

from tests.files.forecasts import demand, problem
from tests.files.spreadsheets import Formula, xlsx

PAGE = """<!DOCTYPE html><html><head><title>9</title><style>td {color: red}</style></head><body>
<h1>Plan</h1><!-- <td>1</td> --><TABLE><tr><th rowspan=2>Item<th colspan="2">2027<tr><th>Jan<th>Feb
<tr><td><b>R&amp;D</b><br>kit</td><td x:num="1200">1,200</td><td>&nbsp;95</td></tr></TABLE></body></html>"""
XML = """<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Plan"><Table>
<Row ss:Index="3"><Cell ss:Index="2"><Data ss:Type="DateTime">2027-01-01T00:00:00.000</Data></Cell>
<Cell><Data ss:Type="DateTime">2027-02-01T00:00:00.000</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">R&amp;D kit</Data></Cell><Cell><Data ss:Type="Number">1200</Data></Cell>
<Cell><Data ss:Type="Number">95</Data></Cell></Row></Table></Worksheet></Workbook>"""
MAIL = b"MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"


@pytest.mark.parametrize(
    "data", [PAGE.encode(), PAGE.encode("utf-16"), XML.encode(), MAIL + quopri.encodestring(PAGE.encode())]
)
def test_an_export_that_is_no_workbook_is_read_as_excel_would(data):
    assert demand(data) == "Jan 2027,Feb 2027|R&D kit,1200,95"


def test_an_error_in_xml_is_named():
    assert "Cell C4 holds #REF!" in problem(XML.replace('"Number">95', '"Error">#REF!').encode()).message


def test_a_page_with_no_table_is_refused():
    assert "not a table" in problem("<html><body>Please sign in</body></html>").message


def test_totals_that_were_never_calculated_do_no_harm():
    unknown = Formula("=SUM(B2:C2)", 0)
    rows = [["Item", "Jan", "Feb", "Total"], ["A", 7, 9, unknown], ["Total", unknown, unknown, unknown]]
    assert demand(xlsx({"Plan": rows})) == "Jan,Feb|A,7,9"


def test_an_error_is_no_name_for_a_product():
    rows = [["Item", "Jan", "Feb"], ["A", 7, 9], ["B", 2, 3], [Formula("=NA()", "#N/A"), 1, 5]]
    assert "Cell A4 holds #N/A" in problem(xlsx({"Plan": rows})).message
