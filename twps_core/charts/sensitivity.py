"""The cost that the paper's annealer reaches, against one of its settings."""

import math

import plotly.graph_objects as go

from twps_core.analysis.sensitivity import SWEPT_VALUES, Parameter, SettingRun, spreads
from twps_core.charts.frame import Part, figure, money_axis, plain, with_currency
from twps_core.charts.style import GREY, nth_colour, translucent
from twps_core.wording import money

_FAR_BELOW = 0.8
_TITLES = {"initial_temperature": "Starting temperature T0", "k_max": "Production moves per iteration, k_max"}


def sensitivity_chart(
    parameter: Parameter, runs: list[SettingRun], currency: str, current_cost: float | None
) -> go.Figure:
    """A dot for each run, a line through the medians, and the current plan's cost to judge them by."""
    rows, colour = spreads(runs), nth_colour(0)
    shared = {"type": "scatter", "hovertemplate": with_currency("%{y:,.0f}", currency)}
    values = [row.value for row in rows]
    traces: list[Part] = [
        {
            "type": "scatter",
            "mode": "none",
            "x": values + values[::-1],
            "y": [row.lowest for row in rows] + [row.highest for row in rows[::-1]],
            "fill": "toself",
            "fillcolor": translucent(colour, 0.13),
            "hoverinfo": "skip",
            "showlegend": False,
        },
        shared
        | {"name": "One run", "mode": "markers", "marker": {"color": translucent(colour, 0.6), "size": 6}}
        | {"x": [run.value for run in runs], "y": [run.cost for run in runs]},
        shared
        | {"name": "Median", "mode": "lines", "line": {"color": colour, "width": 2.5}}
        | {"x": values, "y": [row.median for row in rows]},
    ]
    first, *_, last = SWEPT_VALUES[parameter]
    if current_cost is not None:
        line: Part = {"name": "Current plan", "mode": "lines", "line": {"color": GREY, "dash": "dash"}}
        if rows and current_cost < _FAR_BELOW * min(row.lowest for row in rows):
            # It would flatten the very differences that are looked for, so it waits in the legend.
            line |= {"visible": "legendonly", "name": f"Current plan: {plain(money(current_cost, currency))}"}
        traces.append(shared | line | {"x": [first, last], "y": [current_cost] * 2})
    axis: Part = {"title": {"text": _TITLES[parameter]}, "automargin": True, "tickformat": ",d", "dtick": 1}
    if parameter == "initial_temperature":
        axis |= {
            "type": "log",
            "range": [math.log10(first) - 0.3, math.log10(last) + 0.3],
            "tickformat": "~s",
        }
    else:
        axis["range"] = [first - 0.5, last + 0.5]
    costs = money_axis("Total cost", currency) | {"rangemode": "normal" if rows else "tozero"}
    costs["showticklabels"] = bool(rows) or current_cost is not None
    return figure(traces, height=320, hovermode="closest", xaxis=axis, yaxis=costs)
