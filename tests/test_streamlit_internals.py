"""Streamlit's private parts are used in one module, and the manual lists them."""

import ast
import re
from pathlib import Path
from types import ModuleType

import pytest
import streamlit
from streamlit.proto.WidgetStates_pb2 import WidgetState, WidgetStates
from streamlit.runtime.scriptrunner_utils import script_requests
from streamlit.runtime.scriptrunner_utils.script_requests import RerunData, ScriptRequests
from streamlit.runtime.state import SafeSessionState
from streamlit.testing.v1 import AppTest

from pages.components.server.streamlit_internals import keep_changes_of_waiting_messages, let_callbacks_finish

ROOT = Path(__file__).parents[1]
THE_MODULE = ROOT / "pages" / "components" / "server" / "streamlit_internals.py"
MANUAL = (ROOT / "docs" / "streamlit.md").read_text(encoding="utf-8")
# `delta_generator` holds the type that `st.container` returns.
PUBLIC_MODULES = {"column_config", "components", "delta_generator", "errors", "typing"}


def private_names(source):
    """What the code takes from `streamlit` that is not among its commands or its public modules."""
    names = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            names |= {f"{node.module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Attribute) and re.fullmatch(r"(st|streamlit)\.[\w.]+", ast.unparse(node)):
            names.add(re.sub(r"^st\.", "streamlit.", ast.unparse(node)))
    return set(filter(is_private, names))


def is_private(name):
    package, *parts = name.split(".")
    if package != "streamlit" or not parts:
        return False
    is_command = hasattr(streamlit, parts[0]) and not isinstance(getattr(streamlit, parts[0]), ModuleType)
    return any(part.startswith("_") for part in parts) or not (is_command or parts[0] in PUBLIC_MODULES)


def test_only_one_module_uses_them():
    files = [ROOT / "app.py", *(ROOT / "pages").rglob("*.py")]
    assert [file for file in files if private_names(file.read_text(encoding="utf-8"))] == [THE_MODULE]


@pytest.mark.parametrize(
    "source",
    ["from streamlit import config", "import streamlit.web.cli", "st.runtime.exists()", "st.sidebar._root"],
)
def test_a_use_elsewhere_would_be_noticed(source):
    assert private_names(source)


def test_the_manual_lists_each_function_of_that_module():
    functions = re.findall(r"^def (\w+)", THE_MODULE.read_text(encoding="utf-8"), re.MULTILINE)
    assert functions
    assert [name for name in functions if f"`{name}`" not in MANUAL] == []


@pytest.fixture
def undo_patches(monkeypatch):
    monkeypatch.setattr(script_requests, "_coalesce_widget_states", script_requests._coalesce_widget_states)
    monkeypatch.setattr(SafeSessionState, "on_script_will_rerun", SafeSessionState.on_script_will_rerun)
    monkeypatch.setattr(ScriptRequests, "on_scriptrunner_yield", ScriptRequests.on_scriptrunner_yield)


def test_a_link_s_message_keeps_the_changes_of_one_that_is_waiting(undo_patches):
    def served():
        requests = ScriptRequests()
        for page, values in (("plan", {"slider": 2, "outbox": 1}), ("rules", {"outbox": 5})):
            widgets = [WidgetState(id=name, int_value=value) for name, value in values.items()]
            requests.request_rerun(
                RerunData(page_script_hash=page, widget_states=WidgetStates(widgets=widgets))
            )
        data = requests.on_scriptrunner_ready().rerun_data
        return data.page_script_hash, {each.id: each.int_value for each in data.widget_states.widgets}

    assert served() == ("rules", {"outbox": 5}), "Streamlit no longer needs the patch"
    keep_changes_of_waiting_messages()
    assert served() == ("rules", {"slider": 2, "outbox": 5})


def page_that_hears_more_during_a_callback():
    import streamlit as st
    from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

    def moved():
        context = get_script_run_ctx()
        context.script_requests.request_rerun(RerunData(page_script_hash=context.page_script_hash))
        st.session_state.taken = st.session_state.length

    st.slider("Length", key="length", on_change=moved)
    st.text(st.session_state.get("taken"))


def test_a_newer_message_does_not_break_off_a_callback(undo_patches):
    def taken():
        page = AppTest.from_function(page_that_hears_more_during_a_callback, default_timeout=60).run()
        return page.slider[0].set_value(2).run().text[0].value

    assert taken() == "None", "Streamlit no longer needs the patch"
    let_callbacks_finish()
    assert taken() == "2"


def selectors():
    files = [file for file in (ROOT / "pages").rglob("*") if file.suffix in (".css", ".js")]
    text = "".join(file.read_text(encoding="utf-8") for file in files)
    return set(re.findall(r"\bst[A-Z]\w+|data-test-[\w-]+", text))


def test_the_manual_lists_the_selectors_that_the_pages_use_and_no_others():
    assert selectors() == set(re.findall(r"`(st[A-Z]\w+|data-test-[\w-]+)`", MANUAL))


def test_streamlit_s_scripts_still_hold_each_selector():
    scripts = b"".join(file.read_bytes() for file in Path(streamlit.__file__).parent.glob("static/**/*.js"))
    assert selectors()
    assert [name for name in selectors() if not re.search(name.encode() + rb"\b", scripts)] == []
