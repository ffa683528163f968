"""Every use of Streamlit's private parts. docs/streamlit.md says what to check on an upgrade."""

import json
import time
from collections.abc import Mapping
from contextvars import ContextVar
from typing import Any
from weakref import WeakKeyDictionary

from streamlit import config, runtime
from streamlit.auth_util import get_cookie_with_chunks
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.proto.WidgetStates_pb2 import WidgetStates
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.scriptrunner_utils import script_requests
from streamlit.runtime.state import SafeSessionState
from streamlit.web.server import server_util
from streamlit.web.server.starlette import starlette_websocket
from streamlit.web.server.starlette.starlette_app_utils import decode_signed_value


def has_runtime() -> bool:
    """False while Streamlit imports app.py to build its server, and true while it draws pages."""
    return runtime.exists()


def tab_id() -> str:
    """Names the browser tab whose page is being drawn."""
    context = get_script_run_ctx()
    return context.session_id if context else ""


def is_tab_open(tab: str) -> bool:
    # Streamlit's AppTest runs pages with no server, and so with no tab that could close.
    return not runtime.exists() or runtime.get_instance().is_active_session(tab)


def is_option_set(name: str) -> bool:
    """Whether a file, a flag or a variable gave this option its value."""
    return config.is_manually_set(name)


def set_server_option(name: str, value: object) -> None:
    """Like `st.set_option`, which refuses the server's own options."""
    config.set_option(name, value)


def is_host_allowed(host: str | None) -> bool:
    """Whether Streamlit would open a page's WebSocket under this Host header."""
    return starlette_websocket.is_host_allowed(host)


def server_url() -> str:
    host = server_util.get_display_address(config.get_option("server.address") or "localhost")
    return server_util.get_url(f"[{host}]" if ":" in host else host)


def user_from(cookies: Mapping[str, str]) -> dict[str, Any]:
    """What `st.user` holds on a page, for a request that draws none."""

    def signed(name: str) -> bytes | None:
        value = cookies.get(name)
        secret = server_util.get_cookie_secret()
        return decode_signed_value(secret, name, value.encode("latin-1")) if value else None

    return json.loads(get_cookie_with_chunks(signed, server_util.AUTH_COOKIE_NAME) or "{}")


def drop_old_downloads_only_every(seconds: float) -> None:
    """Streamlit drops a download's file at the second redraw of anyone's page after it was made.

    While searches report their progress, that can be before the browser has fetched it.
    """
    files = runtime.get_instance().media_file_mgr
    drop, due = files.remove_orphaned_files, 0.0

    def drop_when_due() -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + seconds
            drop()

    files.remove_orphaned_files = drop_when_due  # type: ignore[method-assign]


def ignore_polls_from_pages_left() -> None:
    """A page polls until the browser has heard of the next, and Streamlit would take that for a way back."""
    request_rerun = AppSession.request_rerun
    pages_left: WeakKeyDictionary[AppSession, set[str]] = WeakKeyDictionary()

    def request_unless_left(session: AppSession, state: ClientState | None) -> None:
        left = pages_left.setdefault(session, set())
        if state and state.is_auto_rerun and state.page_script_hash in left:
            return
        if state and not state.is_auto_rerun:
            page, wanted = session.page_script_hash, state.page_script_hash
            pages_left[session] = set() if wanted in (page, "") else (left | {page}) - {wanted}
        request_rerun(session, state)

    AppSession.request_rerun = request_unless_left  # type: ignore[method-assign,assignment]


def keep_changes_of_waiting_messages() -> None:
    """A message replaces one that is still waiting, and a link's holds none of the old page's widgets."""
    coalesce = script_requests._coalesce_widget_states

    def coalesce_all(old: WidgetStates | None, new: WidgetStates | None) -> WidgetStates | None:
        if old is None or (kept := coalesce(old, new)) is None:
            return new
        return WidgetStates(widgets={each.id: each for each in (*old.widgets, *kept.widgets)}.values())

    script_requests._coalesce_widget_states = coalesce_all  # type: ignore[assignment]


def let_callbacks_finish() -> None:
    """A newer message would break them off, and Streamlit does not call one twice for the same change."""
    call_back = SafeSessionState.on_script_will_rerun
    next_request = script_requests.ScriptRequests.on_scriptrunner_yield
    is_calling_back = ContextVar("is_calling_back", default=False)

    def call_back_to_the_end(*args: Any, **options: Any) -> None:
        token = is_calling_back.set(True)
        try:
            call_back(*args, **options)
        finally:
            is_calling_back.reset(token)

    def next_unless_calling_back(
        self: script_requests.ScriptRequests,
    ) -> script_requests.ScriptRequest | None:
        return None if is_calling_back.get() else next_request(self)

    SafeSessionState.on_script_will_rerun = call_back_to_the_end  # type: ignore[method-assign]
    script_requests.ScriptRequests.on_scriptrunner_yield = next_unless_calling_back  # type: ignore[method-assign]
