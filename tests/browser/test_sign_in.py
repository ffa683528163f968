"""Sign-in against a real OpenID Connect provider, which these tests start on loopback."""

import re
import time

import httpx
import pytest
from oidc_provider_mock import run_server_in_thread
from playwright.sync_api import expect

from tests.browser.server import Server

SECRETS = """
[auth]
redirect_uri = "{url}/oauth2callback"
cookie_secret = "a-test-secret-that-is-long-enough-to-use"
client_id = "twps"
client_secret = "test"
server_metadata_url = "http://127.0.0.1:{provider}/.well-known/openid-configuration"

[access]
emails = ["planner@example.org"]
domains = ["example.com"]
"""
# The sample's name and a product of it. Every page sends at least one.
CONFIDENTIAL = (b"PC assembly", b"Office PC")


class GuardedServer(Server):
    def __init__(self, home, provider, public_url=None, env=None):
        self.secrets = home / "a folder with spaces" / "secrets.toml"
        self.secrets.parent.mkdir()
        super().__init__(home, env={"STREAMLIT_SECRETS_FILES": str(self.secrets)} | (env or {}))
        self.url = public_url or self.url
        self._sound_secrets = SECRETS.format(url=self.url, provider=provider)
        self.configure()

    def configure(self, old="", new=""):
        self.secrets.write_text(self._sound_secrets.replace(old, new), encoding="utf-8")


@pytest.fixture(scope="module")
def provider():
    with run_server_in_thread() as running:
        yield running.server_port


@pytest.fixture(scope="module")
def running_server(provider, tmp_path_factory):
    with GuardedServer(tmp_path_factory.mktemp("home"), provider) as running:
        yield running


@pytest.fixture
def guarded(running_server):
    yield running_server
    running_server.configure()


def listen(dashboard):
    """Returns a function that says whether the server has sent this tab anything confidential."""
    frames = []
    dashboard.page.on("websocket", lambda socket: socket.on("framereceived", lambda f: frames.append(f)))
    return lambda: any(word in frame for frame in frames for word in CONFIDENTIAL)


def sign_in(dashboard, address):
    dashboard.page.get_by_role("button", name="Sign in").click()
    dashboard.page.get_by_placeholder("sub").fill(address)
    dashboard.page.get_by_role("button", name="Authorize").click()
    expect(dashboard.main.locator("h1")).to_be_visible()
    dashboard.settle()
    return dashboard


def test_a_deep_link_as_the_first_request_serves_nothing_until_sign_in_and_then_its_page(guarded, visit):
    guarded.restart()
    visitor = visit(guarded)
    has_leaked = listen(visitor)
    visitor.visit("/wages")
    expect(visitor.main).to_contain_text("Sign in to see them")
    expect(visitor.page.get_by_test_id("stSidebarNavLink")).to_have_count(0)
    assert not has_leaked()

    sign_in(visitor, "planner@example.org")
    expect(visitor.main.locator("h1")).to_have_text("Wages and costs")
    assert has_leaked()


def test_an_address_that_is_not_listed_is_turned_away(guarded, visit):
    visitor = visit(guarded)
    has_leaked = listen(visitor)
    sign_in(visitor.visit(), "stranger@example.org")
    expect(visitor.main).to_contain_text("has no access")
    expect(visitor.visit("/demand").main).to_contain_text("has no access")
    assert not has_leaked()


def test_a_draft_follows_its_user_and_a_save_records_who_made_it(guarded, visit):
    office = sign_in(visit(guarded).visit("/scenarios"), "hr@example.com")
    office.fill("Scenario", "Typed at the office")

    home = sign_in(visit(guarded).visit("/scenarios"), "hr@example.com")
    home.click("Save")
    card = home.page.locator("[class*=st-key-saved_]").filter(has_text="Typed at the office")
    expect(card).to_contain_text("by hr@\u2060example.com")


