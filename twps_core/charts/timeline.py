"""What the two forms of the contract timeline share: their rows, key and time axis."""

import math
from collections.abc import Sequence

import plotly.graph_objects as go

from twps_core.charts.frame import Part, figure, periods
from twps_core.charts.style import FAINT, GREY, hatching, paler, translucent
from twps_core.scenario import Scenario

MOST_LINES = 40
NEW, RENEWED, RUNNING = "New hires", "Staying on", "Already running"
PATTERNS = {RUNNING: "x", RENEWED: "/", NEW: ""}


def marker(colours: str | list[str], kind: str, is_layer: bool = False) -> Part:
    """Pale enough for dark text, unless it is a layer of a pile, which has neither text nor outline."""
    share = (0.0 if kind == NEW else 0.35) + (0.0 if is_layer else 0.4)
    fill = paler(colours, share) if isinstance(colours, str) else [paler(each, share) for each in colours]
    pattern = hatching(PATTERNS[kind]) | {
        "fgcolor": colours if is_layer else GREY,
        "fgopacity": 0.9 if is_layer else 0.5,
    }
    return {"color": fill, "line": {"color": colours, "width": 0 if is_layer else 1}, "pattern": pattern}


def timeline(
    scenario: Scenario, rows: Sequence[tuple[str, int]], bars: Sequence[Part], note: str = ""
) -> go.Figure:
    """`rows` are labels, each with its number of lines. Line n lies between n − 0.5 and n + 0.5."""
    middles, stripes, lines = [], [], 0
    for place, (_, count) in enumerate(rows):
        middles.append(lines + (count - 1) / 2)
        if place % 2 == 0:
            span = {"xref": "paper", "x0": 0, "x1": 1, "y0": lines - 0.5, "y1": lines + count - 0.5}
            stripes.append(
                {"type": "rect", "layer": "below", "fillcolor": FAINT, "line": {"width": 0}, **span}
            )
        lines += count
    # The key is grey, since the bars themselves take their crew's colour.
    key = [
        {
            "type": "bar",
            "name": kind,
            "legendgroup": kind,
            "x": [None],
            "y": [None],
            "marker": marker(GREY, kind),
        }
        for kind in (NEW, RENEWED, RUNNING)
        if any(bar["legendgroup"] == kind for bar in bars)
    ]
    names = {"tickvals": middles, "ticktext": [label for label, _ in rows], "tickfont": {"size": 12}}
    return figure(
        [*(bar | {"type": "bar", "showlegend": False, "hoverinfo": "text"} for bar in bars), *key],
        note,
        height=110 + lines * (20 if lines > 16 else 28),
        barmode="overlay",
        hovermode="closest",
        shapes=stripes,
        xaxis=_time_axis(scenario),
        yaxis=names
        | {"range": [lines - 0.5, -0.5], "showgrid": False, "zeroline": False, "automargin": True},
    )


def _time_axis(scenario: Scenario) -> Part:
    """Numbers in place of categories, because a bar starts and ends between two labels."""
    labels = periods(scenario)
    step = math.ceil(len(labels) / 12)
    return {
        "type": "linear",
        "range": [-0.5, len(labels) - 0.5],
        "tickvals": list(range(0, len(labels), step)),
        "ticktext": labels[::step],
        "minor": {"tick0": -0.5, "dtick": step, "showgrid": True, "gridcolor": translucent(GREY, 0.25)},
        "showgrid": False,
        "zeroline": False,
        "automargin": True,
    }
