"""Keys for widgets that show a value which is kept elsewhere, and which Undo or a new plant can change.

Writing such a value into the session state is not safe: Streamlit sends it to the browser only once.
If that redraw is overtaken by the next, the widget falls back to its default and reports that as an edit.
"""

import streamlit as st


def key_showing(name: str, value: object) -> str:
    """Give the widget `value` as its default. The key changes only if the widget holds something else."""
    number, shown = st.session_state.get(f"key_of_{name}", (0, value))
    if st.session_state.get(f"{name}_{number}", shown) != value:
        number += 1
    st.session_state[f"key_of_{name}"] = (number, value)
    return f"{name}_{number}"


def was_edited(key: str) -> bool:
    """For `on_change`, which Streamlit also calls when it has forgotten a value and is sent it again."""
    name, _, its_number = key.rpartition("_")
    number, shown = st.session_state[f"key_of_{name}"]
    value = st.session_state.get(key, shown)
    if int(its_number) != number or value == shown:
        return False
    st.session_state[f"key_of_{name}"] = (number, value)
    return True
