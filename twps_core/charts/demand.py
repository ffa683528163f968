"""Demand in each period."""

import plotly.graph_objects as go

from twps_core.charts.frame import UNITS, bars, figure, line, per_period, period_axis, short, value_axis
from twps_core.charts.selection import Names, places
from twps_core.charts.style import COST_LOOKS, MOST_NAMED, looks
from twps_core.scenario import Scenario


def demand_chart(scenario: Scenario, products: Names = None) -> go.Figure:
    """A line for each product or, where lines would tangle, their total."""
    shown, demand = places(scenario.product_names, products), scenario.arrays.demand
    if len(shown) <= MOST_NAMED:
        traces = [
            line(
                scenario, short(scenario.product_names[p]), demand[p], look.colour, UNITS, symbol=look.symbol
            )
            for p, look in looks(shown).items()
        ]
    else:
        name = f"Sum of {len(shown)} products"
        traces = [bars(scenario, name, demand[shown].sum(axis=0), COST_LOOKS["wages"].bar, UNITS)]
    return figure(traces, xaxis=period_axis(scenario, 5), yaxis=value_axis(per_period("Units", scenario)))
