"""Demand, production and bought units above; stock and backlog against the stock limit below."""

import numpy as np
import plotly.graph_objects as go

from twps_core.charts.frame import UNITS, Part, bars, figure, line, per_period, period_axis, short, value_axis
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import ACCENT, COST_LOOKS, GREY, Look, nth_colour, translucent
from twps_core.plan import Result
from twps_core.scenario.arrays import UNLIMITED, Ints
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
        for trace in _panel(shown, members, colour):
            is_first = all(trace["name"] != other["name"] for other in traces)
            traces.append(
                trace | {"xaxis": f"x{number}", "legendgroup": trace["name"], "showlegend": is_first}
            )
    note = _note_on_limits(shown) if count > _MOST_SIDE_BY_SIDE else ""
    return figure(traces, note, height=480, hoversubplots="axis", **layout)


def _note_on_limits(shown: Selection) -> str:
    """A sum can be far under its limit while one of its products is not."""
    limits, peaks = shown.scenario.arrays.max_inventory, shown.costing.inventory.max(axis=1)
    full = [shown.plan.products[p] for p in shown.products if 0 < limits[p] <= peaks[p]]
    named = listed([short(name) for name in full]) if len(full) <= 2 else f"{len(full)} products"
    reached = f"Stock reaches its limit for {named}. " if full else ""
    return f"{reached}Point at a bar for its largest products, or choose up to {_MOST_SIDE_BY_SIDE}."


def _panel(shown: Selection, members: list[int], colour: str) -> list[Part]:
    scenario, plant, costing = shown.scenario, shown.scenario.arrays, shown.costing
    names = [short(scenario.product_names[p]) for p in members]

    def summed(name: str, units: Ints, marker: Part, axis: str = "y", sign: int = 1) -> Part:
        trace = bars(scenario, name, sign * units[members].sum(axis=0), marker, "%{hovertext}")
        return trace | {"yaxis": axis, "hovertext": [_in_words(each, names) for each in units[members].T]}

    bought = summed("Bought in", shown.plan.outsourced, COST_LOOKS["outsourcing"].bar)
    stock = summed("In stock", costing.inventory, Look(colour, ".").bar, "y2")
    backlog = summed("Backlog", costing.backlog, Look(ACCENT, "\\").bar, "y2", -1)
    traces = [
        summed("Production", shown.plan.production, {"color": translucent(colour, 0.6)}),
        *([bought] if bought["y"].any() else []),
        line(scenario, "Demand", plant.demand[members].sum(axis=0), GREY, UNITS),
        stock,
        backlog,
    ]
    limits = (("Stock limit", plant.max_inventory, "dash"), ("Safety stock", plant.safety_stock, "dot"))
    for name, units, dash in limits:
        level = units[members].sum()
        if level < UNLIMITED and (level or name == "Stock limit"):
            limit = line(scenario, name, np.full(plant.shape[2], level), GREY, UNITS, dash=dash)
            if len(members) > 1 and level > _FAR * max(stock["y"].max(), -backlog["y"].min(), 1):
                # A sum of limits that is far off would flatten the bars, so it waits in the legend.
                limit |= {"visible": "legendonly", "name": f"{name}, far above: {level:,}"}
            traces.append(limit | {"yaxis": "y2"})
    return traces


def _in_words(units: Ints, names: list[str]) -> str:
    """One period's sum and, if it is of several products, the largest of them."""
    largest = [p for p in np.argsort(-units, kind="stable")[:2] if units[p] and len(names) > 1]
    parts = ", ".join(f"{names[p]}: {units[p]:,}" for p in largest)
    return f"{units.sum():,} units" + (f" ({parts})" if parts else "")
