"""What surrounds every page: sign-in, navigation, the title, Undo and the sidebar."""

from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import Literal

import streamlit as st

from pages.components.editor.inbox import exchange_edits, take_edits
from pages.components.editor.problems import route_of
from pages.components.server.sign_in import is_let_in, require_sign_in
from pages.components.session.drafts import draft_notices
from pages.components.session.workspace import Workspace, current_workspace
from pages.components.shell.navigation import pages_by_section, present_page, turn_to
from pages.components.shell.sidebar import draw_sidebar
from pages.components.widgets.dialogs import forget_dialog
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain

_STATIC = Path(__file__).parents[1] / "static"
_STYLE = f"<style>{(_STATIC / 'style.css').read_text(encoding='utf-8')}</style>"
_LOGO, _ICON = _STATIC / "logo.svg", _STATIC / "icon.svg"
_came_through_app = ContextVar("came_through_app", default=False)


def run_dashboard() -> None:
    page = _navigation("sidebar" if is_let_in() else "hidden")
    st.set_page_config(f"{page.title} · Workforce planner")
    require_sign_in(on_expiry=exchange_edits)
    st.html(_STYLE)
    st.logo(_LOGO, icon_image=_ICON)
    if turn_to(page):
        forget_dialog()
    _came_through_app.set(True)
    with errors_shown_plainly():
        exchange_edits()
        page.run()


def open_page(title: str, lead: str, *, shows_status: bool = False, has_sidebar: bool = True) -> Workspace:
    """Begin a page. One that `shows_status` calls `plan_status` itself; the others have it in the sidebar."""
    if not _came_through_app.get():
        # Streamlit serves a deep link straight from pages/, with no app.py, until it has seen a navigation.
        _navigation("hidden")
        st.rerun()
    workspace = current_workspace()
    workspace.poll()
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.title(title, anchor=False)
            st.caption(lead)
        _history_buttons(workspace)
    if work := draft_notices():
        workspace.open(work)
        st.rerun()
    for sheet in [sheet for sheet in workspace.refusals if route_of(sheet) != present_page()]:
        workspace.messages += workspace.refusals.pop(sheet)  # Its grid was left before the answer came.
    if has_sidebar:
        draw_sidebar(workspace, with_status=not shows_status)
    while workspace.messages:
        st.toast(plain(workspace.messages.pop(0)), duration="long")
    return workspace


def _navigation(position: Literal["sidebar", "hidden"]) -> st.Page:
    # The icon comes first, or the browser would fetch the page's own from Google.
    st.set_page_config(page_icon=str(_ICON), layout="wide")
    return st.navigation(pages_by_section(), position=position, expanded=True)


def _history_buttons(workspace: Workspace) -> None:
    for word, steps, action in (
        ("Undo", workspace.undo_steps, workspace.undo),
        ("Redo", workspace.redo_steps, workspace.redo),
    ):
        st.button(
            word,
            key=word,
            icon=f":material/{word.lower()}:",
            help=plain(steps[-1].label) if steps else f"Nothing to {word.lower()}",
            disabled=not steps,
            on_click=_after_the_edits,
            args=(action,),
        )


@errors_shown_plainly()
def _after_the_edits(action: Callable[[], None]) -> None:
    """An edit can arrive with the click that follows it, and Streamlit would serve the click first."""
    take_edits()
    action()
