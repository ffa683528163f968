"""The gate in front of every page."""

import logging
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import streamlit as st
from streamlit import config

from pages.components.server.visitor import signed_in_address
from pages.components.widgets.text import plain
from twps_core.access import Access, read_access, start_up_warnings

log = logging.getLogger(__name__)

_has_needed_sign_in = False


def is_let_in() -> bool:
    return current_access().lets_in(st.user)


def require_sign_in() -> None:
    """Stop the page here unless the visitor may see it."""
    access = current_access()
    if not access.lets_in(st.user):
        _turn_away(access)
        st.stop()
    if access.needs_sign_in:
        with st.sidebar.popover(plain(signed_in_address()), icon=":material/person:", type="tertiary"):
            st.button("Sign out", on_click=st.logout, icon=":material/logout:")


def current_access() -> Access:
    """Read afresh each time, so that taking someone off the list needs no restart."""
    global _has_needed_sign_in
    files = map(Path, config.get_option("secrets.files"))
    access = read_access(files, must_exist=config.is_manually_set("secrets.files"))
    if _has_needed_sign_in and not access.needs_sign_in:
        gone = "Its settings have gone. Put them back, or restart the server to do without sign-in."
        access = replace(access, needs_sign_in=True, problems=(gone,))
    _has_needed_sign_in = access.needs_sign_in
    _warn_once(access)
    return access


@lru_cache(maxsize=1)
def _warn_once(access: Access) -> None:
    for warning in start_up_warnings(config.get_option("server.address"), access):
        log.warning(warning)


def _turn_away(access: Access) -> None:
    st.set_page_config(page_title="Sign in · Workforce planner")
    st.space(60)
    with st.container(horizontal_alignment="center"), st.container(border=True, width=440):
        st.title("Workforce planner", anchor=False)
        if access.problems:
            st.error("Sign-in is not set up correctly, so no one can come in.")
            st.write("Tell whoever runs the planner. Its log says what to fix.")
        elif st.user.get("is_logged_in"):
            st.error(f"**{plain(signed_in_address() or 'This account')}** has no access.")
            st.write(_remedy(access))
            st.button("Use another account", on_click=st.logout, type="primary", width="stretch")
        else:
            st.write("Wages and forecasts are confidential. Sign in to see them.")
            for provider in access.providers:
                label = "Sign in" if provider == "default" else f"Sign in with {plain(provider.capitalize())}"
                st.button(label, on_click=st.login, args=(provider,), type="primary", width="stretch")


def _remedy(access: Access) -> str:
    if not signed_in_address():
        return "It has no e-mail address, and the planner lets people in by their address."
    if access.lets_in({**st.user, "email_verified": True}):
        return "Its address has not been verified. Verify it where you signed in, then sign in again."
    return "Ask whoever runs the planner to add this address."
