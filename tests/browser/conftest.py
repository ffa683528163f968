from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import launch_chromium, new_visitor
from tests.browser.server import Server
from twps_core.files import save_scenario


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """Shared by the tests. Each visitor has a draft of their own, but saved scenarios are common."""
    with Server(tmp_path_factory.mktemp("home")) as running:
        yield running


@pytest.fixture
def start_server(tmp_path_factory):
    """Starts a new server, with an empty data folder, for this test alone."""
    with ExitStack() as servers:
        yield lambda **options: servers.enter_context(Server(tmp_path_factory.mktemp("home"), **options))


@pytest.fixture
def visit(browser, request):
    """Makes a new visitor, who has opened no page yet, of this server or else the shared one."""
    with ExitStack() as visitors:

        def visitor(server=None, **options):
            dashboard = new_visitor(browser, (server or request.getfixturevalue("server")).url, **options)
            visitors.callback(dashboard.page.context.close)
            return dashboard

        yield visitor


@pytest.fixture
def dashboard(visit):
    return visit()


@pytest.fixture
def open_scenario(dashboard, tmp_path):
    """Opens this scenario on the Plan page, as an upload."""

    def opened(scenario):
        save_scenario(scenario, tmp_path / "plant")
        dashboard.visit().open_plant(tmp_path / "plant")
        return dashboard

    return opened