def test_a_download_s_address_is_of_no_use_after_signing_out(guarded, visit):
    visitor = sign_in(visit(guarded).visit("/rules"), "planner@example.org")
    visitor.click("Export")
    with visitor.page.expect_download() as started:
        visitor.page.get_by_role("button", name="Excel workbook").click()
    assert started.value.path().read_bytes().startswith(b"PK")

    visitor.click("Close")
    visitor.click("example.org")
    visitor.page.get_by_role("button", name="Sign out").click()
    visitor.page.get_by_role("button", name="End session").click()
    expect(visitor.main).to_contain_text("Sign in to see them")
    assert visitor.page.request.get(started.value.url).status == 403


def test_a_change_to_the_set_up_shuts_out_even_a_user_who_is_signed_in(guarded, visit):
    visitor = sign_in(visit(guarded).visit("/rules"), "planner@example.org")
    expect(visitor.main.locator("h1")).to_have_text("Rules")
    has_leaked = listen(visitor)

    guarded.configure("planner@example.org", "other@example.org")
    expect(visitor.visit("/rules").main).to_contain_text("has no access")
    guarded.configure("[access]", "[acess]")
    expect(visitor.visit("/rules").main).to_contain_text("no one can come in")
    assert "No one is listed" in guarded.log
    guarded.secrets.unlink()
    expect(visitor.visit("/rules").main).to_contain_text("no one can come in")
    assert not has_leaked()


def test_a_server_that_starts_with_a_typing_mistake_in_its_set_up_lets_no_one_in(provider, visit, tmp_path):
    server = GuardedServer(tmp_path, provider)
    server.configure('"twps"', '"twps')
    with server:
        visitor = visit(server)
        has_leaked = listen(visitor)
        expect(visitor.visit("/wages").main).to_contain_text("no one can come in")
    assert not has_leaked()
    assert "secrets.toml cannot be read" in server.log


def test_a_provider_that_does_not_answer_gets_a_plain_message(provider, visit, tmp_path):
    server = GuardedServer(tmp_path, provider)
    server.configure("openid-configuration", "misspelt")
    with server:
        visitor = visit(server).visit()
        visitor.page.get_by_role("button", name="Sign in").click()
        expect(visitor.page.locator("body")).to_contain_text("Sign-in could not be started")
    assert "misspelt" in server.log


def give_claims(provider, user, **claims):
    httpx.put(f"http://127.0.0.1:{provider}/users/{user}", json=claims, trust_env=False).raise_for_status()


def test_an_old_sign_in_is_renewed_at_the_provider_and_the_draft_is_kept(guarded, provider, visit):
    give_claims(provider, "early", email="early@example.com", iat=int(time.time()) - 2 * 3600)
    visitor = sign_in(visit(guarded).visit("/demand"), "early")

    visitor.grid("demand").select(0, 1)
    guarded.configure("[access]", "[access]\nsign_in_hours = 1")
    visitor.page.keyboard.type("4321\n")
    expect(visitor.main).to_contain_text("time to sign in again")
    expect(visitor.page.locator("[data-unconfirmed-edits]")).to_have_count(0)
    assert visitor.page.request.get(f"{guarded.url}/media/any").status == 403

    give_claims(provider, "early", email="early@example.com")
    sign_in(visitor, "early")
    expect(visitor.main.locator("h1")).to_have_text("Demand")
    expect(visitor.grid("demand").cell(0, 1)).to_have_text(re.compile("4,?321"))


def test_a_tab_that_is_left_open_shuts_once_its_user_is_blocked(guarded, visit):
    visitor = visit(guarded)
    visitor.page.clock.install()
    sign_in(visitor.visit("/rules"), "leaver@example.com").wait_for_plan()
    guarded.configure("[access]", '[access]\nblocked = ["leaver@example.com"]')
    visitor.page.clock.fast_forward("01:01")
    expect(visitor.main).to_contain_text("has no access")
    expect(visitor.page.get_by_test_id("stSidebarNavLink")).to_have_count(0)


def test_the_log_tells_the_administrator_why_a_user_with_no_address_is_turned_away(guarded, provider, visit):
    give_claims(provider, "no-mailbox", preferred_username="planner@example.org")
    visitor = sign_in(visit(guarded).visit(), "no-mailbox")
    expect(visitor.main).to_contain_text("no e-mail address")
    assert "'no-mailbox' was turned away. The ID token has no email claim" in guarded.log
