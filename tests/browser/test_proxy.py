"""The dashboard under another name, and behind Caddy with the manual's own configuration."""

import os
import re
import shutil
import subprocess
import time
from contextlib import contextmanager

import httpx
import pytest
from oidc_provider_mock import run_server_in_thread
from playwright.sync_api import expect

from tests.browser.server import ROOT, Server, free_port
from tests.browser.test_sign_in import GuardedServer, sign_in
from tests.workshop import workshop
from twps_core import save_scenario

# Keeps Caddy to loopback, and its certificate out of the system's store.
CADDY_OPTIONS = """{
    admin off
    default_bind 127.0.0.1
    auto_https disable_redirects
    local_certs
    skip_install_trust
}
"""


@contextmanager
def caddy(folder, port, server):
    manual = (ROOT / "docs" / "serving.md").read_text(encoding="utf-8")
    site = re.search(r"```caddyfile\n(.*?)```", manual, re.DOTALL)[1]
    site = site.replace("planner.example.com", f"localhost:{port}").replace(":8501", f":{server.port}")
    (folder / "Caddyfile").write_text(CADDY_OPTIONS + site, encoding="utf-8")
    env = os.environ | dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(folder))
    with subprocess.Popen(["caddy", "run"], cwd=folder, env=env) as process:
        try:
            while not answers(server.url):
                assert process.poll() is None, "Caddy did not start"
                time.sleep(0.1)
            yield
        finally:
            process.kill()


def answers(url):
    try:
        return httpx.get(url, verify=False, trust_env=False)
    except httpx.TransportError:
        return None


@pytest.mark.skipif(not shutil.which("caddy"), reason="It needs Caddy on PATH.")
def test_sign_in_upload_and_download_work_through_https_under_a_sub_path(visit, tmp_path):
    port = free_port()
    save_scenario(workshop(), tmp_path / "plant")
    sub_path = {"STREAMLIT_SERVER_BASE_URL_PATH": "planner"}
    with (
        run_server_in_thread() as provider,
        GuardedServer(
            tmp_path, provider.server_port, f"https://localhost:{port}/planner", sub_path
        ) as server,
        caddy(tmp_path, port, server),
    ):
        visitor, failed = visit(server, ignore_https_errors=True), []
        sign_in(visitor.visit("/wages"), "planner@example.org")
        assert visitor.page.url == f"{server.url}/wages"

        visitor.page.on("response", lambda response: response.status >= 400 and failed.append(response.url))
        visitor.go("Plan")
        visitor.open_plant(tmp_path / "plant")
        assert visitor.exported() == workshop()
        assert failed == []

        for route in ("/planner", "/planner/plan"):
            visitor.page.goto(f"https://localhost:{port}{route}")
            expect(visitor.main.locator("h1")).to_have_text("Plan")
        assert answers(f"{server.url}/media/any").status_code == 403
        assert answers(f"http://127.0.0.1:{server.port}").headers["location"] == "/planner/"


def test_listing_a_proxy_s_names_leaves_the_printed_address_working(visit, tmp_path):
    with Server(tmp_path, env={"STREAMLIT_SERVER_ALLOWED_HOSTS": "a.example,b.example"}) as server:
        expect(visit(server).visit("/rules").main.locator("h1")).to_have_text("Rules")
        listed, other = (
            httpx.get(server.url, headers={"Host": name}, trust_env=False)
            for name in ("b.example", "c.example")
        )
    assert listed.status_code == 200
    assert other.status_code == 403
    assert "STREAMLIT_SERVER_ALLOWED_HOSTS" in other.text
