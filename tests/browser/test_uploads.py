"""A planner's own files go in, and a scenario comes out again."""

import zipfile
from io import BytesIO

from playwright.sync_api import expect

from tests.files.spreadsheets import xlsx
from twps_core import load_scenario
from twps_core.files import scenario_bytes

FORECAST_TAB = "Upload or paste a forecast"


def upload(dashboard, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    dashboard.page.locator("input[type=file]").last.set_input_files(file)


def test_a_forecast_is_shown_corrected_and_only_then_used(dashboard):
    rows = [
        ["Sales plan"],
        ["Month", "office pc", "*Tablet* $5 $6", "Total"],
        *([f"2027-{month:02}", 100 * month, 7, 100 * month + 7] for month in (3, 1, 2, 4)),
    ]
    dashboard.visit("/demand").tab(FORECAST_TAB)
    upload(dashboard, "plan.xlsx", xlsx({"Old": rows[:4], "New": rows}))
    expect(dashboard.main).to_contain_text("2 sheets could hold the forecast")
    dashboard.choose("Sheet", "New")
    dashboard.page.keyboard.press("Escape")
    expect(dashboard.main).to_contain_text("Read 2 products over 4 periods")
    expect(dashboard.main).to_contain_text('New: "*Tablet* $5 $6"')
    expect(dashboard.main).to_contain_text('and 2 products ("Gaming PC" and "Workstation")')
    expect(dashboard.main).to_contain_text("8 months (May 2027 to Dec 2027)")
    expect(dashboard.main).to_contain_text('Left out "Total": a total of products')
    dashboard.page.get_by_role("combobox", name="From").scroll_into_view_if_needed()
    dashboard.settle()
    dashboard.choose("From", "2027-02")
    expect(dashboard.main).to_contain_text("over 3 periods")
    expect(dashboard.page.get_by_role("button", name="Undo")).to_be_disabled()

    dashboard.click("Replace the whole forecast")
    grid = dashboard.grid("demand")
    expect(grid.cell(0, 0)).to_have_text("Office PC")
    expect(grid.cell(0, 1)).to_have_text("200")
    expect(grid.cell(1, 0)).to_have_text("*Tablet* $5 $6")
    dashboard.go("Productivity")
    expect(dashboard.main).to_contain_text("Still to be filled in: *Tablet*")


def test_a_pasted_forecast_is_asked_about_its_decimal_mark(dashboard):
    dashboard.visit("/demand").tab(FORECAST_TAB)
    box = dashboard.page.get_by_role("textbox", name="Or paste it")
    box.fill("Item\tJan\tFeb\nOffice PC\t1,200\t3,400")
    box.blur()
    expect(dashboard.main).to_contain_text("could be 1200 or 1.2")
    dashboard.choose("Decimal mark", "Point, as in 1,234.5")
    expect(dashboard.main).to_contain_text("4,600 units")


def test_a_role_is_changed_in_the_file_and_a_part_of_the_forecast_is_updated(dashboard):
    lines = "Office PC,2027-01-04,5,6\nOffice PC,2027-01-29,10,11\nOffice PC,2027-02-26,20,21"
    dashboard.visit("/demand").tab(FORECAST_TAB)
    upload(dashboard, "orders.csv", f"Item,Date,Ordered,Shipped\n{lines}".encode())
    expect(dashboard.main).to_contain_text("several kinds of figure")
    dashboard.settle()
    cells = dashboard.grid("forecast_file").container.locator(".dvn-scroller")
    for _ in range(2):  # A table takes a click only once it has seen the mouse arrive.
        cells.hover(position={"x": cells.bounding_box()["width"] - 30 - _, "y": 80})
    dashboard.page.mouse.down()
    dashboard.page.mouse.up()
    dashboard.page.locator(".st-key-role_Column").get_by_role("button", name="Use as demand").click()
    expect(dashboard.main).to_contain_text("38 units in all")
    dashboard.settle()
    dashboard.choose("Add days up into", "Months")
    dashboard.click("Update these products and months")
    assert dashboard.grid("demand").row(0)[:4] == ["Office PC", "17", "21", "540"]


def test_a_scenario_goes_in_and_comes_out_unchanged(dashboard, tmp_path):
    scenario = load_scenario("saudi-plant").replace(name="../مصنع <b>")
    dashboard.visit("/demand").click("New…")
    dashboard.tab("A file")
    upload(dashboard, "plant.xlsx", scenario_bytes(scenario, "xlsx"))
    expect(dashboard.dialog).to_contain_text("Found:")
    dashboard.click("Open this scenario")
    dashboard.click("Export…")
    dashboard.dialog.get_by_text("CSV with semicolons").click()
    dashboard.settle()
    data = dashboard.download("Zip of CSV files")
    assert b"product;stage" in zipfile.ZipFile(BytesIO(data)).read("wages.csv")
    (tmp_path / "plant.zip").write_bytes(data)
    assert load_scenario(tmp_path / "plant.zip") == scenario
