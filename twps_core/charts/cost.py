"""Cost by kind and period."""

import plotly.graph_objects as go

from twps_core.charts.frame import empty_figure, figure, money_axis, period_axis, periods, with_currency
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import COST_LOOKS
from twps_core.plan import Result
from twps_core.wording import COST_LABELS

_STOCK_KINDS = ("holding", "backorder")


def cost_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    shown = Selection(result, products, stages)
    scenario, bars = shown.scenario, []
    for kind, costs in shown.costing.costs_by_period.items():
        if kind not in _STOCK_KINDS:
            amounts = shown.by_period(costs)
        elif shown.has_all_stages:
            amounts = costs[shown.products].sum(axis=(0, 1))
        else:
            continue
        if amounts.any():
            bars.append(
                {
                    "type": "bar",
                    "name": COST_LABELS[kind],
                    "x": periods(scenario),
                    "y": amounts,
                    "marker": COST_LOOKS[kind].bar,
                    "hovertemplate": with_currency("%{y:,.0f}", scenario.currency),
                }
            )
    if not bars:
        return empty_figure("This plan costs nothing." if shown.is_whole_plant else "Nothing is spent here.")
    note = "" if shown.has_all_stages else "Stock and late delivery belong to no stage, and are left out."
    return figure(bars, note, xaxis=period_axis(scenario), yaxis=money_axis("Cost", scenario.currency))
