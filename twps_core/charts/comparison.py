"""The cost of several scenarios, stacked by kind."""

from collections.abc import Sequence

import plotly.graph_objects as go

from twps_core.charts.frame import figure, money_axis, short, with_currency
from twps_core.charts.style import COST_LOOKS
from twps_core.plan import Result
from twps_core.wording import COST_LABELS


def comparison_chart(names: Sequence[str], results: Sequence[Result]) -> go.Figure:
    """The results share a currency. One with no plan gets no bar."""
    currency, places, bars = results[0].scenario.currency, list(range(len(names))), []
    for kind, label in COST_LABELS.items():
        amounts = [result.costing.costs[kind] if result.costing else None for result in results]
        if any(amounts):
            hover = f"{label}: {with_currency('%{x:,.0f}', currency)}<extra></extra>"
            bar = {"type": "bar", "orientation": "h", "name": label, "x": amounts, "y": places}
            bars.append(bar | {"marker": COST_LOOKS[kind].bar, "hovertemplate": hover})
    rows = {
        "tickvals": places,
        "ticktext": [short(name) for name in names],
        "range": [len(names) - 0.5, -0.5],
    }
    return figure(
        bars,
        height=100 + 40 * len(names),
        hovermode="closest",
        xaxis=money_axis("Cost", currency),
        yaxis=rows | {"automargin": True, "showgrid": False, "zeroline": False},
    )
