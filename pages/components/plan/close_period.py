"""Close the first period: confirm what really happened in it, and plan on from there."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from pages.components.editor.table_editor import ROW_HEIGHT, grid_height, say_if_it_scrolls
from pages.components.session.storage import save_work
from pages.components.session.workspace import Workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.text import plain
from twps_core.analysis.rolling import added_label, close_period, planned_closing_net, planned_signings
from twps_core.dates.labels import period_word
from twps_core.editing import whole_number
from twps_core.plan import Hire, Plan, Result
from twps_core.scenario import InputError, Scenario
from twps_core.store import StoreError

_MOST_ROWS = 4


def close_period_button(workspace: Workspace) -> None:
    dialog_button(
        "Close this period…",
        partial(_confirm, workspace, workspace.current_result),
        icon="fast_forward",
        help="The first period is over: record what happened, and plan on from there",
        disabled=workspace.current_result is None,
    )


def _confirm(workspace: Workspace, result: Result | None) -> None:
    if result is None or result.plan is None:
        return
    scenario, plan = result.scenario, result.plan
    closed, added = scenario.period_labels[0], added_label(scenario)
    st.write(
        f"**{plain(closed)}** drops off, and **{plain(added)}** is added at the end. Correct anything that "
        "did not go as planned. The scenario as it is now is kept on the Scenarios page."
    )
    with st.form("close_period", border=False), st.container(gap="xsmall"):
        signed, closing_net = _contracts_signed(scenario, plan), _closing_stock(scenario, plan)
        if not st.form_submit_button(f"Close {plain(closed)}", type="primary"):
            return
    try:
        rolled = close_period(scenario, plan, signed=signed(), closing_net=closing_net())
        kept_as = save_work(
            f"{scenario.name or 'Scenario'}, before closing {closed}", replace(workspace.work, result=result)
        )
    except InputError as error:
        for problem in error.problems:
            st.error(plain(problem))
    except StoreError as error:
        st.error(plain(f"The period was not closed, as the present scenario could not be kept. {error}"))
    else:
        workspace.close_period(rolled)
        workspace.notify(f'{closed} is closed. The old scenario is saved as "{kept_as}".')
        workspace.notify(
            f"The demand of {added} is a guess from earlier periods. Check it on the Demand page."
        )
        close_dialog()


def _contracts_signed(scenario: Scenario, plan: Plan) -> Callable[[], list[Hire]]:
    """Draws the grid, and returns what reads it once the form is sent."""
    st.markdown("**Contracts signed**")
    choice, text = st.column_config.SelectboxColumn, partial(st.column_config.TextColumn, alignment="right")
    columns = {
        "product": choice("Product", options=scenario.product_names),
        "stage": choice("Stage", options=scenario.stage_names),
        "length": text(
            f"Length ({period_word(scenario.period_labels)}s)", default=str(scenario.contract_length)
        ),
        "workers": text("Workers"),
    }
    planned = [
        (hire.product, hire.stage, str(hire.length), str(hire.workers)) for hire in planned_signings(plan)
    ]
    as_planned = "These are the plan's." if planned else "The plan starts none in this period."
    st.caption(f"{as_planned} Click the empty row to add one.")
    with st.container(key="grid_signed"):
        rows = st.data_editor(
            pd.DataFrame(planned, columns=list(columns), dtype="string"),
            column_config=columns,
            num_rows="dynamic",
            hide_index=True,
            height=grid_height(len(planned) + 2, _MOST_ROWS),
            row_height=ROW_HEIGHT,
            placeholder="",
        ).fillna("")
    say_if_it_scrolls(len(planned), _MOST_ROWS)
    return lambda: [
        Hire(
            product,
            stage,
            scenario.period_labels[0],
            whole_number(length, f"Length of {product} / {stage}"),
            whole_number(workers, f"Workers of {product} / {stage}"),
        )
        for product, stage, length, workers in rows.itertuples(index=False)
        if product or stage or workers
    ]


def _closing_stock(scenario: Scenario, plan: Plan) -> Callable[[], dict[str, int]]:
    st.markdown("**At the end of the period**")
    text = partial(st.column_config.TextColumn, alignment="right")
    columns = {
        "product": st.column_config.TextColumn("Product", disabled=True),
        "stock": text("In stock (units)"),
        "backlog": text("Still owed (units)"),
    }
    net = planned_closing_net(scenario, plan)
    planned = [(product, str(max(units, 0)), str(max(-units, 0))) for product, units in net.items()]
    with st.container(key="grid_closing"):
        rows = st.data_editor(
            pd.DataFrame(planned, columns=list(columns), dtype="string"),
            column_config=columns,
            hide_index=True,
            height=grid_height(len(planned), _MOST_ROWS),
            row_height=ROW_HEIGHT,
            placeholder="",
        ).fillna("0")
    say_if_it_scrolls(len(planned), _MOST_ROWS)
    return lambda: {
        product: whole_number(stock or "0", f"Stock of {product}")
        - whole_number(owed or "0", f"Backlog of {product}")
        for product, stock, owed in rows.itertuples(index=False)
    }
