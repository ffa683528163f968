"""Wrong and missing cells, named in the words that the editor shows."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core import editing
from twps_core.scenario import SETTINGS, TABLES, Problem, Scenario
from twps_core.wording import counted, shortened

_MOST_LISTED = 6
_MOST_BLANKS_NAMED = 3
# The page on which each sheet or setting is edited. All the others are on the Rules page.
_ROUTES = {
    "demand": "demand",
    "wages": "wages",
    editing.STAGE_WAGES: "wages",
    "products": "wages",
    "processing_times": "productivity",
    "productivity": "productivity",
    "regular_workers": "productivity",
    "working_hours": "productivity",
}


def problems_of(workspace: Workspace, sheet_or_setting: str) -> list[Problem]:
    return [problem for problem in workspace.problems if _home(workspace, problem) == sheet_or_setting]


def homes_with_problems(workspace: Workspace) -> list[str]:
    return list(dict.fromkeys(_home(workspace, problem) for problem in workspace.problems))


def route_of(home: str) -> str:
    return _ROUTES.get(home, "rules")


def show_problems(workspace: Workspace, home: str) -> None:
    """Those of one sheet or setting. A blank is not yet a mistake, so it is not shown in red."""
    problems = problems_of(workspace, home)
    if wrong := [problem for problem in problems if not problem.is_blank]:
        lines = shortened(
            wrong, _MOST_LISTED, lambda p: ": ".join(filter(None, (_place(workspace, p), plain(p.message))))
        )
        st.error("\n".join(f"- {line}" for line in lines) if lines[1:] else lines[0], icon=":material/error:")
        offer_both_readings(workspace, home, wrong)
    if blanks := [problem for problem in problems if problem.is_blank]:
        places = shortened(blanks, _MOST_BLANKS_NAMED, partial(_place, workspace))
        words = f"Still to be filled in: {'; '.join(places)}." if places[0] else plain(blanks[0].message)
        st.warning(words, icon=":material/edit:")


def link_to(workspace: Workspace, home: str) -> None:
    """To the page and tab where this sheet or setting is corrected."""
    is_setting, route = home in SETTINGS, route_of(home)
    label = SETTINGS[home].label if is_setting else editing.sheet_label(home)
    st.page_link(
        page(route),
        label=f"{label}: {counted(len(problems_of(workspace, home)), 'cell')}",
        icon=":material/arrow_forward:",
        query_params={"rules_tab": label} if route == "rules" and not is_setting else None,
    )


def show_all_problems(workspace: Workspace) -> None:
    for home in homes_with_problems(workspace):
        with st.container(gap="xxsmall"):
            link_to(workspace, home)
            show_problems(workspace, home)


def require_scenario(workspace: Workspace) -> Scenario:
    """For a page that has nothing to show until the tables are right."""
    if workspace.scenario is None:
        st.write("This page needs a scenario with no wrong or missing cells.")
        show_all_problems(workspace)
        st.stop()
    return workspace.scenario


def offer_both_readings(workspace: Workspace, home: str, wrong: Sequence[Problem]) -> None:
    """One click settles every number such as 1,200 in the table."""
    table = wrong[0].table or "settings"
    unclear = {problem.value for problem in editing.unclear_numbers(table, workspace.tables[table])}
    example = next((problem.value for problem in wrong if problem.value in unclear), None)
    if example:
        with st.container(horizontal=True):
            for reading, as_thousands in zip(editing.both_readings(example), (True, False), strict=True):
                st.button(
                    plain(f"{example} means {reading}"),
                    key=f"settle_{home}_{as_thousands}",
                    help="All such numbers in this table are read the same way",
                    on_click=partial(_settle, workspace, table, as_thousands),
                )


@errors_shown_plainly()
def _settle(workspace: Workspace, table: str, as_thousands: bool) -> None:
    settled = editing.with_marks_settled(table, workspace.tables[table], as_thousands=as_thousands)
    workspace.edit({table: settled}, "Settle unclear numbers")


def _home(workspace: Workspace, problem: Problem) -> str:
    if problem.table == "settings" and problem.row_name in SETTINGS:
        return problem.row_name
    return editing.sheet_of(workspace.tables, problem)


def _place(workspace: Workspace, problem: Problem) -> str:
    if problem.table is None or problem.table == "settings":
        return ""
    labels = {each.name: each.label for each in TABLES[problem.table].columns if problem.table != "demand"}
    row = problem.row_name
    if problem.row and not editing.name_columns(workspace.tables, problem.table):
        # Problems count the heading as row 1, as a spreadsheet does. The editor does not.
        row = f"Row {problem.row - 1} ({row})" if row else f"Row {problem.row - 1}"
    place = ", ".join(filter(None, (row, labels.get(problem.column or "", problem.column))))
    return f"**{plain(place)}**" if place else ""
