"""Demand and production above; stock and backlog against the stock limit below."""

import numpy as np
import plotly.graph_objects as go

from twps_core.charts.frame import Part, figure, per_period, period_axis, periods, short, value_axis
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import ACCENT, COST_LOOKS, GREY, Look, nth_colour, translucent
from twps_core.plan import Result
from twps_core.scenario.arrays import UNLIMITED
from twps_core.wording import listed

_MOST_SIDE_BY_SIDE = 3
_GUTTER = 0.02
_FAR = 4


def stock_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    """A few products side by side, or the sum of many. Stock is the same whatever the `stages`."""
    shown = Selection(result, products, stages)
    scenario, count = shown.scenario, len(shown.products)
    if count <= _MOST_SIDE_BY_SIDE:
        panels = [(short(scenario.product_names[p]), [p], nth_colour(p)) for p in shown.products]
    else:
        panels = [(f"Sum of {count} products", shown.products, COST_LOOKS["wages"].colour)]
    traces: list[Part] = []
    layout: Part = {
        "annotations": [],
        "yaxis": value_axis(per_period("Units", scenario)) | {"domain": [0.52, 0.93]},
        "yaxis2": value_axis("Units late (−) or in stock") | {"domain": [0, 0.46], "anchor": "x"},
    }
    for place, (title, members, colour) in enumerate(panels):
        number = str(place + 1) if place else ""
        left, right = place / len(panels), (place + 1) / len(panels)
        layout[f"xaxis{number}"] = period_axis(scenario, 13 // len(panels)) | {
            "domain": [left + _GUTTER * bool(place), right],
            "anchor": "y2",
        }
        heading = {"text": f"<b>{title}</b>", "showarrow": False, "y": 0.93, "yanchor": "bottom"}
        layout["annotations"].append(heading | {"xref": f"x{number} domain", "x": 0.5, "yref": "paper"})
        shared = {"x": periods(scenario), "xaxis": f"x{number}", "hovertemplate": "%{customdata:,} units"}
        for trace in _panel(shown, members, colour):
            is_first = all(trace["name"] != other["name"] for other in traces)
            entry = {"legendgroup": trace["name"], "showlegend": is_first, "customdata": abs(trace["y"])}
            traces.append(trace | shared | entry)
    note = _note_on_limits(shown) if count > _MOST_SIDE_BY_SIDE else ""
    return figure(traces, note, height=480, hoversubplots="axis", **layout)


def _note_on_limits(shown: Selection) -> str:
    """A sum can be far under its limit while one of its products is not."""
    limits, peaks = shown.scenario.arrays.max_inventory, shown.costing.inventory.max(axis=1)
    full = [shown.plan.products[p] for p in shown.products if 0 < limits[p] <= peaks[p]]
    named = listed([short(name) for name in full]) if len(full) <= 2 else f"{len(full)} products"
    reached = f"Stock reaches its limit for {named}. " if full else ""
    return f"{reached}Choose up to {_MOST_SIDE_BY_SIDE} products to see each on its own."


def _panel(shown: Selection, members: list[int], colour: str) -> list[Part]:
    plant, costing = shown.scenario.arrays, shown.costing
    demand, production, inventory, backlog = (
        units[members].sum(axis=0)
        for units in (plant.demand, shown.plan.production, costing.inventory, costing.backlog)
    )
    line = {"type": "scatter", "mode": "lines+markers", "line": {"color": GREY, "width": 2.5}}
    below = {"type": "bar", "yaxis": "y2"}
    traces: list[Part] = [
        {"type": "bar", "name": "Production", "y": production, "marker": {"color": translucent(colour, 0.6)}},
        {**line, "name": "Demand", "y": demand, "marker": {"size": 5, "maxdisplayed": 53}},
        {**below, "name": "In stock", "y": inventory, "marker": Look(colour, ".").bar},
        {**below, "name": "Backlog", "y": -backlog, "marker": Look(ACCENT, "\\").bar},
    ]
    limits = (("Stock limit", plant.max_inventory, "dash"), ("Safety stock", plant.safety_stock, "dot"))
    for name, units, dash in limits:
        level = units[members].sum()
        if level < UNLIMITED and (level or name == "Stock limit"):
            style: Part = {
                "type": "scatter",
                "mode": "lines",
                "line": {"color": GREY, "width": 1.5, "dash": dash},
            }
            if len(members) > 1 and level > _FAR * max(inventory.max(), backlog.max(), 1):
                # A sum of limits that is far off would flatten the bars, so it waits in the legend.
                style["visible"], name = "legendonly", f"{name}, far above: {level:,}"
            traces.append({**style, "name": name, "y": np.full(len(demand), level), "yaxis": "y2"})
    return traces
