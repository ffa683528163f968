"""What the web server does besides drawing pages: its start, and a guard on every request."""

import json
import logging
import re
import sys
import threading
import time
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import urlsplit

from starlette.middleware import Middleware
from starlette.middleware.base import BaseHTTPMiddleware, RequestResponseEndpoint
from starlette.requests import HTTPConnection, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit import config, runtime
from streamlit.auth_util import get_cookie_with_chunks
from streamlit.web.server import server_util
from streamlit.web.server.starlette.starlette_app_utils import decode_signed_value

from pages.components.server.sign_in import current_access
from pages.components.server.visitor import remember_browser
from pages.components.session.solve_pool import POOL
from twps_core.access import is_loopback

# Pages pass `require_sign_in`. These routes run no page, and Streamlit serves them to anyone.
_NEED_SIGN_IN = ("/media/", "/_stcore/upload_file/", "/_stcore/metrics")
_DOWNLOAD_SECONDS = 60
_GIL_SECONDS = 0.0003
_NO_SIGN_IN = (
    "Sign-in could not be started. Go back and try again. "
    "If it goes on, tell whoever runs the planner: the details are in its log."
)
_WANTED_PAGE = "twps_wanted_page"
_PAGE_NAME = re.compile(r"[a-z_]+")


@asynccontextmanager
async def start_up(_: object) -> AsyncIterator[None]:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    for package in ("pages", "twps_core"):
        logging.getLogger(package).addHandler(handler)
    # A page waits this long for the GIL each time it lets go of it, if a search is running Python code.
    sys.setswitchinterval(_GIL_SECONDS)
    _keep_downloads_for_a_while()
    current_access()  # Logs its warnings now, and not at the first visit.
    if not config.get_option("server.headless"):
        host = server_util.get_display_address(config.get_option("server.address") or "localhost")
        url = server_util.get_url(f"[{host}]" if ":" in host else host)
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    yield
    POOL.cancel_all()  # Or Ctrl-C would wait for the searches to reach their time limits.


def _keep_downloads_for_a_while() -> None:
    """Streamlit drops a download's file at the second redraw of anyone's page after it was made.

    While searches report their progress, that can be before the browser has fetched it.
    """
    files = runtime.get_instance().media_file_mgr
    tidy, due = files.remove_orphaned_files, 0.0

    def tidy_when_due() -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _DOWNLOAD_SECONDS
            tidy()

    files.remove_orphaned_files = tidy_when_due  # type: ignore[method-assign]


def _guarded(app: ASGIApp) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        answer = app
        if scope["type"] != "lifespan" and (reason := _refusal(HTTPConnection(scope))):
            answer = PlainTextResponse(reason, 403) if scope["type"] == "http" else WebSocketClose(1008)
        elif scope["type"] == "http" and _route(HTTPConnection(scope)) == "/plan":
            answer = RedirectResponse("./")  # Streamlit knows its first page by no name.
        await answer(scope, receive, send)

    return guard


def _refusal(request: HTTPConnection) -> str:
    if _is_misnamed(request):
        return (
            "This planner has no sign-in, so it answers only to localhost. To use it under another name, "
            "set up sign-in, or list that name in STREAMLIT_SERVER_ALLOWED_HOSTS."
        )
    if _route(request).startswith(_NEED_SIGN_IN) and not current_access().lets_in(_user(request)):
        return "Sign in to the planner first."
    return ""


def _is_misnamed(request: HTTPConnection) -> bool:
    """A web site can point its own name at 127.0.0.1, and so read a server that only listens there."""
    return (
        not is_loopback(request.url.hostname)
        and is_loopback(config.get_option("server.address"))
        and not config.get_option("server.allowedHosts")
        and not current_access().needs_sign_in
    )


def _route(request: HTTPConnection) -> str:
    base = config.get_option("server.baseUrlPath").strip("/")
    return request.scope["path"].removeprefix(f"/{base}" if base else "")


def _user(request: HTTPConnection) -> dict[str, Any]:
    """What `st.user` holds on a page."""

    def signed(name: str) -> bytes | None:
        value = request.cookies.get(name)
        secret = server_util.get_cookie_secret()
        return decode_signed_value(secret, name, value.encode("latin-1")) if value else None

    return json.loads(get_cookie_with_chunks(signed, server_util.AUTH_COOKIE_NAME) or "{}")


async def _amend_response(request: Request, call_next: RequestResponseEndpoint) -> Response:
    response = await call_next(request)
    if _route(request) == "/auth/login" and response.status_code >= 400:
        return PlainTextResponse(_NO_SIGN_IN, response.status_code)  # Streamlit says "Authentication error".
    if "text/html" in request.headers.get("accept", ""):
        remember_browser(request, response)
        _return_to_wanted_page(request, response)
    return response


def _return_to_wanted_page(request: Request, response: Response) -> None:
    """After sign-in Streamlit goes to the first page, whichever link the visitor had followed."""
    if _route(request) == "/auth/login":
        page = urlsplit(request.headers.get("referer", "")).path.rpartition("/")[2]
        response.set_cookie(_WANTED_PAGE, page, max_age=600, httponly=True)
    elif _route(request) == "/oauth2callback" and "location" in response.headers:
        if _PAGE_NAME.fullmatch(page := request.cookies.get(_WANTED_PAGE, "")):
            response.headers["location"] = f"{response.headers['location'].rstrip('/')}/{page}"
        response.delete_cookie(_WANTED_PAGE)


MIDDLEWARE = (Middleware(_guarded), Middleware(BaseHTTPMiddleware, dispatch=_amend_response))
