import json
from dataclasses import replace
from html import unescape

import numpy as np
import pytest

from tests.analysis.results import by_hand
from tests.charts.plants import CHARTS, named_plant, weekly_result
from tests.tiny_plants import plant
from twps_core.charts import (
    contracts_chart,
    cost_chart,
    demand_chart,
    hires_chart,
    stock_chart,
    workforce_chart,
)
from twps_core.charts.style import nth_colour
from twps_core.charts.timeline import MOST_LINES
from twps_core.scenario import RunningContract


@pytest.fixture(scope="module")
def weekly():
    return weekly_result()


@pytest.fixture(scope="module")
def two_products():
    scenario = plant([5, 10, 0], [0, 0, 4], minutes=(120, 60), max_inventory=7)
    hires = [("Desk", "Cut", month, 1, 1) for month in ("Jan", "Feb", "Mar")]
    hires += [("Desk", "Paint", month, 1, 1) for month in ("Jan", "Feb", "Mar")]
    hires += [("Chair", "Cut", "Feb", 1, 2), ("Chair", "Paint", "Feb", 1, 1)]
    return by_hand(scenario, *hires, production=[[5, 5, 5], [0, 4, 0]])


def series(figure):
    return {trace.name: pytest.approx(list(trace.y)) for trace in figure.data}


def test_hires_follow_the_filters(two_products):
    assert series(hires_chart(two_products)) == {"Desk": [2, 2, 2], "Chair": [0, 3, 0], "Total": [2, 5, 2]}
    assert series(hires_chart(two_products, ["Chair"], ["Cut"])) == {"Chair": [0, 2, 0], "Total": [0, 2, 0]}


def test_costs_by_kind_and_period(two_products):
    assert series(cost_chart(two_products)) == {
        "Wages": [200, 500, 200],
        "Training": [100, 250, 100],
        "Holding stock": [0, 4, 0],
        "Late delivery": [0, 15, 0],
    }
    one_stage = cost_chart(two_products, None, ["Paint"])
    assert series(one_stage) == {"Wages": [100, 200, 100], "Training": [50, 100, 50]}
    assert "left out" in one_stage.layout.title.text


def test_stock_and_backlog_against_the_limit(two_products):
    assert series(stock_chart(two_products, ["Desk"])) == {
        "Production": [5, 5, 5],
        "Demand": [5, 10, 0],
        "In stock": [0, 0, 0],
        "Backlog": [0, -5, 0],
        "Stock limit": [7, 7, 7],
    }


def test_the_work_that_demand_needs_stands_against_the_people():
    scenario = plant([7, 2, 8], regular_workers=1, max_overtime_hours=4, overtime_cost=1)
    figure = workforce_chart(by_hand(scenario, ("Mar", 1, 2)))
    assert series(figure) == {
        "Regulars": [1, 1, 1],
        "Temporaries": [0, 0, 2],
        "Overtime": [0.4, 0, 0],
        "Work needed": [1.4, 0.4, 1.6],
        "Hired": [3.18] * 3,
    }
    assert figure.data[-1].text == ("", "", "+2")


def test_work_done_ahead_and_bought_units_are_shown():
    scenario = plant([0, 15], regular_workers=1, outsourcing_cost=3)
    result = by_hand(scenario, production=[5, 5], outsourced=[0, 5])
    people, units = series(workforce_chart(result)), series(stock_chart(result))

    assert (people["Work needed"], people["Work done"]) == ([0, 3], [1, 2])
    assert (people["Bought in"], units["Bought in"]) == ([0, 1], [0, 5])
    assert series(cost_chart(result))["Outsourcing"] == [0, 15]


def test_shared_crews_are_shown_by_stage_whatever_the_products():
    scenario = plant([2, 3], [3, 7], minutes=(120, 60), shared_crews=True)
    hires = [
        ("", "Cut", "Jan", 1, 1),
        ("", "Cut", "Feb", 1, 2),
        ("", "Paint", "Jan", 1, 1),
        ("", "Paint", "Feb", 1, 1),
    ]
    result = by_hand(scenario, *hires)

    assert series(hires_chart(result, ["Chair"])) == {"Cut": [1, 2], "Paint": [1, 1], "Total": [2, 3]}
    assert "all products" in hires_chart(result, ["Chair"]).layout.title.text
    assert series(workforce_chart(result, None, ["Paint"]))["Work needed"] == [0.5, 1]
    assert contracts_chart(result).layout.yaxis.ticktext == ("Cut", "Paint")
    assert "wages and training" in cost_chart(result, ["Chair"]).layout.annotations[0].text


def test_the_timeline_says_how_long_people_stay():
    scenario = plant([5] * 3, renewals=True, max_stay=2)
    figure = contracts_chart(by_hand(scenario, *((month, 1, 1) for month in ("Jan", "Feb", "Mar"))))

    assert [trace.text for trace in figure.data if trace.text] == [("1 stays on",), ("1 worker", "1 worker")]
    assert "up to 2 months in a row" in figure.layout.title.text


