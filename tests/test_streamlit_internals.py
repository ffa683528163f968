"""Streamlit's private parts are used in one module, and the manual lists them."""

import ast
import re
from pathlib import Path
from types import ModuleType

import pytest
import streamlit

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
