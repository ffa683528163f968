"""Who may use a server, read from Streamlit's secrets files.

Streamlit treats a file that it cannot read like no file at all, which would turn a typing mistake
into an open server. So the files are read here too, and anything doubtful lets no one in.
"""

import ipaddress
import os
import re
import time
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any

from twps_core.wording import listed

_PROVIDER_KEYS = ["client_id", "client_secret", "server_metadata_url"]
_SERVER_KEYS = ["redirect_uri", "cookie_secret"]
_SHORTEST_COOKIE_SECRET = 32
_ADDRESS = re.compile(r"[^@\s*,;]+@[^@\s*,;]+")
_LISTS = {
    "emails": (_ADDRESS, "planner@example.com"),
    "domains": (re.compile(r"@?[^@\s*,;/]+"), "example.com"),
    "blocked": (_ADDRESS, "leaver@example.com"),
}
_HOURS, _DEFAULT_HOURS = "sign_in_hours", 12
_MOST_HOURS = 720  # Streamlit's cookie lasts no longer.
_GOOGLE_ISSUERS = ("https://accounts.google.com", "accounts.google.com")
_GMAIL_DOMAINS = ("gmail.com", "googlemail.com")
_ANY_ENTRA_TENANT = re.compile(r"//login\.microsoftonline\.com/(common|organizations)/", re.IGNORECASE)


class Refusal(Enum):
    """Why a visitor is not let in."""

    BROKEN_SET_UP = auto()
    NOT_SIGNED_IN = auto()
    EXPIRED = auto()
    NO_ADDRESS = auto()
    BLOCKED = auto()
    NOT_LISTED = auto()
    UNVERIFIED_ADDRESS = auto()
    UNVERIFIED_ENTRA_DOMAIN = auto()
    ENTRA_GUEST = auto()
    PERSONAL_GOOGLE_ACCOUNT = auto()


@dataclass(frozen=True)
class Access:
    """`providers` are the names for `st.login`. With any `problems`, no one is let in."""

    needs_sign_in: bool = False
    providers: tuple[str, ...] = ()
    emails: frozenset[str] = frozenset()
    domains: frozenset[str] = frozenset()
    blocked: frozenset[str] = frozenset()
    sign_in_hours: float = _DEFAULT_HOURS
    problems: tuple[str, ...] = ()

    def lets_in(self, user: Mapping[str, Any]) -> bool:
        return self.refusal(user) is None

    def refusal(self, user: Mapping[str, Any]) -> Refusal | None:
        """`user` holds the claims of the provider's ID token, and Streamlit's `is_logged_in`."""
        if not self.needs_sign_in:
            return None
        if self.problems:
            return Refusal.BROKEN_SET_UP
        if user.get("is_logged_in") is not True:
            return Refusal.NOT_SIGNED_IN
        issued = user.get("iat")
        if not isinstance(issued, int | float) or time.time() - issued > 3600 * self.sign_in_hours:
            return Refusal.EXPIRED
        return self._refusal_of_address(user)

    def _refusal_of_address(self, user: Mapping[str, Any]) -> Refusal | None:
        address = address_of(user)
        domain = address.partition("@")[2]
        if not address:
            return Refusal.NO_ADDRESS
        if address in self.blocked:
            return Refusal.BLOCKED
        if address not in self.emails and domain not in self.domains:
            return Refusal.NOT_LISTED
        if _is_denied(user, "email_verified"):
            return Refusal.UNVERIFIED_ADDRESS
        if _is_denied(user, "xms_edov"):
            return Refusal.UNVERIFIED_ENTRA_DOMAIN
        if address in self.emails:
            return None
        # A domain stands for an organisation, so the account must be one that an organisation can close.
        if user.get("iss") in _GOOGLE_ISSUERS and not user.get("hd") and domain not in _GMAIL_DOMAINS:
            return Refusal.PERSONAL_GOOGLE_ACCOUNT
        is_entra_guest = "tid" in user and "idp" in user and str(user["tid"]) not in str(user["idp"])
        return Refusal.ENTRA_GUEST if is_entra_guest and "xms_edov" not in user else None


def address_of(user: Mapping[str, Any]) -> str:
    """The user's e-mail address, or nothing if no one is signed in."""
    return str(user.get("email") or "").strip().lower() if user.get("is_logged_in") else ""


def _is_denied(user: Mapping[str, Any], claim: str) -> bool:
    """Not every provider sends each claim, and some send it as text."""
    return str(user.get(claim, True)).lower() not in ("true", "1")


