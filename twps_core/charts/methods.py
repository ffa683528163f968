"""Each method's cost and proven bound against time."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from twps_core.analysis.methods import MethodRun
from twps_core.charts.frame import Part, empty_figure, figure, money_axis, with_currency
from twps_core.charts.style import nth_look
from twps_core.wording import METHOD_LABELS


def methods_chart(runs: Sequence[MethodRun], time_limit: float) -> go.Figure:
    traces = [trace for run in runs for trace in _lines(run) if trace["x"]]
    if not traces:
        return empty_figure("No method has a plan or a bound yet.")
    currency = runs[0].result.scenario.currency
    return figure(
        traces,
        height=320,
        hovermode="closest",
        legend={"x": 1.01, "y": 1},
        margin={"l": 8, "r": 8, "t": 16, "b": 8, "pad": 6},
        xaxis={
            "title": {"text": "Seconds"},
            "range": [0, 1.02 * max(time_limit, *(run.result.seconds for run in runs))],
            "automargin": True,
        },
        yaxis=money_axis("Total cost", currency) | _window(runs),
    )


def _lines(run: MethodRun) -> list[Part]:
    look, label = nth_look(list(METHOD_LABELS).index(run.method)), METHOD_LABELS[run.method]
    costs = [(moment.seconds, moment.cost) for moment in run.moments if moment.cost is not None]
    bounds = [(moment.seconds, moment.bound) for moment in run.moments if moment.bound]
    return [
        {
            "type": "scatter",
            "mode": "lines+markers",
            "name": name,
            "legendgroup": label,
            "x": [seconds for seconds, _ in points],
            "y": [amount for _, amount in points],
            "line": {"color": look.colour, "shape": "hv", "dash": dash, "width": 2},
            "marker": look.point | {"size": 7, "symbol": symbol, "maxdisplayed": 12},
            "hovertemplate": with_currency("%{y:,.0f}", run.result.scenario.currency) + " at %{x:.2f} s",
        }
        for name, points, dash, symbol in (
            (label, costs, "solid", look.symbol),
            (f"{label}: bound", bounds, "dot", f"{look.symbol}-open"),
        )
    ]


def _window(runs: Sequence[MethodRun]) -> Part:
    """Where the runs end. A first plan can cost many times more, and would flatten all the rest."""
    ends = [amount for run in runs for amount in (run.result.total_cost, run.result.lower_bound) if amount]
    if not ends:
        return {}
    if max(ends) > 2 * min(ends):  # One weak method would flatten the differences between the good ones.
        low, high = min(ends) * 0.9, max(ends) * 1.3
        ticks = [float(f"{tick:.2g}") for tick in np.geomspace(min(ends), max(ends), 6)]
        return {"type": "log", "range": np.log10([low, high]).tolist(), "tickvals": ticks}
    room = max(max(ends) - min(ends), 0.02 * max(ends))
    return {"range": [max(min(ends) - 0.15 * room, 0), max(ends) + 0.4 * room]}
