"""Contracts that start in each period."""

import numpy as np
import plotly.graph_objects as go

from twps_core.charts.frame import bar_labels, bars, empty_figure, figure, period_axis, short, value_axis
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import looks
from twps_core.plan import Result


def hires_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    shown = Selection(result, products, stages)
    scenario, starts = shown.scenario, shown.costing.starts[np.ix_(shown.crew_rows, shown.stages)]
    if not starts.any():
        return empty_figure("Nobody is hired." if shown.has_all_crews else "Nobody is hired here.")
    if shown.is_coloured_by_stage:
        names, places, amounts = scenario.stage_names, shown.stages, starts.sum(axis=0)
    else:
        names, places, amounts = scenario.product_names, shown.products, starts.sum(axis=1)
    hired = {place: workers for place, workers in zip(places, amounts, strict=True) if workers.any()}
    traces = [
        bars(scenario, short(names[place]), hired[place], look.bar, "%{y:,} workers")
        for place, look in looks(hired).items()
    ]
    totals = amounts.sum(axis=0)
    axis = value_axis("Workers hired or renewed" if scenario.renewals else "Workers hired")
    axis["range"] = [0, totals.max() * 1.12]
    if totals.max() < 6:
        axis["dtick"] = 1
    traces.append(bar_labels(scenario, "Total", totals, totals))
    return figure(traces, shown.note_on_crews, xaxis=period_axis(scenario), yaxis=axis)
