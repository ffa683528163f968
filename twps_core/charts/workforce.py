"""Why these hires: the work that demand needs, in people, against the people that the plan has."""

import numpy as np
import plotly.graph_objects as go

from twps_core.analysis.workload import workload
from twps_core.charts.frame import (
    Part,
    bar_labels,
    bars,
    empty_figure,
    figure,
    line,
    period_axis,
    periods,
    value_axis,
)
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import ACCENT, COST_LOOKS, GREY, Look, hollow
from twps_core.plan import Result
from twps_core.scenario import Scenario

_PEOPLE = "%{y:,.1~f} people"
_REGULARS, _TEMPORARIES, _PLANNED = Look("#b4c0d0"), Look("#6fa3e3"), "#56657d"


def workforce_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    """Made for half a page's width. A dotted line shows the work done, where that is not the need."""
    shown = Selection(result, products, stages)
    scenario, plant = shown.scenario, shown.scenario.arrays
    needed, planned, bought, overtime = map(shown.by_period, workload(scenario, shown.plan, shown.costing))
    # Regulars with no assignment belong to no product or stage.
    regulars = plant.regular_workers if shown.has_all_crews else shown.by_period(shown.plan.regular)
    supply = (
        ("Regulars", regulars, _REGULARS.bar),
        ("Temporaries", shown.by_period(shown.costing.temporary), _TEMPORARIES.bar),
        ("Overtime", overtime, COST_LOOKS["overtime"].bar),
        ("Bought in", bought, hollow(COST_LOOKS["outsourcing"].colour, "/", bought)),
    )
    traces: list[Part] = [bars(scenario, *each, _PEOPLE) for each in supply if each[1].max() > 1e-6]
    if not traces and not needed.any():
        return empty_figure("There is no work here.")
    if np.abs(planned + bought - needed).max() > 0.02 * needed.max():
        traces.append(line(scenario, "Work done", planned + bought, _PLANNED, _PEOPLE, dash="dot"))
    traces.append(line(scenario, "Work needed", needed, ACCENT, _PEOPLE))

    hired = np.zeros(plant.crew_shape, dtype=np.int64)
    for hire in shown.costing.hires:
        hired[*plant.crew(hire.product, hire.stage), plant.period_index[hire.start]] += (
            hire.workers - hire.renewed
        )
    top = 1.06 * max(np.max(sum(people for _, people, _ in supply)), needed.max())
    row = bar_labels(scenario, "Hired", shown.by_period(hired), np.full(len(needed), top), "+{:,}", room=80)
    heading = {"text": "Hired", "xref": "paper", "x": 0, "xanchor": "right", "y": top, "yanchor": "bottom"}
    return figure(
        [*traces, row],
        shown.note_on_crews,
        has_top_row=True,
        height=280,
        annotations=[heading | {"showarrow": False, "yshift": 2, "font": {"size": 11}}] * any(row["text"]),
        xaxis=_narrow_period_axis(scenario),
        yaxis=value_axis("People") | {"range": [0, top * 1.001], "zerolinecolor": GREY},
    )


def _narrow_period_axis(scenario: Scenario) -> Part:
    """A year's labels fit if they are short, or on two lines."""
    labels = periods(scenario)
    if len(labels) > 13 or any(len(word) > 5 for label in scenario.period_labels for word in label.split()):
        return period_axis(scenario, 6)
    broken = [label.replace(" ", " <br>", 1) for label in labels]
    return period_axis(scenario) | {"tickmode": "array", "tickvals": labels, "ticktext": broken}
