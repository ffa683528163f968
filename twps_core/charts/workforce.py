"""Why these hires: the work that demand needs, in people, against the people that the plan has."""

import numpy as np
import plotly.graph_objects as go

from twps_core.analysis.workload import workload
from twps_core.charts.frame import Part, bar_labels, bars, empty_figure, figure, line, period_axis, value_axis
from twps_core.charts.selection import Names, Selection
from twps_core.charts.style import ACCENT, COST_LOOKS, GREY, Look, hollow
from twps_core.plan import Result

_PEOPLE = "%{y:,.1~f} people"
_REGULARS, _TEMPORARIES, _PLANNED = Look("#b4c0d0"), Look("#6fa3e3"), "#56657d"


def workforce_chart(result: Result, products: Names = None, stages: Names = None) -> go.Figure:
    """A plus above a bar counts the newcomers. A dotted line shows the work done, if that is not the need."""
    shown = Selection(result, products, stages)
    scenario, plant = shown.scenario, shown.scenario.arrays
    needed, planned, bought, overtime = map(shown.by_period, workload(scenario, shown.plan, shown.costing))
    # Regulars with no assignment belong to no product or stage.
    regulars = plant.regular_workers if shown.has_all_crews else shown.by_period(shown.plan.regular)
    supply = (
        ("Regulars", regulars, _REGULARS.bar),
        ("Temporaries", shown.by_period(shown.costing.temporary), _TEMPORARIES.bar),
        ("Overtime", overtime, COST_LOOKS["overtime"].bar),
        ("Work bought in", bought, hollow(COST_LOOKS["outsourcing"].colour, "/")),
    )
    traces: list[Part] = [bars(scenario, *each, _PEOPLE) for each in supply if each[1].max() > 1e-6]
    if not traces and not needed.any():
        return empty_figure("There is no work here.")
    if np.abs(planned + bought - needed).max() > 0.02 * needed.max():
        traces.append(line(scenario, "Work as planned", planned + bought, _PLANNED, _PEOPLE, dash="dot"))
    traces.append(line(scenario, "Work that demand needs", needed, ACCENT, _PEOPLE))

    hired = np.zeros(plant.crew_shape, dtype=np.int64)
    for hire in shown.costing.hires:
        hired[*plant.crew(hire.product, hire.stage), plant.period_index[hire.start]] += (
            hire.workers - hire.renewed
        )
    tops = np.maximum(sum(people for _, people, _ in supply), needed)
    form = "+{:,} hired" if len(tops) <= 13 else "+{:,}"
    traces.append(bar_labels(scenario, "Newly hired", shown.by_period(hired), tops, form))
    axis = value_axis("People") | {"range": [0, 1.14 * tops.max()], "zerolinecolor": GREY}
    return figure(traces, shown.note_on_crews, height=260, xaxis=period_axis(scenario), yaxis=axis)
