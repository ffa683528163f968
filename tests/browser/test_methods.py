from playwright.sync_api import expect

from tests.tiny_plants import plant
from twps_core import save_scenario


def enter(dashboard, label, number):
    field = dashboard.page.get_by_role("spinbutton", name=label)
    field.fill(str(number))
    field.press("Enter")
    dashboard.settle()


def test_the_methods_are_compared_and_the_papers_sweeps_are_redrawn(dashboard, tmp_path):
    save_scenario(plant([10, 10, 10], currency="SAR", regular_workers=1, renewals=True), tmp_path / "plant")
    dashboard.visit("/methods").open_plant(tmp_path / "plant")
    expect(dashboard.main).to_contain_text("this scenario has renewals")
    for method in ("Annealer", "CP-SAT"):
        dashboard.click(method)
    enter(dashboard, "Seconds for each", 60)
    dashboard.click("Run the methods")

    proven = dashboard.page.locator(".st-key-method_table tr").filter(has_text="to a proof")
    expect(proven).to_contain_text(["350 SAR", "350 SAR"])
    legend = dashboard.page.locator(".st-key-methods .legendtext")
    expect(legend).to_have_text(["Automatic", "Automatic: bound", "SCIP", "SCIP: bound"])

    dashboard.tab("The paper’s annealer")
    expect(dashboard.main).to_contain_text("they are switched off for these runs")
    enter(dashboard, "Seeds", 2)
    enter(dashboard, "Iterations a run", 10)
    dashboard.click("Run both sweeps")
    for key, symbol, runs in (("initial_temperature", "T0", 14), ("k_max", "k_max", 40)):
        # While Streamlit redraws, the old copy stands beside the new one.
        sweep = dashboard.page.locator(f".st-key-sweep_{key}").first
        expect(sweep).to_contain_text(f"The median is lowest at {symbol} =")
        expect(sweep.locator(".scatterlayer .point")).to_have_count(runs)
