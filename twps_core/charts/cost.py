"""Cost by kind and period."""

import plotly.graph_objects as go

from twps_core.charts.frame import bars, empty_figure, figure, money_axis, period_axis, with_currency
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import COST_LOOKS
from twps_core.plan import Result
from twps_core.wording import COST_LABELS, listed

_CREW_KINDS = ("wages", "training", "overtime")


def cost_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    """What cannot be split between the chosen products or stages and the others is left out."""
    shown = Selection(result, products, stages)
    scenario, traces, left_out = shown.scenario, [], []
    hover = with_currency("%{y:,.0f}", scenario.currency)
    for kind, costs in shown.costing.costs_by_period.items():
        if kind in _CREW_KINDS:
            amounts, belongs = shown.by_period(costs), not shown.note_on_crews
        else:
            amounts, belongs = costs[shown.products].sum(axis=(0, 1)), shown.has_all_stages
        if amounts.any() and belongs:
            traces.append(bars(scenario, COST_LABELS[kind], amounts, COST_LOOKS[kind].bar, hover))
        elif amounts.any():
            left_out.append(COST_LABELS[kind].lower())
    note = f"What cannot be split this way is left out: {listed(left_out)}." if left_out else ""
    if not traces:
        return empty_figure(
            note or ("Nothing is spent here." if result.total_cost else "This plan costs nothing.")
        )
    return figure(traces, note, xaxis=period_axis(scenario), yaxis=money_axis("Cost", scenario.currency))
