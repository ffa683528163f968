"""The top of a plan: its headline figures, or the reasons why there is none."""

import streamlit as st

from pages.components.plan.note import note
from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.text import bullets, plain
from twps_core.analysis.headlines import HEADLINES, TOTAL_COST
from twps_core.plan import Costing, Result
from twps_core.wording import COST_LABELS, listed, money


def headline_figures(result: Result, costing: Costing) -> None:
    currency = result.scenario.currency
    kinds = [f"{COST_LABELS[kind]}: {money(cost, currency)}" for kind, cost in costing.costs.items() if cost]
    for column, figure in zip(st.columns([4, 3, 3, 3], gap="xsmall"), HEADLINES, strict=True):
        help = f"{bullets(kinds)}\n\n{figure.help}" if figure is TOTAL_COST else figure.help
        column.metric(figure.label, plain(figure.shown(result)), help=help, border=True, height="stretch")


def committed_wages(result: Result, costing: Costing) -> None:
    words = {"running_wages": "owed on running contracts", "wages_past_horizon": "after the last period"}
    currency = result.scenario.currency
    if parts := [f"{money(due, currency)} {words[kind]}" for kind, due in costing.committed.items() if due]:
        note("committed", "account_balance_wallet", plain(f"Wages outside the total: {listed(parts)}."))


def why_there_is_no_plan(workspace: Workspace, result: Result) -> None:
    if result.status == "infeasible":
        st.error("**No plan can keep all the rules.** That is proven.", icon=":material/block:")
    else:
        st.warning("**No plan was found in the time allowed.**", icon=":material/timer:")
    causes, remedies = [*result.notices, *result.causes], [remedy.sentence for remedy in result.remedies]
    with st.container(key="reasons", horizontal=True):
        for title, sentences in (("Why", causes), ("What would help", remedies)):
            if sentences:
                with st.container(border=True, height="stretch", gap="xsmall"):
                    st.subheader(title, anchor=False)
                    st.markdown(bullets(sentences))
    with st.container(horizontal=True, vertical_alignment="center"):
        if result.status == "unknown" and not workspace.is_solving:
            st.write("Raise the time limit under Solver settings, or:")
        st.page_link(page("rules"), label="Change the rules")
        st.page_link(page("productivity"), label="Change the workforce")
        st.page_link(page("demand"), label="Change the demand")
