"""The set-up's questions about the plant. Each answer goes straight into the tables."""

from functools import partial

import streamlit as st

from pages.components.editor.crews import crews_question
from pages.components.editor.problems import offer_both_readings, problems_of, show_all_problems
from pages.components.editor.settings import change_field, text_field
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain, unit
from twps_core.editing import STAGES, answer, answered_cells, cells_with, minutes_at, names, plant_for
from twps_core.scenario import SETTINGS, Grid, Problem
from twps_core.wording import listed

PLANT_STEP = {"step": "plant"}
_USUAL_HOURS = {"day": 8, "week": 40, "month": 160, "quarter": 480, "year": 1900}
_MINUTES_IN_A_ROW = 4


def start_set_up(workspace: Workspace, demand: Grid) -> None:
    """Open a new plant with this forecast, and turn to the questions about it."""
    workspace.open(plant_for(demand))
    st.session_state.pop("may_be_late", None)
    st.switch_page(page("set_up"), query_params=PLANT_STEP)


def plant_questions(workspace: Workspace) -> None:
    missing: list[str] = []
    ask = partial(_ask, workspace, missing)
    hours = _USUAL_HOURS.get(workspace.period_word)
    plant, costs = st.columns(2, border=True)
    with plant:
        left, right = st.columns([2, 1])
        with left:
            ask("name", "Name of the plant")
        with right:
            ask("currency", "Currency", blank="such as EUR")
        ask(
            STAGES,
            "Stages, with commas between them",
            "The steps of the work, such as Cutting, Sewing, Packing.",
        )
        left, right = st.columns(2)
        with left:
            ask("regular_workers", "Regular workers")
        with right:
            ask("working_hours", "Hours per worker and period", blank=hours and f"such as {hours}")
        crews_question(workspace)
    with costs:
        left, right = st.columns(2)
        with left:
            ask("wage", "Wage per period", "What one temporary worker costs for one period.")
        with right:
            ask("training_cost", "Training per hire", "Paid once for each new temporary worker. It may be 0.")
        left, right = st.columns(2)
        with left:
            ask("contract_length", "Contract length (periods)")
        with right:
            ask("holding_cost", "Stock cost per unit and period", "Storage, and the money tied up.")
        if _may_be_late(workspace):
            ask("backorder_cost", "Late cost per unit and period", "Discounts, penalties and lost goodwill.")
            if answer(workspace.tables, "backorder_cost") == "":
                missing.append("Late cost")
    with st.container(border=True, gap="xsmall"):
        st.markdown("**Minutes of work in one unit**, the same for all products to begin with")
        stages = list(enumerate(names(workspace.tables, "stage")))
        for first in range(0, len(stages), _MINUTES_IN_A_ROW):
            for column, (place, stage) in zip(st.columns(_MINUTES_IN_A_ROW), stages[first:], strict=False):
                with column:
                    _field(workspace, missing, minutes_at(place), f"Minutes at {stage}")
    _finish(workspace, missing)


def _ask(
    workspace: Workspace,
    missing: list[str],
    name: str,
    label: str,
    help: str = "",
    blank: str | int | None = None,
) -> None:
    help = help or (SETTINGS[name].help if name in SETTINGS else "")
    label, help = (unit(words, workspace.currency, workspace.period_word) for words in (label, help))
    _field(workspace, missing, name, label, help, str(blank) if blank else None)


def _field(
    workspace: Workspace, missing: list[str], name: str, label: str, help: str = "", blank: str | None = None
) -> None:
    """Adds its label to `missing` while it is blank or wrong."""
    text_field(workspace, name, label, help, blank)
    problems = _problems(workspace, name)
    missing += [label] if problems else []
    if wrong := [problem for problem in problems if not problem.is_blank]:
        st.error(plain(wrong[0].message), icon=":material/error:")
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
