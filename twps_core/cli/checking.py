"""The work of `twps check`."""

from pathlib import Path

from twps_core.cli.summary import plant_line
from twps_core.cli.terminal import NO_GOOD_PLAN, say, tell
from twps_core.files.plan_figures import read_summary, wrong_figures
from twps_core.files.plan_reading import read_plan
from twps_core.plan import check_plan
from twps_core.scenario import Scenario
from twps_core.wording import counted, money


def describe(scenario: Scenario) -> int:
    say(plant_line(scenario), "The scenario has no problems.")
    return 0


def check_folder(scenario: Scenario, folder: Path) -> int:
    summary = read_summary(folder)
    if summary.get("status") in ("infeasible", "unknown") and not (folder / "hires.csv").exists():
        say(f"This folder holds no plan: its search ended as {summary['status']}.")
        return NO_GOOD_PLAN
    written = read_plan(scenario, folder)
    costing = check_plan(scenario, written.plan)
    wrong = [str(problem) for problem in wrong_figures(scenario, written, costing, summary)]
    if not (costing.broken_rules or wrong):
        say(f"The plan keeps every rule, and costs {money(costing.total_cost, scenario.currency)}.")
        return 0
    say(*costing.broken_rules, *wrong)
    say(f"{counted(len(costing.broken_rules), 'broken rule')}, {counted(len(wrong), 'wrong figure')}.")
    length = summary.get("contract_length")
    if isinstance(length, int) and list(scenario.offered_lengths) != [length]:
        tell(
            f"The plan was made for another contract length. To check it so, add --contract-length {length}."
        )
    return NO_GOOD_PLAN
