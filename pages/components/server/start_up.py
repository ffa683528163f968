"""What the web server does when it starts and stops."""

import logging
import os
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import streamlit as st

from pages.components.server import streamlit_internals
from pages.components.server.middleware import MIDDLEWARE
from pages.components.server.sign_in import current_access
from pages.components.session.solve_pool import POOL
from twps_core.access import is_loopback, named_files

_DOWNLOAD_SECONDS = 60
_GIL_SECONDS = 0.0003


def server_options() -> dict[str, Any]:
    """Correct Streamlit's settings, and return the arguments for `st.App`."""
    _keep_spaces_in_secrets_paths()
    _allow_loopback_hosts()
    return {"lifespan": _lifespan, "middleware": MIDDLEWARE}


def _keep_spaces_in_secrets_paths() -> None:
    """Streamlit splits the variable at every space."""
    names = os.environ.get("STREAMLIT_SECRETS_FILES", "")
    if names.split() == list(st.get_option("secrets.files")):  # Otherwise a flag has overridden it.
        streamlit_internals.set_server_option("secrets.files", named_files(names))


def _allow_loopback_hosts() -> None:
    """Listing a proxy's name must not shut the address that the server prints."""
    if hosts := " ".join(st.get_option("server.allowedHosts")).replace(",", " ").split():
        own = filter(is_loopback, ["localhost", "127.0.0.1", "::1", st.get_option("server.address")])
        streamlit_internals.set_server_option("server.allowedHosts", [*hosts, *own])


@asynccontextmanager
async def _lifespan(_: object) -> AsyncIterator[None]:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    for package in ("pages", "twps_core"):
        logging.getLogger(package).addHandler(handler)
    # A page waits this long for the GIL each time it lets go of it, if a search is running Python code.
    sys.setswitchinterval(_GIL_SECONDS)
    streamlit_internals.drop_old_downloads_only_every(_DOWNLOAD_SECONDS)
    streamlit_internals.ignore_polls_from_pages_left()
    streamlit_internals.keep_changes_of_waiting_messages()
    streamlit_internals.let_callbacks_finish()
    current_access()  # Logs its warnings now, and not at the first visit.
    if not st.get_option("server.headless"):
        threading.Thread(
            target=webbrowser.open, args=(streamlit_internals.server_url(),), daemon=True
        ).start()
    yield
    POOL.cancel_all()  # Or Ctrl-C would wait for the searches to reach their time limits.
