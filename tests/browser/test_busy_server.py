"""Searches in the background neither outlive their tab nor get in a download's way."""

import time

import psutil
from playwright.sync_api import expect

from twps_core.wording import METHOD_LABELS

PATIENCE = 120


def is_working(server):
    return psutil.Process(server.process.pid).cpu_percent(interval=1) > 5


def test_closing_a_tab_stops_its_search(server, dashboard):
    dashboard.visit().wait_for_plan()
    dashboard.main.get_by_text("Solver settings").click()
    time_limit = dashboard.page.get_by_role("spinbutton", name="Time limit")
    time_limit.fill("3600")
    time_limit.press("Enter")
    dashboard.settle()
    # The annealer proves nothing, so it has no reason of its own to end early.
    method = dashboard.page.get_by_role("combobox", name="Method")
    method.evaluate("field => field.scrollIntoView({block: 'center', behavior: 'instant'})")
    dashboard.settle()  # Scrolling closes an open list.
    method.press("ArrowDown")
    dashboard.page.get_by_role("option", name=METHOD_LABELS["anneal"], exact=True).click()
    dashboard.settle()
    dashboard.click("Plan with these settings")
    expect(dashboard.status).to_contain_text("Best so far")
    assert is_working(server)

    dashboard.page.close()
    deadline = time.monotonic() + PATIENCE
    while is_working(server):
        assert time.monotonic() < deadline


def test_a_slow_browser_still_gets_its_download_after_the_page_has_been_redrawn(dashboard):
    dashboard.visit().wait_for_plan()
    with dashboard.page.expect_download() as started:
        dashboard.page.get_by_role("button", name="Schedule for HR").click()
    for title in ("Rules", "Scenarios"):
        dashboard.go(title)
    assert dashboard.page.request.get(started.value.url).body() == started.value.path().read_bytes()
