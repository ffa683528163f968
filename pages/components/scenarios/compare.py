"""Two or more scenarios side by side: their costs, their inputs and their hires."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

import pandas as pd
import streamlit as st

from pages.components.scenarios.wording import refusals_shown
from pages.components.session.drafts import tab_draft
from pages.components.session.storage import library
from pages.components.session.workspace import Workspace
from pages.components.widgets.chart import show_chart
from pages.components.widgets.text import plain
from twps_core.analysis.change import change_between
from twps_core.analysis.compare import cost_comparison, hire_differences, input_differences, units_bought
from twps_core.analysis.refit import better_of
from twps_core.charts.comparison import comparison_chart
from twps_core.plan import Result
from twps_core.store import SavedScenario, Work
from twps_core.wording import counted, crew_name, listed, money

_OPEN = 0  # Stands for the open scenario, since no saved one has this id.
_MOST_COMPARED = 6


@refusals_shown()
def comparison(workspace: Workspace, scenarios: list[SavedScenario]) -> None:
    saved = {each.id: each for each in scenarios}
    names = {_OPEN: "The open scenario"} | {each.id: each.name for each in scenarios}
    newest = list(saved)[:2][::-1] if tab_draft().is_saved else [*list(saved)[:1], _OPEN]
    chosen = st.multiselect(
        "Scenarios to compare",
        names,
        default=newest,
        format_func=names.__getitem__,
        max_selections=_MOST_COMPARED,
        key="compared",
        persist_state="session",
        help="The others are measured against the first.",
    )
    open_work = Work(workspace.tables, workspace.current_result)
    works = [
        (names[key], open_work if key == _OPEN else library().load(saved[key].latest.id)) for key in chosen
    ]
    if wrong := [name for name, work in works if work.scenario is None]:
        st.warning(plain(f"Left out until the wrong cells are corrected: {listed(wrong)}."))
    labels = [name for name, work in works if work.scenario]
    results = [work.result or Result(scenario=work.scenario) for _, work in works if work.scenario]
    if len(results) < 2:
        st.info("Choose two or more. To compare a change, save the scenario, make the change, and come back.")
        return
    _costs(labels, without_luck(labels, results))
    _inputs(labels, results)
    _hires(labels, results)


def without_luck(labels: list[str], results: list[Result]) -> list[Result]:
    """Each tries the others' plans, so that neither luck nor a kept schedule passes for an effect."""
    best = [reduce(better_of, results, result) if result.plan else result for result in results]
    for label, own, shown in zip(labels, results, best, strict=True):
        if shown is not own and own.total_cost is not None:
            cost = money(own.total_cost, own.scenario.currency)
            st.caption(
                plain(f"{label} is costed with another's plan, which is cheaper than its own ({cost}).")
            )
    return best


def _costs(labels: list[str], results: list[Result]) -> None:
    st.subheader("Cost by kind", anchor=False)
    for label, result in zip(labels, results, strict=True):
        if result.status == "infeasible":
            st.warning(plain(f"{label}: no plan is possible. {' '.join(result.reasons[:1])}"))
        elif result.plan is None:
            st.warning(plain(f"{label} has no plan yet. Open it, wait for its plan, and save it."))
    if not any(result.plan for result in results):
        return
    currencies = [result.scenario.currency for result in results]
    if len(set(currencies)) > 1:
        st.warning("These are in different currencies, so their amounts cannot be set against each other.")
    else:
        for label, result in zip(labels[1:], results[1:], strict=True):
            _verdict(labels[0], results[0], label, result)
        show_chart(comparison_chart(labels, results), "comparison")
    rows = [*cost_comparison(results), ("No plan can cost less than", [r.lower_bound for r in results])]
    cells = [
        (kind, ["" if a is None else money(a, c) for a, c in zip(amounts, currencies, strict=True)])
        for kind, amounts in rows
    ]
    if any(bought := units_bought(results)):
        cells.append(("Units bought in", ["" if units is None else f"{units:,}" for units in bought]))
    _table("costs", ["Cost"], labels, cells)


def _verdict(first_label: str, first: Result, label: str, result: Result) -> None:
    change = change_between(first, result)
    if change is None:
        return
    if change.is_nothing:
        st.markdown(f"**{plain(label)}** costs the same as {plain(first_label)}.")
        return
    size = f"{money(abs(change.total), result.scenario.currency)} {'more' if change.total > 0 else 'less'}"
    doubt = "" if change.is_direction_proven else " A longer search could still reverse this."
    st.markdown(
        f"**{plain(label)}** costs **{plain(size)}** than {plain(f'{first_label}, {change.cause}')}.{doubt}"
    )


def _inputs(labels: list[str], results: list[Result]) -> None:
    st.subheader("Inputs that differ", anchor=False)
    differences = input_differences([result.scenario for result in results])
    st.caption(f"{counted(len(differences), 'input')}." if differences else "Every input is the same.")
    _table("inputs", ["Table", "Row", "Input"], labels, differences)


def _hires(labels: list[str], results: list[Result]) -> None:
    if sum(result.plan is not None for result in results) < 2:
        return
    st.subheader("Hires that differ", anchor=False)
    differences = hire_differences(results)
    st.caption(
        "Workers hired under each one's own schedule." if differences else "The plans hire the same people."
    )
    rows = [
        (crew_name(row.product, row.stage, ", "), row.start, row.length, row.workers) for row in differences
    ]
    _table("hires", ["Crew", "Start", "Length (periods)"], labels, rows)


def _table(key: str, headings: list[str], labels: list[str], rows: Sequence[Sequence[Any]]) -> None:
    """Each row ends with its values, one per scenario. Columns go by number, since a name could repeat."""
    if not rows:
        return
    columns: Mapping[str, Any] = {
        str(place): st.column_config.Column(label, alignment="right" if place >= len(headings) else None)
        for place, label in enumerate([*headings, *labels])
    }
    frame = pd.DataFrame([[*row[:-1], *row[-1]] for row in rows], columns=list(columns))
    with st.container(key=f"compared_{key}"):
        st.dataframe(frame, column_config=columns, hide_index=True, placeholder="no plan")
