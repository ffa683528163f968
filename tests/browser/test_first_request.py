"""Until it has seen a navigation, Streamlit serves a deep link straight from pages/, without app.py."""

import pytest
from playwright.sync_api import expect

from tests.browser.server import ROOT

ROUTES = sorted(script.stem for script in (ROOT / "pages").glob("*.py"))
# The set-up is reached from New…, and has no link and no plan of its own.
LINKED = [route for route in ROUTES if route != "set_up"]


@pytest.mark.parametrize("route", ROUTES)
def test_every_page_works_as_the_first_request_to_a_new_server(route, start_server, visit):
    server = start_server()
    visitor, asked = visit(server), []
    visitor.page.context.on("request", lambda request: asked.append(request.url))
    visitor.visit(f"/{route}")
    title = visitor.main.locator("h1").inner_text()
    assert title.lower().replace("-", "_").replace(" ", "_").startswith(route)
    expect(visitor.page).to_have_title(f"{title} · Workforce planner")
    expect(visitor.page.get_by_test_id("stSidebarNavLink")).to_have_count(len(LINKED))
    expect(visitor.status).to_be_visible(visible=route in LINKED)
    expect(visitor.dialog).to_have_count(0)  # Such as "Page not found".
    assert "Traceback" not in server.log
    assert [url for url in asked if not url.startswith((f"{server.url}/", "data:", "blob:"))] == []
