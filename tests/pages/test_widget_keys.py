import pytest
import streamlit as st

from pages.components.widgets.keys import key_showing, was_edited


@pytest.fixture
def state(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    return st.session_state


def test_a_widget_keeps_its_key_through_its_own_edits(state):
    key = key_showing("length", 3)
    for value in (4, 3):
        state[key] = value
        assert was_edited(key)
    assert key_showing("length", 3) == key


def test_an_old_value_that_is_sent_again_does_not_overwrite_a_new_plant(state):
    old = key_showing("length", 3)
    state[old] = 3
    assert not was_edited(old)
    assert key_showing("length", 2) != old
    assert not was_edited(old)
