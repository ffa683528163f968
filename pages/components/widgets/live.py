"""Parts of a page that follow work in the background."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pages.components.session.solve_pool import Job
from pages.components.widgets.dialogs import is_dialog_open
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain


def is_running(job: Job[Any] | None) -> bool:
    return job is not None and not job.is_done


def follow(job: Job[Any] | None, draw: Callable[[], None], seconds: float) -> None:
    """Draw now and every few `seconds` while the job runs, and the whole page again when it has ended."""

    def draw_or_raise() -> None:
        if job:
            _ = job.result  # Raises what the work raised.
        draw()

    poll(draw_or_raise, lambda: not is_running(job), seconds if is_running(job) else None)


def poll(draw: Callable[[], None], has_news: Callable[[], bool], seconds: float | None) -> None:
    """Draw now, and every few `seconds` unless that is None. `has_news` has the whole page drawn again."""
    is_drawn = False

    @errors_shown_plainly()
    def part() -> None:
        nonlocal is_drawn
        # Only its own redraws may start a rerun: one from within the page's run would drop a button's click.
        # Under a dialog the page stays as it is, and catches up when the dialog closes.
        if is_drawn and seconds and has_news() and not is_dialog_open():
            st.rerun()
        is_drawn = True
        draw()

    st.fragment(part, run_every=seconds)()


def progress_with_stop(job: Job[Any], share: float, words: str, key: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.progress(min(share, 1.0), plain("Waiting for a free processor" if job.is_waiting else words))
        st.button(
            "Stop",
            key=f"stop_{key}",
            icon=":material/stop_circle:",
            on_click=job.cancel,
            disabled=job.stop.is_set(),
        )
