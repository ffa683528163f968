"""What the web server does to every request, besides drawing pages."""

import re
from contextlib import suppress
from urllib.parse import urlsplit

import streamlit as st
from starlette.middleware import Middleware
from starlette.middleware.base import BaseHTTPMiddleware, RequestResponseEndpoint
from starlette.requests import HTTPConnection, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose, WebSocketDisconnected

from pages.components.server.sign_in import current_access
from pages.components.server.streamlit_internals import is_host_allowed, user_from
from pages.components.server.visitor import remember_browser
from twps_core.access import is_loopback

# Pages pass `require_sign_in`. These routes run no page, and Streamlit serves them to anyone.
_NEED_SIGN_IN = ("/media/", "/_stcore/upload_file/", "/_stcore/metrics")
_NO_SIGN_IN = (
    "Sign-in could not be started. Go back and try again. "
    "If it goes on, tell whoever runs the planner: the details are in its log."
)
_WANTED_PAGE = "twps_wanted_page"
_PAGE_NAME = re.compile(r"[a-z_]+")


def _guarded(app: ASGIApp) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        answer = app
        if scope["type"] != "lifespan" and (reason := _refusal(HTTPConnection(scope))):
            answer = PlainTextResponse(reason, 403) if scope["type"] == "http" else WebSocketClose(1008)
        elif scope["type"] == "http" and _means_first_page(scope["path"]):
            answer = RedirectResponse(f"{_base_path()}/")
        # Streamlit lets this out if a tab closes while it is being sent to, and a traceback would be logged.
        with suppress(WebSocketDisconnected):
            await answer(scope, receive, send)

    return guard


def _means_first_page(path: str) -> bool:
    """Streamlit knows its first page by no name, and under a sub-path serves nothing at the root."""
    return path == f"{_base_path()}/plan" or (path == "/" and _base_path() != "")


def _refusal(request: HTTPConnection) -> str:
    if _is_misnamed(request):
        return (
            "This planner has no sign-in, so it answers only to localhost. To use it under another name, "
            "set up sign-in, or list that name in STREAMLIT_SERVER_ALLOWED_HOSTS."
        )
    # Streamlit would send the page and refuse its WebSocket, which leaves it blank.
    if _route(request) != "/_stcore/health" and not is_host_allowed(request.headers.get("host")):
        return "This planner does not answer to this name. Add it to STREAMLIT_SERVER_ALLOWED_HOSTS."
    if _route(request).startswith(_NEED_SIGN_IN) and not current_access().lets_in(user_from(request.cookies)):
        return "Sign in to the planner first."
    return ""


def _is_misnamed(request: HTTPConnection) -> bool:
    """A web site can point its own name at 127.0.0.1, and so read a server that only listens there."""
    return (
        not is_loopback(request.url.hostname)
        and is_loopback(st.get_option("server.address"))
        and not st.get_option("server.allowedHosts")
        and not current_access().needs_sign_in
    )


def _base_path() -> str:
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def _route(request: HTTPConnection) -> str:
    return request.scope["path"].removeprefix(_base_path())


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
