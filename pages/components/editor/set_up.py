"""The set-up's questions about the plant. Each answer goes straight into the tables."""

from functools import partial

import streamlit as st

from pages.components.editor.crews import crews_question
from pages.components.editor.problems import offer_both_readings, problems_of, show_all_problems
from pages.components.editor.settings import change_field, text_field
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core.editing import STAGES, answer, answered_cells, cells_with, minutes_at, names, plant_for
from twps_core.scenario import SETTINGS, Grid, Problem
from twps_core.wording import listed

PLANT_STEP = {"step": "plant"}
_USUAL_HOURS = {"day": 8, "week": 40, "month": 160, "quarter": 480, "year": 1900}
_MINUTES_IN_A_ROW = 4

# The name of an answer, its label, and what the field shows while it is empty.
_Field = tuple[str, str, str | None]


def start_set_up(workspace: Workspace, demand: Grid) -> None:
    """Open a new plant with this forecast, and turn to the questions about it."""
    workspace.open(plant_for(demand))
    st.session_state.pop("may_be_late", None)
    st.switch_page(page("set_up"), query_params=PLANT_STEP)


def plant_questions(workspace: Workspace) -> None:
    missing: list[str] = []
    ask, period = partial(_ask, workspace, missing), workspace.period_word
    hours = f"such as {_USUAL_HOURS[period]}" if period in _USUAL_HOURS else None
    plant, costs = st.columns(2, border=True)
    with plant:
        st.subheader("The plant", anchor=False)
        ask(("name", "Name of the plant", None), ("currency", "Currency", "such as EUR"))
        ask((STAGES, "Stages, with commas between them: Cutting, Sewing, Packing", None))
        ask(
            ("regular_workers", "Regular workers", "permanent staff"),
            ("working_hours", f"Hours per worker and {period}", hours),
        )
        crews_question(workspace)
    with costs:
        st.subheader("Temporaries and stock", anchor=False)
        ask(
            ("wage", f"Wage per {period}", "of one temporary"),
            ("training_cost", "Training per hire", "may be 0"),
        )
        ask(
            ("contract_length", f"Contract length ({period}s)", None),
            ("holding_cost", f"Stock cost per unit and {period}", "storage and interest"),
        )
        if _may_be_late(workspace):
            ask(("backorder_cost", f"Late cost per unit and {period}", "discounts, penalties, lost goodwill"))
            if answer(workspace.tables, "backorder_cost") == "":
                missing.append("Late cost")
    with st.container(border=True):
        st.subheader("The work in one unit, the same for all products to begin with", anchor=False)
        stages = names(workspace.tables, "stage")
        minutes = [(minutes_at(place), f"Minutes at {stage}", None) for place, stage in enumerate(stages)]
        for first in range(0, len(minutes), _MINUTES_IN_A_ROW):
            ask(*minutes[first : first + _MINUTES_IN_A_ROW], columns=_MINUTES_IN_A_ROW)
    _finish(workspace, missing)


def _ask(workspace: Workspace, missing: list[str], *fields: _Field, columns: int = 0) -> None:
    """A row of fields. Each adds its label to `missing` while it is blank or wrong.

    None has a help icon, since Tab would stop there, and what is typed next would go nowhere.
    """
    for column, (name, label, hint) in zip(st.columns(columns or len(fields)), fields, strict=False):
        with column:
            text_field(workspace, name, label, blank=hint)
    with st.container():
        for name, label, _ in fields:
            problems = _problems(workspace, name)
            missing += [label] if problems else []
            if wrong := [problem for problem in problems if not problem.is_blank]:
                st.error(f"**{plain(label)}**: {plain(wrong[0].message)}", icon=":material/error:")
                offer_both_readings(workspace, name, wrong)


def _problems(workspace: Workspace, name: str) -> list[Problem]:
    if name in SETTINGS or name == STAGES:
        return problems_of(workspace, name)
    sheet, places = answered_cells(workspace.tables, name)
    found = cells_with(workspace.tables, sheet, problems_of(workspace, sheet))
    return [found[place] for place in places if place in found]


def _may_be_late(workspace: Workspace) -> bool:
    """The tables hold only the cost, so the tick is the page's own until a cost has been typed."""

    @errors_shown_plainly()
    def changed() -> None:
        if not st.session_state.may_be_late:
            change_field(workspace, "backorder_cost", "")

    has_cost = answer(workspace.tables, "backorder_cost") != ""
    return (
        st.checkbox("Delivery may be late, at a cost", has_cost, key="may_be_late", on_change=changed)
        or has_cost
    )


def _finish(workspace: Workspace, missing: list[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        is_asked = st.button("Make the plan", type="primary", icon=":material/arrow_forward:")
        words = st.empty()
    if is_asked and missing:
        words.warning(plain(f"Still to be filled in or corrected: {listed(missing, most=6)}."))
    elif is_asked and workspace.problems:
        show_all_problems(workspace)
    elif is_asked:
        st.switch_page(page("plan"))
    else:
        words.caption(
            "Temporaries work as fast as regulars, for now. All of it can be refined in the tables."
        )
