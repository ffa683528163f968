"""What a planner sees when something goes wrong that is not their doing."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

log = logging.getLogger(__name__)


@contextmanager
def errors_shown_plainly() -> Iterator[None]:
    """Also a decorator, for callbacks, fragments and dialogs, which run apart from their page."""
    try:
        yield
    except Exception:
        log.exception("Unexpected error")
        st.error(
            "**Something went wrong on this page.** Your edits are kept. Try again, or undo your last "
            "change. If it goes on, tell whoever runs the planner: the details are in its log.",
            icon=":material/error:",
        )
