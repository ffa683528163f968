import csv
import io
import re

import pytest
from playwright.sync_api import expect

from twps_core.files import load_plan
from twps_core.plan import check_plan

FORECAST = (
    "Model\tJan 2028\tFeb 2028\tMar 2028\tApr 2028\r\n"
    "Office PC\t900\t1,500\t1,600\t800\r\n"
    "Server\t300\t700\t650\t300\r\n"
)


def rows_of(download):
    return list(csv.DictReader(io.StringIO(download.decode("utf-8-sig"))))


def test_a_new_demand_and_contract_length_give_a_new_schedule(dashboard, tmp_path):
    dashboard.visit().wait_for_plan()
    expect(dashboard.main).to_contain_text("This plant is an invented sample")
    first_cost = dashboard.total_cost()

    dashboard.go("Demand")
    dashboard.grid("demand").type(0, 8, "4000")
    expect(dashboard.status).not_to_contain_text("up to date")
    dashboard.go("Plan")
    dashboard.wait_for_plan()
    second_cost = dashboard.total_cost()
    assert second_cost > first_cost

    dashboard.slide("Contract length", 1)
    expect(dashboard.status).not_to_contain_text("up to date")
    dashboard.wait_for_plan()
    assert dashboard.total_cost() != second_cost

    (tmp_path / "hires.csv").write_bytes(schedule := dashboard.download("Hiring schedule"))
    dashboard.click("More files")
    (tmp_path / "staffing.csv").write_bytes(dashboard.download("assignment"))
    (tmp_path / "production.csv").write_bytes(dashboard.download("Production plan"))
    dashboard.main.locator("h1").click()
    scenario = dashboard.exported()
    assert (scenario.demand[0].units[7], scenario.contract_length) == (4000, 4)
    costing = check_plan(scenario, load_plan(scenario, tmp_path))
    assert not costing.broken_rules
    assert costing.total_cost == pytest.approx(dashboard.total_cost(), abs=0.5)
    expect(dashboard.figure("People hired")).to_have_text(str(costing.people_hired))

    dashboard.tab("Hiring schedule")
    columns = ("product", "stage", "start", "end", "length", "workers")
    for number, hire in enumerate(rows_of(schedule)[:5]):
        assert dashboard.grid("schedule_table").row(number)[:6] == [hire[column] for column in columns]


def test_from_a_pasted_forecast_to_the_cheapest_length_and_a_schedule_for_hr(dashboard):
    dashboard.visit().set_time_limit(1)
    dashboard.go("Demand")
    dashboard.grid("demand").paste(0, 0, FORECAST)
    expect(dashboard.main).to_contain_text(re.compile("New: .Server"))
    dashboard.click("Use this forecast")
    expect(dashboard.status).to_contain_text("cells to fill in")
    dashboard.click("Copy from a product")
    dashboard.dialog.get_by_role("button", name="Copy", exact=True).click()
    dashboard.wait_for_dialog_to_close()

    dashboard.go("Productivity")
    dashboard.fill("Regular workers", "6")
    dashboard.go("Plan")
    dashboard.slide("Contract length", 1)  # To 4, which cannot follow the peak in the middle.
    dashboard.wait_for_plan()
    first_cost = dashboard.total_cost()

    dashboard.click("Which is cheapest?")
    expect(dashboard.page.get_by_role("button", name="Search longer")).to_be_visible()
    findings = dashboard.page.locator(".st-key-sweep_findings")
    expect(findings).to_contain_text(re.compile("training|wages|stock", re.IGNORECASE))
    use = findings.get_by_role("button", name=re.compile(r"Use \d month")).locator("visible=true")
    length = re.search(r"\d", use.inner_text())[0]
    use.click()
    expect(use).to_have_count(0)

    dashboard.go("Plan")
    dashboard.wait_for_plan()
    assert dashboard.total_cost() < first_cost
    hires = rows_of(dashboard.download("Hiring schedule"))
    assert {hire["length"] for hire in hires} == {length}
    assert {hire["product"] for hire in hires} <= {"Office PC", "Server"}
    assert all(hire["start"].endswith("2028") for hire in hires)
