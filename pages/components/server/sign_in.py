"""The gate in front of every page."""

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import streamlit as st

from pages.components.server.streamlit_internals import is_option_set
from pages.components.server.visitor import signed_in_address
from pages.components.widgets.text import plain
from twps_core.access import Access, Refusal, read_access, start_up_warnings

log = logging.getLogger(__name__)

_RECHECK_SECONDS = 60
_TELL = "Tell whoever runs the planner: its log says what to do."
# What the visitor reads, and what the log tells the administrator.
_ADVICE = {
    Refusal.NO_ADDRESS: (
        f"It came with no e-mail address, and the planner lets people in by their address. {_TELL}",
        "The ID token has no email claim. Give the user an e-mail address at the provider. "
        "In Entra, also add the optional claims email and xms_edov to the ID token.",
    ),
    Refusal.BLOCKED: (
        "If that is a mistake, tell whoever runs the planner.",
        "The address is in [access] blocked.",
    ),
    Refusal.NOT_LISTED: (
        "Ask whoever runs the planner to add this address.",
        "The address is in neither [access] emails nor domains.",
    ),
    Refusal.UNVERIFIED_ADDRESS: (
        "Its address has not been verified. Verify it where you signed in, then sign in again.",
        "The provider sends email_verified: false. In Keycloak, switch on Email verified for the user.",
    ),
    Refusal.UNVERIFIED_ENTRA_DOMAIN: (
        f"Microsoft does not confirm that this address belongs to the account. {_TELL}",
        "Entra sends xms_edov: false. Give the user an address in a domain that their tenant has verified.",
    ),
    Refusal.ENTRA_GUEST: (
        f"This is a guest account, and Microsoft has not confirmed its address. {_TELL}",
        "It is a guest of the Entra tenant. Add the optional claim xms_edov to the ID token, "
        "or list the address in [access] emails.",
    ),
    Refusal.PERSONAL_GOOGLE_ACCOUNT: (
        "This is a personal Google account. Sign in with the account that your organisation gave you.",
        "Google sends no hd claim, so no organisation manages the account. "
        "To let it in all the same, list the address in [access] emails.",
    ),
}

_has_needed_sign_in = False


def is_let_in() -> bool:
    return current_access().lets_in(st.user)


def require_sign_in(on_expiry: Callable[[], None] = lambda: None) -> None:
    """Stop the page here unless the visitor may see it.

    `on_expiry` runs first if the sign-in ran out in this tab, to keep the edits that were under way.
    """
    access = current_access()
    if refusal := access.refusal(st.user):
        _turn_away(access, refusal)
        if refusal is Refusal.EXPIRED and st.session_state.get("was_let_in"):
            on_expiry()
        st.stop()
    st.session_state.was_let_in = True
    if access.needs_sign_in:
        with st.sidebar.popover(plain(signed_in_address()), icon=":material/person:", type="tertiary"):
            st.button("Sign out", on_click=st.logout, icon=":material/logout:")
            _recheck()


@st.fragment(run_every=_RECHECK_SECONDS)
def _recheck() -> None:
    """Shut a tab that is left open, or in a dialog, once its user may no longer see it."""
    if not is_let_in():
        st.rerun()


def current_access() -> Access:
    """Read afresh each time, so that taking someone off the list needs no restart."""
    global _has_needed_sign_in
    files = map(Path, st.get_option("secrets.files"))
    access = read_access(files, must_exist=is_option_set("secrets.files"))
    if _has_needed_sign_in and not access.needs_sign_in:
        gone = "Its settings have gone. Put them back, or restart the server to do without sign-in."
        access = replace(access, needs_sign_in=True, problems=(gone,))
    _has_needed_sign_in = access.needs_sign_in
    _warn_once(access)
    return access


@lru_cache(maxsize=1)
def _warn_once(access: Access) -> None:
    for warning in start_up_warnings(st.get_option("server.address"), access):
        log.warning(warning)


def _turn_away(access: Access, refusal: Refusal) -> None:
    st.set_page_config(page_title="Sign in · Workforce planner")
    st.space(60)
    with st.container(horizontal_alignment="center"), st.container(border=True, width=440):
        st.title("Workforce planner", anchor=False)
        if refusal is Refusal.BROKEN_SET_UP:
            st.error("Sign-in is not set up correctly, so no one can come in.")
            st.write("Tell whoever runs the planner. Its log says what to fix.")
        elif refusal is Refusal.NOT_SIGNED_IN:
            st.write("Wages and forecasts are confidential. Sign in to see them.")
            _sign_in_buttons(access)
        elif refusal is Refusal.EXPIRED:
            st.write("It is time to sign in again. Your work is kept, and you will come back to this page.")
            _sign_in_buttons(access)
        else:
            for_visitor, for_log = _ADVICE[refusal]
            _log_once(f"{signed_in_address() or st.user.get('sub')!r} was turned away. {for_log}")
            st.error(f"**{plain(signed_in_address() or 'This account')}** has no access.")
            st.write(for_visitor)
            st.button("Use another account", on_click=st.logout, type="primary", width="stretch")


def _sign_in_buttons(access: Access) -> None:
    for provider in access.providers:
        label = "Sign in" if provider == "default" else f"Sign in with {plain(provider.capitalize())}"
        st.button(label, on_click=st.login, args=(provider,), type="primary", width="stretch")


def _log_once(line: str) -> None:
    """Once for each tab, however often its page is drawn."""
    if st.session_state.get("logged_refusal") != line:
        st.session_state.logged_refusal = line
        log.warning("%s", line)
