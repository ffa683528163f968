"""What every figure shares: its layout, its period axis, and text that stays text."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from twps_core.dates.labels import period_word
from twps_core.scenario import Scenario
from twps_core.scenario.arrays import Floats, Ints

# A trace or an axis. Figures are built from these in one go, which is far quicker than piece by piece.
Part = dict[str, Any]

# Plotly reads tags, $formulas$ and %{fields}, and Streamlit swaps #colours, anywhere in a figure.
_ENTITIES = str.maketrans({mark: f"&#{ord(mark)};" for mark in "&<>$%#"})
_LONGEST_LABEL = 28
UNITS = "%{y:,} units"


def plain(text: str) -> str:
    """Text that Plotly shows as it was typed."""
    return text.translate(_ENTITIES)


def short(name: str) -> str:
    """A name for an axis or a legend. A long one loses its middle, since names often differ at the end."""
    half = _LONGEST_LABEL // 2
    return plain(name if len(name) <= _LONGEST_LABEL else f"{name[:half]}…{name[1 - half :]}")


def with_currency(text: str, currency: str) -> str:
    return f"{text} {plain(currency)}".rstrip()


def money_axis(title: str, currency: str) -> Part:
    return value_axis(f"{title} ({plain(currency)})" if currency else title)


def value_axis(title: str) -> Part:
    return {"title": {"text": title}, "tickformat": ",~f", "rangemode": "tozero", "automargin": True}


def per_period(what: str, scenario: Scenario) -> str:
    return f"{what} per {period_word(scenario.period_labels)}"


def periods(scenario: Scenario) -> list[str]:
    return [plain(label) for label in scenario.period_labels]


def period_axis(scenario: Scenario, most_ticks: int = 13) -> Part:
    """Categories, or Plotly would sort labels that look like dates or numbers."""
    labels = periods(scenario)
    return {
        "type": "category",
        "categoryorder": "array",
        "categoryarray": labels,
        "range": [-0.5, len(labels) - 0.5],
        "tick0": 0,
        "dtick": math.ceil(len(labels) / most_ticks),
        "automargin": True,
        "showgrid": False,
    }


def bars(scenario: Scenario, name: str, values: Floats | Ints, marker: Part, hover: str) -> Part:
    """A bar for each period. `hover` is a Plotly template, here and in `line`."""
    return {
        "type": "bar",
        "name": name,
        "x": periods(scenario),
        "y": values,
        "marker": marker,
        "hovertemplate": hover,
    }


def line(
    scenario: Scenario,
    name: str,
    values: Floats | Ints,
    colour: str,
    hover: str,
    dash: str = "solid",
    symbol: str = "circle",
) -> Part:
    """A solid line has a marker at each period."""
    marker = {"color": colour, "symbol": symbol, "size": 7 if len(values) <= 26 else 5, "maxdisplayed": 53}
    return bars(scenario, name, values, marker, hover) | {
        "type": "scatter",
        "mode": "lines+markers" if dash == "solid" else "lines",
        "line": {"color": colour, "width": 2.5 if dash == "solid" else 1.8, "dash": dash},
    }


def bar_labels(
    scenario: Scenario,
    name: str,
    counts: Floats | Ints,
    tops: Floats | Ints,
    form: str = "{:,}",
    room: int = 120,
) -> Part:
    """A count above each period's bar, if all fit in so many characters of `room`."""
    apart = min(np.diff(np.flatnonzero(counts)), default=len(counts))
    has_room = len(form.format(counts.max())) * len(counts) <= room * apart
    return bars(scenario, name, tops, {"color": "rgba(0, 0, 0, 0)", "size": 7}, "%{customdata:,}") | {
        "type": "scatter",
        "mode": "markers+text",
        "customdata": counts,
        "text": [form.format(count) if count and has_room else "" for count in counts],
        "textposition": "top center",
        "textfont": {"size": 11},
        "cliponaxis": False,
        "showlegend": False,
    }


def figure(traces: Sequence[Part], note: str = "", has_top_row: bool = False, **layout: Any) -> go.Figure:
    """`note` stands above the figure and says what is left out or summed up.

    `has_top_row` leaves a line free between the legend and the plot.
    """
    shared: Part = {
        "height": 360,
        "margin": {"l": 8, "r": 8, "t": (56 if note else 32) + 16 * has_top_row, "b": 8, "pad": 6},
        "paper_bgcolor": "rgba(0, 0, 0, 0)",
        "plot_bgcolor": "rgba(0, 0, 0, 0)",
        "barmode": "relative",
        "bargap": 0.25,
        "hovermode": "x unified",
        "hoverlabel": {"namelength": -1},
        "showlegend": True,
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.1 if has_top_row else 1.01,
            "yanchor": "bottom",
            "traceorder": "normal",
        },
    }
    if note:
        font = {"size": 12, "color": "#808793", "weight": "normal"}
        shared["title"] = {"text": f"<span style='font-weight:normal'>{note}</span>", "font": font}
        shared["title"] |= {"x": 0, "y": 1, "yanchor": "top", "pad": {"t": 6, "l": 8}}
    return go.Figure(list(traces), shared | layout)


def empty_figure(message: str) -> go.Figure:
    """Says why there is nothing to draw."""
    words = {"text": message, "showarrow": False, "xref": "paper", "yref": "paper", "font": {"size": 14}}
    hidden = {"visible": False}
    return figure([], height=140, annotations=[words], xaxis=hidden, yaxis=hidden)
