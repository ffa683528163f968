import csv
import io
import re
from collections import Counter
from contextlib import suppress
from zipfile import ZipFile

import psutil
from playwright.sync_api import expect

from tests.browser.driver import PLAN_PATIENCE_MS
from tests.browser.server import ROOT
from tests.workshop import workshop
from twps_core.scenario import Demand, Period, RunningContract


def expect_cost(dashboard, cost):
    expect(dashboard.figure("Total cost")).to_have_text(cost, timeout=PLAN_PATIENCE_MS)
    expect(dashboard.status).to_contain_text("up to date")
    dashboard.settle()


def test_stop_keeps_the_best_plan_and_a_download_changes_nothing(dashboard, server):
    dashboard.visit().set_time_limit(3600)
    dashboard.open_plant(ROOT / "benchmarks/plants/medium")
    expect(dashboard.status).to_contain_text("Best so far", timeout=PLAN_PATIENCE_MS)
    for child in psutil.Process(server.process.pid).children():
        with suppress(psutil.NoSuchProcess):  # A child of a process pool would run the app again.
            assert not re.search("multiprocessing|streamlit", " ".join(child.cmdline()))

    dashboard.go("Wages and costs")  # The search goes on behind every page.
    best_so_far = re.search(r"Best so far: ([\d,]+)", dashboard.status.inner_text())[1]
    dashboard.click("Stop")
    expect(dashboard.status).to_contain_text("up to date")
    dashboard.go("Plan")
    cost = dashboard.total_cost()
    assert cost <= float(best_so_far.replace(",", ""))

    assert dashboard.download("Schedule for HR").startswith(b"PK")
    dashboard.settle()
    expect(dashboard.status).to_contain_text("up to date")  # A new search would last an hour.
    assert dashboard.total_cost() == cost


def test_an_old_plan_and_its_downloads_are_marked_until_they_are_replaced(open_scenario):
    dashboard = open_scenario(workshop())
    expect_cost(dashboard, "7,500 EUR")
    expect(dashboard.main).to_contain_text("This is the cheapest possible plan")
    expect(dashboard.main).to_contain_text("Next hires: 2 workers for Jan 2027")

    dashboard.go("Productivity")
    dashboard.fill("Regular workers", "one")  # No new plan can come while this is wrong.
    dashboard.go("Plan")
    expect(dashboard.main).to_contain_text("This plan is out of date")
    with dashboard.page.expect_download() as started:
        dashboard.click("Schedule for HR (out of date)")
    assert started.value.suggested_filename.startswith("OUT-OF-DATE")

    dashboard.main.get_by_role("link", name="Regular workers").click()
    dashboard.fill("Regular workers", "1")
    dashboard.go("Plan")
    expect_cost(dashboard, "2,500 EUR")
    expect(dashboard.main).not_to_contain_text("out of date")


def test_with_no_plan_the_page_says_why_and_what_would_help(open_scenario):
    dashboard = open_scenario(workshop())
    dashboard.go("Rules")
    dashboard.fill("Most hires per month", "1")
    expect(dashboard.main).to_contain_text("In force: hiring limit")
    dashboard.status.get_by_role("link", name="See why").click(timeout=PLAN_PATIENCE_MS)
    expect(dashboard.status).to_contain_text("No plan is possible")
    reasons = dashboard.page.locator(".st-key-reasons")
    expect(reasons).to_contain_text(re.compile("Why.*Chair.*Jan 2027.*What would help.*2 hires", re.DOTALL))
    expect(dashboard.page.get_by_role("button", name="Schedule for HR")).to_have_count(0)

    dashboard.click("Undo")
    expect_cost(dashboard, "7,500 EUR")


def test_closing_a_period_plans_on_from_what_really_happened(open_scenario):
    dashboard = open_scenario(workshop(name="Closed by a test"))
    expect_cost(dashboard, "7,500 EUR")
    dashboard.click("Close this period")
    signed, closing = dashboard.grid("signed"), dashboard.grid("closing")
    assert signed.row(0) == ["Chair", "Assembly", "2", "2"]
    closing.type(0, 1, "some")
    dashboard.click("Close Jan 2027")
    expect(dashboard.dialog).to_contain_text('Stock of Chair: "some" is not a plain whole number')

    closing.type(0, 1, "40")
    signed.select(0, 3)
    signed.start_typing("3")  # No Enter: the click on the button must take it along.
    dashboard.click("Close Jan 2027")
    dashboard.wait_for_dialog_to_close()
    expect(dashboard.main).to_contain_text("3,000 EUR owed on running contracts")

    rolled = dashboard.exported()
    assert rolled.period_labels == ("Feb 2027", "Mar 2027", "Apr 2027", "May 2027")
    assert rolled.running_contracts == (RunningContract("Chair", "Assembly", 3, 1, served=1),)
    assert rolled.products[0].opening_inventory == 40
    dashboard.go("Scenarios")
    expect(dashboard.main).to_contain_text("Closed by a test, before closing Jan 2027")

    guess = dashboard.visit("/demand").grid("demand").cell(0, 4)
    expect(guess).to_have_attribute("data-mark", "guess")
    dashboard.click("Confirm May 2027")
    expect(guess).not_to_have_attribute("data-mark", "guess")


