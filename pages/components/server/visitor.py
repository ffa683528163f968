"""Whose draft this is: the signed-in user's, or else this browser's, known by a cookie."""

import hashlib
import re
import secrets
from collections.abc import Mapping

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response

from twps_core.access import address_of
from twps_core.store import BROWSER_MEMORY

_COOKIE = "twps_visitor"
_TOKEN = re.compile(r"[0-9a-f]{32}")


def signed_in_address() -> str:
    """The user's e-mail address, or nothing if no one is signed in."""
    return address_of(st.user)


def visitor_id() -> str:
    if address := signed_in_address():
        return f"user:{address}"
    # A browser that refuses cookies keeps one token for as long as its tab is connected.
    token = st.session_state.setdefault(_COOKIE, _token(st.context.cookies))
    # Hashed, so that a copy of the database gives no one another browser's cookie.
    return f"browser:{hashlib.sha256(token.encode()).hexdigest()}"


def remember_browser(request: Request, response: Response) -> None:
    """Set the cookie, or renew it."""
    response.set_cookie(
        _COOKIE,
        _token(request.cookies),
        max_age=int(BROWSER_MEMORY.total_seconds()),
        httponly=True,
        secure=request.url.scheme == "https",
    )


def _token(cookies: Mapping[str, str]) -> str:
    sent = str(cookies.get(_COOKIE))
    return sent if _TOKEN.fullmatch(sent) else secrets.token_hex(16)
