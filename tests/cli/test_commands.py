"""Each command's output, files and exit code."""

import csv
import json
from pathlib import Path

import pytest

from tests.files.spreadsheets import xlsx
from tests.tiny_plants import plant
from twps_core import PaperOptions, load_scenario, solve
from twps_core.cli import solving
from twps_core.scenario import Contract, RunningContract

SMALL = plant([10, 0, 20], name="Joinery", currency="EUR")
IMPOSSIBLE = plant([10, 0, 20], contract_length=9)
SOLVE = "solve plant --out plan --method scip"


def summary(folder="plan"):
    return json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))


def edit(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.mark.parametrize("method", ["auto", "anneal", "scip", "cpsat", "paper"])
def test_solve_writes_a_plan_that_check_accepts(twps, method):
    solved = twps(f"solve plant --out plan --method {method} --iterations 2000 --seed 3", plant=SMALL)
    assert solved.code == 0
    assert (summary()["method"], summary()["seed"]) == (method, 3)
    checked = twps("check plant plan")
    assert checked.code == 0
    assert all(f"{summary()['total_cost']:,.0f} EUR" in each.out for each in (solved, checked))


def test_the_summary_is_for_a_planner(twps):
    out = twps(SOLVE, plant=SMALL).out
    for words in (
        "Joinery: 1 product",
        "the cheapest possible plan, and that is proven",
        "People hired: 6",
        "First hires, for Jan",
    ):
        assert words in out
    assert "Committed" not in out


def test_committed_wages_are_shown_beside_the_total(twps):
    running = (RunningContract("Desk", "Cut", 2, 1),)
    changed = SMALL.replace(running_contracts=running, hire_past_horizon=True, contract_length=3)
    lines = [line.split() for line in twps(SOLVE, plant=changed).out.partition("Committed")[2].splitlines()]
    assert lines[1] == ["Wages", "of", "running", "contracts", "200", "EUR"]
    assert lines[2][-2] == f"{summary()['committed']['wages_past_horizon']:.0f}" != "0"


def test_no_plan_is_exit_1_with_its_reason(twps):
    solved = twps(SOLVE, plant=IMPOSSIBLE)
    assert solved.code == 1
    assert summary()["reasons"][0] in solved.out
    assert twps("check plant plan").code == 1


def test_options_reach_the_solver(twps, monkeypatch):
    asked = {}
    monkeypatch.setattr(solving, "solve", lambda plant, **given: asked.update(given) or solve(plant, **given))
    paper = "--method paper --initial-temperature 50 --cooling 0.01 --k-max 2"
    twps(f"solve plant --out plan {paper} --iterations 9 --threads 1 --time-limit 30", plant=SMALL)
    assert asked["paper"] == PaperOptions(initial_temperature=50, cooling=0.01, k_max=2)
    assert (asked["iterations"], asked["threads"], asked["time_limit"]) == (9, 1, 30)


def test_a_seed_and_an_iteration_limit_repeat_a_plan(twps):
    for folder in "ab":
        twps(
            f"solve pc-assembly --out {folder} --method anneal --iterations 5000 --threads 2 --time-limit 99"
        )
    assert Path("a/hires.csv").read_bytes() == Path("b/hires.csv").read_bytes()


def test_a_contract_length_replaces_a_mix(twps):
    twps(SOLVE, plant=SMALL.replace(contracts=(Contract(1), Contract(2))))
    assert summary()["contract_length"] is None
    twps(f"{SOLVE} --contract-length 3")
    assert summary()["contract_length"] == 3
    assert twps("check plant plan --contract-length 3").code == 0
    unasked = twps("check plant plan")
    assert unasked.code == 1
    assert "--contract-length 3" in unasked.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve plant", "--out"),
        ("solve nowhere --out plan", "no file, folder or sample"),
        ("solve plant --out plan --method best", "best"),
        (f"{SOLVE} --time-limit 0", "time limit"),
        (f"{SOLVE} --time-limit nan", "time limit"),
        (f"{SOLVE} --threads 0", "--threads"),
        (f"{SOLVE} --contract-length 0", "--contract-length"),
        (f"{SOLVE} --k-max 3", "--method paper"),
        ("solve plant --out plan --method paper --k-max 0", "k_max"),
        ("solve plant --out plan --method paper --initial-temperature -1", "T0"),
        ("solve saudi-plant --out plan --method paper", "renewals"),
        ("solve plant --out plant/demand.csv --method scip", "Cannot write here"),
        ("sweep plant --out plan --contract-length 6..1", "1..6"),
        ("check plant nowhere", "no such folder"),
        ("check plant plant", "hires.csv"),
        ("convert plant plan.xls", ".xlsx"),
        ("demand nowhere.csv", "cannot be read"),
        ("demand plant", "cannot be read"),
        ("template plan.csv", ".xlsx"),
    ],
)
def test_bad_usage_is_exit_2_and_writes_nothing(twps, line, words):
    refused = twps(line, plant=SMALL)
    assert (refused.code, refused.out) == (2, "")
    assert words in refused.err
    assert [path.name for path in Path().iterdir()] == ["plant"]


