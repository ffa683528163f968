"""Dialogs that stay open when a finished solve redraws the page behind them."""

from collections.abc import Callable

import streamlit as st

from pages.components.widgets.errors import errors_shown_plainly

_OPEN = "open_dialog"


def dialog_button(
    label: str, content: Callable[[], None], *, icon: str, help: str | None = None, disabled: bool = False
) -> None:
    """A button that opens a dialog. It shows `content` as it was at the click, whatever changes behind it."""
    if st.button(label, icon=f":material/{icon}:", help=help, disabled=disabled):
        st.session_state[_OPEN] = (label, content)
    opened, content = st.session_state.get(_OPEN, (None, content))
    if opened == label:
        st.dialog(label.rstrip("…"), width="medium", on_dismiss=forget_dialog)(
            errors_shown_plainly()(content)
        )()


def is_dialog_open() -> bool:
    return _OPEN in st.session_state


def close_dialog() -> None:
    forget_dialog()
    st.rerun()


def forget_dialog() -> None:
    st.session_state.pop(_OPEN, None)
