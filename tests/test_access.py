import os
import re
import time
from pathlib import Path

import pytest

from twps_core.access import Refusal, named_files, read_access, start_up_warnings

AUTH = """
[auth]
redirect_uri = "http://127.0.0.1:8501/oauth2callback"
cookie_secret = "a-test-secret-that-is-long-enough-to-use"
client_id = "twps"
client_secret = "test"
server_metadata_url = "http://127.0.0.1:9400/.well-known/openid-configuration"
"""
ACCESS = """
[access]
emails = ["Planner@Example.org"]
domains = ["example.com", "@example.net"]
"""


@pytest.fixture
def access_from(tmp_path):
    def read(text):
        (tmp_path / "secrets.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_access([tmp_path / "absent.toml", tmp_path / "secrets.toml"])

    return read


def user(email, **claims):
    return {"is_logged_in": True, "email": email, "iat": time.time()} | claims


@pytest.mark.parametrize(
    ("claims", "is_let_in"),
    [
        (user("planner@example.org"), True),
        (user("ANY@EXAMPLE.COM", email_verified=True), True),
        (user("any@example.net", email_verified="true"), True),
        (user("other@example.org"), False),
        (user("any@not-example.com"), False),
        (user("any@branch.example.com"), False),
        (user("any@example.com.test"), False),
        (user("any@example.com@other.test"), False),
        (user("example.com"), False),
        (user(None), False),
        (user("any@example.com", email_verified=False), False),
        (user("any@example.com", email_verified="false"), False),
        ({"email": "any@example.com"}, False),
        ({}, False),
    ],
)
def test_only_listed_addresses_and_domains_are_let_in(access_from, claims, is_let_in):
    assert access_from(AUTH + ACCESS).lets_in(claims) is is_let_in


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (AUTH + ACCESS + "[unclosed", "cannot be read"),
        ((AUTH + ACCESS).encode("utf-16"), "cannot be read"),
        (AUTH, "No one is listed"),
        (ACCESS, "[auth] section is missing"),
        (AUTH.replace("[auth]", "[oauth]"), "[auth] section is missing"),
        (AUTH.replace("[auth]", ""), "[auth] section is missing"),
        ("[auth]\n" + ACCESS, "no client_id"),
        (AUTH.replace("client_secret", "secret") + ACCESS, "no client_secret"),
        (AUTH.replace("-that-is-long-enough-to-use", "") + ACCESS, "cookie_secret is short"),
        (AUTH.replace("/oauth2callback", "") + ACCESS, "/oauth2callback"),
        (AUTH + ACCESS.replace("domains", "domain"), "no setting domain"),
        (AUTH + '[access]\ndomains = "example.com"', "must be a list"),
        (AUTH + '[access]\nemails = ["*@example.com"]', "no wildcards"),
        (AUTH + '[access]\ndomains = ["example.com", ""]', "must be a list"),
        (AUTH + ACCESS + 'blocked = "leaver@example.com"', "blocked must be a list"),
        (AUTH + '[access]\nblocked = ["leaver@example.com"]', "No one is listed"),
        *(
            (f"{AUTH}{ACCESS}sign_in_hours = {hours}", "from 1 to 720")
            for hours in ("0", "721", '"12"', "true", "nan", "inf")
        ),
        (AUTH.replace("127.0.0.1:9400", "login.microsoftonline.com/common/v2.0") + ACCESS, "tenant's ID"),
    ],
)
def test_a_broken_set_up_lets_no_one_in_and_says_what_is_wrong(access_from, text, named):
    access = access_from(text)
    assert not access.lets_in(user("any@example.com"))
    assert not access.lets_in({})
    assert named in " ".join(start_up_warnings("127.0.0.1", access))


def test_a_folder_in_the_file_s_place_or_a_named_file_that_is_absent_lets_no_one_in(tmp_path):
    (tmp_path / "secrets.toml").mkdir()  # What Docker makes of a mount whose source is missing.
    assert not read_access([tmp_path / "secrets.toml"]).lets_in({})
    assert not read_access([tmp_path / "absent.toml"], must_exist=True).lets_in({})


def test_secrets_of_other_programs_ask_for_no_sign_in(access_from):
    assert access_from('[database]\npassword = "x"').lets_in({})


def test_named_providers_are_offered(access_from):
    access = access_from(AUTH.replace("client_id", "[auth.company]\nclient_id") + ACCESS)
    assert (access.providers, access.problems) == (("company",), ())


@pytest.mark.parametrize(
    ("host", "is_warned"),
    [("127.0.0.1", False), ("localhost", False), ("::1", False), ("0.0.0.0", True), (None, True)],
)
def test_listening_beyond_loopback_without_sign_in_is_warned_of(access_from, host, is_warned):
    assert bool(start_up_warnings(host, access_from(""))) is is_warned
    assert start_up_warnings(host, access_from(AUTH + ACCESS)) == []


