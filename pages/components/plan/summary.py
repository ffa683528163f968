"""The top of a plan: its headline figures, or the reasons why there is none."""

import math

import streamlit as st

from pages.components.session.workspace import Workspace
from pages.components.shell.navigation import page
from pages.components.widgets.text import plain
from twps_core.plan import Costing, Result
from twps_core.wording import COST_LABELS, money, percent_on_time

_PROOF_HELP = (
    "Nobody can try every plan, but it can be proven that none costs less than a certain amount. "
    "This plan's real distance from the best one is usually far smaller than the proven one."
)


def headline_figures(workspace: Workspace, result: Result, costing: Costing) -> None:
    currency = result.scenario.currency
    figures = (
        (
            "Total cost",
            money(costing.total_cost, currency),
            _costs_in_words(costing, currency),
        ),
        ("People hired", f"{costing.people_hired:,}", "New contracts. A renewal is not a new person."),
        ("Peak temporaries", f"{costing.peak_temporaries:,}", "The most on site in any one period."),
        (
            "Delivered on time",
            f"{percent_on_time(costing.share_on_time):g}%",
            "The share of all demand that is delivered in its own period.",
        ),
    )
    for column, (label, value, help) in zip(st.columns([4, 3, 3, 3]), figures, strict=True):
        column.metric(label, plain(value), help=help, border=True, height="stretch")
    if workspace.is_out_of_date:
        st.container(key="out_of_date").markdown(
            ":orange-background[:material/update: **This plan is out of date.** "
            "It was made before your last change, and so are its downloads.]"
        )
    else:
        goes_on = " The search goes on, so it may still change." * workspace.is_solving
        st.container().markdown(
            f":material/verified: {plain(proof_in_words(result))}{goes_on}", help=_PROOF_HELP
        )
    if committed := _committed_in_words(costing, currency):
        st.markdown(f":material/account_balance_wallet: {plain(committed)}")


def proof_in_words(result: Result) -> str:
    if result.status == "optimal":
        return "This is the best possible plan, and that is proven."
    if not result.lower_bound or result.total_cost is None:
        return "This plan keeps every rule. How near it is to the best possible plan is not proven."
    # Measured from the bound and rounded up, so that "at most … above" is true as it stands.
    above = math.ceil((result.total_cost / result.lower_bound - 1) * 1000 - 1e-9) / 10
    return f"This plan is at most {above:,.1f}% above the best possible plan."


def _costs_in_words(costing: Costing, currency: str) -> str:
    kinds = (
        f"- {COST_LABELS[kind]}: {plain(money(amount, currency))}" for kind, amount in costing.costs.items()
    )
    return "\n".join(kinds) + "\n\nRegular workers are paid anyway, so their wages are not counted."


def _committed_in_words(costing: Costing, currency: str) -> str:
    words = {"running_wages": "owed on running contracts", "wages_past_horizon": "after the last period"}
    parts = [
        f"{money(amount, currency)} {words[kind]}" for kind, amount in costing.committed.items() if amount
    ]
    return f"Wages outside the total: {' and '.join(parts)}." if parts else ""


def why_there_is_no_plan(workspace: Workspace, result: Result) -> None:
    if result.status == "infeasible":
        st.error("**No plan can keep all the rules.** That is proven.", icon=":material/block:")
    else:
        st.warning("**No plan was found in the time allowed.**", icon=":material/timer:")
    remedies = [reason for reason in result.reasons if reason.endswith("gives a plan.")]
    causes = [reason for reason in result.reasons if reason not in remedies]
    with st.container(key="reasons", horizontal=True):
        for title, sentences in (("Why", causes), ("What would help", remedies)):
            if sentences:
                with st.container(border=True, height="stretch", gap="xsmall"):
                    st.subheader(title, anchor=False)
                    st.markdown("\n".join(f"- {plain(sentence)}" for sentence in sentences))
    with st.container(horizontal=True, vertical_alignment="center"):
        if result.status == "unknown" and not workspace.is_solving:
            st.write("Raise the time limit under Solver settings, or:")
        st.page_link(page("rules"), label="Change the rules")
        st.page_link(page("productivity"), label="Change the workforce")
        st.page_link(page("demand"), label="Change the demand")
