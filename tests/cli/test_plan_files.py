"""Plans on disk: written and read back, checked, and given as the schedule to keep."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.tiny_plants import plant
from twps_core import load_plan, load_scenario, save_result, solve
from twps_core.scenario import PinnedHire

# Written by the first release. They must never be written again.
FROZEN = Path(__file__).parent / "frozen"
SOLVE = "solve plant --method scip"
# A worker makes 5 a month. Stock is free, so February's units can be made in either month.
PLANT = plant([5, 5], [0, 5], holding_cost=0, backorder_cost=None)
HEADER = "product,stage,start,length,workers\n"
EARLY = HEADER + "Desk,Cut,Jan,1,2\nChair,Cut,Jan,1,1\n"
EVERY_NEW_RULE = plant(
    [6, 6, 9],
    [4, 4, 4],
    outsourcing_cost=35,
    max_outsourced=2,
    shared_crews=True,
    renewals=True,
    max_stay=2,
    lead_time=1,
    pinned_hires=(PinnedHire("", "Cut", "Jan", 2),),
)


def rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def summary(folder):
    return json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))


def write(path, text):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


@pytest.mark.parametrize("semicolons", [False, True])
def test_a_plan_with_shared_crews_and_bought_units_reads_back(tmp_path, semicolons):
    result = solve(EVERY_NEW_RULE, method="scip")
    assert result.plan.outsourced.any()
    save_result(result, tmp_path, semicolons=semicolons)
    assert load_plan(EVERY_NEW_RULE, tmp_path) == result.plan


def test_the_files_have_the_new_columns_only_where_they_apply(twps):
    twps(f"{SOLVE} --out new", plant=EVERY_NEW_RULE)
    assert {row[0] for name in ("hires", "staffing") for row in rows(f"new/{name}.csv")[1:]} == {""}
    assert rows("new/production.csv")[0][-1] == "outsourced"
    assert summary("new")["longest_stay"] == 2 and summary("new")["costs"]["outsourcing"] > 0
    assert twps("check plant new").code == 0
    twps("solve --method scip --out old", str(FROZEN / "plant"))
    for name in ("hires", "staffing", "production"):
        assert rows(f"old/{name}.csv")[0] == rows(FROZEN / "plan" / f"{name}.csv")[0]
    assert "changes" not in summary("old") and not Path("old/changes.csv").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "code", "words"),
    [
        ("summary.json", '"longest_stay": 2', '"longest_stay": 1', 1, "longest_stay is given as 1, but is 2"),
        ("hires.csv", "\n,Cut,Jan", "\nDesk,Cut,Jan", 2, "the scenario has shared crews"),
        ("production.csv", "outsourced", "note", 1, "undelivered"),
    ],
)
def test_check_finds_what_was_changed_under_the_new_rules(twps, file, old, new, code, words):
    twps(f"{SOLVE} --out plan", plant=EVERY_NEW_RULE)
    path = Path("plan", file)
    write(path, path.read_text(encoding="utf-8").replace(old, new))
    checked = twps("check plant plan")
    assert checked.code == code and words in checked.out + checked.err


def test_a_plan_of_the_first_release_is_accepted_and_can_be_kept(twps):
    shutil.copytree(FROZEN, ".", dirs_exist_ok=True)
    checked = twps("check plant plan")
    assert (checked.code, checked.out.strip()) == (0, "The plan keeps every rule, and costs 285 EUR.")
    assert not load_scenario("plant").notices
    assert "The schedule is kept as it was." in twps(f"{SOLVE} --out again --keep plan").out
    assert summary("again")["total_cost"] == 285


@pytest.mark.parametrize("keep", ["agreed", "agreed/hires.csv"])
def test_a_schedule_alone_is_kept_among_equal_plans(twps, keep):
    write("agreed/hires.csv", EARLY)
    assert twps(f"{SOLVE} --out plan --keep {keep}", plant=PLANT).code == 0
    assert [row[2] for row in rows("plan/hires.csv")[1:]] == ["Jan", "Jan"]
    assert rows("plan/changes.csv") == [["product", "stage", "start", "length", "before", "after"]]
    assert summary("plan")["changes"] == {"added": 0, "dropped": 0}


@pytest.mark.parametrize(("change_cost", "cost", "dropped"), [(3, 450, 1), (101, 600, 0), (0, 450, None)])
def test_the_charge_decides_what_is_kept_and_is_no_part_of_the_cost(twps, change_cost, cost, dropped):
    write("hires.csv", EARLY + "Chair,Cut,Feb,1,1\n")
    twps(f"{SOLVE} --out plan --keep hires.csv --change-cost {change_cost}", plant=PLANT)
    written = summary("plan")
    assert written["total_cost"] == cost and written["lower_bound"] == pytest.approx(450, rel=1e-4)
    assert dropped in (None, written["changes"]["dropped"])
    assert twps("check plant plan").code == 0


def test_a_plan_can_be_kept_in_its_own_folder_and_old_changes_do_not_linger(twps):
    twps(f"{SOLVE} --out plan", plant=plant([5, 0]))
    solved = twps(f"{SOLVE} --out plan --keep plan", plant=plant([15, 0], backorder_cost=None))
    assert "2 contracts added, 0 dropped" in solved.out
    assert rows("plan/changes.csv")[1:] == [["Desk", "Cut", "Jan", "1", "1", "3"]]
    twps(f"{SOLVE} --out plan")
    assert not Path("plan/changes.csv").exists()


@pytest.mark.parametrize(("only_hires", "method"), [(False, "auto"), (True, "auto"), (True, "scip")])
@pytest.mark.parametrize(
    "later",
    [plant([5, 5]), PLANT.replace(period_labels=("Feb", "Mar")), PLANT.replace(shared_crews=True)],
    ids=["a product gone", "a period closed", "other crews"],
)
def test_a_plan_of_an_earlier_scenario_is_kept_with_a_notice(twps, later, only_hires, method):
    twps(f"{SOLVE} --out old", plant=PLANT)
    if only_hires:
        Path("old/staffing.csv").unlink()
    solved = twps(f"solve plant --method {method} --out plan --keep old --time-limit 2", plant=later)
    assert solved.code == 0 and "that this scenario lacks" in solved.err
    assert twps("check plant plan").code == 0


@pytest.mark.parametrize(
    ("text", "more", "words"),
    [
        (None, "", "There is no such folder"),
        ("", "", "hires.csv"),
        ("product,stage,start,workers\nDesk,Cut,Jan,1\n", "", "This column is missing"),
        (HEADER + "Desk,Cut,Jan,1,some\n", "", '"some" is not a number'),
        (HEADER + "Desk,Cut,Jan,1,-1\n", "", "is not a number of workers"),
        (HEADER + "Desk,Cut,Jan,1,0.5\n", "", "is not a number of workers"),
        (HEADER + "Desk,Cut,Jan,0,1\n", "", "is not a contract length"),
        (EARLY, "--change-cost -1", "change"),
        (EARLY, "--method paper", "cannot keep a schedule"),
    ],
)
def test_what_cannot_be_kept_is_exit_2_and_writes_no_plan(twps, text, more, words):
    if text is not None:
        write("agreed/hires.csv", text)
    refused = twps(f"solve plant --out plan --keep agreed {more or '--method scip'}", plant=PLANT)
    assert refused.code == 2 and words in " ".join(refused.err.split())
    assert not Path("plan/summary.json").exists()


def test_a_folder_with_no_plan_cannot_be_kept(twps):
    assert twps(f"{SOLVE} --out none", plant=plant([5], contract_length=2)).code == 1
    refused = twps(f"{SOLVE} --out plan --keep none")
    assert refused.code == 2 and "hires.csv" in refused.err


def test_a_change_cost_needs_a_plan_to_keep(twps):
    refused = twps(f"{SOLVE} --out plan --change-cost 5", plant=PLANT)
    assert refused.code == 2 and "Add --keep PLAN" in refused.err
