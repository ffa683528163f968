"""The next hires, the hiring schedule, the regulars' assignment and the production plan, as tables."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from pages.components.plan.changes import change_mark, changes_since, schedule_name
from pages.components.plan.overrides import override_button
from pages.components.plan.table import show_table
from pages.components.session.workspace import current_workspace
from pages.components.widgets.text import plain
from twps_core.files import result_tables
from twps_core.plan import Costing, Result, orders
from twps_core.wording import counted, period_count

_NEXT_ROWS = 4


def next_hires(result: Result, costing: Costing) -> None:
    """What must be done first: the orders that are due, which with no lead time are the first hires."""
    scenario = result.scenario
    title, detail, rows = next_hires_in_words(result, costing)
    st.subheader(plain(title), anchor=False)
    st.caption(plain(detail))
    if rows:
        hires = _frame(result, "hires").iloc[rows]
        ends = ["end"] * (hires["end"].nunique() > 1)
        # The number leads, so that long names cannot push it out of view.
        show_table(scenario, hires[["workers", "product", "stage", *ends]], "next_hires", _NEXT_ROWS)


def next_hires_in_words(result: Result, costing: Costing) -> tuple[str, str, list[int]]:
    """A heading, a line under it, and the rows of the schedule that they are about."""
    scenario, all_orders = result.scenario, orders(result.scenario, costing)
    due = next((order.due for order in all_orders if order.due), None)
    if due is None:
        if scenario.lead_time:
            return "Nothing to order", "This plan needs nobody who has not been ordered already.", []
        return "Next hires", "This plan hires nobody.", []
    rows = [row for row, order in enumerate(all_orders) if order.due == due]
    hires = [costing.hires[row] for row in rows]
    workers, start = counted(sum(hire.workers for hire in hires), "worker"), hires[0].start
    lengths = [str(length) for length in sorted({hire.length for hire in hires})]
    terms = " or ".join([*lengths[:-1], period_count(int(lengths[-1]), scenario)])
    renewed = sum(hire.renewed for hire in hires)
    stay_on = f" {renewed:,} of them {'stays' if renewed == 1 else 'stay'} on." * bool(renewed)
    if not scenario.lead_time:
        return f"Next hires: {workers} for {start}", f"On contracts of {terms}.{stay_on}", rows
    if due == scenario.period_labels[0]:
        return f"Order now: {workers}", f"To start in {start}, for {terms}.{stay_on}", rows
    return "Nothing to order now", f"Next, in {due}: {workers} to start in {start}.{stay_on}", rows


def schedule_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    hires, marks = _schedule(result)
    hires = _only(hires, products, stages)
    if hires.empty:
        st.write("Nobody is hired here.")
        return
    bar = st.container(horizontal=True, vertical_alignment="center")
    ticked = show_table(result.scenario, hires, "schedule", on_select="rerun", selection_mode="single-row")
    rows = [row for row in ticked.selection.rows if row < len(hires)] or [0]
    with bar:
        override_button(int(hires.index[rows[0]]))
        st.caption(plain(f"Tick a row to pin, change or forbid it. {marks}"))


def regulars_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    staffing = _only(_frame(result, "staffing"), products, stages)
    st.caption("Where the regular workers are, period by period.")
    _show_by_period(result, staffing, "regular")
    if staffing["overtime_hours"].any():
        st.caption("Their overtime, in hours.")
        _show_by_period(result, staffing, "overtime_hours")


def production_table(result: Result, products: Sequence[str], stages: Sequence[str]) -> None:
    production = _frame(result, "production")
    order = ["product", "period", "demand", "production", "outsourced", "inventory", "backlog"]
    st.caption("What to make in each period, and the stock or backlog at its end.")
    show_table(result.scenario, production[production["product"].isin(products)].filter(order), "production")


def _schedule(result: Result) -> tuple[pd.DataFrame, str]:
    """The hires, with when each order is due and what has changed, and a sentence on those marks."""
    hires, workspace = _frame(result, "hires"), current_workspace()
    before_costs = list(hires).index("wage_cost")
    if result.scenario.lead_time and result.costing:
        hires.insert(
            before_costs, "due", [due or "Ordered" for _, due in orders(result.scenario, result.costing)]
        )
    kept = None if workspace.is_out_of_date else workspace.kept_schedule
    changes = changes_since(kept, result)
    # With another contract length every line differs, which only matters if HR has the old ones.
    if not (kept and changes and changes.lines and (kept.agreed_at or kept.can_be_kept_in(result.scenario))):
        return hires, ""
    marks = {line[:4]: change_mark(line) for line in changes.lines}
    lines = hires[["product", "stage", "start", "length"]].itertuples(index=False, name=None)
    hires.insert(before_costs, "change", [marks.get(line, "") for line in lines])
    dropped = [
        line._asdict() | {"workers": 0, "change": change_mark(line)}
        for line in changes.lines
        if not line.after
    ]
    rows = pd.DataFrame([*hires.to_dict("records"), *dropped], columns=hires.columns)
    return (
        rows,
        f"Changes against {schedule_name(kept)} are marked{', and dropped lines come last' * bool(dropped)}.",
    )


def _frame(result: Result, table: str) -> pd.DataFrame:
    # Kept while the plan is on show: a large plant's tables take a while, and each click redraws the page.
    if st.session_state.get("tabled_result") is not result:
        st.session_state.update(result_tables=result_tables(result), tabled_result=result)
    grid = st.session_state.result_tables[table]
    frame = pd.DataFrame(list(grid.rows), columns=list(grid.columns)).fillna({"product": ""})
    return frame if result.scenario.renewals else frame.drop(columns="renewed", errors="ignore")


def _only(frame: pd.DataFrame, products: Sequence[str], stages: Sequence[str]) -> pd.DataFrame:
    """A shared crew works on all products, so no choice of products hides it."""
    return frame[frame["product"].isin(["", *products]) & frame["stage"].isin(stages)]


def _show_by_period(result: Result, staffing: pd.DataFrame, values: str) -> None:
    columns = {label: f"period_{t}" for t, label in enumerate(result.scenario.period_labels)}
    wide = staffing.pivot_table(values, ["product", "stage"], "period", aggfunc="sum", sort=False)
    show_table(
        result.scenario, wide.reindex(columns=list(columns)).rename(columns=columns).reset_index(), values
    )