def test_check_lists_every_problem_of_a_scenario(twps):
    assert twps("check plant", plant=SMALL).code == 0
    edit("plant/demand.csv", "10", "ten")
    edit("plant/wages.csv", "100", "-100")
    checked = twps("check plant")
    assert checked.code == 2
    assert 'demand, row 2 (Desk), column Jan: "ten"' in checked.err
    assert 'column wage: "-100"' in checked.err


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("production.csv", "Mar,20,20", "Mar,20,19", "1 broken rule"),
        ("hires.csv", "Jan,Jan,1,2", "Jan,Jan,1,1", "1 broken rule"),
        ("summary.json", '"total_cost": ', '"total_cost": 1', "total_cost is given as"),
    ],
)
def test_check_finds_what_was_changed_in_a_plan(twps, file, old, new, words):
    twps(SOLVE, plant=plant([10, 0, 20], holding_cost=50, backorder_cost=50))
    edit(f"plan/{file}", old, new)
    checked = twps("check plant plan")
    assert checked.code == 1
    assert words in checked.out


def test_sweep_writes_a_row_and_a_folder_for_each_length(twps):
    swept = twps("sweep plant --out all --contract-length 1..2,4 --method scip", plant=SMALL)
    assert swept.code == 0
    rows = list(csv.DictReader(Path("all/sweep.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert list(rows[0]) == ["contract_length", "status", "total_cost", "lower_bound"]
    assert [row["status"] for row in rows] == ["optimal", "optimal", "infeasible"]
    assert float(rows[1]["total_cost"]) == summary("all/2")["total_cost"]
    assert summary("all/4")["reasons"][0] in swept.out
    assert twps("check plant all/2 --contract-length 2").code == 0
    assert twps("sweep plant --out all --contract-length 4..5 --method scip").code == 1


def test_convert_goes_round_unchanged(twps):
    for line in ("saudi-plant a.xlsx", "a.xlsx b.zip --semicolons", "b.zip c"):
        assert twps(f"convert {line}").code == 0
    assert load_scenario("c") == load_scenario("saudi-plant")


def test_the_template_never_replaces_a_file(twps):
    assert [twps("template blank.xlsx").code for _ in range(2)] == [0, 2]
    assert "still to be filled in" in twps("check blank.xlsx").err


def test_demand_prints_only_the_table_and_it_fits_a_scenario(twps):
    Path("sales.csv").write_text("Plan\nMonth;Büro\nFeb;2,5\nJan;1\nMar;*\n", encoding="cp1252")
    printed = twps("demand sales.csv")
    assert printed[:2] == (0, "\ufeffproduct,Jan,Feb,Mar\nBüro,1,3,0\n")
    assert "calendar order" in printed.err
    printed = twps("demand sales.csv --name Desk --last Feb", plant=SMALL)
    Path("plant/demand.csv").write_text(printed.out)
    assert load_scenario("plant").demand[0].units == (1, 3)


def test_demand_shows_the_flags_that_answer_its_question(twps):
    rows = [["Item", "Jan", "Feb"], ["Desk", 7, 9]]
    Path("plan.xlsx").write_bytes(xlsx({"Low case": rows, "High": rows}))
    asked = twps("demand plan.xlsx")
    assert (asked.code, asked.out) == (2, "")
    assert '--sheet "Low case"' in asked.err
    assert twps("demand plan.xlsx --sheet", "Low case").out == "product,Jan,Feb\nDesk,7,9\n"


def test_names_are_neither_markup_nor_control_codes(twps):
    out = twps(SOLVE, plant=SMALL.replace(name="[red]x[/] :smile: \x1b[2J")).out
    assert out.startswith("[red]x[/] :smile: \\x1b[2J")
