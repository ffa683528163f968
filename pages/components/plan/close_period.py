"""Close the first period: confirm what really happened in it, and plan on from there."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.editor.grid import GridColumn, free_grid
from pages.components.session.storage import save_work
from pages.components.session.workspace import Workspace
from pages.components.widgets.dialogs import close_dialog, dialog_button
from pages.components.widgets.text import bullets, plain
from twps_core.analysis import rolling
from twps_core.dates.labels import period_word
from twps_core.editing import whole_number
from twps_core.plan import Hire, Plan, Result
from twps_core.scenario import InputError, Scenario
from twps_core.store import StoreError
from twps_core.wording import crew_name

_MOST_ROWS = 4
# With the words between them, these fit in the name of a saved scenario.
_LONGEST_NAME, _LONGEST_LABEL = 70, 30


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
    closed, added, later = (
        scenario.period_labels[0],
        rolling.added_label(scenario),
        rolling.ordered_start(scenario),
    )
    st.write(
        f"**{plain(closed)}** drops off, and **{plain(added)}** is added at the end. Correct anything that "
        "did not go as planned. The scenario as it is now is kept on the Scenarios page."
    )
    with st.form("close_period", border=False), st.container(gap="xsmall"):
        title = f"Contracts that started in {closed}"
        signed = _contracts(scenario, "signed", title, closed, rolling.planned_signings(plan))
        ordered: Callable[[], list[Hire]] = list
        if later:
            title = f"Orders placed, to start in {later}"
            ordered = _contracts(scenario, "ordered", title, later, rolling.planned_orders(scenario, plan))
        closing_net = _closing_stock(scenario, plan)
        # A refusal stands beside the button, where it is seen however far the dialog has scrolled.
        bar = st.container(horizontal=True)
        if not bar.form_submit_button(f"Close {plain(closed)}", type="primary"):
            return
    try:
        rolled = rolling.close_period(
            scenario, plan, signed=signed(), ordered=ordered(), closing_net=closing_net()
        )
        name = f"{scenario.name[:_LONGEST_NAME] or 'Scenario'}, before closing {closed[:_LONGEST_LABEL]}"
        kept_as = save_work(name, replace(workspace.work, result=result))
    except InputError as error:
        bar.error(bullets([str(problem) for problem in error.problems]))
    except StoreError as error:
        bar.error(plain(f"The period was not closed, as the present scenario could not be kept. {error}"))
    else:
        workspace.close_period(rolled)
        workspace.notify(f'{closed} is closed. The old scenario is saved as "{kept_as}".')
        workspace.notify(
            f"The demand of {added} is a guess from earlier periods. Check it on the Demand page."
        )
        close_dialog()


def _contracts(
    scenario: Scenario, key: str, title: str, start: str, planned: Sequence[Hire]
) -> Callable[[], list[Hire]]:
    """Draws a grid of the contracts from `start`, and returns what reads it once the form is sent."""
    hint = f"{'As' if planned else 'None'} planned. Type in the empty row to add one."
    st.markdown(f"**{plain(title)}** &ensp;:small[:gray[{hint}]]")
    columns = [
        GridColumn("Product", choices=scenario.product_names),
        GridColumn("Stage", choices=scenario.stage_names),
        GridColumn(f"Length ({period_word(scenario.period_labels)}s)", is_number=True),
        GridColumn("Workers", is_number=True),
    ]
    first = int(scenario.shared_crews)  # A shared crew has no product.
    cells = [(hire.product, hire.stage, str(hire.length), str(hire.workers))[first:] for hire in planned]
    rows = free_grid(key, title, columns[first:], cells, can_add_rows=True, most_rows=_MOST_ROWS)

    def hire(product: str, stage: str, length: str, workers: str) -> Hire:
        crew = crew_name(product, stage, " / ")
        periods = whole_number(length or str(scenario.contract_length), f"Length of {crew}")
        return Hire(product, stage, start, periods, whole_number(workers, f"Workers of {crew}"))

    return lambda: [hire(*[""] * first, *map(str.strip, row)) for row in rows if "".join(row).strip()]


def _closing_stock(scenario: Scenario, plan: Plan) -> Callable[[], dict[str, int]]:
    title = "At the end of the period"
    st.markdown(f"**{title}**")
    columns = [
        GridColumn("Product", is_locked=True),
        GridColumn("In stock (units)", is_number=True),
        GridColumn("Still owed (units)", is_number=True),
    ]
    net = rolling.planned_closing_net(scenario, plan)
    planned = [(product, str(max(units, 0)), str(max(-units, 0))) for product, units in net.items()]
    rows = free_grid("closing", title, columns, planned, most_rows=_MOST_ROWS)
    return lambda: {
        product: whole_number(stock or "0", f"Stock of {product}")
        - whole_number(owed or "0", f"Backlog of {product}")
        for product, stock, owed in rows
    }
