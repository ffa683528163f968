"""The plan in charts and tables. Only the open tab is drawn, which keeps a large plant quick."""

import streamlit as st

from pages.components.plan.schedule_tables import production_table, regulars_table, schedule_table
from pages.components.widgets.chart import show_chart
from pages.components.widgets.name_filter import name_filter
from twps_core import charts
from twps_core.plan import Result

_CHARTS = {
    "Hires": (charts.hires_chart, "Contracts that start in each period."),
    "Contracts": (charts.contracts_chart, "Who is on site when. Each bar is a group of equal contracts."),
    "Stock and backlog": (charts.stock_chart, "What is made early goes into stock. What is late is backlog."),
    "Costs": (charts.cost_chart, "Where the money goes in each period."),
}
_TABLES = {"Hiring schedule": schedule_table, "Regulars": regulars_table, "Production": production_table}
_MAIN_HEIGHT = 290


def main_chart(result: Result) -> None:
    scenario = result.scenario
    with st.container(horizontal=True, vertical_alignment="center"):
        help = "The line is the work that demand needs. The bars are the people that the plan has."
        st.subheader("Why these hires?", anchor=False, help=help, width="stretch")
        stage = st.selectbox(
            "Stage to chart",
            scenario.stage_names,
            None,
            key="charted_stage",
            placeholder="All stages",
            label_visibility="collapsed",
            width=220,
        )
    figure = charts.workforce_chart(
        result, scenario.product_names, [stage] if stage else scenario.stage_names
    )
    show_chart(figure.update_layout(height=_MAIN_HEIGHT), "chart_main")


def plan_in_detail(result: Result) -> None:
    scenario = result.scenario
    title, left, right = st.columns([2, 3, 3], vertical_alignment="center")
    title.subheader("The whole plan", anchor=False)
    with left:
        products = name_filter("products", scenario.product_names)
    with right:
        stages = name_filter("stages", scenario.stage_names)
    labels = ["Hiring schedule", "Hires", "Contracts", "Regulars", "Production", "Stock and backlog", "Costs"]
    for label, tab in zip(labels, st.tabs(labels, key="plan_tab", on_change="rerun"), strict=True):
        if not tab.open:
            continue
        # A floor under the height, or the page would jump while a tab is being drawn.
        with tab, st.container(key="plan_detail"):
            if label in _CHARTS:
                draw, words = _CHARTS[label]
                st.caption(words)
                show_chart(draw(result, products, stages), f"chart_{label}")
            else:
                _TABLES[label](result, products, stages)