def test_an_override_is_planned_around_and_priced(open_scenario):
    dashboard = open_scenario(workshop())
    expect_cost(dashboard, "7,500 EUR")
    pins = dashboard.page.locator(".st-key-pins")

    dashboard.click("Override a hire")
    dashboard.dialog.get_by_role("spinbutton", name="Workers to hire").fill("3")
    dashboard.click("Pin and plan again")
    expect(pins).to_contain_text("Your overrides cost 400 EUR more than the free plan, which costs 7,500 EUR")
    expect(pins).to_contain_text("from Jan 2027: exactly 3 workers")
    dashboard.click("Unpin")
    expect_cost(dashboard, "7,500 EUR")

    dashboard.grid("schedule_table").tick(1)
    dashboard.settle()
    dashboard.click("Override a hire")
    dashboard.click("Forbid this hire")
    expect(pins).to_contain_text("from Mar 2027: no hire")
    expect(pins).to_contain_text("200 EUR more")
    expect_cost(dashboard, "7,700 EUR")


def test_an_agreed_schedule_is_kept_through_an_edit_and_a_reload_until_a_fresh_plan_is_taken(open_scenario):
    # One contract, for February and March. A month earlier it costs 200 more in stock.
    dashboard = open_scenario(
        workshop(demand=(Demand("Chair", (0, 100, 100, 0)),), periods=(Period("Jan 2027", wage_factor=1),))
    )
    expect_cost(dashboard, "2,500 EUR")
    chart = dashboard.page.locator(".st-key-chart_main").bounding_box()
    assert chart["y"] + chart["height"] <= 768
    changes = dashboard.page.locator(".st-key-note_changes")
    dashboard.click("Mark as agreed")

    dashboard.go("Rules")
    dashboard.tab("Calendar")
    dashboard.grid("periods").type(0, 3, "0.75")  # Now it would save 50, which is not worth the change.
    dashboard.settle()
    dashboard.go("Plan")
    expect_cost(dashboard, "2,500 EUR")
    dashboard.visit()
    expect(changes).to_contain_text("This is the schedule agreed on")

    dashboard.click("Plan afresh")
    expect(dashboard.dialog).to_contain_text("would save 50 EUR (2.0%), with 1 contract added and 1 dropped")
    dashboard.click("Take the fresh plan")
    expect(changes).to_contain_text("1 contract added and 1 dropped, at 50 EUR less")
    schedule = dashboard.grid("schedule_table")
    assert "New" in schedule.row(0)
    assert "Dropped (was 1)" in schedule.row(1)
    workbook = ZipFile(io.BytesIO(dashboard.download("Schedule for HR")))
    assert b'name="Changes' in workbook.read("xl/workbook.xml")


def test_a_plant_of_many_small_products_is_offered_shared_crews_and_then_hires_for_the_summer(dashboard):
    def workers_by_month():
        hires = csv.DictReader(io.StringIO(dashboard.download("Hiring schedule").decode("utf-8-sig")))
        return Counter(hire["start"][:3] for hire in hires for _ in range(int(hire["workers"])))

    dashboard.visit().set_time_limit(3)
    dashboard.open_plant(ROOT / "benchmarks/plants/fans")
    offer = dashboard.page.locator(".st-key-note_sharing")
    expect(offer).to_contain_text(re.compile(r"saves [\d,]+ EUR"), timeout=PLAN_PATIENCE_MS)
    dashboard.settle()
    cost, chart = dashboard.total_cost(), dashboard.page.locator(".st-key-chart_main").bounding_box()
    assert chart["y"] + chart["height"] <= 768
    assert workers_by_month().most_common(1)[0][0] == "Jan"

    dashboard.click("share the crews")
    expect(offer).to_have_count(0)
    expect(dashboard.main).to_contain_text("Planned afresh")
    dashboard.wait_for_plan()
    assert dashboard.total_cost() < cost / 2
    hires = workers_by_month()
    assert hires
    assert set(hires) <= {"Mar", "Apr", "May", "Jun", "Jul", "Aug"}
