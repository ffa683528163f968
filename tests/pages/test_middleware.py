import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from starlette.websockets import WebSocketDisconnected

from pages.components.server.middleware import _guarded


def serve_a_tab(error):
    async def streamlit(*_):
        raise error

    scope = {"type": "websocket", "path": "/_stcore/stream", "headers": [(b"host", b"localhost")]}
    # After a browser test, Playwright's event loop still runs in the main thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, _guarded(streamlit)(scope, None, None)).result()


def test_a_tab_that_closes_abruptly_is_no_error_but_other_errors_are():
    serve_a_tab(WebSocketDisconnected())
    with pytest.raises(RuntimeError):
        serve_a_tab(RuntimeError())
