import threading

from hypothesis import given, settings

from tests.analysis.results import by_hand
from tests.tiny_plants import RULES, about, brute_force, plant, tiny_plants
from twps_core import Result, load_scenario
from twps_core.analysis.methods import MethodRun, base_model, paper_refusal, run_method, standings
from twps_core.analysis.sensitivity import SettingRun, run_setting, setting_finding, swept_settings
from twps_core.files import sample_folder

PLANT = plant([5, 9, 2], contract_length=2)


def test_a_run_records_falling_costs_and_rising_bounds():
    updates = []
    run_method(PLANT, "scip", time_limit=60, stop=threading.Event(), on_update=updates.append)
    seconds, costs, bounds = zip(*updates[-1].moments, strict=True)

    assert costs[-1] == about(brute_force(PLANT))
    assert bounds[-1] == about(costs[-1])
    for rising in (seconds, [-cost for cost in costs if cost], [bound for bound in bounds if bound]):
        assert list(rising) == sorted(rising)


def test_only_changes_and_the_latest_moment_are_kept():
    run = MethodRun("anneal", Result(scenario=plant([5])))
    for seconds, workers in enumerate([2, 2, 2, 2, 1, 1, 1]):
        run = run.continued(by_hand(plant([5]), ("Jan", 1, workers), seconds=seconds))
    assert [moment[:2] for moment in run.moments] == [(0, 300), (4, 150), (6, 150)]


def test_standings_put_the_cheapest_first_and_no_plan_last():
    dear, cheap = (by_hand(plant([5]), ("Jan", 1, workers)) for workers in (3, 2))
    runs = [
        MethodRun("scip", Result(scenario=plant([5]))),
        MethodRun("paper", dear),
        MethodRun("auto", cheap),
    ]
    assert [(run.method, above) for run, above in standings(runs)] == [
        ("auto", 0),
        ("paper", 0.5),
        ("scip", None),
    ]


def test_the_refusal_names_the_rule_and_gives_no_advice_for_a_terminal():
    assert paper_refusal(PLANT) is None
    assert paper_refusal(PLANT.replace(renewals=True)).endswith("has renewals.")


@settings(max_examples=40)
@given(tiny_plants([rule for rule in RULES if rule != "no_backlog"]))
def test_the_papers_annealer_accepts_the_base_model(scenario):
    assert paper_refusal(base_model(scenario)) is None


def test_the_sweeps_cover_k_max_from_1_to_20_with_every_seed():
    settings = swept_settings(seeds=2)
    assert {(value, seed) for name, value, seed in settings if name == "k_max"} == {
        (value, seed) for value in range(1, 21) for seed in (0, 1)
    }
    assert ("initial_temperature", 100_000, 1) in settings


def test_a_run_repeats_for_its_seed_and_answers_to_its_setting():
    scenario = load_scenario(sample_folder("pc-assembly"))

    def cost(parameter, value):
        runs = []
        run_setting(scenario, parameter, value, 0, 100, stop=threading.Event(), on_update=runs.append)
        return runs[0].cost

    assert cost("k_max", 1) == cost("k_max", 1) != cost("k_max", 20)
    assert cost("initial_temperature", 10) != cost("initial_temperature", 10**7)


def finding(**costs):
    runs = [SettingRun("k_max", int(at[1:]), cost) for at, each in costs.items() for cost in each]
    return setting_finding(runs, "SAR")


def test_a_setting_is_called_better_only_beyond_the_spread_between_seeds():
    assert finding(k1=[7, 8, 9], k2=[4, 5, 6]) == (
        "The median is lowest at k_max = 2, with 5 SAR. "
        "All its runs are cheaper than any run at another value."
    )
    assert "may be luck: its runs overlap" in finding(k1=[6, 8, 9], k2=[4, 5, 7])
    assert "too few runs" in finding(k1=[9], k2=[4])
    assert "1 of 2 runs found no plan" in finding(k1=[None], k2=[4])
    assert finding(k1=[None]).startswith("No run found a plan")
