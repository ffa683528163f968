"""Total cost at each point of a sweep, stacked by kind, with the least that any plan could cost."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median_low

import plotly.graph_objects as go

from twps_core.analysis.sweep_findings import length_limit
from twps_core.charts.frame import Part, figure, money_axis, with_currency
from twps_core.charts.style import COST_LOOKS, FAINT, GREY, INK
from twps_core.plan import Costing, Result
from twps_core.scenario import Scenario
from twps_core.wording import COST_LABELS

_MOST_LABELLED = 14
# A length's bar is cut off if it is this many times the middle one.
_FAR_ABOVE = 2.0


def sweep_chart(
    scenario: Scenario,
    values: Sequence[int],
    results: Mapping[int, Result],
    axis_title: str,
    marks: Mapping[int, str],
    is_of_lengths: bool = False,
    mix_cost: float | None = None,
) -> go.Figure:
    """Every value has its place from the start, and `results` fill them in. `marks` stand above bars."""
    costings = {value: result.costing for value, result in sorted(results.items()) if result.costing}
    step = min((after - before for before, after in pairwise(values)), default=1)
    bars = [
        {
            "type": "bar",
            "name": label,
            "x": list(costings),
            "y": [costing.costs[kind] for costing in costings.values()],
            "width": 0.72 * step,
            "marker": COST_LOOKS[kind].bar,
            "hovertemplate": with_currency("%{y:,.0f}", scenario.currency),
        }
        for kind, label in COST_LABELS.items()
        if any(costing.costs[kind] for costing in costings.values())
    ]
    totals = [costing.total_cost for costing in costings.values()]
    most = _FAR_ABOVE * median_low([total for total in totals if total] or [1])
    highest = max([total for total in totals if total <= most or not is_of_lengths] + [mix_cost or 0]) or most
    top = 1.3 * highest
    # Each stands higher than the one before, since two on neighbouring bars would overlap.
    marked = enumerate(value for value in marks if value in costings)
    notes = [
        _mark(value, min(costings[value].total_cost, highest), marks[value], 36 + 18 * place)
        for place, value in marked
    ]
    notes += [_no_plan(value, result) for value, result in results.items() if result.plan is None]
    has_room = len(values) <= _MOST_LABELLED
    notes += [
        _cut_off(value, each.total_cost, has_room)
        for value, each in costings.items()
        if each.total_cost > top
    ]
    edges = [values[0] - step / 2, values[-1] + step / 2]
    shapes = []
    if is_of_lengths and (limit := length_limit(scenario)) and limit[1] < values[-1]:
        start = max(limit[1] + 0.5, edges[0])
        area = {"type": "rect", "x0": start, "x1": edges[1], "yref": "paper", "y0": 0, "y1": 1}
        shapes.append(area | {"fillcolor": FAINT, "line": {"width": 0}, "layer": "below"})
        corner = {"x": start, "xanchor": "left", "yref": "paper", "y": 1, "yanchor": "bottom"}
        notes.append(corner | {"text": f"Above the {limit[0]}", "showarrow": False})
    traces = [*bars, *_ranges(scenario, results), _totals(scenario, costings, has_room, highest)]
    if mix_cost is not None:
        line = {
            "type": "scatter",
            "mode": "lines",
            "line": {"color": GREY, "dash": "dash"},
            "hoverinfo": "skip",
        }
        traces.append(line | {"name": "Today’s contract mix", "x": edges, "y": [mix_cost] * 2})
    return figure(
        traces,
        height=340,
        has_top_row=True,
        annotations=notes,
        shapes=shapes,
        xaxis={
            "title": {"text": axis_title},
            "range": edges,
            "tick0": values[0],
            "dtick": step * math.ceil(len(values) / 26),
            "tickformat": ",d",
            "zeroline": False,
            "automargin": True,
        },
        yaxis=money_axis("Total cost", scenario.currency)
        | {"range": [0, top], "showticklabels": bool(costings)},
    )


def _ranges(scenario: Scenario, results: Mapping[int, Result]) -> list[Part]:
    """A dark line in a white one, so that it shows on every kind of cost and in every theme."""
    proven = {
        value: (each.lower_bound, each.total_cost)
        for value, each in sorted(results.items())
        if each.lower_bound is not None and each.total_cost is not None
    }
    whisker = {
        "type": "data",
        "symmetric": False,
        "array": [total - bound for bound, total in proven.values()],
        "arrayminus": [0] * len(proven),
        "width": 0,
    }
    shared = {
        "type": "scatter",
        "mode": "markers",
        "legendgroup": "range",
        "x": list(proven),
        "y": [bound for bound, _ in proven.values()],
        "marker": {"color": INK, "size": 7, "symbol": "diamond", "line": {"color": "white", "width": 1}},
    }
    return [
        shared
        | {"error_y": whisker | {"color": "white", "thickness": 4}, "showlegend": False, "hoverinfo": "skip"},
        shared
        | {"error_y": whisker | {"color": INK, "thickness": 2}, "name": "No plan can cost less"}
        | {"hovertemplate": with_currency("%{y:,.0f}", scenario.currency)},
    ]


def _totals(scenario: Scenario, costings: Mapping[int, Costing], has_room: bool, highest: float) -> Part:
    totals = [costing.total_cost for costing in costings.values()]
    return {
        "type": "scatter",
        "mode": "markers+text" if has_room else "markers",
        "marker": {"size": 9, "color": "rgba(0, 0, 0, 0)"},  # Lifts the text clear of a narrow range.
        "name": "Total",
        "x": list(costings),
        "y": totals,
        "texttemplate": "%{y:,.0f}" if highest < 1e6 else "%{y:.4s}",
        "textposition": "top center",
        "textfont": {"size": 11},
        "showlegend": False,
        "hovertemplate": with_currency("%{y:,.0f}", scenario.currency),
    }


def _mark(value: int, cost: float, text: str, height: int) -> Part:
    arrow = {"ax": 0, "ay": -height, "standoff": 20, "arrowcolor": GREY, "arrowhead": 0, "arrowwidth": 1}
    return {"x": value, "y": cost, "text": f"<b>{text}</b>", **arrow}


def _cut_off(value: int, cost: float, has_room: bool) -> Part:
    """Stands on a bar that leaves the chart at the top."""
    words = {
        "text": (f"▲ {cost:,.0f}" if cost < 1e6 else f"▲ {cost / 1e6:,.1f}M") if has_room else "▲",
        "font": {"color": INK, "size": 11},
        "bgcolor": "white",
    }
    return words | {"x": value, "yref": "paper", "y": 0.98, "yanchor": "top", "showarrow": False}


def _no_plan(value: int, result: Result) -> Part:
    text = "No plan" if result.proven_infeasible else "None found"
    return {"x": value, "y": 0, "yanchor": "bottom", "text": text, "textangle": -90, "showarrow": False}