def test_the_timeline_sets_overlaps_apart_and_marks_each_kind_of_contract():
    running = (RunningContract("Desk", "Cut", 1, 1),)
    scenario = plant(
        [5] * 3, contract_length=2, renewals=True, hire_past_horizon=True, running_contracts=running
    )
    figure = contracts_chart(by_hand(scenario, ("Feb", 2, 3), ("Mar", 2, 1)))
    drawn = [trace for trace in figure.data if trace.text]

    assert [(trace.legendgroup, trace.y, trace.text) for trace in drawn] == [
        ("Already running", (0,), ("1 running",)),
        ("Staying on", (0,), ("1 stays on",)),
        ("New hires", (1, 2), ("2 workers", "1 worker →")),
    ]
    assert len({trace.marker.pattern.shape for trace in drawn}) == 3


@pytest.mark.parametrize("chart", [hires_chart, contracts_chart, workforce_chart, cost_chart])
def test_a_chart_with_nothing_to_draw_says_so(chart):
    figure = chart(by_hand(plant([0, 0])))
    assert not figure.data
    assert figure.layout.annotations[0].text.endswith(".")


@pytest.mark.parametrize("chart", CHARTS)
def test_labels_that_look_like_numbers_keep_their_order(chart):
    labels = ("12", "1", "2")
    axis = chart(by_hand(plant([5, 0, 0], period_labels=labels), ("12", 1, 1))).layout.xaxis
    assert (axis.categoryarray if axis.type == "category" else axis.ticktext) == labels


@pytest.mark.parametrize("chart", [*CHARTS, lambda result: demand_chart(result.scenario)])
def test_no_name_reaches_a_chart_as_markup(chart):
    name = "<i>$5 $6%{y}&lt;"
    figure = chart(by_hand(named_plant(name), (name, 1, 1)))
    text = json.dumps(json.loads(figure.to_json()))

    assert name in unescape(text)
    assert not any(markup in text for markup in ("<i>", "$", "6%{y}", "&lt;"))


def test_a_large_plant_is_summed_up_and_loses_nobody(weekly):
    *bars, _ = hires_chart(weekly).data
    assert tuple(bar.name for bar in bars) == weekly.plan.stages
    assert sum(np.nansum(bar.y) for bar in bars) == weekly.costing.people_hired
    assert sum(np.sum(bar.y) for bar in cost_chart(weekly).data) == pytest.approx(weekly.total_cost)
    assert series(stock_chart(weekly))["Demand"] == list(weekly.scenario.arrays.demand.sum(axis=0))
    assert series(demand_chart(weekly.scenario)).keys() == {"Sum of 30 products"}


def test_a_crowded_timeline_is_piled_up_until_a_filter_makes_room(weekly):
    whole = contracts_chart(weekly)
    assert len(whole.layout.yaxis.ticktext) <= MOST_LINES
    assert "piled up" in whole.layout.title.text

    hire = weekly.costing.hires[0]
    own = [each for each in weekly.costing.hires if each[:2] == hire[:2]]
    assert len(contracts_chart(weekly, [hire.product], [hire.stage]).data[0].x) == len(own)


def test_products_keep_their_colours_and_never_share_a_pattern(weekly):
    places = [0, 7, 14, 21]
    names = [weekly.plan.products[place] for place in places]
    bars, lines = hires_chart(weekly, names).data[:-1], demand_chart(weekly.scenario, names).data

    colours = [nth_colour(place) for place in places]
    assert [bar.marker.color for bar in bars] == [line.line.color for line in lines] == colours
    assert len({bar.marker.pattern.shape for bar in bars}) == len({line.marker.symbol for line in lines}) == 4


def test_a_sum_of_stocks_says_which_product_is_at_its_limit(weekly):
    peaks = weekly.costing.inventory.max(axis=1)
    fullest = int(peaks.argmax())
    rows = [replace(row, max_inventory=None) for row in weekly.scenario.products]
    rows[fullest] = replace(rows[fullest], max_inventory=int(peaks[fullest]))
    limited = replace(weekly, scenario=weekly.scenario.replace(products=tuple(rows)))

    assert f"reaches its limit for {rows[fullest].product}." in stock_chart(limited).layout.title.text


def luminance(colour):
    channels = (np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255 + 0.055) / 1.055
    return channels**2.4 @ [0.2126, 0.7152, 0.0722]


def test_text_on_a_contract_can_be_read_whatever_the_theme(weekly):
    """The bars are opaque, and the contrast is the 4.5 that WCAG asks for."""
    for hire in {hire.product: hire for hire in weekly.costing.hires}.values():
        bars = contracts_chart(weekly, [hire.product], [hire.stage]).data[0]
        assert (luminance(bars.marker.color[0]) + 0.05) / (luminance(bars.textfont.color) + 0.05) >= 4.5
