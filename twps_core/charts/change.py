"""How each kind of cost changes from the current plan."""

import plotly.graph_objects as go

from twps_core.analysis.change import Change
from twps_core.charts.frame import figure, money_axis, plain
from twps_core.charts.style import COST_LOOKS, GREY, Look
from twps_core.plan import Result
from twps_core.wording import COST_LABELS, money, signed_money


def change_chart(before: Result, change: Change) -> go.Figure:
    costs = before.costing.costs if before.costing else {}
    kinds = [kind for kind in COST_LABELS if costs.get(kind) or change.by_kind[kind]]
    names = [*(COST_LABELS[kind] for kind in kinds), "<b>Total</b>"]
    olds = [*(costs.get(kind, 0) for kind in kinds), before.total_cost or 0]
    amounts = [*(change.by_kind[kind] for kind in kinds), change.total]
    looks = [*(COST_LOOKS[kind] for kind in kinds), Look(GREY)]
    labels = [
        f"{name}<br><span style='font-size:11px'>{money(old, '')} → {money(old + amount, '')}</span>"
        for name, old, amount in zip(names, olds, amounts, strict=True)
    ]
    # The same room on both sides, so that the zero line stays put while a slider moves.
    reach = 1.6 * max(*map(abs, amounts), 1.0)
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "y": [label],
            "x": [amount],
            "marker": look.bar,
            "text": [plain(signed_money(amount, change.currency))],
            "textposition": "outside",
            "cliponaxis": False,
            "hoverinfo": "skip",
        }
        for label, amount, look in zip(labels, amounts, looks, strict=True)
    ]
    return figure(
        bars,
        height=280,
        showlegend=False,
        margin={"l": 8, "r": 8, "t": 4, "b": 8},
        xaxis=money_axis("← saves · costs more →", change.currency)
        | {"range": [-reach, reach], "zeroline": True, "zerolinecolor": GREY, "showgrid": False},
        yaxis={"autorange": "reversed", "automargin": True},
    )
