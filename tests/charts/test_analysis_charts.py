from tests.analysis.results import bounded, by_hand
from tests.tiny_plants import plant
from twps_core import Result
from twps_core.analysis.change import change_between
from twps_core.analysis.methods import MethodRun
from twps_core.analysis.sensitivity import SettingRun
from twps_core.charts.change import change_chart
from twps_core.charts.comparison import comparison_chart
from twps_core.charts.methods import methods_chart
from twps_core.charts.sensitivity import sensitivity_chart
from twps_core.charts.sweep import sweep_chart

SHORT = by_hand(plant([5, 5]), ("Jan", 1, 1), ("Feb", 1, 1))
LONG = by_hand(plant([5, 5], contract_length=2), ("Jan", 2, 1))
NO_PLAN = Result(scenario=plant([5, 5], contract_length=3), proven_infeasible=True)


def named(figure):
    return {trace.name: trace for trace in figure.data}


def test_a_sweep_has_a_place_for_every_value_and_a_range_only_where_one_is_proven():
    results = {1: SHORT, 2: bounded(LONG, 30), 3: NO_PLAN}
    limited = SHORT.scenario.replace(max_contract_length=3)
    figure = sweep_chart(limited, [1, 2, 3, 4], results, "Length", {2: "Cheapest"}, is_of_lengths=True)
    traces, proven = named(figure), named(figure)["No plan can cost less"]

    assert (traces["Wages"].y, traces["Training"].y, traces["Total"].y) == ((200, 200), (100, 50), (300, 250))
    assert (proven.x, proven.y, proven.error_y.array) == ((2,), (220,), (30,))
    assert figure.layout.xaxis.range == (0.5, 4.5)
    assert [(note.x, note.text) for note in figure.layout.annotations] == [
        (2, "<b>Cheapest</b>"),
        (3, "No plan"),
        (3.5, "Above the legal limit"),
    ]


def test_one_very_dear_bar_is_cut_off_and_says_its_cost():
    dear = by_hand(LONG.scenario, ("Jan", 2, 100))
    layout = sweep_chart(SHORT.scenario, [1, 2, 3], {1: SHORT, 2: LONG, 3: dear}, "Length", {}, True).layout

    assert layout.yaxis.range == (0, 390)
    assert [(note.x, note.text) for note in layout.annotations] == [(3, "▲ 25,000")]


def test_a_change_shows_each_kind_that_is_in_use_and_the_total():
    figure = change_chart(SHORT, change_between(SHORT, LONG))
    assert [(bar.x, bar.text) for bar in figure.data] == [((0,), ("0",)), *[((-50,), ("−50",))] * 2]


def test_scenarios_of_one_name_get_a_bar_each_and_the_name_stays_text():
    figure = comparison_chart(["<b>", "<b>", "None"], [SHORT, LONG, NO_PLAN])
    assert (named(figure)["Training"].x, named(figure)["Training"].y) == ((100, 50, None), (0, 1, 2))
    assert figure.layout.yaxis.ticktext[0] == "&#60;b&#62;"


def test_each_method_has_a_line_for_its_cost_and_one_for_its_bound_if_it_has_any():
    scip, anneal = (MethodRun(method, SHORT) for method in ("scip", "anneal"))
    traces = named(methods_chart([scip.continued(bounded(SHORT, 40)), anneal.continued(SHORT)], 5))

    assert {name: trace.y for name, trace in traces.items()} == {
        "SCIP": (300,),
        "SCIP: bound": (260,),
        "Annealer": (300,),
    }
    assert len({trace.marker.symbol for trace in traces.values()}) == 3


def test_a_sweep_of_a_setting_shows_every_run_and_the_medians():
    runs = [SettingRun("k_max", value, cost) for value, cost in [(2, 5), (1, 9), (1, 7), (1, 20), (2, None)]]
    traces = named(sensitivity_chart("k_max", runs, "SAR", current_cost=4.5))

    assert (traces["Median"].x, traces["Median"].y, traces["Current plan"].y) == ((1, 2), (9, 5), (4.5, 4.5))
    assert traces["One run"].y == (5, 9, 7, 20, None)
    assert named(sensitivity_chart("k_max", runs, "SAR", 1))["Current plan: 1 SAR"].visible == "legendonly"
