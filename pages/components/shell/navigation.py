"""The dashboard's pages."""

from pathlib import Path

import streamlit as st

_FOLDER = Path(__file__).parents[2]
# A page's route is the name of its script.
_PAGES = {
    "plan": ("", "Plan", "event_available"),
    "demand": ("Your plant", "Demand", "show_chart"),
    "set_up": ("Your plant", "Set up your plant", "start"),
    "wages": ("Your plant", "Wages and costs", "payments"),
    "productivity": ("Your plant", "Productivity", "speed"),
    "rules": ("Your plant", "Rules", "rule"),
    "what_if": ("Explore", "What-if", "tune"),
    "scenarios": ("Explore", "Scenarios", "folder_open"),
    "methods": ("Explore", "Methods", "science"),
}


def page(route: str) -> st.Page:
    _, title, icon = _PAGES[route]
    return st.Page(
        _FOLDER / f"{route}.py",
        title=title,
        icon=f":material/{icon}:",
        default=route == "plan",
        visibility="hidden" if route == "set_up" else "visible",
    )


def present_page() -> str:
    """The route of the page that is being drawn."""
    return st.session_state.get("route", "")


def turn_to(chosen: st.Page) -> bool:
    """Note which page is being drawn. Says whether the visitor has just come to it."""
    route, before = chosen.url_path or "plan", present_page()
    st.session_state.route = route
    return route != before


def pages_by_section() -> dict[str, list[st.Page]]:
    sections: dict[str, list[st.Page]] = {}
    for route, (section, _, _) in _PAGES.items():
        sections.setdefault(section, []).append(page(route))
    return sections