def read_access(files: Iterable[Path], must_exist: bool = False) -> Access:
    """Later files replace the sections of earlier ones, as they do in Streamlit."""
    secrets: dict[str, Any] = {}
    for file in files:
        try:
            secrets |= tomllib.loads(file.read_text(encoding="utf-8"))
        except (OSError, ValueError) as error:
            if must_exist or not isinstance(error, FileNotFoundError):
                return Access(needs_sign_in=True, problems=(f"{file} cannot be read: {error}.",))
    if not _mentions_sign_in(secrets):
        return Access()
    problems: list[str] = []
    providers = _providers(secrets.get("auth"), problems)
    settings = _access_settings(secrets.get("access"), problems)
    return Access(True, providers, **settings, problems=tuple(problems))


def named_files(names: str) -> list[str]:
    """The paths in STREAMLIT_SECRETS_FILES. A space divides them only if each part is then a file."""
    if all(map(os.path.isfile, names.split())):
        return names.split()
    return [name.strip().strip('"') for name in names.split(os.pathsep) if name.strip()]


def start_up_warnings(host: str | None, access: Access) -> list[str]:
    """What whoever runs the server must be told. With no `host`, Streamlit listens everywhere."""
    if access.problems:
        return [f"Sign-in is set up wrongly, so no one is let in. {problem}" for problem in access.problems]
    if access.needs_sign_in or is_loopback(host):
        return []
    return [
        f"The dashboard listens on {host or 'every address'} with no sign-in. Anyone who can reach it can "
        "read and change wages and forecasts. Set up sign-in, or keep its port to this computer."
    ]


def is_loopback(host: str | None) -> bool:
    try:
        return ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return str(host).rpartition(".")[2] == "localhost"


def _mentions_sign_in(secrets: Mapping[str, Any]) -> bool:
    """Also under a misspelt or missing heading. Secrets kept for other programs do not count."""
    names = {name.lower() for name in secrets}
    keys = names.union(*(section for section in secrets.values() if isinstance(section, dict)))
    return bool(names & {"auth", "access"} or keys & {"cookie_secret", "server_metadata_url"})


def _providers(auth: Any, problems: list[str]) -> tuple[str, ...]:
    if not isinstance(auth, dict):
        problems.append("The [auth] section is missing. Add it.")
        return ()
    named = {name: keys for name, keys in auth.items() if isinstance(keys, dict) and name != "client_kwargs"}
    required = [("auth", auth, _SERVER_KEYS)]
    required += [(f"auth.{name}", section, _PROVIDER_KEYS) for name, section in named.items()]
    has_default = not named or "client_id" in auth
    if has_default:
        required.append(("auth", auth, _PROVIDER_KEYS))
    for heading, section, keys in required:
        absent = [key for key in keys if not (isinstance(section.get(key), str) and section[key].strip())]
        problems += [f"[{heading}] has no {key}. Add it, in quotes." for key in absent]
    for heading, section in {"auth": auth, **{f"auth.{name}": keys for name, keys in named.items()}}.items():
        if found := _ANY_ENTRA_TENANT.search(str(section.get("server_metadata_url"))):
            problems.append(f"[{heading}] server_metadata_url needs your tenant's ID in place of {found[1]}.")
    problems += [f"[auth.{name}] has an underscore in its name. Remove it." for name in named if "_" in name]
    if 0 < len(str(auth.get("cookie_secret", ""))) < _SHORTEST_COOKIE_SECRET:
        problems.append(f"cookie_secret is short. Use {_SHORTEST_COOKIE_SECRET} or more random characters.")
    if not str(auth.get("redirect_uri") or "/oauth2callback").endswith("/oauth2callback"):
        problems.append("redirect_uri must be the dashboard's address followed by /oauth2callback.")
    return (*(["default"] if has_default else []), *named)


def _access_settings(access: Any, problems: list[str]) -> dict[str, Any]:
    section = access if isinstance(access, dict) else {}
    known = [*_LISTS, _HOURS]
    unknown = [key for key in section if key not in known]
    problems += [f"[access] has no setting {key}. Use {listed(known, 'or')}." for key in unknown]
    if not (section.get("emails") or section.get("domains")):
        problems.append("No one is listed. Add an [access] section with emails or domains.")
    settings: dict[str, Any] = {}
    for key, (pattern, example) in _LISTS.items():
        entries = section.get(key, [])
        if isinstance(entries, list) and all(isinstance(e, str) and pattern.fullmatch(e) for e in entries):
            settings[key] = frozenset(entry.lower().removeprefix("@") for entry in entries)
        else:
            problems.append(f'[access] {key} must be a list such as ["{example}"], with no wildcards.')
    hours = section.get(_HOURS, _DEFAULT_HOURS)
    if type(hours) in (int, float) and 1 <= hours <= _MOST_HOURS:
        settings[_HOURS] = hours
    else:
        problems.append(f"[access] {_HOURS} must be a number from 1 to {_MOST_HOURS}, without quotes.")
    return settings