@pytest.mark.parametrize(
    ("setting", "hours_ago", "refusal"),
    [
        ("", 11.5, None),
        ("", 12.5, Refusal.EXPIRED),
        ("sign_in_hours = 1.5", 2, Refusal.EXPIRED),
        ("sign_in_hours = 168", 100, None),
    ],
)
def test_the_provider_is_asked_again_after_a_set_time(access_from, setting, hours_ago, refusal):
    claims = user("any@example.com", iat=int(time.time() - 3600 * hours_ago))
    assert access_from(AUTH + ACCESS + setting).refusal(claims) is refusal


def test_a_token_of_unknown_age_counts_as_expired(access_from):
    assert access_from(AUTH + ACCESS).refusal(user("any@example.com", iat=None)) is Refusal.EXPIRED


def test_a_blocked_address_is_shut_out_however_it_is_listed(access_from):
    access = access_from(AUTH + ACCESS + 'blocked = ["Leaver@example.com", "planner@example.org"]')
    assert access.refusal(user("LEAVER@example.com")) is Refusal.BLOCKED
    assert access.refusal(user("planner@example.org")) is Refusal.BLOCKED
    assert access.lets_in(user("stayer@example.com"))


# Invented claims, in the shapes that the providers describe.
TENANT = "aaaabbbb-0000-cccc-1111-dddd2222eeee"
CLAIMS = {
    "Google": {"iss": "https://accounts.google.com", "email_verified": True},
    "Microsoft Entra": {"iss": f"https://login.microsoftonline.com/{TENANT}/v2.0", "tid": TENANT},
    "Keycloak": {"iss": "https://login.example.com/realms/staff"},
}
STAFF, AUDITOR = "any@example.com", "auditor@example.org"


def set_up_in_the_manual(provider):
    manual = (Path(__file__).parents[1] / "docs" / "serving.md").read_text(encoding="utf-8")
    secrets = re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1]
    line = re.search(rf"### {provider}\n.*?(server_metadata_url = [^\n]*)", manual, re.DOTALL)[1]
    return re.sub(r"server_metadata_url = .*", line, secrets)


@pytest.mark.parametrize(
    ("provider", "address", "claims", "refusal"),
    [
        ("Google", STAFF, {"hd": "example.com"}, None),
        ("Google", STAFF, {}, Refusal.PERSONAL_GOOGLE_ACCOUNT),
        ("Google", STAFF, {"iss": "accounts.google.com"}, Refusal.PERSONAL_GOOGLE_ACCOUNT),
        ("Google", AUDITOR, {}, None),
        ("Google", AUDITOR, {"email_verified": False}, Refusal.UNVERIFIED_ADDRESS),
        ("Google", "any@other.test", {"hd": "example.com"}, Refusal.NOT_LISTED),
        ("Microsoft Entra", STAFF, {"xms_edov": True}, None),
        ("Microsoft Entra", STAFF, {"xms_edov": "1"}, None),
        ("Microsoft Entra", STAFF, {}, None),
        ("Microsoft Entra", STAFF, {"idp": f"https://sts.windows.net/{TENANT}/"}, None),
        ("Microsoft Entra", STAFF, {"xms_edov": False}, Refusal.UNVERIFIED_ENTRA_DOMAIN),
        ("Microsoft Entra", AUDITOR, {"xms_edov": "0"}, Refusal.UNVERIFIED_ENTRA_DOMAIN),
        ("Microsoft Entra", STAFF, {"idp": "live.com"}, Refusal.ENTRA_GUEST),
        ("Microsoft Entra", STAFF, {"idp": "https://sts.windows.net/other/", "xms_edov": True}, None),
        ("Microsoft Entra", AUDITOR, {"idp": "live.com"}, None),
        ("Microsoft Entra", None, {"preferred_username": STAFF, "upn": STAFF}, Refusal.NO_ADDRESS),
        ("Keycloak", STAFF, {"email_verified": True}, None),
        ("Keycloak", STAFF, {"email_verified": False}, Refusal.UNVERIFIED_ADDRESS),
        ("Keycloak", "leaver@example.com", {"email_verified": True}, Refusal.BLOCKED),
    ],
)
def test_the_manual_s_set_ups_trust_what_each_provider_vouches_for(
    access_from, provider, address, claims, refusal
):
    access = access_from(set_up_in_the_manual(provider))
    assert access.refusal(user(address, **CLAIMS[provider] | claims)) is refusal


def test_a_space_divides_the_names_of_secrets_files_only_if_each_part_is_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.toml", "b.toml", "my secrets.toml"):
        Path(name).touch()
    assert named_files("a.toml b.toml") == ["a.toml", "b.toml"]
    assert named_files("my secrets.toml") == named_files('"my secrets.toml"') == ["my secrets.toml"]
    assert named_files(f"a.toml{os.pathsep}my secrets.toml") == ["a.toml", "my secrets.toml"]
    assert named_files("not there.toml") == ["not there.toml"]
